/**
 * From data to a value's text. A string is always taken as the text itself, and validation judges it later. Any other
 * value is written only if the type can hold all of it.
 */
import {
  checkerFor,
  encodeBinary,
  isDateTimeKind,
  isSpecial,
  type SimpleType,
  type ValueContext,
} from "../../datatypes/index.js";
import { describe, listOf, memoize, parseExpandedName, quote, tagOf, type QName } from "../../support/index.js";
import { EMPTY_SCOPE, isNCName } from "../../xml/index.js";
import { basicMembersOf, formWithoutPattern, mayHoldName } from "./form.js";

/** Spells names, in a scope in which they can be read back. */
export interface NameSpeller extends ValueContext {
  spellValue(name: QName): string;
}

export const NO_NAMES: NameSpeller = { scope: EMPTY_SCOPE, spellValue: ({ local }) => local };

/** Why a value cannot be written. */
export class Unfit {
  /** @param reason Follows "The value". */
  constructor(
    readonly reason: string,
    readonly hint?: string,
  ) {}
}

export type ValueWriter = (value: unknown, names: NameSpeller) => string | Unfit;

export const writerFor = memoize((type: SimpleType): ValueWriter => {
  const form = formWithoutPattern(type);
  if (form === "name") return writeName;
  if (form === "list") return listWriter(type, writerFor(type.itemType!));
  if (form === "union") return unionWriter(type);
  return (value) => (typeof value === "string" ? value : (writeAtomic(type, value) ?? wrongKind(type, value)));
});

function writeAtomic(type: SimpleType, value: unknown): string | Unfit | undefined {
  const { primitive } = type;
  if (typeof value === "boolean")
    return primitive === "boolean" || isSpecial(type) ? booleanText(type, value) : undefined;
  if (typeof value === "number" || typeof value === "bigint") {
    if (primitive === "decimal") return decimalText(value);
    if (primitive === "float" || primitive === "double" || isSpecial(type)) return floatText(value);
    return primitive === "gYear" ? yearText(value) : undefined;
  }
  if (primitive === "hexBinary" || primitive === "base64Binary")
    return tagOf(value) === "Uint8Array" ? encodeBinary(primitive, value as Uint8Array) : undefined;
  return takesDate(type) && tagOf(value) === "Date" ? dateText(type, value as Date) : undefined;
}

/** A pattern may allow only one of the two spellings. */
function booleanText(type: SimpleType, value: boolean): string {
  const word = String(value);
  return type.facets.patterns === undefined || checkerFor(type)(word, NO_NAMES) ? word : String(Number(value));
}

function decimalText(value: number | bigint): string | Unfit {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return String(value);
  if (Number.isFinite(value) && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return new Unfit(`${value} is too large for a number to hold exactly`, "Give its digits as a string or a bigint.");
  // A decimal has no exponent, and below 2^53 only a small number is printed with one.
  return String(value).replace(
    /(\d)\.?(\d*)e-(\d+)/,
    (_, first: string, rest: string, exponent: string) => `0.${"0".repeat(Number(exponent) - 1)}${first}${rest}`,
  );
}

function floatText(value: number | bigint): string {
  if (typeof value === "bigint" || Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
  return String(value).replace("Infinity", "INF");
}

function yearText(value: number | bigint): string {
  return String(value).replace(/^(-?)(\d+)$/, (_, sign: string, digits: string) => sign + digits.padStart(4, "0"));
}

export function takesDate({ primitive }: SimpleType): boolean {
  return primitive === "dateTime" || primitive === "date";
}

function dateText({ primitive, facets }: SimpleType, date: Date): string | Unfit {
  if (Number.isNaN(date.getTime())) return new Unfit("is an invalid Date");
  const instant = date
    .toISOString()
    .replace(/^(?:\+|(-))0{0,2}/, "$1")
    .replace(".000Z", "Z");
  if (primitive === "dateTime") return instant;
  const [day, time] = instant.split("T");
  if (time === "00:00:00Z") return facets.explicitTimezone?.value === "required" ? `${day!}Z` : day!;
  return new Unfit(
    `is the Date ${instant}, whose time of day a date cannot hold`,
    `Give a string such as "${day!}", or a Date at midnight UTC.`,
  );
}

function writeName(value: unknown, names: NameSpeller): string | Unfit {
  const name = typeof value === "string" ? parseExpandedName(value) : undefined;
  if (name !== undefined && isNCName(name.local)) return names.spellValue(name);
  return new Unfit(`must be a name of the form "local" or "{namespace}local", not ${describe(value)}`);
}

function listWriter(type: SimpleType, writeItem: ValueWriter): ValueWriter {
  const takesText = !mayHoldName(type);
  return (value, names) => {
    if (!Array.isArray(value)) return typeof value === "string" && takesText ? value : wrongKind(type, value);
    const items: string[] = [];
    for (const item of value as unknown[]) {
      const text = writeItem(item, names);
      if (typeof text !== "string") return new Unfit(`at index ${items.length} ${text.reason}`, text.hint);
      if (!/^[^ \t\r\n]+$/.test(text))
        return new Unfit(`${quote(text)} cannot be an item of a list, because white space separates the items`);
      items.push(text);
    }
    return items.join(" ");
  };
}

/** The first member that can hold the value spells it. */
function unionWriter(type: SimpleType): ValueWriter {
  const members = basicMembersOf(type);
  const holdsName = mayHoldName(type);
  return (value, names) => {
    if (typeof value === "string" && !holdsName) return value;
    let refused = typeof value === "string" ? value : undefined;
    for (const member of members) {
      const text = writerFor(member)(value, names);
      if (typeof text !== "string") continue;
      if (checkerFor(member)(text, names)) return text;
      refused ??= text;
    }
    return refused ?? wrongKind(type, value);
  };
}

function wrongKind(type: SimpleType, value: unknown): Unfit {
  const wanted = listOf([...new Set(kindsFor(type))], "or");
  const isNumeric = typeof value === "number" || typeof value === "bigint";
  const hint = isNumeric && !isDateTimeKind(type.primitive) && wanted === "a string" ? `Write "${value}".` : undefined;
  return new Unfit(`must be ${wanted}, not ${describe(value)}`, hint);
}

function kindsFor(type: SimpleType): string[] {
  const form = formWithoutPattern(type);
  if (form === "union") return basicMembersOf(type).flatMap(kindsFor);
  if (form === "list") return ["an array"];
  if (form === "boolean") return ["a boolean"];
  if (form === "float" || type.primitive === "decimal") return ["a number", "a string"];
  if (type.primitive === "hexBinary" || type.primitive === "base64Binary") return ["a string", "a Uint8Array"];
  return takesDate(type) ? ["a string", "a Date"] : ["a string"];
}
