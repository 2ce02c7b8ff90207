/** Whether the bounds and digits of one ordered type imply those of another. */
import { compareValues, Decimal, valuesEqual, type AtomicValue, type SimpleType } from "../../datatypes/index.js";

/** 1 for the upper end of a range, and -1 for the lower. */
type End = 1 | -1;

export interface Bound {
  readonly value: AtomicValue;
  readonly inclusive: boolean;
}

/** Beyond this, a count of digits is not written out as a number. */
const MAX_DIGITS = 1000;

export const ENDS: readonly End[] = [-1, 1];

export function statedBounds({ facets }: SimpleType, end: End): Bound[] {
  const [inclusive, exclusive] =
    end === 1 ? [facets.maxInclusive, facets.maxExclusive] : [facets.minInclusive, facets.minExclusive];
  return [
    ...(inclusive ? [{ value: inclusive.value, inclusive: true }] : []),
    ...(exclusive ? [{ value: exclusive.value, inclusive: false }] : []),
  ];
}

function decimalPlacesOf({ facets }: SimpleType): number {
  return Math.min(facets.fractionDigits?.value ?? Infinity, facets.totalDigits?.value ?? Infinity);
}

/** The bounds at one end. For a decimal they include what its digits imply: an integer below 10 is at most 9. */
export function boundsAt(type: SimpleType, end: End): Bound[] {
  const stated = statedBounds(type, end);
  if (type.primitive !== "decimal") return stated;
  const at = (value: Decimal): Bound => ({ value: { kind: "decimal", type, value }, inclusive: true });
  const places = decimalPlacesOf(type);
  const digits = type.facets.totalDigits?.value ?? Infinity;
  const onGrid = (places > MAX_DIGITS ? [] : stated).map(({ value, inclusive }) => {
    const bound = value.value as Decimal;
    const rounded = bound.round(places, end === 1 ? "floor" : "ceiling");
    return at(inclusive || !rounded.equals(bound) ? rounded : rounded.subtract(Decimal.of(end).shift(-places)));
  });
  const widest =
    digits > MAX_DIGITS ? [] : [at(Decimal.ONE.shift(digits).subtract(Decimal.ONE).multiply(Decimal.of(end)))];
  return [...onGrid, ...widest, ...stated];
}

export function implies(own: Bound, other: Bound, end: End): boolean {
  const order = valuesEqual(own.value, other.value) ? 0 : compareValues(own.value, other.value);
  return order === -end || (order === 0 && (other.inclusive || !own.inclusive));
}

export function rangeImplies(sub: SimpleType, sup: SimpleType): boolean {
  const hasBounds = ENDS.every((end) =>
    statedBounds(sup, end).every((bound) => boundsAt(sub, end).some((own) => implies(own, bound, end))),
  );
  const { fractionDigits, totalDigits } = sup.facets;
  return (
    hasBounds &&
    decimalPlacesOf(sub) <= (fractionDigits?.value ?? Infinity) &&
    (!totalDigits || digitsOf(sub) <= totalDigits.value)
  );
}

/** The most digits that a value can have. */
function digitsOf(type: SimpleType): number {
  const wholeDigits = ({ value }: Bound) =>
    (value.value as Decimal).round(0, "truncate").abs().toString().replace(/^0$/, "").length;
  const [atLow, atHigh] = ENDS.map((end) => Math.min(...boundsAt(type, end).map(wholeDigits)));
  return Math.min(
    type.facets.totalDigits?.value ?? Infinity,
    Math.max(1, Math.max(atLow!, atHigh!) + decimalPlacesOf(type)),
  );
}

/** Every value of a type of whole numbers, if it has no more than `most`. */
export function wholeNumbersOf(type: SimpleType, most: number): AtomicValue[] | undefined {
  if (type.primitive !== "decimal" || decimalPlacesOf(type) > 0) return undefined;
  const [low, high] = ENDS.map((end) => boundsAt(type, end)[0]?.value.value as Decimal | undefined);
  const length = low && high ? high.subtract(low).toNumber() + 1 : Infinity;
  if (length > most) return undefined;
  return Array.from({ length }, (_, i) => ({ kind: "decimal", type, value: low!.add(Decimal.of(i)) }));
}
