/** How often each child can occur in a content model, with the groups around it taken into account. */
import type { ElementDeclaration, Particle, Wildcard } from "./components.js";
import { isGroup, times, type Range } from "./particles.js";

/** The declarations that a document can use where `element` is declared. Abstract ones are left out. */
export function usableElements(element: ElementDeclaration): readonly ElementDeclaration[] {
  return element.abstract ? element.substitutes : [element, ...element.substitutes];
}

/** The key under which `occurrencesIn` counts all that wildcards take. No element can have it as its name. */
export const ANY_CHILD = "*";

/**
 * The least and the most times that each name can occur, by expanded name and in the model's order. Each member of a
 * substitution group counts under its own name, so it is required only if it is the only one.
 */
export function occurrencesIn({ min, max, term }: Particle): Map<string, Range> {
  if (max === 0) return new Map();
  const ranges = !isGroup(term)
    ? occurrencesInLeaf(term)
    : term.kind === "choice"
      ? inOneOf(term.particles.map(occurrencesIn))
      : inAllOf(term.particles.map(occurrencesIn));
  for (const [name, body] of ranges) ranges.set(name, { min: times(min, body.min), max: times(max, body.max) });
  return ranges;
}

function occurrencesInLeaf(term: ElementDeclaration | Wildcard): Map<string, Range> {
  const names = term.kind === "wildcard" ? [ANY_CHILD] : usableElements(term).map(({ name }) => name.expanded);
  return new Map(names.map((name) => [name, { min: names.length === 1 ? 1 : 0, max: 1 }]));
}

function inAllOf(parts: readonly ReadonlyMap<string, Range>[]): Map<string, Range> {
  return merge(parts, (a, b) => ({ min: a.min + b.min, max: a.max + b.max }));
}

function inOneOf(branches: readonly ReadonlyMap<string, Range>[]): Map<string, Range> {
  const ranges = merge(branches, (a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
  for (const [name, { min, max }] of ranges) {
    if (min > 0 && !branches.every((branch) => branch.has(name))) ranges.set(name, { min: 0, max });
  }
  return ranges;
}

function merge(parts: readonly ReadonlyMap<string, Range>[], combine: (a: Range, b: Range) => Range) {
  const merged = new Map<string, Range>();
  for (const part of parts) {
    for (const [name, range] of part) {
      const earlier = merged.get(name);
      merged.set(name, earlier === undefined ? range : combine(earlier, range));
    }
  }
  return merged;
}
