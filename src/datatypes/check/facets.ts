/** Facet Valid (Datatypes §4.1.4): whether a value meets the facets of a type. */
import { dialectOf } from "../dialect.js";
import { countCodePoints } from "../lexical/characters.js";
import type { PatternFacet, BoundFacetName, FacetName, Facets, SimpleType } from "../simple-type.js";
import { compareValues, isDateTimeValue, octetCount, valueKey, type AtomicValue, type Value } from "../values/index.js";

export type RefusingFacet = Exclude<FacetName, "whiteSpace">;

export const BOUND_FACETS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;

export function hasBounds(facets: Facets): boolean {
  return BOUND_FACETS.some((name) => facets[name] !== undefined);
}

/** In characters, octets or items. Undefined for QName and NOTATION, which meet every length facet (§4.3.1.3). */
export function lengthOf(value: Value): number | undefined {
  switch (value.kind) {
    case "list":
      return value.length;
    case "string":
    case "anyURI":
      return countCodePoints(value.value);
    case "hexBinary":
    case "base64Binary":
      return octetCount(value.kind, value.value);
    default:
      return undefined;
  }
}

export function lengthRange({ length, minLength, maxLength }: Facets): [min: number, max: number] {
  return [length?.value ?? minLength?.value ?? 0, length?.value ?? maxLength?.value ?? Infinity];
}

export function matchesFacet({ alternatives }: PatternFacet, text: string): boolean {
  for (const pattern of alternatives) if (pattern.matches(text)) return true;
  return false;
}

export function matchesAll(patterns: readonly PatternFacet[], text: string): boolean {
  for (const facet of patterns) if (!matchesFacet(facet, text)) return false;
  return true;
}

/** A value that cannot be compared with the bound does not meet it. */
function meetsBound(value: AtomicValue, name: BoundFacetName, bound: AtomicValue): boolean {
  const bothNaN = Number.isNaN(value.value) && Number.isNaN(bound.value);
  const order = bothNaN && dialectOf(value.type.version).nanEqualsItself ? 0 : compareValues(value, bound);
  if (order === 0) return name === "minInclusive" || name === "maxInclusive";
  return order === (name === "minInclusive" || name === "minExclusive" ? 1 : -1);
}

function unmetLength({ length, minLength, maxLength }: Facets, value: Value): RefusingFacet | undefined {
  const actual = (length ?? minLength ?? maxLength) === undefined ? undefined : lengthOf(value);
  if (actual === undefined) return undefined;
  if (length !== undefined && actual !== length.value) return "length";
  if (minLength !== undefined && actual < minLength.value) return "minLength";
  return maxLength !== undefined && actual > maxLength.value ? "maxLength" : undefined;
}

function unmetDigits({ totalDigits, fractionDigits }: Facets, value: Value): RefusingFacet | undefined {
  if (value.kind !== "decimal") return undefined;
  if (fractionDigits !== undefined && value.value.fraction.length > fractionDigits.value) return "fractionDigits";
  return totalDigits !== undefined && value.value.totalDigits > totalDigits.value ? "totalDigits" : undefined;
}

function unmetTimezone({ explicitTimezone }: Facets, value: Value): RefusingFacet | undefined {
  if (explicitTimezone === undefined || !isDateTimeValue(value)) return undefined;
  const refusedBy = value.value.timezone === undefined ? "required" : "prohibited";
  return explicitTimezone.value === refusedBy ? "explicitTimezone" : undefined;
}

function unmetBound(facets: Facets, value: Value): RefusingFacet | undefined {
  if (value.kind === "list" || typeof value.value === "string") return undefined;
  for (const name of BOUND_FACETS) {
    const bound = facets[name];
    if (bound !== undefined && !meetsBound(value, name, bound.value)) return name;
  }
  return undefined;
}

/** The first facet that the value fails, of those that need neither its text nor XPath. */
export function unmetValueFacet(facets: Facets, value: Value): RefusingFacet | undefined {
  if (facets.enumeration?.keys.has(valueKey(value)) === false) return "enumeration";
  return (
    unmetLength(facets, value) ??
    unmetTimezone(facets, value) ??
    unmetBound(facets, value) ??
    unmetDigits(facets, value)
  );
}

/** The first facet that the value fails. `text` is normalised. */
export function unmetFacet({ facets }: SimpleType, text: string, value: Value): RefusingFacet | undefined {
  const unmet = unmetValueFacet(facets, value);
  if (unmet !== undefined) return unmet;
  if (facets.patterns !== undefined && !matchesAll(facets.patterns, text)) return "pattern";
  return facets.assertions?.every((assertion) => assertion.holds(value)) === false ? "assertion" : undefined;
}
