/**
 * Searches for texts that match a type's patterns: samples, and counterexamples which show that one type allows more
 * than another.
 *
 * Both searches respect the type's lexical form, its white space and, for strings, its length facets. They ignore its
 * other facets, so a caller that needs a valid value must check the result.
 */
import { DEFAULT_LIMITS } from "../../support/index.js";
import { lengthRange } from "../check/facets.js";
import { Pattern } from "../pattern/index.js";
import type { SimpleType } from "../simple-type.js";
import { canonicalText } from "../values/index.js";
import { hasExactShape, lexicalShapeOf, shapesOf, spacingOf } from "./shapes.js";
import { findTexts, type Alternatives, type TextQuery } from "./walk.js";

export type PatternComparison =
  | { readonly kind: "included" }
  | { readonly kind: "undecided" }
  | { readonly kind: "counterexample"; readonly text: string };

/** What a type asks of a text besides its patterns. Lengths and enumerations are those of a string or a URI. */
export type TextRule = "form" | "spacing" | "length" | "enumeration";

type Texts = Pick<TextQuery, "required" | "minLength" | "maxLength">;

const DEFAULT_WORK = 200_000;

function stepsOf({ facets }: SimpleType): Alternatives[] {
  return facets.patterns?.map(({ alternatives }) => alternatives) ?? [];
}

function textsOf(type: SimpleType): Texts {
  const countsCharacters = type.primitive === "string" || type.primitive === "anyURI";
  const [minLength, maxLength] = lengthRange(countsCharacters ? type.facets : {});
  return { required: [...stepsOf(type), ...shapesOf(type).map((shape) => [shape])], minLength, maxLength };
}

/**
 * Up to `count` different texts that match all of the type's patterns, shortest first, and in ASCII if any are.
 * `minLength` and `maxLength`, in characters, narrow the type's own.
 */
export function samplePattern(
  type: SimpleType,
  options: { count?: number; minLength?: number; maxLength?: number; work?: number } = {},
): string[] {
  const { count = 1, work = DEFAULT_WORK } = options;
  const own = textsOf(type);
  const minLength = Math.max(own.minLength, options.minLength ?? 0);
  const maxLength = Math.min(own.maxLength, options.maxLength ?? Infinity);
  const query = { ...own, minLength, maxLength, count, work };
  const { texts } = findTexts({ ...query, asciiOnly: true });
  return texts.length > 0 ? texts : findTexts({ ...query, asciiOnly: false }).texts;
}

/** Whether it is certain that no text matches all of the type's patterns. */
export function hasNoText(type: SimpleType): boolean {
  const own = textsOf(type);
  // A lone pattern has nothing to conflict with, and most types have no more, so they are spared the search.
  if (own.required.length < 2 && own.minLength === 0 && own.maxLength === Infinity) return false;
  const { texts, complete } = findTexts({ ...own, count: 1, asciiOnly: false, work: DEFAULT_WORK / 10 });
  return complete && texts.length === 0;
}

/**
 * Whether every normalised text of `sub` matches all of `sup`'s patterns, and if not, a shortest one that does not.
 *
 * @param work The most search steps to spend on each step of `sup`'s derivation.
 * @param also Further rules of `sup` that the texts, as `sub` normalises them, must meet.
 */
export function comparePatterns(
  sub: SimpleType,
  sup: SimpleType,
  work = DEFAULT_WORK,
  also: readonly TextRule[] = [],
): PatternComparison {
  const own = textsOf(sub);
  // The versions differ in the extent of some Unicode blocks.
  const keepsMeaning = (source: string) => sub.version === sup.version || !source.includes("{Is");
  const isImplied = (refused: Alternatives) =>
    own.required.some((step) =>
      step.every(({ source }) => keepsMeaning(source) && refused.some((pattern) => pattern.source === source)),
    );
  const steps = [...stepsOf(sup), ...also.flatMap((rule) => stepsFor(rule, sup))];
  const queries = [
    ...steps.filter((refused) => !isImplied(refused)).map((refused) => ({ ...own, refused })),
    ...(also.includes("length") ? outsideLengths(own, textsOf(sup)) : []),
  ];
  const results = queries.map((query) => findTexts({ ...query, count: 1, asciiOnly: false, work }));
  const [text] = results.flatMap(({ texts }) => texts).sort((a, b) => Array.from(a).length - Array.from(b).length);
  if (text !== undefined) return { kind: "counterexample", text };
  const isExact = !also.includes("form") || hasExactShape(sup);
  return { kind: isExact && results.every(({ complete }) => complete) ? "included" : "undecided" };
}

function stepsFor(rule: TextRule, type: SimpleType): Alternatives[] {
  if (rule === "length") return [];
  const pattern = { form: lexicalShapeOf, spacing: spacingOf, enumeration: enumerationOf }[rule](type);
  return pattern === undefined ? [] : [[pattern]];
}

/** The type's enumeration as a pattern. This is right only for a type whose values are its texts, such as a string. */
function enumerationOf({ facets, version }: SimpleType): Pattern | undefined {
  const sources = facets.enumeration?.values.map((value) =>
    canonicalText(value).replace(/[\\|.?*+(){}[\]^-]/g, "\\$&"),
  );
  return sources && new Pattern(sources.join("|"), { version, limits: DEFAULT_LIMITS });
}

function outsideLengths(own: Texts, { minLength, maxLength }: Texts): Texts[] {
  const shorter = { ...own, maxLength: Math.min(own.maxLength, minLength - 1) };
  const longer = { ...own, minLength: Math.max(own.minLength, maxLength + 1) };
  return [shorter, longer].filter((texts) => texts.minLength <= texts.maxLength && texts.minLength < Infinity);
}
