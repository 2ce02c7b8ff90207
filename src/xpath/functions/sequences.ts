/** Functions on sequences (Functions and Operators §15.1 to §15.3). */
import type { AtomicValue } from "../../datatypes/index.js";
import { cached } from "../../support/index.js";
import type { Run } from "../run.js";
import { areEqual, equalityKey, familyOf, type NumericKind, promote, widerKind } from "../values/compare.js";
import {
  integerItem,
  isNumeric,
  type Item,
  type NumericValue,
  type Sequence,
  booleanSequence,
} from "../values/items.js";
import { mismatch } from "../values/sequences.js";
import { deepEqual } from "./deep-equal.js";
import { define, type Definition, type Definitions } from "./definition.js";
import { collation, double, integer, items, orElse, value, values } from "./parameters.js";

export function sequenceFunctions(): Definitions {
  return {
    empty: { ...define([items], ([given]) => booleanSequence(given.length === 0)), demand: "any" },
    exists: { ...define([items], ([given]) => booleanSequence(given.length > 0)), demand: "any" },
    "index-of": define([values, value, collation], ([all, wanted], run) => indexOf(all, wanted, run)),
    "distinct-values": define([values, collation], ([all], run) => distinctValues(all, run)),
    "insert-before": define([items, integer, items], ([target, position, inserts], run) => {
      const index = Math.max(0, position - 1);
      run.charge(target.length + inserts.length);
      return target.slice(0, index).concat(inserts, target.slice(index));
    }),
    remove: define([items, integer], ([target, position], run) =>
      position < 1 ? target : copied(target.toSpliced(position - 1, 1), run),
    ),
    reverse: define([items], ([given], run) => copied(given.toReversed(), run)),
    subsequence: define([items, double, orElse(double, undefined)], ([given, start, length], run) => {
      const { skip, take } = selectedSpan(start, length);
      return copied(given.slice(skip, skip + take), run);
    }),
    unordered: define([items], ([given]) => given),
    "zero-or-one": counted("zero-or-one", 0, 1, "at most one item", "FORG0003"),
    "one-or-more": counted("one-or-more", 1, Infinity, "at least one item", "FORG0004"),
    "exactly-one": counted("exactly-one", 1, 1, "a single item", "FORG0005"),
    "deep-equal": define([items, items, collation], ([a, b], run) => booleanSequence(deepEqual(a, b, run))),
  };
}

/** The positions that `substring` and `subsequence` select. */
export function selectedSpan(start: number, length: number | undefined): { skip: number; take: number } {
  const first = Math.max(1, Math.round(start));
  const end = length === undefined ? Infinity : Math.round(start) + Math.round(length);
  return first < end ? { skip: first - 1, take: end - first } : { skip: 0, take: 0 };
}

function copied(copy: Sequence, run: Run): Sequence {
  run.charge(copy.length);
  return copy;
}

function counted(name: string, min: number, max: number, wanted: string, code: string): Definition {
  return define([items], ([given]) => {
    if (given.length < min || given.length > max) throw mismatch(`The argument of ${name}()`, wanted, given, code);
    return given;
  });
}

function indexOf(all: readonly AtomicValue[], wanted: AtomicValue, run: Run): Sequence {
  const positions: Item[] = [];
  all.forEach((each, index) => {
    if (!areEqual(each, wanted, run)) return;
    run.allocate(1);
    positions.push(integerItem(index + 1));
  });
  return positions;
}

function distinctValues(all: readonly AtomicValue[], run: Run): Sequence {
  const seen = new Map<string, Set<string>>();
  const keysUnder = (heading: string) => cached(seen, heading, () => new Set<string>());
  const kinds = [...new Set(all.filter(isNumeric).map(({ kind }) => kind))];

  // Two numbers are compared in the wider of their two types, so each number gets one key for each numeric type in the
  // sequence.
  const isNewNumber = (number: NumericValue) => {
    const keyFor = (other: NumericKind) => equalityKey(promote(number, widerKind(number.kind, other)), run);
    if (kinds.some((other) => keysUnder(`${other} ${number.kind}`).has(keyFor(other)))) return false;
    for (const other of kinds) keysUnder(`${number.kind} ${other}`).add(keyFor(other));
    return true;
  };

  return all.filter((each) => {
    if (kinds.length > 1 && isNumeric(each)) return isNewNumber(each);
    const keys = keysUnder(familyOf(each));
    return keys.size < keys.add(equalityKey(each, run)).size;
  });
}
