/**
 * The constraints on facets (Datatypes §4.3): each must narrow its base, and together they must not contradict one
 * another. A facet that breaks a rule is reported and dropped, so that it causes no second error.
 */
import type { DiagnosticCode } from "../../support/index.js";
import { BOUND_FACETS, unmetValueFacet } from "../check/facets.js";
import { describeFacet } from "../explain/facet-wording.js";
import type { BoundFacetName, CountFacetName, Facet, Facets, SimpleType } from "../simple-type.js";
import { compareValues, valuesEqual, type AtomicValue } from "../values/index.js";
import type { Restriction } from "./context.js";
import type { OwnFacets } from "./read-facets.js";

type SingleFacetName = CountFacetName | BoundFacetName | "whiteSpace" | "explicitTimezone";
type FacetValue = NonNullable<Facets[SingleFacetName]>["value"];
type Refuse = (name: SingleFacetName, code: DiagnosticCode, message: string, hint?: string) => void;

const WHITE_SPACE_STRENGTH = { preserve: 0, replace: 1, collapse: 2 };

const SINGLE_FACETS: readonly SingleFacetName[] = [
  "length",
  "minLength",
  "maxLength",
  "totalDigits",
  "fractionDigits",
  ...BOUND_FACETS,
  "whiteSpace",
  "explicitTimezone",
];

/** The first of each pair may not be greater than the second, nor equal to it if the rule is strict. */
const ORDERED_PAIRS: readonly (readonly [SingleFacetName, SingleFacetName, code: DiagnosticCode, strict?: true])[] = [
  ["minLength", "maxLength", "minLength-less-than-equal-to-maxLength"],
  ["minLength", "length", "length-minLength-maxLength.1.1"],
  ["length", "maxLength", "length-minLength-maxLength.2.1"],
  ["fractionDigits", "totalDigits", "fractionDigits-totalDigits"],
  ["minInclusive", "maxInclusive", "minInclusive-less-than-equal-to-maxInclusive"],
  ["minExclusive", "maxExclusive", "minExclusive-less-than-equal-to-maxExclusive"],
  ["minExclusive", "maxInclusive", "minExclusive-less-than-maxInclusive", true],
  ["minInclusive", "maxExclusive", "minInclusive-less-than-maxExclusive", true],
];

/** The two ways to bound one end of a range. */
const BOUND_PAIRS = [
  ["minInclusive", "minExclusive"],
  ["maxInclusive", "maxExclusive"],
] as const;

/** Checks `own`, and returns the facets of the new type: the base's, overridden by the valid ones of `own`. */
export function mergeFacets(own: OwnFacets, step: Restriction): Facets {
  if (SINGLE_FACETS.some((name) => own[name] !== undefined)) checkSingleFacets(own, step);
  return overlay(own, step.base.facets);
}

function checkSingleFacets(own: OwnFacets, { base, context }: Restriction): void {
  const refuse: Refuse = (name, code, message, hint) => {
    context.report({ code, message, hint, location: own[name]?.location });
    Reflect.deleteProperty(own, name);
  };
  for (const [inclusive, exclusive] of BOUND_PAIRS) {
    if (own[inclusive] === undefined || own[exclusive] === undefined) continue;
    const code = inclusive === "minInclusive" ? "minInclusive-minExclusive" : "maxInclusive-maxExclusive";
    refuse(exclusive, code, `One restriction cannot have both ${inclusive} and ${exclusive}.`);
  }
  for (const name of SINGLE_FACETS) checkValidRestriction(name, own, base, refuse);
  checkOrderedPairs(own, base.facets, refuse);
  checkLengthAlone(own, base, refuse);
}

function overlay(own: Facets, inherited: Facets): Facets {
  const merged: OwnFacets = { ...inherited, ...own };
  if (own.patterns && inherited.patterns) merged.patterns = [...inherited.patterns, ...own.patterns];
  if (own.assertions && inherited.assertions) merged.assertions = [...inherited.assertions, ...own.assertions];
  // A new bound is at least as tight as the inherited one at its end, which then matters only if it is fixed.
  for (const pair of BOUND_PAIRS) {
    if (pair.every((name) => own[name] === undefined)) continue;
    for (const name of pair) if (!own[name] && !inherited[name]?.fixed) Reflect.deleteProperty(merged, name);
  }
  return merged;
}

