/** Durations as months and seconds (1.1 Datatypes §3.3.6), and their partial order. */
import { CYCLE_DAYS, CYCLE_YEARS, SECONDS_A_DAY, smallDayNumber, splitSeconds } from "./calendar.js";
import { Decimal, type Order } from "./decimal.js";

/** The months and the seconds never have opposite signs. */
export interface Duration {
  /** An integer. */
  readonly months: Decimal;
  readonly seconds: Decimal;
}

/** The months from whose first day durations differ the most (§3.3.6.1). */
const STARTING_MONTHS = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
] as const;

/**
 * Turns each 400 years of a duration into seconds, since they have the same length from any date. Fewer than 4,800
 * months remain.
 */
function withoutCycles({ months, seconds }: Duration): { months: number; seconds: Decimal } {
  const { quotient: cycles, remainder } = months.floorDivide(CYCLE_YEARS * 12);
  const cycleSeconds = cycles.multiply(Decimal.of(CYCLE_DAYS)).multiply(Decimal.of(SECONDS_A_DAY));
  return { months: remainder, seconds: seconds.add(cycleSeconds) };
}

function startOfMonth(year: number, month: number): number {
  return smallDayNumber(year + Math.floor((month - 1) / 12), ((month - 1) % 12) + 1, 1) * SECONDS_A_DAY;
}

/** Undefined when the order depends on the date from which they are counted, as with P1M and P30D. */
export function compareDurations(a: Duration, b: Duration): Order | undefined {
  const byMonths = a.months.compare(b.months);
  const bySeconds = a.seconds.compare(b.seconds);
  if (byMonths * bySeconds >= 0) return byMonths || bySeconds;
  const [x, y] = [withoutCycles(a), withoutCycles(b)];
  const lead = x.seconds.subtract(y.seconds);
  const [first, ...others] = STARTING_MONTHS.map(([year, month]) =>
    lead.compare(Decimal.of(startOfMonth(year, month + y.months) - startOfMonth(year, month + x.months))),
  );
  return first !== 0 && others.every((order) => order === first) ? first : undefined;
}

function part(amount: Decimal | number, designator: string): string {
  const text = amount.toString();
  return text === "0" ? "" : text + designator;
}

/** The canonical form. `zero` is that of no time at all, which differs for xs:yearMonthDuration. */
export function formatDuration({ months, seconds }: Duration, zero = "PT0S"): string {
  if (months.sign === 0 && seconds.sign === 0) return zero;
  const { quotient: years, remainder } = months.abs().floorDivide(12);
  const { days, hour, minute, second } = splitSeconds(seconds.abs());
  const date = part(years, "Y") + part(remainder, "M") + part(days, "D");
  const time = part(hour, "H") + part(minute, "M") + part(second, "S");
  return `${months.sign < 0 || seconds.sign < 0 ? "-" : ""}P${date}${time === "" ? "" : "T"}${time}`;
}
