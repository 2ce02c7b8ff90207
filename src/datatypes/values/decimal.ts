/**
 * Exact decimal numbers of any length.
 *
 * The digits stay in strings, so reading, comparing, printing and adding are linear in their number. Only the general
 * product and quotient, which validation itself never needs, go through BigInt.
 */
import { textLength } from "../../support/index.js";
import { codeAt, MINUS, POINT, skipDigits, skipSign } from "../lexical/characters.js";
import { addMultiple, divideDigits, LIMB_DIGITS, withoutLeadingZeros, withoutTrailingZeros } from "./digits.js";

export type Order = -1 | 0 | 1;

/** `half-ceiling` sends a tie toward positive infinity, as XPath's `round` does. */
export type Rounding = "floor" | "ceiling" | "truncate" | "half-ceiling" | "half-even";

export class Decimal {
  static readonly ZERO = new Decimal(0, "", "");
  static readonly ONE = new Decimal(1, "1", "");

  private constructor(
    readonly sign: Order,
    /** The digits before the point, without leading zeros: empty below 1. */
    readonly whole: string,
    /** The digits after the point, without trailing zeros. */
    readonly fraction: string,
  ) {}

  static fromDigits(negative: boolean, whole: string, fraction: string): Decimal {
    const before = withoutLeadingZeros(whole);
    const after = withoutTrailingZeros(fraction);
    return before === "" && after === "" ? Decimal.ZERO : new Decimal(negative ? -1 : 1, before, after);
  }

  /** Reads the lexical form of xs:decimal. */
  static parse(text: string): Decimal | undefined {
    const start = skipSign(text, 0);
    const point = skipDigits(text, start);
    const end = codeAt(text, point) === POINT ? skipDigits(text, point + 1) : point;
    if (end < textLength(text) || (point === start && end <= point + 1)) return undefined;
    return Decimal.fromDigits(codeAt(text, 0) === MINUS, text.slice(start, point), text.slice(point + 1));
  }

  /** A BigInt exactly, or the shortest decimal that reads back as the given finite number. */
  static of(value: number | bigint): Decimal {
    if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError(`${value} is not a decimal number.`);
    const [mantissa, exponent] = String(value).split("e");
    const decimal = Decimal.parse(mantissa!)!;
    return exponent === undefined ? decimal : decimal.shift(Number(exponent));
  }

  /** `digits × 10^-scale`. */
  private static scaled(negative: boolean, digits: string, scale: number): Decimal {
    if (scale <= 0) return Decimal.fromDigits(negative, digits + "0".repeat(-scale), "");
    const padded = digits.padStart(scale, "0");
    return Decimal.fromDigits(negative, padded.slice(0, -scale), padded.slice(-scale));
  }

  get isInteger(): boolean {
    return this.fraction === "";
  }

  /** As the totalDigits facet counts them. */
  get totalDigits(): number {
    return this.whole.length + this.fraction.length;
  }

  compare(other: Decimal): Order {
    if (this.sign !== other.sign) return this.sign < other.sign ? -1 : 1;
    return this.sign < 0 ? other.compareMagnitude(this) : this.compareMagnitude(other);
  }

  equals(other: Decimal): boolean {
    return this.compare(other) === 0;
  }

  negate(): Decimal {
    return Decimal.fromDigits(this.sign > 0, this.whole, this.fraction);
  }

  abs(): Decimal {
    return this.sign < 0 ? this.negate() : this;
  }

  /** This times `10^places`. */
  shift(places: number): Decimal {
    return Decimal.scaled(this.sign < 0, this.whole + this.fraction, this.fraction.length - places);
  }

  add(other: Decimal): Decimal {
    const [larger, smaller] = this.compareMagnitude(other) < 0 ? [other, this] : [this, other];
    if (smaller.sign === 0) return larger;
    const scale = Math.max(this.fraction.length, other.fraction.length);
    const digits = addMultiple(larger.digitsAt(scale), smaller.digitsAt(scale), this.sign * other.sign);
    return Decimal.scaled(larger.sign < 0, digits, scale);
  }

