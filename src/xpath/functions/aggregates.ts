/** Aggregates (Functions and Operators §15.4). */
import type { AtomicValue } from "../../datatypes/index.js";
import type { Run } from "../run.js";
import { calculate, untypedAsDouble } from "../values/arithmetic.js";
import { areOrdered, extreme, familyOf, type NumericKind, promote, widerKind } from "../values/compare.js";
import { EMPTY, integerItem, isNaNValue, isNumeric, itemsOf, stringItem } from "../values/items.js";
import { mismatch } from "../values/sequences.js";
import { define, type Definition, type Definitions } from "./definition.js";
import { collation, items, optionalValue, orElse, values } from "./parameters.js";

export function aggregateFunctions(): Definitions {
  return {
    count: define([items], ([given]) => [integerItem(given.length)]),
    sum: define([values, orElse(optionalValue, integerItem(0))], ([all, zero], run) =>
      all.length === 0 ? itemsOf(zero) : [total("sum", all, run)],
    ),
    avg: define([values], ([all], run) =>
      all.length === 0 ? EMPTY : [calculate("div", total("avg", all, run), integerItem(all.length), run)],
    ),
    min: extremum("min", -1),
    max: extremum("max", 1),
  };
}

/** The values, all of one ordered family, with numbers promoted to one kind. */
function toCommonType(name: string, given: readonly AtomicValue[], run: Run): readonly AtomicValue[] {
  const all = given.map((value) => untypedAsDouble(value, run));
  const first = all[0]!;
  const misfit = all.find((value) => familyOf(value) !== familyOf(first) || !areOrdered(first, value));
  if (misfit) throw mismatch(`Each value given to ${name}()`, "of one ordered type", [misfit], "FORG0006");
  if (!all.every(isNumeric)) return all;
  const kind = all.reduce<NumericKind>((widest, value) => widerKind(widest, value.kind), "decimal");
  return all.map((value) => {
    if (value.kind !== kind) run.chargeValue(value);
    return promote(value, kind);
  });
}

function total(name: string, given: readonly AtomicValue[], run: Run): AtomicValue {
  const all = toCommonType(name, given, run);
  const first = all[0]!;
  if (!isNumeric(first) && first.kind !== "duration") {
    throw mismatch(`Each value given to ${name}()`, "a number or a duration", [first], "FORG0006");
  }
  return all.reduce((sum, value) => calculate("+", sum, value, run));
}

function extremum(name: string, side: -1 | 1): Definition {
  return define([values, collation], ([given], run) => {
    if (given.length === 0) return EMPTY;
    const all = toCommonType(name, given, run);
    const best = all.find(isNaNValue) ?? extreme(all, side, run);
    return [best.kind === "anyURI" && all.some(({ kind }) => kind === "string") ? stringItem(best.value) : best];
  });
}
