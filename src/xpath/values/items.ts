/** Items and sequences. Atomic items are the validator's own values, so a typed node needs no conversion. */
import {
  type AtomicValue,
  type BooleanValue,
  canonicalText,
  type DateTime,
  type DateTimeKind,
  type DateTimeValue,
  Decimal,
  type DecimalValue,
  type DurationValue,
  type FloatValue,
  type QNameValue,
  shortestFloat,
  type StringValue,
  type Value,
} from "../../datatypes/index.js";
import { countOf, qName, quote } from "../../support/index.js";
import type { Run } from "../run.js";
import type { Node } from "../tree/nodes.js";
import { typeName, typeOf, xs } from "./types.js";

export type Item = Node | AtomicValue;
/** Never changed once made, so it may be shared, and recognised by its identity. */
export type Sequence = readonly Item[];
export type NumericValue = DecimalValue | FloatValue;

export const EMPTY: readonly never[] = [];

/** Finding the shortest digits of a float takes several tries. */
export const FLOAT_DIGITS_STEPS = 24;

export function isNode(item: Item): item is Node {
  return (item as Partial<Node>).order !== undefined;
}

export function isNumeric(item: Item): item is NumericValue {
  return item.kind === "decimal" || item.kind === "double" || item.kind === "float";
}

export function isString(item: Item): item is StringValue {
  return item.kind === "string" || item.kind === "anyURI";
}

export function isInteger(item: Item): boolean {
  return item.kind === "decimal" && item.type.form === "integer";
}

export function isNaNValue(value: AtomicValue): boolean {
  return Number.isNaN(value.value);
}

export function itemsOf(value: Value | undefined): readonly AtomicValue[] {
  return value === undefined ? EMPTY : value.kind === "list" ? value.items : [value];
}

export function stringItem(value: string, type: "string" | "untypedAtomic" | "NCName" = "string"): StringValue {
  return { kind: "string", type: xs(type), value };
}

export function uriItem(value: string): StringValue {
  return { kind: "anyURI", type: xs("anyURI"), value };
}

export function decimalItem(value: Decimal, type: "decimal" | "integer" = "decimal"): DecimalValue {
  return { kind: "decimal", type: xs(type), value };
}

/** Counts and lengths are mostly small, and each is made only once. */
const smallIntegers = new Array<DecimalValue | undefined>(128).fill(undefined);

/** The xs:integer for a number, which must be a safe integer. */
export function integerItem(value: number): DecimalValue {
  const isSmall = value >= 0 && value < smallIntegers.length;
  return isSmall ? (smallIntegers[value] ??= newInteger(value)) : newInteger(value);
}

function newInteger(value: number): DecimalValue {
  return decimalItem(Decimal.fromDigits(value < 0, String(Math.abs(value)), ""), "integer");
}

export function floatItem(kind: FloatValue["kind"], value: number): FloatValue {
  return { kind, type: xs(kind), value: kind === "float" ? Math.fround(value) : value };
}

export function yearMonthItem(months: Decimal): DurationValue {
  return { kind: "duration", type: xs("yearMonthDuration"), value: { months, seconds: Decimal.ZERO } };
}

export function dayTimeItem(seconds: Decimal): DurationValue {
  return { kind: "duration", type: xs("dayTimeDuration"), value: { months: Decimal.ZERO, seconds } };
}

export function qNameItem(prefix: string, namespace: string, local: string): QNameValue {
  return { kind: "QName", type: xs("QName"), value: { ...qName(namespace, local), prefix } };
}

const HAS_YEAR: readonly DateTimeKind[] = ["dateTime", "date", "gYearMonth", "gYear"];
const HAS_MONTH: readonly DateTimeKind[] = ["dateTime", "date", "gYearMonth", "gMonthDay", "gMonth"];
const HAS_DAY: readonly DateTimeKind[] = ["dateTime", "date", "gMonthDay", "gDay"];

/** Takes the properties that `kind` has. A missing time is midnight. */
export function dateTimeItem(kind: DateTimeKind, from: DateTime): DateTimeValue {
  const hasTime = kind === "dateTime" || kind === "time";
  const value: DateTime = {
    year: HAS_YEAR.includes(kind) ? from.year : undefined,
    month: HAS_MONTH.includes(kind) ? from.month : undefined,
    day: HAS_DAY.includes(kind) ? from.day : undefined,
    hour: hasTime ? (from.hour ?? 0) : undefined,
    minute: hasTime ? (from.minute ?? 0) : undefined,
    second: hasTime ? (from.second ?? Decimal.ZERO) : undefined,
    timezone: from.timezone,
  };
  return { kind, type: xs(kind), value };
}

let booleans: readonly (readonly [BooleanValue])[] | undefined;

export function booleanSequence(value: boolean): readonly [BooleanValue] {
  booleans ??= [false, true].map((value) => [{ kind: "boolean", type: xs("boolean"), value }]);
  return booleans[value ? 1 : 0]!;
}

export function toNumber(value: NumericValue): number {
  return value.kind === "decimal" ? value.value.toNumber() : value.value;
}

/** A finite number as the shortest decimal that reads back as it. */
export function toDecimal(value: NumericValue, run: Run): Decimal {
  if (value.kind === "decimal") return value.value;
  const decimal = Decimal.of(value.kind === "float" ? shortestFloat(value.value) : value.value);
  run.charge((value.kind === "float" ? FLOAT_DIGITS_STEPS : 4) + decimal.totalDigits / 4);
  return decimal;
}

/** The cast to xs:string (Functions and Operators §17.1.2). */
export function textOf(value: AtomicValue): string {
  if (value.kind === "float" || value.kind === "double") {
    if (value.value === 0) return Object.is(value.value, -0) ? "-0" : "0";
    const shortest = value.kind === "float" ? shortestFloat(value.value) : value.value;
    if (Math.abs(shortest) >= 1e-6 && Math.abs(shortest) < 1e6) return String(shortest);
  }
  return canonicalText(value);
}

/** What calendar arithmetic costs, in characters read. */
const CALENDAR_SIZE = 40;

/** The work of reading a value, in characters. */
export function sizeOf(value: AtomicValue): number {
  switch (value.kind) {
    case "string":
    case "anyURI":
    case "hexBinary":
    case "base64Binary":
      return value.value.length;
    case "boolean":
    case "float":
    case "double":
      return 1;
    case "decimal":
      return value.value.totalDigits;
    case "QName":
    case "NOTATION":
      return value.value.expanded.length + value.value.prefix.length;
    case "duration":
      return CALENDAR_SIZE + 8 * (value.value.months.totalDigits + value.value.seconds.totalDigits);
    default:
      return CALENDAR_SIZE + 4 * ((value.value.year?.totalDigits ?? 0) + (value.value.second?.fraction.length ?? 0));
  }
}

export function describeItem(item: Item): string {
  if (item.kind === "text" || item.kind === "comment") return `a ${item.kind} node`;
  if (item.kind === "document-node") return "a document node";
  return isNode(item) ? `the ${item.kind} ${item.name.raw}` : `the ${typeName(typeOf(item))} ${quote(textOf(item))}`;
}

export function describeSequence(items: Sequence): string {
  return items.length === 1 ? describeItem(items[0]!) : countOf(items.length, "item");
}
