/**
 * The proleptic Gregorian calendar, for years of any size. It repeats every 400 years, so only the number of such
 * cycles needs exact arithmetic.
 */
import { Decimal } from "./decimal.js";

export const SECONDS_A_DAY = 86_400;
export const CYCLE_YEARS = 400;
export const CYCLE_DAYS = 146_097;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** A small year with the same calendar: 10,000 is a multiple of 400, and the sign makes no difference. */
export function equivalentSmallYear(year: Decimal): number {
  return Number(year.whole.slice(-4));
}

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1]! + (month > 2 && isLeapYear(year) ? 1 : 0);
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

/** Days since 0000-01-01, for a year that is small enough to be exact. */
export function smallDayNumber(year: number, month: number, day: number): number {
  const leapDays = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
  return year * 365 + leapDays + daysBeforeMonth(year, month) + day - 1;
}

/** Days since 0000-01-01. */
export function dayNumber(year: Decimal, month: number, day: number): Decimal {
  const { quotient: cycles, remainder } = year.floorDivide(CYCLE_YEARS);
  return cycles.multiply(Decimal.of(CYCLE_DAYS)).add(Decimal.of(smallDayNumber(remainder, month, day)));
}

export function dateOfDayNumber(days: Decimal): { year: Decimal; month: number; day: number } {
  const { quotient: cycles, remainder } = days.floorDivide(CYCLE_DAYS);
  let year = Math.floor(remainder / 365);
  if (smallDayNumber(year, 1, 1) > remainder) year--;
  let month = 12;
  while (smallDayNumber(year, month, 1) > remainder) month--;
  const day = remainder - smallDayNumber(year, month, 1) + 1;
  return { year: cycles.multiply(Decimal.of(CYCLE_YEARS)).add(Decimal.of(year)), month, day };
}

/** The month that lies `months` after the given one. */
export function monthsLater(year: Decimal, month: number, months: Decimal): { year: Decimal; month: number } {
  const { quotient, remainder } = months.add(Decimal.of(month - 1)).floorDivide(12);
  return { year: year.add(quotient), month: remainder + 1 };
}

/** Splits seconds, counted from some midnight, into whole days and a time of day. */
export function splitSeconds(seconds: Decimal): { days: Decimal; hour: number; minute: number; second: Decimal } {
  const { quotient: days, remainder } = seconds.floorDivide(SECONDS_A_DAY);
  const { fraction } = seconds.subtract(seconds.round(0, "floor"));
  const second = Decimal.fromDigits(false, String(remainder % 60), fraction);
  return { days, hour: Math.floor(remainder / 3600), minute: Math.floor(remainder / 60) % 60, second };
}
