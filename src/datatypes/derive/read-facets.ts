/** Reads the facets that one restriction declares. An invalid facet is reported and left out. */
import { groupBy, LimitError, listOf, quote } from "../../support/index.js";
import { evaluate } from "../check/evaluate.js";
import { BOUND_FACETS } from "../check/facets.js";
import { dialectOf } from "../dialect.js";
import { explain, parseValue, ValueProblem } from "../explain/problem.js";
import { readAtomic } from "../lexical/primitives.js";
import { collapse } from "../lexical/white-space.js";
import { Pattern, PatternError } from "../pattern/index.js";
import type { EnumerationFacet, Facet, FacetName, Facets, SimpleType } from "../simple-type.js";
import { builtInAncestor } from "../traits.js";
import { isDateTimeKind, type Value, valueKey } from "../values/index.js";
import { builtInTypes } from "./built-in.js";
import { type DerivationProblem, type FacetSpec, type Restriction, typeName } from "./context.js";

export type OwnFacets = { -readonly [Name in keyof Facets]: Facets[Name] };

const KEYWORDS = {
  whiteSpace: ["preserve", "replace", "collapse"],
  explicitTimezone: ["required", "prohibited", "optional"],
};

export function readFacets(specs: readonly FacetSpec[], step: Restriction): OwnFacets {
  const own: OwnFacets = {};
  for (const [name, group] of groupApplicable(specs, step)) {
    const { location } = group[0]!;
    if (name === "enumeration") {
      const enumeration = readEnumeration(group, step);
      if (enumeration !== undefined) own.enumeration = enumeration;
    } else if (name === "pattern") {
      const alternatives = group.flatMap((spec) => readOrReport(spec, step, readPattern) ?? []);
      if (alternatives.length === group.length) own.patterns = [{ alternatives, location }];
    } else if (name === "assertion") {
      own.assertions = group.flatMap(({ assertion }) => assertion ?? []);
    } else {
      const facet = readSingleFacet(group, step);
      if (facet !== undefined) Object.assign(own, { [name]: facet });
    }
  }
  return own;
}

function groupApplicable(specs: readonly FacetSpec[], { base, context }: Restriction): Map<FacetName, FacetSpec[]> {
  const applicable = applicableFacets(base);
  const groups = groupBy(specs, ({ name }) => name);
  for (const [name, [first]] of groups) {
    if (applicable.includes(name)) continue;
    groups.delete(name);
    const subject = base.variety === "atomic" ? typeName(builtInAncestor(base)) : `a ${base.variety!}`;
    context.report({
      code: "cos-applicable-facets",
      message: `The facet ${name} does not apply to ${subject}.`,
      hint: `Those that do are ${listOf(applicable, "and", applicable.length)}.`,
      location: first!.location,
    });
  }
  return groups;
}

/** Calls `read` and reports what it throws. Reading a facet can run the base's patterns and assertions into a limit. */
function readOrReport<T>(
  spec: FacetSpec,
  step: Restriction,
  read: (spec: FacetSpec, step: Restriction) => T,
): T | undefined {
  try {
    return read(spec, step);
  } catch (error) {
    const { location } = spec;
    if (error instanceof LimitError) {
      step.context.report({ code: error.code, message: error.message, hint: error.hint, location });
    } else if (error instanceof PatternError) {
      step.context.report(patternProblem(spec, error));
    } else throw error;
    return undefined;
  }
}

function readPattern(spec: FacetSpec, { context }: Restriction): Pattern {
  const { version, limits } = context;
  let foreign: PatternError | undefined;
  const pattern = new Pattern(spec.value, { version, limits, onForeignSyntax: (fault) => (foreign ??= fault) });
  if (foreign !== undefined) context.report({ ...patternProblem(spec, foreign), tolerable: true });
  return pattern;
}

function patternProblem({ value, location }: FacetSpec, { offset, message, hint }: PatternError): DerivationProblem {
  const fault = `The pattern ${quote(value)} is not valid at character ${offset + 1}: ${message}.`;
  return { code: "pattern-syntax", message: fault, hint, location };
}

/** Explaining an invalid enumerated value searches the base's enumeration, so only this many are explained. */
const MOST_EXPLAINED = 20;

