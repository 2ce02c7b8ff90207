/** Checks a float or a double against its bounds by a rough value, which is much quicker to find than the exact one. */
import type { ByteCheck } from "../../xml/index.js";
import { isDigit, MINUS, POINT, skipSignByte, ZERO } from "../lexical/characters.js";
import type { SimpleType } from "../simple-type.js";
import { BOUND_FACETS, hasBounds } from "./facets.js";

const SMALL_E = 0x65;
const CAPITAL_E = 0x45;
/** The rough value is nearer than this share of itself to the exact one, even once that is rounded to a float. */
const TOLERANCE = 1e-6;
/** Within this many powers of ten from 1, a float neither overflows nor loses precision. */
const SAFE_POWER = 30;
const POWERS_OF_TEN = Array.from({ length: 2 * SAFE_POWER + 1 }, (_, index) => Number(`1e${index - SAFE_POWER}`));

/** A check that accepts most valid numerals, and no invalid text. It ignores the type's patterns. */
export function quickFloatCheck({ facets }: SimpleType): ByteCheck {
  if (!hasBounds(facets)) return (bytes, start, end) => !Number.isNaN(roughValue(bytes, start, end));
  const [atLeast = -Infinity, above = -Infinity, atMost = Infinity, below = Infinity] = BOUND_FACETS.map(
    (name) => facets[name]?.value.value as number | undefined,
  );
  return (bytes, start, end) => {
    const value = roughValue(bytes, start, end);
    const error = Math.abs(value) * TOLERANCE;
    return value - error >= atLeast && value - error > above && value + error <= atMost && value + error < below;
  };
}

/** NaN unless the bytes are a numeral of a moderate size. Zero is exact. */
function roughValue(bytes: Uint8Array, start: number, end: number): number {
  const first = skipSignByte(bytes, start);
  let index = first;
  let digits = 0;
  let point = -1;
  for (; index < end; index++) {
    const code = bytes[index]!;
    if (isDigit(code)) digits = digits * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = index;
    else break;
  }
  const count = index - first - (point < 0 ? 0 : 1);
  const power = (index < end ? exponentAt(bytes, index, end) : 0) - (point < 0 ? 0 : index - point - 1);
  if (count <= 0 || !(power >= -SAFE_POWER && power + count <= SAFE_POWER)) return NaN;
  return (bytes[start] === MINUS ? -digits : digits) * POWERS_OF_TEN[power + SAFE_POWER]!;
}

/** NaN unless the bytes are an exponent, from its "e". */
function exponentAt(bytes: Uint8Array, start: number, end: number): number {
  const first = skipSignByte(bytes, start + 1);
  if ((bytes[start] !== SMALL_E && bytes[start] !== CAPITAL_E) || first >= end) return NaN;
  let exponent = 0;
  for (let index = first; index < end; index++) {
    if (!isDigit(bytes[index]!)) return NaN;
    exponent = exponent * 10 + (bytes[index]! - ZERO);
  }
  return bytes[start + 1] === MINUS ? -exponent : exponent;
}
