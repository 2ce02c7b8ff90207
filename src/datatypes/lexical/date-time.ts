/**
 * The lexical spaces of the eight date and time types.
 *
 * One scanner serves both checking and reading. It leaves what it finds in its own fields, so a check allocates nothing.
 */
import { textLength } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import type { SimpleType } from "../simple-type.js";
import { addDuration, daysInMonth, Decimal, MAX_TIMEZONE, type DateTime } from "../values/index.js";
import { codeAt, isDigit, MINUS, PLUS, POINT, skipDigits, ZERO } from "./characters.js";

const COLON = 0x3a;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;
const ABSENT = -1;
const NO_TIMEZONE = MAX_TIMEZONE + 1;

class DateTimeScanner {
  private index = 0;
  private yearEnd = 0;
  /** The last four digits of the year, which decide whether it is a leap year. */
  private shortYear = 0;
  private month = ABSENT;
  private day = ABSENT;
  private hour = ABSENT;
  private minute = ABSENT;
  private secondStart = 0;
  private secondEnd = 0;
  private timezone = NO_TIMEZONE;

  scan(text: string, type: SimpleType): boolean {
    this.index = this.yearEnd = this.shortYear = 0;
    this.month = this.day = this.hour = ABSENT;
    return this.scanFields(text, type) && this.scanTimezone(text) && this.index === textLength(text);
  }

  /** The value of the text that was last scanned with success. */
  value(text: string): DateTime {
    const hasTime = this.hour !== ABSENT;
    const value = {
      year: this.yearEnd > 0 ? Decimal.parse(text.slice(0, this.yearEnd)) : undefined,
      month: this.month === ABSENT ? undefined : this.month,
      day: this.day === ABSENT ? undefined : this.day,
      hour: hasTime ? this.hour : undefined,
      minute: hasTime ? this.minute : undefined,
      second: hasTime ? Decimal.parse(text.slice(this.secondStart, this.secondEnd)) : undefined,
      timezone: this.timezone === NO_TIMEZONE ? undefined : this.timezone,
    };
    // Adding a zero duration turns 24:00:00 into midnight of the next day.
    return this.hour === 24 ? addDuration(value, { months: Decimal.ZERO, seconds: Decimal.ZERO }) : value;
  }

  private scanFields(text: string, type: SimpleType): boolean {
    switch (type.primitive) {
      case "dateTime":
        return this.scanDate(text, type) && this.take(text, LETTER_T) && this.scanTime(text);
      case "date":
        return this.scanDate(text, type);
      case "time":
        return this.scanTime(text);
      case "gYearMonth":
        return this.scanYear(text, type) && this.scanMonth(text);
      case "gYear":
        return this.scanYear(text, type);
      case "gMonthDay":
        return this.take(text, MINUS) && this.scanMonth(text) && this.scanDay(text);
      case "gMonth":
        return this.take(text, MINUS) && this.scanMonth(text);
      default:
        return this.take(text, MINUS) && this.take(text, MINUS) && this.scanDay(text);
    }
  }

  private take(text: string, code: number): boolean {
    if (codeAt(text, this.index) !== code) return false;
    this.index++;
    return true;
  }

  /** Reads a number of two digits. Returns ABSENT if there is none, or if it is above `max`. */
  private twoDigits(text: string, max: number): number {
    const tens = codeAt(text, this.index++);
    const units = codeAt(text, this.index++);
    const value = (tens - ZERO) * 10 + units - ZERO;
    return isDigit(tens) && isDigit(units) && value <= max ? value : ABSENT;
  }

  private scanDate(text: string, type: SimpleType): boolean {
    return this.scanYear(text, type) && this.scanMonth(text) && this.scanDay(text);
  }

  private scanYear(text: string, type: SimpleType): boolean {
    this.take(text, MINUS);
    this.yearEnd = skipDigits(text, this.index);
    const length = this.yearEnd - this.index;
    if (length < 4 || (length > 4 && text.charCodeAt(this.index) === ZERO)) return false;
    this.index = this.yearEnd - 4;
    this.shortYear = this.twoDigits(text, 99) * 100 + this.twoDigits(text, 99);
    return this.shortYear > 0 || length > 4 || dialectOf(type.version).yearZero;
  }

  private scanMonth(text: string): boolean {
    return this.take(text, MINUS) && (this.month = this.twoDigits(text, 12)) > 0;
  }

  private scanDay(text: string): boolean {
    if (!this.take(text, MINUS) || (this.day = this.twoDigits(text, 31)) <= 0) return false;
    return this.day <= 28 || this.month === ABSENT || this.day <= daysInMonth(this.shortYear, this.month);
  }

  private scanTime(text: string): boolean {
    if ((this.hour = this.twoDigits(text, 24)) === ABSENT || !this.take(text, COLON)) return false;
    if ((this.minute = this.twoDigits(text, 59)) === ABSENT || !this.take(text, COLON)) return false;
    this.secondStart = this.index;
    if (this.twoDigits(text, 59) === ABSENT) return false;
    if (this.take(text, POINT)) {
      if (!isDigit(codeAt(text, this.index))) return false;
      this.index = skipDigits(text, this.index);
    }
    this.secondEnd = this.index;
    return this.hour < 24 || (this.minute === 0 && !/[1-9]/.test(text.slice(this.secondStart, this.secondEnd)));
  }

  private scanTimezone(text: string): boolean {
    this.timezone = NO_TIMEZONE;
    if (this.index === textLength(text)) return true;
    this.timezone = 0;
    if (this.take(text, LETTER_Z)) return true;
    const west = this.take(text, MINUS);
    if (!west && !this.take(text, PLUS)) return false;
    const hours = this.twoDigits(text, 14);
    const minutes = this.take(text, COLON) ? this.twoDigits(text, 59) : ABSENT;
    const offset = hours * 60 + minutes;
    this.timezone = west ? 0 - offset : offset;
    return hours !== ABSENT && minutes !== ABSENT && offset <= MAX_TIMEZONE;
  }
}

const scanner = new DateTimeScanner();

export function isDateTime(text: string, type: SimpleType): boolean {
  return scanner.scan(text, type);
}

export function readDateTime(text: string, type: SimpleType): DateTime | undefined {
  return scanner.scan(text, type) ? scanner.value(text) : undefined;
}