  subtract(other: Decimal): Decimal {
    return this.add(other.negate());
  }

  /** Linear when `other` has at most seven digits. */
  multiply(other: Decimal): Decimal {
    const a = this.whole + this.fraction;
    const b = other.whole + other.fraction;
    const digits = b.length <= LIMB_DIGITS ? addMultiple("", a, Number(b)) : String(BigInt(a) * BigInt(b));
    return Decimal.scaled(this.sign !== other.sign, digits, this.fraction.length + other.fraction.length);
  }

  /** The quotient, rounded to `places` digits after the point. Throws a RangeError if `other` is zero. */
  divide(other: Decimal, places: number, rounding: Rounding = "half-even"): Decimal {
    const scale = Math.max(this.fraction.length, other.fraction.length);
    const dividend = BigInt(this.digitsAt(scale + places + 1));
    const divisor = BigInt(other.digitsAt(scale));
    // One digit more than was asked for, and a last one that only says whether anything is left, decide the rounding.
    const digits = `${String(dividend / divisor)}${dividend % divisor === 0n ? 0 : 1}`;
    return Decimal.scaled(this.sign !== other.sign, digits, places + 2).round(places, rounding);
  }

  /** What a truncating division leaves: it has the sign of this. Throws a RangeError if `other` is zero. */
  remainder(other: Decimal): Decimal {
    return this.subtract(this.divide(other, 0, "truncate").multiply(other));
  }

  /** Divides the floor of this by a whole number of at most seven digits, in linear time. No remainder is negative. */
  floorDivide(divisor: number): { quotient: Decimal; remainder: number } {
    const floor = this.round(0, "floor");
    const { quotient: digits, remainder } = divideDigits(floor.whole, divisor);
    const quotient = Decimal.fromDigits(floor.sign < 0, digits, "");
    if (floor.sign >= 0 || remainder === 0) return { quotient, remainder };
    return { quotient: quotient.subtract(Decimal.ONE), remainder: divisor - remainder };
  }

  /** To `places` digits after the point; to tens, hundreds and so on when `places` is negative. */
  round(places: number, rounding: Rounding): Decimal {
    if (places >= this.fraction.length) return this;
    const shifted = this.shift(Math.max(places, -this.whole.length - 1));
    if (shifted.isInteger) return this;
    const away = shifted.roundsAwayFromZero(rounding);
    if (!away && shifted.whole === "") return Decimal.ZERO;
    return Decimal.scaled(this.sign < 0, away ? addMultiple(shifted.whole, "1", 1) : shifted.whole, places);
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** Without the fraction. */
  toBigInt(): bigint {
    return BigInt(this.sign) * BigInt(this.whole);
  }

  /** The canonical form of XSD 1.1: an integer has no point. */
  toString(): string {
    return `${this.sign < 0 ? "-" : ""}${this.whole || "0"}${this.isInteger ? "" : "."}${this.fraction}`;
  }

  toJSON(): string {
    return this.toString();
  }

  private digitsAt(scale: number): string {
    return this.whole + this.fraction.padEnd(scale, "0");
  }

  private compareMagnitude(other: Decimal): Order {
    if (this.whole.length !== other.whole.length) return this.whole.length < other.whole.length ? -1 : 1;
    if (this.whole !== other.whole) return this.whole < other.whole ? -1 : 1;
    if (this.fraction !== other.fraction) return this.fraction < other.fraction ? -1 : 1;
    return 0;
  }

  /** Whether rounding to an integer moves away from zero. The number must not be an integer already. */
  private roundsAwayFromZero(rounding: Rounding): boolean {
    switch (rounding) {
      case "truncate":
        return false;
      case "floor":
        return this.sign < 0;
      case "ceiling":
        return this.sign > 0;
      case "half-ceiling":
        return this.fraction === "5" ? this.sign > 0 : this.fraction > "5";
      case "half-even":
        return this.fraction === "5" ? Number(this.whole.slice(-1)) % 2 === 1 : this.fraction > "5";
    }
  }
}
