/**
 * Schoolbook arithmetic on strings of decimal digits.
 *
 * A document can hold a year or a duration of a million digits. Converting that to a BigInt and back is more than
 * linear, and all that validation needs is to add, and to multiply or divide by small constants. Results may have
 * leading zeros.
 */

/** Digits taken at a time: the product of two such limbs is still an exact double. */
export const LIMB_DIGITS = 7;
const LIMB = 10 ** LIMB_DIGITS;

/** The limb that ends `skip` digits before the end. */
function limbAt(digits: string, skip: number): number {
  const end = digits.length - skip;
  return end <= 0 ? 0 : Number(digits.slice(Math.max(0, end - LIMB_DIGITS), end));
}

function spell(limb: number): string {
  return String(limb).padStart(LIMB_DIGITS, "0");
}

/** `a + b × factor`, which must not be negative. The factor has at most `LIMB_DIGITS` digits, and either sign. */
export function addMultiple(a: string, b: string, factor: number): string {
  const limbs: string[] = [];
  let carry = 0;
  let skip = 0;
  for (; skip < b.length || carry !== 0; skip += LIMB_DIGITS) {
    const sum = limbAt(a, skip) + limbAt(b, skip) * factor + carry;
    carry = Math.floor(sum / LIMB);
    limbs.push(spell(sum - carry * LIMB));
  }
  return a.slice(0, Math.max(0, a.length - skip)) + limbs.reverse().join("");
}

/** The divisor is positive, and has at most `LIMB_DIGITS` digits. */
export function divideDigits(digits: string, divisor: number): { quotient: string; remainder: number } {
  const limbs: string[] = [];
  let remainder = 0;
  for (let skip = digits.length - (digits.length % LIMB_DIGITS); skip >= 0; skip -= LIMB_DIGITS) {
    const dividend = remainder * LIMB + limbAt(digits, skip);
    remainder = dividend % divisor;
    limbs.push(spell((dividend - remainder) / divisor));
  }
  return { quotient: limbs.join(""), remainder };
}

export function withoutLeadingZeros(digits: string): string {
  let start = 0;
  while (digits.charCodeAt(start) === 0x30) start++;
  return digits.slice(start);
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (end > 0 && digits.charCodeAt(end - 1) === 0x30) end--;
  return digits.slice(0, end);
}
