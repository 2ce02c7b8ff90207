/** The arithmetic operators (XPath 2.0 §3.4, §B.2; Functions and Operators §6.2, §10.6, §10.8). */
import {
  addDuration,
  type AtomicValue,
  type DateTimeValue,
  Decimal,
  type DecimalValue,
  type DurationValue,
  timeOnTimeline,
} from "../../datatypes/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import type { ArithmeticOperator } from "../syntax/ast.js";
import { cast } from "./cast.js";
import { promote, widerKind } from "./compare.js";
import {
  dateTimeItem,
  dayTimeItem,
  decimalItem,
  describeItem,
  floatItem,
  isInteger,
  isNumeric,
  type NumericValue,
  toDecimal,
  toNumber,
  yearMonthItem,
} from "./items.js";
import { mismatch } from "./sequences.js";
import { isUntyped, xs } from "./types.js";

/** Digits after the point of a quotient that does not end, unless an operand has more. */
const QUOTIENT_PLACES = 34;

export function untypedAsDouble(value: AtomicValue, run: Run): AtomicValue {
  return isUntyped(value) ? cast(value, xs("double"), run) : value;
}

export function calculate(operator: ArithmeticOperator, left: AtomicValue, right: AtomicValue, run: Run): AtomicValue {
  const a = untypedAsDouble(left, run);
  const b = untypedAsDouble(right, run);
  run.charge(3);
  run.chargeValue(a);
  run.chargeValue(b);
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b, run);
  const commutes = operator === "+" || operator === "*";
  const result = onTimes(operator, a, b, run) ?? (commutes ? onTimes(operator, b, a, run) : undefined);
  if (result) return result;
  throw new XPathError("XPTY0004", `"${operator}" is not defined for ${describeItem(a)} and ${describeItem(b)}.`);
}

export function applySign(negative: boolean, operand: AtomicValue, run: Run): NumericValue {
  const value = untypedAsDouble(operand, run);
  if (!isNumeric(value)) throw mismatch("What follows a sign", "a number", [value]);
  run.charge(3);
  if (value.kind !== "decimal") return floatItem(value.kind, negative ? -value.value : value.value);
  return decimalLike(value, negative ? value.value.negate() : value.value);
}

/** An xs:integer if `model` is one, and otherwise an xs:decimal. */
export function decimalLike(model: DecimalValue, value: Decimal): DecimalValue {
  return decimalItem(value, isInteger(model) ? "integer" : "decimal");
}

function divisionByZero(): XPathError {
  return new XPathError("FOAR0001", "A number or duration is divided by zero.");
}

/** Products and quotients cost more than their length. */
function chargeProduct(a: Decimal, b: Decimal, run: Run): void {
  const digits = a.totalDigits + b.totalDigits + 1;
  run.charge((digits * Math.log2(digits)) / 4);
}

function multiply(a: Decimal, b: Decimal, run: Run): Decimal {
  chargeProduct(a, b, run);
  return a.multiply(b);
}

function checkDivision(a: Decimal, b: Decimal, run: Run): void {
  if (b.sign === 0) throw divisionByZero();
  run.charge(4);
  chargeProduct(a, b, run);
}

function divide(a: Decimal, b: Decimal, run: Run): Decimal {
  checkDivision(a, b, run);
  run.chargeText(QUOTIENT_PLACES);
  const places = Math.max(QUOTIENT_PLACES, a.fraction.length, b.fraction.length);
  // Amounts are rounded with `round(x * 100) div 100`, which only moves the point.
  const isPowerOfTen = b.sign > 0 && b.isInteger && /^10*$/.test(b.whole);
  return isPowerOfTen ? a.shift(1 - b.whole.length).round(places, "half-even") : a.divide(b, places);
}

