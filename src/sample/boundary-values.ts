/**
 * Texts at and around the bounds of an ordered type. A valid value is likely there, and so is a difference between
 * types.
 */
import { addDuration, canonicalText, Decimal, isDateTimeValue, shortestFloat } from "../datatypes/index.js";
import type { AtomicValue, Duration, FloatValue, SimpleType } from "../datatypes/index.js";

/** A number of decimal places that is beyond the precision of a double. */
const FINER_THAN_A_DOUBLE = 20;
const SECONDS_A_DAY = 86_400;
/** The steps to try from a date or a duration, as months and seconds. */
const TIME_STEPS = [
  [0, SECONDS_A_DAY],
  [0, 1],
  [1, 0],
  [12, 0],
  [0, 0.001],
] as const;

/** Dates that pass an assertion which wants a date in the future. */
export const FAR_DATES = ["2999-01-01", "2999-01-01T00:00:00Z", "2999"];

export function boundsOf({ facets }: SimpleType): AtomicValue[] {
  const { minInclusive, minExclusive, maxInclusive, maxExclusive } = facets;
  return [minInclusive, minExclusive, maxInclusive, maxExclusive].flatMap((facet) => facet?.value ?? []);
}

/** The bounds, what lies just either side of each, and for numbers what lies halfway between them. */
export function textsAround(bounds: readonly AtomicValue[]): string[] {
  const halfway = bounds.flatMap((a, i) => bounds.slice(i + 1).flatMap((b) => middleOf(a, b)));
  return [...bounds.map(plainText), ...bounds.flatMap(neighboursOf), ...halfway];
}

/** The text of the value that is `steps` whole units above this one. */
export function textAbove(value: AtomicValue, steps: number): string | undefined {
  if (value.kind === "decimal") return value.value.add(Decimal.of(steps)).toString();
  if (value.kind === "float" || value.kind === "double") return String(value.value + steps);
  const unit = TIME_STEPS.find((step) => shifted(value, step, 1).some((text) => text !== canonicalText(value)));
  return unit && shifted(value, unit, steps)[0];
}

function plainText(value: AtomicValue): string {
  return value.kind === "float" || value.kind === "double" ? floatText(value, value.value) : canonicalText(value);
}

function floatText({ kind }: FloatValue, number: number): string {
  return String(kind === "float" ? shortestFloat(Math.fround(number)) : number).replace("Infinity", "INF");
}

function neighboursOf(value: AtomicValue): string[] {
  if (value.kind === "decimal") {
    const places = new Set([
      0,
      1,
      2,
      value.value.fraction.length,
      value.value.fraction.length + 1,
      FINER_THAN_A_DOUBLE,
    ]);
    const steps = Array.from(places, (place) => Decimal.ONE.shift(-place));
    return steps.flatMap((step) => [value.value.add(step), value.value.subtract(step)]).map(String);
  }
  if (value.kind === "float" || value.kind === "double") {
    const [epsilon, least] = value.kind === "float" ? [2 ** -23, 2 ** -149] : [Number.EPSILON, Number.MIN_VALUE];
    const steps = [1, 0.5, Math.max(Math.abs(value.value) * epsilon, least)];
    return steps.flatMap((step) => [value.value + step, value.value - step]).map((near) => floatText(value, near));
  }
  const texts = TIME_STEPS.flatMap((step) => [...shifted(value, step, 1), ...shifted(value, step, -1)]);
  if (!isDateTimeValue(value)) return texts;
  return [
    ...texts,
    ...texts.map((text) => (value.value.timezone === undefined ? `${text}Z` : text.replace(/Z$|[+-]\d\d:\d\d$/, ""))),
  ];
}

function shifted(value: AtomicValue, [months, seconds]: readonly [number, number], times: number): string[] {
  const step: Duration = { months: Decimal.of(months * times), seconds: Decimal.of(seconds * times) };
  if (isDateTimeValue(value)) return [canonicalText({ ...value, value: addDuration(value.value, step) })];
  if (value.kind !== "duration" || (value.type.form === "yearMonthDuration" && months === 0)) return [];
  const sum = { months: value.value.months.add(step.months), seconds: value.value.seconds.add(step.seconds) };
  return sum.months.sign * sum.seconds.sign < 0 ? [] : [canonicalText({ ...value, value: sum })];
}

function middleOf(a: AtomicValue, b: AtomicValue): string[] {
  if (a.kind === "decimal" && b.kind === "decimal") return [a.value.add(b.value).multiply(Decimal.of(0.5)).toString()];
  if (a.kind !== "float" && a.kind !== "double") return [];
  return typeof b.value === "number" ? [floatText(a, a.value / 2 + b.value / 2)] : [];
}