function isSame(a: FacetValue, b: FacetValue): boolean {
  return typeof a === "object" && typeof b === "object" ? valuesEqual(a, b) : a === b;
}

/** Whether a facet that differs from the inherited one allows more values. Bounds are checked by `boundFault`. */
function widens(name: SingleFacetName, own: Facets, inherited: Facets): boolean {
  switch (name) {
    case "length":
      return true;
    case "minLength":
      return own[name]!.value < inherited[name]!.value;
    case "maxLength":
    case "totalDigits":
    case "fractionDigits":
      return own[name]!.value > inherited[name]!.value;
    case "whiteSpace":
      return WHITE_SPACE_STRENGTH[own[name]!.value] < WHITE_SPACE_STRENGTH[inherited[name]!.value];
    case "explicitTimezone":
      return inherited[name]!.value !== "optional";
    default:
      return false;
  }
}

function checkValidRestriction(name: SingleFacetName, own: Facets, base: SimpleType, refuse: Refuse): void {
  const facet = own[name];
  const inherited = base.facets[name];
  if (facet === undefined || (inherited !== undefined && isSame(facet.value, inherited.value))) return;
  const code = `${name === "explicitTimezone" ? "timezone" : name}-valid-restriction` as const;
  if (inherited?.fixed) {
    refuse(name, code, `The base type fixes ${name} at ${inherited.text}, so it cannot be ${facet.text}.`);
  } else if (inherited !== undefined && widens(name, own, base.facets)) {
    const message = `The facet ${name} cannot be ${facet.text}, since the base type has ${inherited.text}.`;
    refuse(name, code, message, "A restriction can only narrow its base.");
  } else if (typeof facet.value === "object") {
    const fault = boundFault(facet.text, facet.value, base);
    if (fault !== undefined) refuse(name, code, `The facet ${name} must be a value of the base type, but ${fault}.`);
  }
}

function boundFault(text: string, value: AtomicValue, base: SimpleType): string | undefined {
  const unmet = unmetValueFacet(base.facets, value);
  return unmet === undefined ? undefined : describeFacet(base, unmet, text, value).message;
}

function compareFacets({ value: a }: Facet<FacetValue>, { value: b }: Facet<FacetValue>): number | undefined {
  if (typeof a === "object" && typeof b === "object") return compareValues(a, b);
  return a === b ? 0 : a < b ? -1 : 1;
}

function checkOrderedPairs(own: Facets, inherited: Facets, refuse: Refuse): void {
  for (const [lowName, highName, code, strict] of ORDERED_PAIRS) {
    const low = own[lowName] ?? inherited[lowName];
    const high = own[highName] ?? inherited[highName];
    if (low === undefined || high === undefined || (own[lowName] ?? own[highName]) === undefined) continue;
    const order = compareFacets(low, high);
    if (order !== 1 && !(strict && order === 0)) continue;
    const demand = strict ? "must be less than" : "cannot be greater than";
    const message = `The facet ${lowName} (${low.text}) ${demand} ${highName} (${high.text}).`;
    refuse(own[highName] === undefined ? lowName : highName, code, message);
  }
}

/** Beside length, minLength and maxLength may only repeat what was inherited from a type without it (§4.3.1.4). */
function checkLengthAlone(own: Facets, base: SimpleType, refuse: Refuse): void {
  if ((own.length ?? base.facets.length) === undefined) return;
  for (const [name, clause] of [
    ["minLength", "1.2"],
    ["maxLength", "2.2"],
  ] as const) {
    if (own[name] === undefined || own[name].value === base.facets[name]?.value) continue;
    const message = `A type that has the facet length cannot be given ${name} too.`;
    refuse(name, `length-minLength-maxLength.${clause}`, message, `Leave out ${name}.`);
  }
}
