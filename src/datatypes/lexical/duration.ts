/** The lexical spaces of duration and its two ordered subtypes. */
import type { SimpleType } from "../simple-type.js";
import { Decimal, type Duration } from "../values/index.js";

const DURATION = /^-?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function isDuration(text: string, { form }: SimpleType): boolean {
  if (!DURATION.test(text)) return false;
  if (form === "yearMonthDuration") return !/[DT]/.test(text);
  return form !== "dayTimeDuration" || !/^-?P\d+[YM]/.test(text);
}

/** `larger × factor + smaller`. */
function carry(larger: Decimal, factor: number, smaller = "0"): Decimal {
  return larger.multiply(Decimal.of(factor)).add(Decimal.parse(smaller)!);
}

export function readDuration(text: string, type: SimpleType): Duration | undefined {
  if (!isDuration(text, type)) return undefined;
  const [, years = "0", month, days = "0", hour, minute, second] = DURATION.exec(text)!;
  const months = carry(Decimal.parse(years)!, 12, month);
  const seconds = carry(carry(carry(Decimal.parse(days)!, 24, hour), 60, minute), 60, second);
  return text.startsWith("-") ? { months: months.negate(), seconds: seconds.negate() } : { months, seconds };
}
