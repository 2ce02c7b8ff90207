/** Components and timezones of dates, times and durations (Functions and Operators §5.2, §10.5, §10.7). */
import {
  type DateTime,
  dateTimeAt,
  type DateTimeValue,
  Decimal,
  type Duration,
  type DurationValue,
  MAX_TIMEZONE,
  splitSeconds,
  timeOnTimeline,
} from "../../datatypes/index.js";
import { XPathError } from "../errors.js";
import { dateTimeItem, dayTimeItem, decimalItem, EMPTY, integerItem, type Item } from "../values/items.js";
import { mismatch } from "../values/sequences.js";
import { define, type Definition, type Definitions, mapping } from "./definition.js";
import { optionalDayTime, optionalDuration, optionalMoment, orElse } from "./parameters.js";

type Components = Readonly<Record<string, (value: DateTime) => Item | undefined>>;

const DATE_COMPONENTS: Components = {
  year: ({ year }) => decimalItem(year!, "integer"),
  month: ({ month }) => integerItem(month!),
  day: ({ day }) => integerItem(day!),
};

const TIME_COMPONENTS: Components = {
  hours: ({ hour }) => integerItem(hour!),
  minutes: ({ minute }) => integerItem(minute!),
  seconds: ({ second }) => decimalItem(second!),
};

const TIMEZONE_COMPONENT: Components = {
  timezone: ({ timezone }) => (timezone === undefined ? undefined : dayTimeItem(Decimal.of(timezone * 60))),
};

export function dateFunctions(): Definitions {
  return {
    ...functionsOn("dateTime", { ...DATE_COMPONENTS, ...TIME_COMPONENTS }),
    ...functionsOn("date", DATE_COMPONENTS),
    ...functionsOn("time", TIME_COMPONENTS),
    "years-from-duration": durationPart(({ months }) => months.floorDivide(12).quotient),
    "months-from-duration": durationPart(({ months }) => Decimal.of(months.floorDivide(12).remainder)),
    "days-from-duration": durationPart(({ seconds }) => splitSeconds(seconds).days),
    "hours-from-duration": durationPart(({ seconds }) => Decimal.of(splitSeconds(seconds).hour)),
    "minutes-from-duration": durationPart(({ seconds }) => Decimal.of(splitSeconds(seconds).minute)),
    "seconds-from-duration": durationPart(({ seconds }) => splitSeconds(seconds).second, "decimal"),
    dateTime: define([optionalMoment("date"), optionalMoment("time")], ([date, time]) =>
      date && time ? [combine(date.value, time.value)] : EMPTY,
    ),
  };
}

/** `year-from-date` and its kin, and `adjust-date-to-timezone`. */
function functionsOn(kind: "dateTime" | "date" | "time", components: Components): Definitions {
  const moment = optionalMoment(kind);
  const definitions: Record<string, Definition> = {};
  for (const [name, extract] of Object.entries({ ...components, ...TIMEZONE_COMPONENT })) {
    definitions[`${name}-from-${kind}`] = mapping(moment, ({ value }) => extract(value));
  }
  const zone = orElse(optionalDayTime, dayTimeItem(Decimal.ZERO));
  definitions[`adjust-${kind}-to-timezone`] = define([moment, zone], ([given, offset], run) => {
    run.allocate(4);
    return given ? [adjust(given, offset && timezoneOf(offset))] : EMPTY;
  });
  return definitions;
}

/** Every part of a negative duration is negative. */
function durationPart(extract: (magnitude: Duration) => Decimal, type: "integer" | "decimal" = "integer"): Definition {
  return mapping(optionalDuration, ({ value: { months, seconds } }) => {
    const part = extract({ months: months.abs(), seconds: seconds.abs() });
    return decimalItem(months.sign < 0 || seconds.sign < 0 ? part.negate() : part, type);
  });
}

function combine(date: DateTime, time: DateTime): DateTimeValue {
  const timezone = date.timezone ?? time.timezone;
  if (timezone !== (time.timezone ?? timezone)) {
    throw new XPathError("FORG0008", "The date and the time given to dateTime() have different timezones.");
  }
  return dateTimeItem("dateTime", { ...time, year: date.year, month: date.month, day: date.day, timezone });
}

function timezoneOf(offset: DurationValue): number {
  const { seconds } = offset.value;
  const minutes = seconds.toNumber() / 60;
  if (seconds.isInteger && Number.isInteger(minutes) && Math.abs(minutes) <= MAX_TIMEZONE) return minutes;
  throw mismatch("A timezone", "whole minutes, within 14 hours", [offset], "FODT0003");
}

function adjust({ kind, value }: DateTimeValue, timezone: number | undefined): DateTimeValue {
  const relabelled = value.timezone === undefined || timezone === undefined;
  return dateTimeItem(kind, relabelled ? { ...value, timezone } : dateTimeAt(timeOnTimeline(value), timezone));
}
