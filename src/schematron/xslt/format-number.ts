/** `format-number()` and `xsl:decimal-format` (XSLT 2.0 §16.4). */
import { quote } from "../../support/index.js";
import { type NumericValue, type Run, toDecimal, XPathError } from "../../xpath/hosting.js";
import type { RuleElement } from "../read/element.js";

/** By the names of the attributes of `xsl:decimal-format`. */
export const DEFAULT_FORMAT = {
  "decimal-separator": ".",
  "grouping-separator": ",",
  infinity: "Infinity",
  "minus-sign": "-",
  NaN: "NaN",
  percent: "%",
  "per-mille": "‰",
  "zero-digit": "0",
  digit: "#",
  "pattern-separator": ";",
};

export type DecimalFormat = Readonly<typeof DEFAULT_FORMAT>;

export function decimalFormatOf({ attributes }: RuleElement, earlier: DecimalFormat = DEFAULT_FORMAT): DecimalFormat {
  return { ...earlier, ...Object.fromEntries([...attributes].filter(([name]) => Object.hasOwn(DEFAULT_FORMAT, name))) };
}

/** One side of the decimal separator, written with "#", "0" and ",", from the separator outward. */
type Side = string;

interface Picture {
  readonly prefix: string;
  readonly whole: Side;
  readonly fraction: Side;
  readonly hasSeparator: boolean;
  readonly suffix: string;
}

export function formatNumber(number: NumericValue, written: string, format: DecimalFormat, run: Run): string {
  run.allocate(written.length);
  const [positive, negative, extra] = written
    .split(format["pattern-separator"])
    .map((part) => parsePicture(part, format));
  if (extra) throw badPicture(written, "it has more than two parts");
  if (number.kind !== "decimal" && Number.isNaN(number.value)) return format.NaN;
  const isNegative =
    number.kind === "decimal" ? number.value.sign < 0 : number.value < 0 || Object.is(number.value, -0);
  const picture = isNegative
    ? (negative ?? { ...positive!, prefix: format["minus-sign"] + positive!.prefix })
    : positive!;
  const isInfinite = number.kind !== "decimal" && !Number.isFinite(number.value);
  return picture.prefix + (isInfinite ? format.infinity : digitsOf(number, picture, format, run)) + picture.suffix;
}

/** §16.4.2, §16.4.3. */
function parsePicture(written: string, format: DecimalFormat): Picture {
  const signs = new Map([
    [format.digit, "#"],
    [format["zero-digit"], "0"],
    [format["grouping-separator"], ","],
    [format["decimal-separator"], "."],
  ]);
  const characters = Array.from(written);
  const shape = characters.map((character) => signs.get(character) ?? "x").join("");
  const [, prefix, whole, separator, fraction, suffix] =
    /^(x*)([#,]*(?:0[0,]*)?)(?:(\.)([0,]*(?:#[#,]*)?))?(x*)$/.exec(shape) ?? [];
  if (whole === undefined || !/[#0]/.test(shape) || /,\.|\.,/.test(shape)) {
    throw badPicture(written, "its digits and separators are not in an order that is allowed");
  }
  if (characters.filter((each) => each === format.percent || each === format["per-mille"]).length > 1) {
    throw badPicture(written, "it has more than one percent or per-mille sign");
  }
  return {
    prefix: characters.slice(0, prefix!.length).join(""),
    whole: reversed(whole),
    fraction: fraction ?? "",
    hasSeparator: separator !== undefined,
    suffix: characters.slice(characters.length - suffix!.length).join(""),
  };
}

/** §16.4.4. */
function digitsOf(number: NumericValue, picture: Picture, format: DecimalFormat, run: Run): string {
  const passive = picture.prefix + picture.suffix;
  const scale = passive.includes(format.percent) ? 2 : passive.includes(format["per-mille"]) ? 3 : 0;
  const places = picture.fraction.replaceAll(",", "").length;
  const rounded = toDecimal(number, run).abs().shift(scale).round(places, "half-even");
  run.charge(rounded.totalDigits);
  const fraction = rounded.fraction.padEnd(zerosIn(picture.fraction), "0");
  const leastWhole = Math.max(zerosIn(picture.whole), picture.hasSeparator && fraction !== "" ? 0 : 1);
  const whole = reversed(grouped(reversed(rounded.whole.padStart(leastWhole, "0")), picture.whole, true));
  const plain = fraction === "" ? whole : `${whole}.${grouped(fraction, picture.fraction, false)}`;
  const zero = format["zero-digit"].codePointAt(0) ?? 0;
  return plain.replace(/./g, (sign) => {
    if (sign === "." || sign === ",") return format[sign === "." ? "decimal-separator" : "grouping-separator"];
    return String.fromCodePoint(zero + Number(sign));
  });
}

/** @param mayRepeat Separators at regular intervals go on for as long as there are digits. */
function grouped(digits: string, side: Side, mayRepeat: boolean): string {
  const positions = Array.from(side.matchAll(/,/g), ({ index }, earlier) => index - earlier);
  const [first = 0] = positions;
  const repeats = mayRepeat && first > 0 && positions.every((position, index) => position === first * (index + 1));
  const separates = (count: number) => count > 0 && (repeats ? count % first === 0 : positions.includes(count));
  return Array.from(digits, (digit, count) => (separates(count) ? `,${digit}` : digit)).join("");
}

function zerosIn(side: Side): number {
  return side.split("0").length - 1;
}

function reversed(text: string): string {
  return Array.from(text).reverse().join("");
}

function badPicture(written: string, reason: string): XPathError {
  return new XPathError("XTDE1310", `format-number() cannot use the picture ${quote(written)}: ${reason}.`);
}
