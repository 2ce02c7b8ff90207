/** The seven-property model that all eight date and time types share (1.1 Datatypes §D.2), and its partial order. */
import {
  dateOfDayNumber,
  dayNumber,
  daysInMonth,
  equivalentSmallYear,
  monthsLater,
  SECONDS_A_DAY,
  smallDayNumber,
  splitSeconds,
} from "./calendar.js";
import { Decimal, type Order } from "./decimal.js";
import type { Duration } from "./duration.js";

/** Local time, as written, except that 24:00:00 is the next 00:00:00. What a type lacks is undefined. */
export interface DateTime {
  readonly year: Decimal | undefined;
  readonly month: number | undefined;
  readonly day: number | undefined;
  readonly hour: number | undefined;
  readonly minute: number | undefined;
  readonly second: Decimal | undefined;
  /** Minutes east of UTC. */
  readonly timezone: number | undefined;
}

export const MAX_TIMEZONE = 14 * 60;

/** Stands in for a missing year; a leap year, so that --02-29 has a place (§E.3.4). */
const REFERENCE_YEAR = Decimal.of(1972);

/** With at most this many digits in the year, whole seconds on the timeline are an exact double. */
const SMALL_YEAR_DIGITS = 8;

function withDate(value: DateTime): { year: Decimal; month: number; day: number } {
  const year = value.year ?? REFERENCE_YEAR;
  const month = value.month ?? 12;
  return { year, month, day: value.day ?? daysInMonth(equivalentSmallYear(year), month) };
}

function wholeSecondsOfDay(value: DateTime, timezone: number): number {
  const minutes = (value.hour ?? 0) * 60 + (value.minute ?? 0) - (value.timezone ?? timezone);
  return minutes * 60 + Number(value.second?.whole ?? 0);
}

/** Whole seconds on the timeline, if the year is small enough for a double. */
function smallInstant(value: DateTime, timezone: number): number | undefined {
  const { year, month, day } = withDate(value);
  if (year.whole.length > SMALL_YEAR_DIGITS) return undefined;
  return (
    smallDayNumber(year.sign * Number(year.whole), month, day) * SECONDS_A_DAY + wholeSecondsOfDay(value, timezone)
  );
}

function largeInstant(value: DateTime, timezone: number): Decimal {
  const { year, month, day } = withDate(value);
  const midnight = dayNumber(year, month, day).multiply(Decimal.of(SECONDS_A_DAY));
  return midnight.add(Decimal.of(wholeSecondsOfDay(value, timezone)));
}

/** Seconds since 0000-01-01T00:00:00Z (§E.3.4). A value with no timezone is taken to be in `timezone`. */
export function timeOnTimeline(value: DateTime, timezone = 0): Decimal {
  const small = smallInstant(value, timezone);
  const whole = small === undefined ? largeInstant(value, timezone) : Decimal.of(small);
  return whole.add(Decimal.fromDigits(false, "", value.second?.fraction ?? ""));
}

/** The inverse of `timeOnTimeline`: every property of that instant, as a clock in `timezone` shows it. */
export function dateTimeAt(instant: Decimal, timezone: number | undefined): DateTime {
  const { days, hour, minute, second } = splitSeconds(instant.add(Decimal.of((timezone ?? 0) * 60)));
  const { year, month, day } = dateOfDayNumber(days);
  return { year, month, day, hour, minute, second, timezone };
}

/** The properties of `value` that `model` has too. */
function shapedLike(model: DateTime, value: DateTime): DateTime {
  const keep = <K extends keyof DateTime>(key: K) => (model[key] === undefined ? undefined : value[key]);
  return {
    year: keep("year"),
    month: keep("month"),
    day: keep("day"),
    hour: keep("hour"),
    minute: keep("minute"),
    second: keep("second"),
    timezone: value.timezone,
  };
}

/**
 * Adds the months, keeping the day within the new month, and then the seconds (§E.3.3). The result has the same fields
 * as `value`.
 */
export function addDuration(value: DateTime, duration: Duration): DateTime {
  const { year, month } = monthsLater(value.year ?? REFERENCE_YEAR, value.month ?? 1, duration.months);
  const day = Math.min(value.day ?? 1, daysInMonth(equivalentSmallYear(year), month));
  const instant = timeOnTimeline({ ...value, year, month, day }).add(duration.seconds);
  return shapedLike(value, dateTimeAt(instant, value.timezone));
}

/**
 * The order of two values, taking one that has no timezone to be in `timezone`. Exact arithmetic is used only where
 * doubles cannot decide.
 */
function orderIn(timezone: number, a: DateTime, b: DateTime): Order {
  const [x, y] = [smallInstant(a, timezone), smallInstant(b, timezone)];
  if (x !== undefined && y !== undefined) {
    if (x !== y) return x < y ? -1 : 1;
  } else {
    const years = withDate(a).year.subtract(withDate(b).year);
    if (years.whole.length > 1) return years.sign;
  }
  return timeOnTimeline(a, timezone).compare(timeOnTimeline(b, timezone));
}

/** Undefined when just one has a timezone, and the order depends on which zone the other is in. */
export function compareDateTimes(a: DateTime, b: DateTime): Order | undefined {
  const order = orderIn(MAX_TIMEZONE, a, b);
  if ((a.timezone === undefined) === (b.timezone === undefined)) return order;
  return order === orderIn(-MAX_TIMEZONE, a, b) ? order : undefined;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

function formatDate({ year, month, day }: DateTime): string {
  const dayPart = day === undefined ? "" : `-${twoDigits(day)}`;
  if (month === undefined && day !== undefined) return `--${dayPart}`;
  const monthPart = month === undefined ? "" : `-${twoDigits(month)}`;
  if (year === undefined) return month === undefined ? "" : `-${monthPart}${dayPart}`;
  return `${year.sign < 0 ? "-" : ""}${year.whole.padStart(4, "0")}${monthPart}${dayPart}`;
}

function formatTime({ hour, minute, second }: DateTime): string {
  if (hour === undefined || minute === undefined || second === undefined) return "";
  const fraction = second.isInteger ? "" : `.${second.fraction}`;
  return `${twoDigits(hour)}:${twoDigits(minute)}:${second.whole.padStart(2, "0")}${fraction}`;
}

function formatTimezone(timezone: number | undefined): string {
  if (timezone === undefined) return "";
  const minutes = Math.abs(timezone);
  if (minutes === 0) return "Z";
  return `${timezone < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

/** The canonical form of XSD 1.1, which keeps the timezone. */
export function formatDateTime(value: DateTime): string {
  const date = formatDate(value);
  const time = formatTime(value);
  return `${date}${date !== "" && time !== "" ? "T" : ""}${time}${formatTimezone(value.timezone)}`;
}
