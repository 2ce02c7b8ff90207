/** What to say of a value that fails a facet. */
import { abridge, closestFirst, countOf, listOf, quote, type SourceLocation } from "../../support/index.js";
import { lengthOf, matchesFacet, type RefusingFacet } from "../check/facets.js";
import type { BoundFacetName, SimpleType } from "../simple-type.js";
import { builtInAncestor } from "../traits.js";
import { compareValues, type Value } from "../values/index.js";
import { enumeratedIn, type Enumerated } from "./enumerated.js";

const MOST_LISTED = 10;
const SHOWN_SOURCE_LENGTH = 200;
const SHOWN_MESSAGE_LENGTH = 1000;

const COUNT_WORDS = { length: "exactly", minLength: "at least", maxLength: "at most" };
const BOUND_WORDS = {
  minInclusive: "at least",
  minExclusive: "greater than",
  maxInclusive: "at most",
  maxExclusive: "less than",
};

/** "a, b or 7 more", in at most `most` entries. Only the items that are shown are put into words. */
export function listSome<Item>(items: readonly Item[], most: number, show: (item: Item) => string): string {
  if (items.length <= most) return listOf(items.map(show), "or", most);
  return listOf([...items.slice(0, most - 1).map(show), `${items.length - most + 1} more`], "or", most);
}

/** Says that a text is none of the enumerated values. Of a long list, it shows the values closest to the text. */
export function describeNotEnumerated(text: string, enumerated: Enumerated): string {
  const { values } = enumerated;
  const isCut = values.length > MOST_LISTED;
  const listed = isCut ? closestFirst(text, enumerated.near(text), String).slice(0, MOST_LISTED - 1) : values;
  const shown = listed.map((value) => quote(value));
  if (isCut) shown.push(`${values.length - listed.length} more`);
  const allowed = listOf(shown, "or", MOST_LISTED);
  return `${quote(text)} is not ${values.length === 1 ? "the only allowed value," : "one of"} ${allowed}`;
}

function describeLength(name: keyof typeof COUNT_WORDS, limit: number, value: Value): string {
  const unit = value.kind === "list" ? "item" : value.kind.endsWith("Binary") ? "byte" : "character";
  return `has ${countOf(lengthOf(value) ?? 0, unit)}, but must have ${COUNT_WORDS[name]} ${limit}`;
}

function describeBound(type: SimpleType, name: BoundFacetName, value: Value): string {
  const bound = type.facets[name]!;
  const isComparable = value.kind !== "list" && compareValues(value, bound.value) !== undefined;
  const subject = bound.location === undefined ? `a value of type ${builtInAncestor(type).name!.local}` : "it";
  const demand = `${subject} must be ${BOUND_WORDS[name]} ${quote(bound.text).slice(1, -1)}`;
  return `${isComparable ? "is out of range" : "cannot be compared with the limit"}: ${demand}`;
}

function describeDigits(name: "totalDigits" | "fractionDigits", limit: number, value: Value): string {
  const { totalDigits = 0, fraction = "" } = value.kind === "decimal" ? value.value : {};
  const found =
    name === "totalDigits" ? countOf(totalDigits, "digit") : `${countOf(fraction.length, "digit")} after the point`;
  return `has ${found}, but may have ${limit === 0 ? "none" : `at most ${limit}`}`;
}

export function describeFacet(
  type: SimpleType,
  name: RefusingFacet,
  text: string,
  value: Value,
): { message: string; location: SourceLocation | undefined } {
  const { facets } = type;
  const found = (predicate: string, facet: { location: SourceLocation | undefined }) => ({
    message: `${quote(text)} ${predicate}`,
    location: facet.location,
  });
  switch (name) {
    case "enumeration":
      return { message: describeNotEnumerated(text, enumeratedIn(type)), location: facets.enumeration!.location };
    case "pattern": {
      const facet = facets.patterns!.findLast((step) => !matchesFacet(step, text))!;
      const sources = listSome(facet.alternatives, 4, ({ source }) => quote(source, SHOWN_SOURCE_LENGTH));
      return found(`does not match the pattern ${sources}`, facet);
    }
    case "assertion": {
      const assertion = facets.assertions!.find((candidate) => !candidate.holds(value))!;
      const reason =
        assertion.message === undefined
          ? ""
          : `: ${abridge(assertion.message, SHOWN_MESSAGE_LENGTH).replace(/\.$/, "")}`;
      return found(`fails the assertion ${quote(assertion.source, SHOWN_SOURCE_LENGTH)}${reason}`, assertion);
    }
    case "length":
    case "minLength":
    case "maxLength":
      return found(describeLength(name, facets[name]!.value, value), facets[name]!);
    case "totalDigits":
    case "fractionDigits":
      return found(describeDigits(name, facets[name]!.value, value), facets[name]!);
    case "explicitTimezone":
      return found(`must ${facets[name]!.value === "required" ? "" : "not "}have a timezone`, facets[name]!);
    default:
      return found(describeBound(type, name, value), facets[name]!);
  }
}
