/**
 * Checks that look at a value where the scanner found it, as UTF-8, so that no string is made of it.
 *
 * Such a check says only "surely valid". It takes the usual spellings of a value, and leaves all else to `checkerFor`.
 */
import { memoize, textLength, unitAt } from "../../support/index.js";
import { LONGEST_UTF8, type ByteCheck } from "../../xml/index.js";
import { countCharacters } from "../lexical/characters.js";
import { whiteSpaceOf } from "../lexical/white-space.js";
import type { Facets, PatternFacet, SimpleType, WhiteSpace } from "../simple-type.js";
import { acceptsAnything } from "../traits.js";
import { quickDecimalCheck } from "./decimal-checker.js";
import { validSpellings } from "./evaluate.js";
import { hasBounds, lengthRange } from "./facets.js";
import { usualFormOf } from "./usual-forms.js";

const SPACE = 0x20;

/** Undefined for a type that has no such check. A check may throw LimitError, as the full one would. */
export const byteCheckerFor = memoize(buildChecker);

function buildChecker(type: SimpleType): ByteCheck | undefined {
  const { facets } = type;
  if (acceptsAnything(type)) return () => true;
  if (facets.assertions !== undefined) return undefined;
  if (facets.enumeration !== undefined) return isOneOf(validSpellings(type));
  const checks = unpatternedChecks(type);
  if (checks === undefined) return undefined;
  if (facets.patterns === undefined) return allOf(checks);
  // A union's member decides how the text is normalised. A text that is collapsed already is the same in every way.
  const whiteSpace = type.variety === "union" ? "collapse" : whiteSpaceOf(type);
  return allOf([...checks, ...normalFormChecks(whiteSpace), ...facets.patterns.map(matchesFacet)]);
}

function unpatternedChecks(type: SimpleType): ByteCheck[] | undefined {
  const { facets, itemType, members, primitive } = type;
  if (itemType !== undefined) return listChecks(facets, byteCheckerFor(itemType));
  if (type.variety === "union") return [anyOf(members.flatMap(memberChecks))];
  if (primitive === "decimal") return [quickDecimalCheck(type)];
  if (facets.explicitTimezone !== undefined || hasBounds(facets)) return undefined;
  const [min, max] = lengthRange(facets);
  const hasLength = min > 0 || max < Infinity;
  if (hasLength && primitive !== "string" && primitive !== "anyURI") return undefined;
  const form = usualFormOf(type);
  if (form === undefined) return undefined;
  const checks: ByteCheck[] = form === "any" ? [] : [(bytes, start, end) => form.matchesBytes(bytes, start, end)];
  return hasLength ? [...checks, ...normalFormChecks(whiteSpaceOf(type)), hasLengthWithin(min, max)] : checks;
}

/** Unions within unions are left out, since they can share members so that the ways through them are very many. */
function memberChecks(member: SimpleType): ByteCheck[] {
  const check = member.variety === "union" ? undefined : byteCheckerFor(member);
  return check === undefined ? [] : [check];
}

function allOf([first, ...others]: readonly ByteCheck[]): ByteCheck {
  if (first === undefined) return () => true;
  if (others.length === 0) return first;
  return (bytes, start, end) => {
    for (const check of others) if (!check(bytes, start, end)) return false;
    return first(bytes, start, end);
  };
}

function anyOf(checks: readonly ByteCheck[]): ByteCheck {
  if (checks.length === 1) return checks[0]!;
  return (bytes, start, end) => {
    for (const check of checks) if (check(bytes, start, end)) return true;
    return false;
  };
}

function matchesFacet({ alternatives }: PatternFacet): ByteCheck {
  return anyOf(alternatives.map((pattern) => (bytes, start, end) => pattern.matchesBytes(bytes, start, end)));
}

/** The characters need counting only near a limit. */
function hasLengthWithin(min: number, max: number): ByteCheck {
  return (bytes, start, end) => {
    if (end - start <= max && end - start > (min - 1) * LONGEST_UTF8) return true;
    const length = countCharacters(bytes, start, end);
    return length >= min && length <= max;
  };
}

/** Lengths and patterns apply to the normalised text, so the bytes must be that already. */
function normalFormChecks(whiteSpace: WhiteSpace): ByteCheck[] {
  return whiteSpace === "preserve" ? [] : [isCollapsed];
}

function isCollapsed(bytes: Uint8Array, start: number, end: number): boolean {
  for (let index = start; index < end; index++) {
    if (bytes[index]! > SPACE) continue;
    if (bytes[index] !== SPACE || index === start || index === end - 1 || bytes[index + 1] === SPACE) return false;
  }
  return true;
}

function listChecks(facets: Facets, checkItem: ByteCheck | undefined): ByteCheck[] | undefined {
  if (checkItem === undefined) return undefined;
  const [min, max] = lengthRange(facets);
  const checkList: ByteCheck = (bytes, start, end) => {
    let count = 0;
    for (let index = start; index < end; index++) {
      const itemStart = index;
      while (index < end && bytes[index]! > SPACE) index++;
      if (index > itemStart && (++count > max || !checkItem(bytes, itemStart, index))) return false;
    }
    return count >= min;
  };
  return [checkList];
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
