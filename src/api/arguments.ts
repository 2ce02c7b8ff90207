/** Checks on callers' arguments. A misspelt option is refused, because ignoring it could turn a safeguard off. */
import { likelyMeant, listOf, quote } from "../support/index.js";
import type { XmlInput } from "../xml/index.js";

export interface OptionRule {
  /** Completes "The option must be …". */
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
}

export type OptionRules<Options> = { readonly [Name in keyof Options]-?: OptionRule };

export const BOOLEAN: OptionRule = { wanted: "true or false", accepts: (value) => typeof value === "boolean" };
export const STRING: OptionRule = { wanted: "a string", accepts: (value) => typeof value === "string" };
export const FUNCTION: OptionRule = { wanted: "a function", accepts: (value) => typeof value === "function" };
export const OBJECT: OptionRule = {
  wanted: "an object",
  accepts: (value) => tagOf(value) !== "Array" && isObject(value),
};

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function checkOptions(options: unknown, rules: Readonly<Record<string, OptionRule>>): void {
  if (!OBJECT.accepts(options)) throw new TypeError(`The options must be an object, not ${describe(options)}.`);
  for (const [name, value] of Object.entries<unknown>(options as Record<string, unknown>)) {
    if (value === undefined) continue;
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (rule === undefined) throw unknownOption(name, Object.keys(rules));
    if (!rule.accepts(value)) {
      throw new TypeError(`The option "${name}" must be ${rule.wanted}, not ${describe(value)}.`);
    }
  }
}

function unknownOption(name: string, known: readonly string[]): TypeError {
  const meant = likelyMeant(name, known, (option) => option);
  const advice =
    meant === undefined ? `The options are ${listOf(known, "and", Infinity)}.` : `Did you mean "${meant}"?`;
  return new TypeError(`There is no option ${quote(name)} here. ${advice}`);
}

/** @param subject Such as "The document". */
export function toXmlInput(content: unknown, subject: string): XmlInput {
  if (typeof content === "string" || content instanceof Uint8Array) return content;
  // Bytes from another realm (a test runner's sandbox, an iframe) fail `instanceof`.
  if (ArrayBuffer.isView(content) && tagOf(content) === "Uint8Array") {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  if (tagOf(content) === "ArrayBuffer") return new Uint8Array(content as ArrayBuffer);
  throw new TypeError(`${subject} must be a string or bytes, not ${describe(content)}.`);
}

/** A value as a TypeError shows it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "number") return `the number ${value}`;
  if (typeof value === "function") return "a function";
  if (!isObject(value)) return String(value);
  const tag = tagOf(value);
  return `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag === "Object" || tag === "Array" ? tag.toLowerCase() : tag}`;
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}
