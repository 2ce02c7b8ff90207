/** Comparing two atomic values (XPath 2.0 §3.5.1, §B.2). A date or time without a timezone is in UTC. */
import { type AtomicValue, isDateTimeValue, type Order, timeOnTimeline, valueKey } from "../../datatypes/index.js";
import { mapKey } from "../../support/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import type { Relation } from "../syntax/ast.js";
import { describeItem, floatItem, isNumeric, isString, type NumericValue, toNumber } from "./items.js";
import { compareStrings } from "./text.js";

export type NumericKind = NumericValue["kind"];

/** The type that two numbers are promoted to (§B.1). */
export function widerKind(a: NumericKind, b: NumericKind): NumericKind {
  return a === "double" || b === "decimal" ? a : b;
}

export function promote(value: NumericValue, kind: NumericKind): NumericValue {
  return kind === value.kind || kind === "decimal" ? value : floatItem(kind, toNumber(value));
}

/** Values can be tested for equality exactly when they are of one family. */
export function familyOf(value: AtomicValue): string {
  return isNumeric(value) ? "number" : isString(value) ? "string" : value.kind;
}

/** Whether `lt` and its kin are defined on two values of one family. */
export function areOrdered(a: AtomicValue, b: AtomicValue): boolean {
  if (a.kind === "duration") return a.type.form !== undefined && a.type.form === b.type.form;
  const { kind } = a;
  return isNumeric(a) || isString(a) || kind === "boolean" || kind === "dateTime" || kind === "date" || kind === "time";
}

/** The order of two values of one family. Undefined for NaN, and for unequal values that have no order. */
function orderOf(a: AtomicValue, b: AtomicValue, run: Run): Order | undefined {
  run.charge(1);
  run.chargeValue(a);
  run.chargeValue(b);
  if (isString(a) && isString(b)) return compareStrings(a.value, b.value);
  if (a.kind === "decimal" && b.kind === "decimal") return a.value.compare(b.value);
  if (isNumeric(a) && isNumeric(b)) {
    const kind = widerKind(a.kind, b.kind);
    return orderOfNumbers(toNumber(promote(a, kind)), toNumber(promote(b, kind)));
  }
  if (a.kind === "boolean") return orderOfNumbers(Number(a.value), Number(b.value));
  if (isDateTimeValue(a) && isDateTimeValue(b)) return timeOnTimeline(a.value).compare(timeOnTimeline(b.value));
  if (a.kind === "duration" && b.kind === "duration") {
    return a.value.months.compare(b.value.months) || a.value.seconds.compare(b.value.seconds);
  }
  return valueKey(a) === valueKey(b) ? 0 : undefined;
}

function orderOfNumbers(a: number, b: number): Order | undefined {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : undefined;
}

/** `eq`, except that values which cannot be compared are simply unequal. */
export function areEqual(a: AtomicValue, b: AtomicValue, run: Run): boolean {
  return familyOf(a) === familyOf(b) && orderOf(a, b, run) === 0;
}

export function requireComparable(relation: Relation, a: AtomicValue, b: AtomicValue): void {
  if (familyOf(a) !== familyOf(b)) {
    throw new XPathError("XPTY0004", `Cannot compare ${describeItem(a)} with ${describeItem(b)}.`);
  }
  if (relation !== "eq" && relation !== "ne" && !areOrdered(a, b)) {
    throw new XPathError("XPTY0004", `There is no order between ${describeItem(a)} and ${describeItem(b)}.`);
  }
}

/** A value comparison. Untyped values are strings here. */
export function relates(relation: Relation, a: AtomicValue, b: AtomicValue, run: Run): boolean {
  requireComparable(relation, a, b);
  return orderFits(relation, orderOf(a, b, run));
}

export function orderFits(relation: Relation, order: Order | undefined): boolean {
  switch (relation) {
    case "eq":
      return order === 0;
    case "ne":
      return order !== 0;
    case "lt":
      return order === -1;
    case "le":
      return order === -1 || order === 0;
    case "gt":
      return order === 1;
    case "ge":
      return order === 1 || order === 0;
  }
}

/** A key that two values of one family (and, for numbers, one type) share exactly when they are equal, or both NaN. */
export function equalityKey(value: AtomicValue, run: Run): string {
  run.charge(2);
  run.chargeValue(value);
  if (isString(value) || isNumeric(value)) return mapKey(value.value.toString());
  return mapKey(isDateTimeValue(value) ? timeOnTimeline(value.value).toString() : valueKey(value));
}

/** The least or greatest of values that are ordered, and not NaN. */
export function extreme(values: readonly AtomicValue[], side: -1 | 1, run: Run): AtomicValue {
  return values.reduce((best, value) => (orderOf(value, best, run) === side ? value : best));
}
