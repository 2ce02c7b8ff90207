/** Reading the automaton library's arguments and JSON into typed values. Each error says where the bad value was. */
import { isPlainObject, listOf, mustBe, quote, showValue } from "../../support/index.js";
import type { Bounds } from "../core/expression.js";

export function refuse(what: string, wanted: string, value: unknown): never {
  throw new TypeError(mustBe(what, wanted, showValue(value)));
}

/** @param known The only fields that it may have; without it, any. */
export function fieldsOf(value: unknown, what: string, known?: readonly string[]): Readonly<Record<string, unknown>> {
  if (!isPlainObject(value)) refuse(what, "a plain object", value);
  const unknownField = known && Object.keys(value).find((key) => !known.includes(key));
  if (unknownField === undefined) return value;
  const fields = known!.map((key) => `"${key}"`);
  throw new TypeError(`${what} may have ${listOf(fields, "and")}, but not ${quote(unknownField)}.`);
}

/** A copy in which holes are `undefined`, so that they get checked too. */
export function itemsOf(value: unknown, what: string, wanted = "an array", least = 0): unknown[] {
  return Array.isArray(value) && value.length >= least ? Array.from(value) : refuse(what, wanted, value);
}

export function textOf(value: unknown, what: string): string {
  return typeof value === "string" ? value : refuse(what, "a string", value);
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** @param unbounded The value of `max` that means "no maximum". */
export function boundsOf(min: unknown, max: unknown, prefix: string, unbounded: number | string): Bounds {
  if (!isCount(min)) refuse(`${prefix}min`, "a whole number from 0 to 2^53 - 1", min);
  if (max === unbounded) return { min, max: Infinity };
  if (isCount(max) && max >= min) return { min, max };
  return refuse(`${prefix}max`, `${showValue(unbounded)} or a whole number from ${min} to 2^53 - 1`, max);
}

/** Parses a string, and puts `what` in front of the message of any SyntaxError. */
export function parsedAt<R>(what: string, value: unknown, parse: (text: string) => R): R {
  try {
    return parse(textOf(value, what));
  } catch (error) {
    throw error instanceof SyntaxError ? new SyntaxError(`${what}: ${error.message}`) : error;
  }
}
