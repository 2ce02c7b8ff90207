/**
 * Checks that look at a value where the scanner found it, as UTF-8, so that no string is made of it.
 *
 * Such a check says only "surely valid". It takes the usual spellings of a value, and leaves all else to `checkerFor`.
 */
import { memoize, textLength, unitAt } from "../../support/index.js";
import type { ByteCheck } from "../../xml/index.js";
import { usualBase64Length } from "../lexical/binary.js";
import { hasLengthWithin } from "../lexical/characters.js";
import { whiteSpaceOf } from "../lexical/white-space.js";
import type { Facets, PatternFacet, SimpleType } from "../simple-type.js";
import { acceptsAnything } from "../traits.js";
import { quickDecimalCheck } from "./decimal-checker.js";
import { validSpellings } from "./evaluate.js";
import { hasBounds, lengthRange } from "./facets.js";
import { quickFloatCheck } from "./float-checker.js";
import { usualFormOf } from "./usual-forms.js";

const SPACE = 0x20;

/** Undefined for a type that has no such check. */
export const byteCheckerFor = memoize(buildChecker);

function buildChecker(type: SimpleType): ByteCheck | undefined {
  const { facets } = type;
  if (acceptsAnything(type)) return () => true;
  if (facets.assertions !== undefined) return undefined;
  if (facets.enumeration !== undefined) return isOneOf(validSpellings(type));
  if (facets.explicitTimezone !== undefined) return undefined;
  if (type.variety === "union") return withPatterns(type, anyOf(type.members.flatMap(memberChecks)));
  if (type.primitive === "decimal") return withPatterns(type, quickDecimalCheck(type));
  if (type.primitive === "float" || type.primitive === "double") return withPatterns(type, quickFloatCheck(type));
  if (type.primitive === "base64Binary") return withPatterns(type, base64Checker(facets));
  if (type.itemType === undefined) return hasBounds(facets) ? undefined : formChecker(type);
  const checkItem = byteCheckerFor(type.itemType);
  return checkItem && withPatterns(type, listChecker(facets, checkItem));
}

/** For the types that their form, length and patterns decide. */
function formChecker(type: SimpleType): ByteCheck | undefined {
  const { facets, primitive } = type;
  const [min, max] = lengthRange(facets);
  const hasLength = min > 0 || max < Infinity;
  const form = usualFormOf(type);
  if (form === undefined || (hasLength && primitive !== "string" && primitive !== "anyURI")) return undefined;
  const { patterns = [] } = facets;
  const mustBeCollapsed = whiteSpaceOf(type) !== "preserve" && (hasLength || patterns.length > 0);
  return (bytes, start, end) =>
    (form === "any" || form.matchesBytes(bytes, start, end)) &&
    (!mustBeCollapsed || isCollapsed(bytes, start, end)) &&
    (!hasLength || hasLengthWithin(bytes, start, end, min, max)) &&
    (patterns.length === 0 || matchesAll(patterns, bytes, start, end));
}

function withPatterns({ facets: { patterns } }: SimpleType, check: ByteCheck): ByteCheck {
  if (patterns === undefined) return check;
  return (bytes, start, end) =>
    check(bytes, start, end) && isCollapsed(bytes, start, end) && matchesAll(patterns, bytes, start, end);
}

/** Unions within unions are left out, since they can share members so that the ways through them are very many. */
function memberChecks(member: SimpleType): ByteCheck[] {
  const check = member.variety === "union" ? undefined : byteCheckerFor(member);
  return check === undefined ? [] : [check];
}

function anyOf(checks: readonly ByteCheck[]): ByteCheck {
  return (bytes, start, end) => {
    for (const check of checks) if (check(bytes, start, end)) return true;
    return false;
  };
}

function matchesAll(patterns: readonly PatternFacet[], bytes: Uint8Array, start: number, end: number): boolean {
  for (const facet of patterns) if (!matchesFacet(facet, bytes, start, end)) return false;
  return true;
}

function matchesFacet({ alternatives }: PatternFacet, bytes: Uint8Array, start: number, end: number): boolean {
  for (const pattern of alternatives) if (pattern.matchesBytes(bytes, start, end)) return true;
  return false;
}

/** Lengths and patterns apply to the normalised text. A text that is collapsed already is normal for every type. */
function isCollapsed(bytes: Uint8Array, start: number, end: number): boolean {
  for (let index = start; index < end; index++) {
    if (bytes[index]! > SPACE) continue;
    if (bytes[index] !== SPACE || index === start || index === end - 1 || bytes[index + 1] === SPACE) return false;
  }
  return true;
}

function base64Checker(facets: Facets): ByteCheck {
  const [min, max] = lengthRange(facets);
  return (bytes, start, end) => {
    const length = usualBase64Length(bytes, start, end);
    return length >= min && length <= max;
  };
}

function listChecker(facets: Facets, checkItem: ByteCheck): ByteCheck {
  const [min, max] = lengthRange(facets);
  return (bytes, start, end) => {
    let count = 0;
    for (let index = start; index < end; index++) {
      const itemStart = index;
      while (index < end && bytes[index]! > SPACE) index++;
      if (index > itemStart && (++count > max || !checkItem(bytes, itemStart, index))) return false;
    }
    return count >= min;
  };
}

/** A hash table of the spellings that are ASCII. */
function isOneOf(spellings: readonly string[]): ByteCheck {
  const mask = 2 ** Math.ceil(Math.log2(2 * spellings.length + 1)) - 1;
  const buckets = new Array<string[] | undefined>(mask + 1).fill(undefined);
  for (const text of spellings) {
    let hash = 0;
    for (let index = 0; index < text.length; index++) hash = nextHash(hash, unitAt(text, index));
    if (/^[ -~]*$/.test(text)) (buckets[hash & mask] ??= []).push(text);
  }
  return (bytes, start, end) => {
    let hash = 0;
    for (let index = start; index < end; index++) hash = nextHash(hash, bytes[index]!);
    const bucket = buckets[hash & mask];
    if (bucket !== undefined) for (const text of bucket) if (spells(bytes, start, end, text)) return true;
    return false;
  };
}

function nextHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

function spells(bytes: Uint8Array, start: number, end: number, text: string): boolean {
  if (textLength(text) !== end - start) return false;
  for (let index = start; index < end; index++) if (bytes[index] !== unitAt(text, index - start)) return false;
  return true;
}