function onNumbers(operator: ArithmeticOperator, a: NumericValue, b: NumericValue, run: Run): NumericValue {
  const kind = widerKind(a.kind, b.kind);
  if (kind === "decimal") {
    const whole = operator === "idiv" || (operator !== "div" && isInteger(a) && isInteger(b));
    return decimalItem(onDecimals(operator, toDecimal(a, run), toDecimal(b, run), run), whole ? "integer" : "decimal");
  }
  const divisor = toNumber(promote(b, kind));
  const result = floatItem(kind, onDoubles(operator, toNumber(promote(a, kind)), divisor));
  if (operator !== "idiv") return result;
  if (divisor === 0) throw divisionByZero();
  if (!Number.isFinite(result.value)) throw new XPathError("FOAR0002", 'The result of "idiv" is not a finite number.');
  return decimalItem(toDecimal(result, run).round(0, "truncate"), "integer");
}

function onDecimals(operator: ArithmeticOperator, a: Decimal, b: Decimal, run: Run): Decimal {
  switch (operator) {
    case "+":
      return a.add(b);
    case "-":
      return a.subtract(b);
    case "*":
      return multiply(a, b, run);
    case "div":
      return divide(a, b, run);
    case "idiv":
    case "mod":
      checkDivision(a, b, run);
      return operator === "mod" ? a.remainder(b) : a.divide(b, 0, "truncate");
  }
}

function onDoubles(operator: ArithmeticOperator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "div":
    case "idiv":
      return a / b;
    case "mod":
      return a % b;
  }
}

function onTimes(operator: ArithmeticOperator, a: AtomicValue, b: AtomicValue, run: Run): AtomicValue | undefined {
  run.allocate(4);
  if (a.kind === "dateTime" || a.kind === "date" || a.kind === "time") return onMoment(operator, a, b);
  if (a.kind !== "duration" || a.type.form === undefined) return undefined;
  if (isNumeric(b)) return operator === "*" || operator === "div" ? scale(operator, a, b, run) : undefined;
  if (b.kind !== "duration" || b.type.form !== a.type.form) return undefined;
  if (operator === "div") return decimalItem(divide(lengthOf(a), lengthOf(b), run));
  if (operator !== "+" && operator !== "-") return undefined;
  return durationLike(a, onDecimals(operator, lengthOf(a), lengthOf(b), run));
}

function onMoment(operator: ArithmeticOperator, a: DateTimeValue, b: AtomicValue): AtomicValue | undefined {
  if (operator === "-" && b.kind === a.kind)
    return dayTimeItem(timeOnTimeline(a.value).subtract(timeOnTimeline(b.value)));
  if ((operator !== "+" && operator !== "-") || b.kind !== "duration" || b.type.form === undefined) return undefined;
  if (a.kind === "time" && b.type.form === "yearMonthDuration") return undefined;
  const duration = operator === "+" ? b : durationLike(b, lengthOf(b).negate());
  return dateTimeItem(a.kind, addDuration(a.value, duration.value));
}

/** The length of a duration: in months for xs:yearMonthDuration, and otherwise in seconds. */
function lengthOf({ type, value }: DurationValue): Decimal {
  return type.form === "yearMonthDuration" ? value.months : value.seconds;
}

function durationLike(model: DurationValue, length: Decimal): DurationValue {
  return model.type.form === "yearMonthDuration" ? yearMonthItem(length.round(0, "half-ceiling")) : dayTimeItem(length);
}

function scale(operator: "*" | "div", duration: DurationValue, factor: NumericValue, run: Run): DurationValue {
  const number = toNumber(factor);
  if (Number.isNaN(number)) throw new XPathError("FOCA0005", "A duration is multiplied or divided by NaN.");
  if (operator === "div" ? number === 0 : !Number.isFinite(number)) {
    throw new XPathError("FODT0002", "The resulting duration would be infinite.");
  }
  if (!Number.isFinite(number)) return durationLike(duration, Decimal.ZERO);
  return durationLike(duration, onDecimals(operator, lengthOf(duration), toDecimal(factor, run), run));
}
