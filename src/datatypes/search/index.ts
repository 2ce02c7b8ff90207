/**
 * Texts found from a type's patterns: samples, and proof that one type's patterns allow more than another's.
 *
 * Both heed the type's lexical form, its white space and, for strings, its length facets. They know nothing of its
 * other facets, so a caller that needs a valid value checks what comes back.
 */
import { lengthRange } from "../check/facets.js";
import type { SimpleType } from "../simple-type.js";
import { shapesOf } from "./shapes.js";
import { findTexts, type Alternatives } from "./walk.js";

export type PatternComparison =
  | { readonly kind: "included" }
  | { readonly kind: "undecided" }
  | { readonly kind: "counterexample"; readonly text: string };

const DEFAULT_WORK = 200_000;

function stepsOf({ facets }: SimpleType): Alternatives[] {
  return facets.patterns?.map(({ alternatives }) => alternatives) ?? [];
}

function textsOf(type: SimpleType): { required: Alternatives[]; minLength: number; maxLength: number } {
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

/**
 * Whether every normalised text of `sub` matches all of `sup`'s patterns, and if not, a shortest one that does not.
 * `work` bounds the steps spent on each step of `sup`'s derivation.
 */
export function comparePatterns(sub: SimpleType, sup: SimpleType, work = DEFAULT_WORK): PatternComparison {
  const isImplied = (refused: Alternatives) =>
    stepsOf(sub).some((step) => step.every(({ source }) => refused.some((pattern) => pattern.source === source)));
  const results = stepsOf(sup)
    .filter((refused) => !isImplied(refused))
    .map((refused) => findTexts({ ...textsOf(sub), refused, count: 1, asciiOnly: false, work }));
  const [text] = results.flatMap(({ texts }) => texts).sort((a, b) => Array.from(a).length - Array.from(b).length);
  if (text !== undefined) return { kind: "counterexample", text };
  return { kind: results.every(({ complete }) => complete) ? "included" : "undecided" };
}
