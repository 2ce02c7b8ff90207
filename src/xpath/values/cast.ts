/** Casting (Functions and Operators §17). Text is read by src/datatypes, so a cast accepts what validation accepts. */
import {
  type AtomicValue,
  Decimal,
  decodeBinary,
  encodeBinary,
  isDateTimeKind,
  type PrimitiveName,
  type SimpleType,
  tryParseValue,
} from "../../datatypes/index.js";
import { EMPTY_SCOPE } from "../../xml/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import {
  dateTimeItem,
  dayTimeItem,
  decimalItem,
  describeItem,
  floatItem,
  isNumeric,
  stringItem,
  toDecimal,
  toNumber,
  booleanSequence,
  yearMonthItem,
} from "./items.js";
import { effectiveBoolean, stringOf } from "./sequences.js";
import { typeName, xs } from "./types.js";

/**
 * Why a cast fails. It is returned rather than thrown, because `castable as` expects failures and exceptions are slow.
 */
export type CastFailure = "XPTY0004" | "FORG0001" | "FOCA0002";

const REASONS: Readonly<Record<CastFailure, string>> = {
  XPTY0004: "XPath has no such cast",
  FORG0001: "it is not a value of that type",
  FOCA0002: "it is not a finite number",
};

const NO_PREFIXES = { scope: EMPTY_SCOPE };

export function cast(value: AtomicValue, target: SimpleType, run: Run): AtomicValue {
  const result = tryCast(value, target, run);
  if (typeof result !== "string") return result;
  throw new XPathError(result, `Cannot cast ${describeItem(value)} to ${typeName(target)}: ${REASONS[result]}.`);
}

export function tryCast(value: AtomicValue, target: SimpleType, run: Run): AtomicValue | CastFailure {
  if (value.type === target) return value;
  run.charge(2);
  run.chargeValue(value);
  if (target === xs("untypedAtomic")) return stringItem(stringOf(value, run), "untypedAtomic");
  const { primitive } = target;
  // A string becomes a QName only as a literal, which the compiler handles.
  if (primitive === "QName" && value.kind !== "QName") return "XPTY0004";
  if (value.kind === "string" || primitive === "string" || !primitive) return read(stringOf(value, run), target, run);
  const converted = convert(value, primitive, target, run);
  if (typeof converted === "string") return converted;
  // §17.5: a derived type's facets are checked last.
  return converted.type === target ? converted : read(stringOf(converted, run), target, run);
}

function read(text: string, target: SimpleType, run: Run): AtomicValue | CastFailure {
  // xs:decimal has no facet to check, and a rule set casts every amount to it.
  const decimal = target === xs("decimal") ? Decimal.parse(text) : undefined;
  const value = decimal ? decimalItem(decimal) : tryParseValue(target, text, NO_PREFIXES);
  if (value === undefined) {
    run.allocate(4);
    return "FORG0001";
  }
  run.chargeValue(value as AtomicValue);
  return value as AtomicValue;
}

/** The table of §17.1, less the rows and columns for text. */
function convert(
  value: AtomicValue,
  primitive: PrimitiveName,
  target: SimpleType,
  run: Run,
): AtomicValue | CastFailure {
  if (value.kind === "boolean" || isNumeric(value)) return convertNumber(value, target, run);
  if (value.kind === "duration" && target.form === "yearMonthDuration") return yearMonthItem(value.value.months);
  if (value.kind === "duration" && target.form === "dayTimeDuration") return dayTimeItem(value.value.seconds);
  if (value.kind === primitive) return { ...value, type: xs(primitive) };
  if (value.kind === "dateTime" || (value.kind === "date" && primitive !== "time")) {
    return isDateTimeKind(primitive) ? dateTimeItem(primitive, value.value) : "XPTY0004";
  }
  if (value.kind !== "hexBinary" && value.kind !== "base64Binary") return "XPTY0004";
  if (primitive !== "hexBinary" && primitive !== "base64Binary") return "XPTY0004";
  run.charge(2 * value.value.length);
  return { kind: primitive, type: target, value: encodeBinary(primitive, decodeBinary(value.kind, value.value)) };
}

function convertNumber(value: AtomicValue, { primitive, form }: SimpleType, run: Run): AtomicValue | CastFailure {
  const number = isNumeric(value) ? value : decimalItem(value.value ? Decimal.ONE : Decimal.ZERO);
  if (primitive === "boolean") return booleanSequence(effectiveBoolean([number]))[0];
  if (primitive === "float" || primitive === "double") return floatItem(primitive, toNumber(number));
  if (primitive !== "decimal") return "XPTY0004";
  if (number.kind !== "decimal" && !Number.isFinite(number.value)) return "FOCA0002";
  const decimal = toDecimal(number, run);
  return form === "integer" ? decimalItem(decimal.round(0, "truncate"), "integer") : decimalItem(decimal);
}
