/** The lexical spaces of integer, float and double. Decimals are read by `Decimal.parse`. */
import { textLength } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import type { SimpleType } from "../simple-type.js";
import { Decimal } from "../values/index.js";
import { codeAt, POINT, skipDigits, skipSign } from "./characters.js";

export function isInteger(text: string): boolean {
  const start = skipSign(text, 0);
  return start < textLength(text) && skipDigits(text, start) === textLength(text);
}

function isNumeral(text: string): boolean {
  const start = skipSign(text, 0);
  let end = skipDigits(text, start);
  const hasPoint = codeAt(text, end) === POINT;
  if (hasPoint) end = skipDigits(text, end + 1);
  if (end - start === (hasPoint ? 1 : 0)) return false;
  if (end === textLength(text)) return true;
  const exponent = skipSign(text, end + 1);
  return (
    (text[end] === "e" || text[end] === "E") &&
    exponent < textLength(text) &&
    skipDigits(text, exponent) === textLength(text)
  );
}

export function isFloatingPoint(text: string, type: SimpleType): boolean {
  if (isNumeral(text) || text === "INF" || text === "-INF" || text === "NaN") return true;
  return text === "+INF" && dialectOf(type.version).signedInfinity;
}

export function readDouble(text: string): number {
  if (text.endsWith("INF")) return text.startsWith("-") ? -Infinity : Infinity;
  return Number(text);
}

/** Every float, and every point midway between two floats, is a whole multiple of 2^-FINEST_STEP. */
const FINEST_STEP = 150;
const FLOAT_OVERFLOW = 2 ** 128;

/**
 * The float nearest to the text. Rounding to a double first can land exactly between two floats, and then the digits of
 * the text decide.
 */
export function readFloat(text: string): number {
  const double = readDouble(text);
  const float = Math.fround(double);
  if (float === double || !(Math.abs(double) < FLOAT_OVERFLOW)) return float;
  const other = 2 * double - (Number.isFinite(float) ? float : Math.sign(float) * FLOAT_OVERFLOW);
  if (Math.fround(other) !== other) return float;
  const [mantissa, exponent = "0"] = text.split(/e/i);
  const midpoint = Decimal.of(BigInt(double * 2 ** FINEST_STEP) * 5n ** BigInt(FINEST_STEP)).shift(-FINEST_STEP);
  const side = Decimal.parse(mantissa!)!.shift(Number(exponent)).compare(midpoint);
  return side === Math.sign(other - double) ? other : float;
}
