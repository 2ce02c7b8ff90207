/** Checks a decimal or an integer against its digits and bounds in one pass, without building the value. */
import type { ByteCheck } from "../../xml/index.js";
import { isDigit, MINUS, POINT, skipSignByte, ZERO } from "../lexical/characters.js";
import type { Facet, SimpleType } from "../simple-type.js";
import type { AtomicValue } from "../values/index.js";
import { hasBounds } from "./facets.js";

/** A double holds this many decimal digits exactly, and tells any two such numbers apart. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

/**
 * The bound as a double. `admitsTie` says whether a value equal to that double is valid, and is undefined if the bound
 * has too many digits to tell.
 */
function approximate(
  inclusive: Facet<AtomicValue> | undefined,
  exclusive: Facet<AtomicValue> | undefined,
  unbounded: number,
): { limit: number; admitsTie: boolean | undefined } {
  // A type has both bounds only when it inherits a fixed one. The tighter one counts.
  const candidates = [exclusive, inclusive].flatMap((facet) =>
    facet?.value.kind === "decimal" ? [{ bound: facet.value.value, isInclusive: facet === inclusive }] : [],
  );
  const [tightest] = candidates.sort((a, b) => Math.sign(unbounded) * a.bound.compare(b.bound));
  if (tightest === undefined) return { limit: unbounded, admitsTie: true };
  const { bound, isInclusive } = tightest;
  return { limit: bound.toNumber(), admitsTie: bound.totalDigits <= EXACT_DIGITS ? isInclusive : undefined };
}

/** A check that accepts nearly all valid texts, and no invalid ones. It ignores the type's patterns. */
export function quickDecimalCheck({ facets, form }: SimpleType): ByteCheck {
  const mayHavePoint = form !== "integer";
  const totalDigits = facets.totalDigits?.value ?? Infinity;
  const fractionDigits = facets.fractionDigits?.value ?? Infinity;
  const { limit: min, admitsTie: admitsMin } = approximate(facets.minInclusive, facets.minExclusive, -Infinity);
  const { limit: max, admitsTie: admitsMax } = approximate(facets.maxInclusive, facets.maxExclusive, Infinity);
  const isBounded = hasBounds(facets);

  return (bytes, signStart, end) => {
    const start = skipSignByte(bytes, signStart);
    let point = -1;
    let digits = 0;
    let wholeLength = 0;
    let fractionLength = 0;
    for (let i = start; i < end; i++) {
      const code = bytes[i]!;
      if (isDigit(code)) {
        digits = digits * 10 + (code - ZERO);
        if (point < 0) wholeLength += digits > 0 ? 1 : 0;
        else if (code !== ZERO) fractionLength = i - point;
      } else if (code === POINT && point < 0 && mayHavePoint) point = i;
      else return false;
    }
    const written = end - start - (point < 0 ? 0 : 1);
    if (written <= 0 || fractionLength > fractionDigits || wholeLength + fractionLength > totalDigits) return false;
    if (!isBounded) return true;
    if (written > EXACT_DIGITS) return false;
    // The value is rounded once, and rounding never reverses the order of two numbers.
    const value = (bytes[signStart] === MINUS ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : end - point - 1]!;
    return (
      (value > min || (value === min && admitsMin === true)) && (value < max || (value === max && admitsMax === true))
    );
  };
}
