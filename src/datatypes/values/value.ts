/**
 * Typed values. Every atomic one is a plain `{ kind, type, value }`, in that order, so that they share one shape and
 * anyone can make one. `kind` is the primitive type.
 */
import type { QName } from "../../support/index.js";
import type { SimpleType } from "../simple-type.js";
import type { BinaryKind } from "./binary.js";
import type { DateTime } from "./date-time.js";
import type { Decimal } from "./decimal.js";
import type { Duration } from "./duration.js";

export type DateTimeKind = "dateTime" | "date" | "time" | "gYearMonth" | "gYear" | "gMonthDay" | "gMonth" | "gDay";

export interface PrefixedName extends QName {
  /** As written; no part of the value's identity. */
  readonly prefix: string;
}

interface Atomic<Kind, Data> {
  readonly kind: Kind;
  /** The atomic type that took it: for a union, the member. */
  readonly type: SimpleType;
  readonly value: Data;
}

/** Values of xs:anySimpleType and xs:anyAtomicType are strings too. */
export type StringValue = Atomic<"string" | "anyURI", string>;
export type BooleanValue = Atomic<"boolean", boolean>;
export type DecimalValue = Atomic<"decimal", Decimal>;
/** A float has been rounded to single precision. */
export type FloatValue = Atomic<"float" | "double", number>;
export type DurationValue = Atomic<"duration", Duration>;
export type DateTimeValue = Atomic<DateTimeKind, DateTime>;
/** The canonical text: hexadecimal in capitals, or base64 without white space. */
export type BinaryValue = Atomic<BinaryKind, string>;
export type QNameValue = Atomic<"QName" | "NOTATION", PrefixedName>;

export type AtomicValue =
  StringValue | BooleanValue | DecimalValue | FloatValue | DurationValue | DateTimeValue | BinaryValue | QNameValue;

export interface ListValue {
  readonly kind: "list";
  readonly type: SimpleType;
  readonly length: number;
  /** The items of a very long list are built only when they are asked for. */
  readonly items: readonly AtomicValue[];
}

export type Value = AtomicValue | ListValue;

export type PrimitiveName = AtomicValue["kind"];

const DATE_TIME_KINDS: ReadonlySet<string | undefined> = new Set<DateTimeKind>([
  "dateTime",
  "date",
  "time",
  "gYearMonth",
  "gYear",
  "gMonthDay",
  "gMonth",
  "gDay",
]);

export function isDateTimeKind(kind: string | undefined): kind is DateTimeKind {
  return DATE_TIME_KINDS.has(kind);
}

export function isDateTimeValue(value: Value): value is DateTimeValue {
  return isDateTimeKind(value.kind);
}
