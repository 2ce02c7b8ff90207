/**
 * General comparisons (XPath 2.0 §3.5.2): is there a pair of values, one from each side, that compares so?
 *
 * Trying every pair is quadratic. Long sequences are split into groups of one type instead, and a group is summed up by
 * its keys or its extremes. The summaries last as long as the sequence, so a loop that tests many values against one
 * sequence reads it once.
 */
import type { AtomicValue } from "../../datatypes/index.js";
import { cached, memoize } from "../../support/index.js";
import { NotANumberError, XPathError } from "../errors.js";
import type { Run } from "../run.js";
import type { Relation } from "../syntax/ast.js";
import { cast } from "./cast.js";
import { equalityKey, extreme, orderFits, promote, relates, requireComparable, widerKind } from "./compare.js";
import { isNaNValue, isNumeric, isString, type Item, type Sequence } from "./items.js";
import { atomize, plainTextOf } from "./sequences.js";
import { isUntyped, xs } from "./types.js";

/** For sequences up to this length, comparing every pair is quicker than building a summary or an index. */
export const MOST_COMPARED_IN_PAIRS = 16;

export function someRelate(relation: Relation, left: Sequence, right: Sequence, run: Run): boolean {
  if (left.length === 0 || right.length === 0) return false;
  const quickly = left.length === 1 && right.length === 1 ? pairRelates(relation, left[0]!, right[0]!, run) : undefined;
  if (quickly !== undefined) return quickly;
  if (isLong(left) || isLong(right)) {
    try {
      return someGroupsRelate(relation, groupsOf(left, run), groupsOf(right, run), run);
    } catch (error) {
      // Whether an error or a match comes first must not depend on the length of the sequences, so compare them pair by
      // pair.
      if (!(error instanceof XPathError)) throw error;
      run.allocate(MOST_COMPARED_IN_PAIRS);
    }
  }
  const others = atomize(right, run);
  for (const a of atomize(left, run)) {
    for (const b of others)
      if (relates(relation, convertForComparison(a, b, run), convertForComparison(b, a, run), run)) return true;
  }
  return false;
}

/** The usual pairs, which need no conversion: two decimals, or two texts that are tested for equality. */
function pairRelates(relation: Relation, a: Item, b: Item, run: Run): boolean | undefined {
  if (a.kind === "decimal" && b.kind === "decimal") {
    run.chargeText(8 + a.value.totalDigits + b.value.totalDigits);
    return orderFits(relation, a.value.compare(b.value));
  }
  const second = relation === "eq" || relation === "ne" ? plainTextOf(b, run) : undefined;
  const first = second === undefined ? undefined : plainTextOf(a, run);
  run.charge(1);
  return first === undefined ? undefined : (first === second) === (relation === "eq");
}

function isLong(items: Sequence): boolean {
  return items.length > MOST_COMPARED_IN_PAIRS || items.some(holdsLongList);
}

function holdsLongList(item: Item): boolean {
  const value = item.kind === "element" || item.kind === "attribute" ? item.value : undefined;
  return value?.kind === "list" && value.items.length > MOST_COMPARED_IN_PAIRS;
}

/** `value` as it is compared with `other`: untyped values take the other's type, and numbers the wider one. */
export function convertForComparison(value: AtomicValue, other: AtomicValue, run: Run): AtomicValue {
  if (isNumeric(value))
    return promote(value, isNumeric(other) ? widerKind(value.kind, other.kind) : kindAgainst(other));
  if (!isUntyped(value) || other.kind === "string") return value;
  if (isNumeric(other)) return comparedNumber(value, run);
  return cast(value, xs(domainOf(other)), run);
}

function comparedNumber(value: AtomicValue, run: Run): AtomicValue {
  try {
    return cast(value, xs("double"), run);
  } catch (error) {
    throw error instanceof XPathError ? new NotANumberError(error.code, error.message) : error;
  }
}

function kindAgainst(other: AtomicValue): "double" | "decimal" {
  return isUntyped(other) ? "double" : "decimal";
}

/** The domain of a value: a name for the set of types whose values are all converted and compared in the same way. */
export function domainOf(value: AtomicValue): string {
  if (isString(value)) return isUntyped(value) ? "untypedAtomic" : value.kind;
  return value.kind === "duration" ? (value.type.form ?? value.kind) : value.kind;
}

class Summary {
  readonly sample: AtomicValue;
  readonly hasNaN: boolean;
  /** Without NaN. */
  readonly values: readonly AtomicValue[];
  #keys: ReadonlySet<string> | undefined;
  readonly #extremes = new Map<number, AtomicValue>();

  constructor(values: readonly AtomicValue[]) {
    this.sample = values[0]!;
    this.values = values.filter((value) => !isNaNValue(value));
    this.hasNaN = this.values.length < values.length;
  }

  keys(run: Run): ReadonlySet<string> {
    return (this.#keys ??= new Set(this.values.map((value) => equalityKey(value, run))));
  }

  extreme(side: -1 | 1, run: Run): AtomicValue {
    return cached(this.#extremes, side, () => extreme(this.values, side, run));
  }
}

class Group {
  readonly values: AtomicValue[] = [];
  readonly #summaries = new Map<string, Summary>();

  against(other: Group, run: Run): Summary {
    const sample = other.values[0]!;
    return cached(this.#summaries, domainOf(sample), () => {
      run.charge(this.values.length);
      return new Summary(this.values.map((value) => convertForComparison(value, sample, run)));
    });
  }
}

/**
 * The groups of each long sequence. They are kept for each run, because a constant sequence outlives a run, and the
 * work charged must not depend on earlier runs.
 */
const knownGroups = memoize<Run, WeakMap<Sequence, readonly Group[]>>(() => new WeakMap());

function groupsOf(items: Sequence, run: Run): readonly Group[] {
  if (!isLong(items)) return splitByDomain(items, run);
  return cached(knownGroups(run), items, () => splitByDomain(items, run));
}

function splitByDomain(items: Sequence, run: Run): Group[] {
  const groups = new Map<string, Group>();
  for (const value of atomize(items, run)) {
    cached(groups, domainOf(value), () => new Group()).values.push(value);
  }
  return [...groups.values()];
}

function someGroupsRelate(relation: Relation, left: readonly Group[], right: readonly Group[], run: Run): boolean {
  const pairs = left.flatMap((a) => right.map((b) => [a.against(b, run), b.against(a, run)] as const));
  for (const [a, b] of pairs) requireComparable(relation, a.sample, b.sample);
  return pairs.some(([a, b]) => summariesRelate(relation, a, b, run));
}

function summariesRelate(relation: Relation, a: Summary, b: Summary, run: Run): boolean {
  run.charge(1);
  if (relation === "ne" && (a.hasNaN || b.hasNaN)) return true;
  if (a.values.length === 0 || b.values.length === 0) return false;
  if (relation === "ne") return a.keys(run).size > 1 || b.keys(run).size > 1 || relates("ne", a.sample, b.sample, run);
  if (relation === "eq") {
    const [fewer, more] = a.values.length < b.values.length ? [a, b] : [b, a];
    const keys = more.keys(run);
    return fewer.values.some((value) => keys.has(equalityKey(value, run)));
  }
  const rising = relation === "lt" || relation === "le";
  return relates(relation, a.extreme(rising ? -1 : 1, run), b.extreme(rising ? 1 : -1, run), run);
}