function readEnumerated(spec: FacetSpec, { base, context }: Restriction, explains: boolean): Value | undefined {
  const value = evaluate(base, spec.value, spec);
  const refuse = (clause: string, hint?: string) => {
    const message = `An enumerated value must be a value of the base type, but ${clause}.`;
    context.report({ code: "enumeration-valid-restriction", message, hint, location: spec.location });
  };
  if (value.kind === "refusal") {
    const problem = explains ? explain(value, spec) : undefined;
    refuse(problem?.message ?? `${quote(spec.value)} is not`, problem?.hint);
  } else if (value.kind === "NOTATION" && !context.notations.has(value.value.expanded)) {
    refuse(`the schema declares no notation ${quote(spec.value)}`);
  } else return value;
  return undefined;
}

function readEnumeration(specs: readonly FacetSpec[], step: Restriction): EnumerationFacet | undefined {
  const values: Value[] = [];
  const kept: FacetSpec[] = [];
  let refused = 0;
  const read = (spec: FacetSpec) => readEnumerated(spec, step, refused < MOST_EXPLAINED);
  for (const spec of specs) {
    const value = readOrReport(spec, step, read);
    if (value === undefined) {
      refused++;
    } else {
      values.push(value);
      kept.push(spec);
    }
  }
  if (values.length === 0) return undefined;
  return {
    values,
    texts: kept.map(({ value }) => value),
    documentation: kept.map(({ documentation }) => documentation),
    keys: new Set(values.map(valueKey)),
    location: specs[0]!.location,
  };
}

function readSingleFacet([spec, ...repeats]: readonly FacetSpec[], step: Restriction): Facet<unknown> | undefined {
  for (const { name, location } of repeats) {
    const message = `The facet ${name} is given more than once in one restriction.`;
    step.context.report({ code: "src-single-facet-value", message, location });
  }
  const { name, fixed, location } = spec!;
  const text = collapse(spec!.value);
  const value = readOrReport(spec!, step, () => readFacetValue(spec!, text, step.base));
  if (!(value instanceof ValueProblem)) return value === undefined ? undefined : { value, text, fixed, location };
  const message = `The facet ${name} has a bad value: ${value.message}.`;
  step.context.report({ code: value.code, message, hint: value.hint, location });
  return undefined;
}

function readFacetValue(spec: FacetSpec, text: string, base: SimpleType): Value | number | string | ValueProblem {
  const { name } = spec;
  if (name === "whiteSpace" || name === "explicitTimezone") {
    if (KEYWORDS[name].includes(text)) return text;
    const message = `${quote(text)} is not ${listOf(KEYWORDS[name], "or")}`;
    return new ValueProblem("cvc-enumeration-valid", message, undefined, undefined);
  }
  // Only the lexical form of a bound is checked here. facet-rules.ts compares it with the base's facets.
  if (name.endsWith("clusive")) {
    return readAtomic(base, text, spec) ?? explain({ kind: "refusal", reason: "lexical", type: base, text }, spec);
  }
  const countType = builtInTypes(base.version).get(name === "totalDigits" ? "positiveInteger" : "nonNegativeInteger")!;
  const count = parseValue(countType, text, spec);
  return count instanceof ValueProblem ? count : Math.abs(Number(text));
}

function particularFacets({ variety, primitive }: SimpleType): FacetName[] {
  if (variety === "union") return ["enumeration"];
  if (primitive === "boolean") return ["whiteSpace"];
  const ordered: FacetName[] = ["enumeration", ...BOUND_FACETS, "whiteSpace"];
  if (primitive === "decimal") return [...ordered, "totalDigits", "fractionDigits"];
  if (isDateTimeKind(primitive)) return [...ordered, "explicitTimezone"];
  if (primitive === "float" || primitive === "double" || primitive === "duration") return ordered;
  return ["enumeration", "length", "minLength", "maxLength", "whiteSpace"];
}

/** Applicable Facets (Datatypes §4.1.5). The type must not be anySimpleType or anyAtomicType, which take none. */
function applicableFacets(type: SimpleType): FacetName[] {
  const facets: FacetName[] = ["pattern", ...particularFacets(type), "assertion"];
  if (dialectOf(type.version).has11TypesAndFacets) return facets;
  return facets.filter((name) => name !== "assertion" && name !== "explicitTimezone");
}
