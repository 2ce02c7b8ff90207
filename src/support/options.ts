/**
 * Checking what callers pass in: options, arguments and parsed JSON. A misspelt name is refused, because ignoring it
 * could turn a safeguard off.
 */
import { likelyMeant } from "./spelling.js";
import { listOf, quote } from "./wording.js";

export interface OptionRule {
  /** Completes "The option must be …". */
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
  /** For each item, if the value is an array. */
  readonly items?: OptionRule;
  /** The only keys that an object may have. */
  readonly members?: Readonly<Record<string, OptionRule>>;
  readonly required?: readonly string[];
}

export type OptionRules<Options> = { readonly [Name in keyof Options]-?: OptionRule };

/** `path` leads from the checked value to the part at fault, as in `rules[0].files`; it is empty for the whole. */
export type OptionFault =
  | { readonly kind: "wrong"; readonly path: string; readonly wanted: string; readonly value: unknown }
  | { readonly kind: "unknown"; readonly path: string; readonly key: string; readonly known: readonly string[] }
  | { readonly kind: "missing"; readonly path: string; readonly key: string };

export const BOOLEAN: OptionRule = { wanted: "true or false", accepts: (value) => typeof value === "boolean" };
export const STRING: OptionRule = { wanted: "a string", accepts: (value) => typeof value === "string" };
export const FUNCTION: OptionRule = { wanted: "a function", accepts: (value) => typeof value === "function" };
export const OBJECT: OptionRule = { wanted: "an object", accepts: (value) => isObject(value) && !Array.isArray(value) };

export const XSD_VERSION: OptionRule = {
  wanted: `the string "1.0" or "1.1"`,
  accepts: (value) => value === "1.0" || value === "1.1",
};

export function wholeNumber(least: number): OptionRule {
  return {
    wanted: `a whole number, ${least} or more`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= least,
  };
}

export function objectWith(members: Readonly<Record<string, OptionRule>>, required: string[] = []): OptionRule {
  return { wanted: OBJECT.wanted, accepts: OBJECT.accepts, members, required };
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** "Date", "Uint8Array", "Object". Unlike `instanceof`, it holds for a value from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Every way in which a value breaks its rule. A member that is `undefined` counts as absent. */
export function faultsOf(value: unknown, rule: OptionRule, path = ""): OptionFault[] {
  if (!rule.accepts(value)) return [{ kind: "wrong", path, wanted: rule.wanted, value }];
  const { items, members, required = [] } = rule;
  if (items && Array.isArray(value)) return value.flatMap((item, index) => faultsOf(item, items, `${path}[${index}]`));
  if (!members || !isObject(value)) return [];

  const faults: OptionFault[] = [];
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined) continue;
    if (Object.hasOwn(members, key)) faults.push(...faultsOf(member, members[key]!, path ? `${path}.${key}` : key));
    else faults.push({ kind: "unknown", path, key, known: Object.keys(members) });
  }
  for (const key of required) if (!(key in value)) faults.push({ kind: "missing", path, key });
  return faults;
}

/** Throws a TypeError for the first fault in the options of a function. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, OptionRule>>): void {
  const [fault] = faultsOf(options, objectWith(rules));
  if (fault?.kind === "wrong") {
    const subject = fault.path === "" ? "The options" : `The option "${fault.path}"`;
    throw new TypeError(mustBe(subject, fault.wanted, describe(fault.value)));
  }
  if (fault?.kind === "unknown") {
    const advice = adviseOnKey(fault.key, fault.known, "The options");
    throw new TypeError(`There is no option ${quote(fault.key)} here. ${advice}`);
  }
}

/** @param keys What to call the known keys, if none is close enough to suggest. */
export function adviseOnKey(key: string, known: readonly string[], keys: string): string {
  const meant = likelyMeant(key, known, String);
  return meant === undefined ? `${keys} are ${listOf(known, "and", Infinity)}.` : `Did you mean "${meant}"?`;
}

export function mustBe(subject: string, wanted: string, found: string): string {
  return `${subject} must be ${wanted}, not ${found}.`;
}

/** A value as a message shows it: `"a"`, `7`, `an empty array`, `an instance of Set`. */
export function showValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return value.length === 0 ? "an empty array" : "an array";
  if (typeof value === "function" || typeof value === "bigint") return `a ${typeof value}`;
  if (!isObject(value)) return String(value);
  const name = classNameOf(value);
  return name === undefined ? "an object" : `an instance of ${name}`;
}

/** Like `showValue`, for where the type is what is wrong: `the string "1.1"`, `the number 1.1`, `a Promise`. */
export function describe(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return `the ${typeof value} ${showValue(value)}`;
  const name = classNameOf(value);
  return name === undefined ? showValue(value) : `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

function classNameOf(value: unknown): string | undefined {
  if (!isObject(value) || Array.isArray(value) || isPlainObject(value)) return undefined;
  const { name } = (value.constructor as { name?: unknown } | undefined) ?? {};
  return typeof name === "string" ? name : undefined;
}

/** An object literal, of this realm or another. */
export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
