/**
 * Definitions as short texts that leave out the definition's own name. Equal outlines suggest that one thing was renamed
 * to another. They never prove a change compatible, since types are named in them and not followed.
 */
import type { SimpleType } from "../datatypes/index.js";
import { isGroup, leavesOf, typeLabel, type Particle, type TypeDefinition } from "../schema/index.js";
import { memoize } from "../support/index.js";

export const outlineOf: (type: TypeDefinition) => string = memoize((type: TypeDefinition) => {
  if (type.kind === "simple") return type.builtIn ? typeLabel(type) : outlineOfValues(type, referenceTo);
  const { content, attributes, attributeWildcard, assertions } = type;
  return JSON.stringify([
    content.kind === "elements" && [content.mixed, outlineOfParticle(content.particle)],
    content.kind === "simple" && referenceTo(content.type),
    Array.from(attributes.values(), ({ declaration, required, valueConstraint }) => [
      declaration.name.local,
      referenceTo(declaration.type),
      required,
      valueConstraint?.text,
    ]),
    attributeWildcard?.process,
    assertions.map(({ test }) => test.source),
  ]);
});

/** The outlines of a type and of the anonymous types within it, at any depth. */
export function deepOutlineOf(type: TypeDefinition): string {
  const types = new Set([type]);
  for (const each of types) {
    if (each.kind === "simple" || each.content.kind !== "elements") continue;
    for (const { term } of leavesOf(each.content.particle)) {
      if (term.kind === "element" && !term.global && term.type.name === undefined) types.add(term.type);
    }
  }
  return Array.from(types, outlineOf).join();
}

/** The name of a type, or the outline of one that has none. */
export function referenceTo(type: TypeDefinition): string {
  return type.name ? typeLabel(type) : outlineOf(type);
}

/** The types that a simple type is directly made from. */
export function partsOf({ base, itemType, members }: SimpleType): SimpleType[] {
  return base?.variety === undefined ? [...(itemType ? [itemType] : []), ...members] : [base];
}

/** What one step of derivation says: its parts, as `show` gives them, and the facets that it adds. */
export function outlineOfValues(type: SimpleType, show: (part: SimpleType) => string): string {
  const inherited = type.base?.facets ?? {};
  const { enumeration, patterns = [], assertions = [], ...scalars } = type.facets;
  return JSON.stringify([
    type.variety,
    partsOf(type).map(show),
    enumeration !== inherited.enumeration && enumeration?.texts,
    patterns.slice(inherited.patterns?.length).map(({ alternatives }) => alternatives.map(({ source }) => source)),
    assertions.slice(inherited.assertions?.length).map(({ source }) => source),
    (Object.keys(scalars) as (keyof typeof scalars)[])
      .filter((name) => scalars[name] !== inherited[name])
      .map((name) => `${name}=${scalars[name]?.text ?? ""}`)
      .sort(),
  ]);
}

function outlineOfParticle({ min, max, term }: Particle): string {
  const bounds = `{${min},${max}}`;
  if (isGroup(term)) return `${term.kind}(${term.particles.map(outlineOfParticle).join()})${bounds}`;
  if (term.kind === "wildcard") return `${term.process}${bounds}`;
  return `${term.name.local}:${term.global ? "" : typeLabel(term.type)}${bounds}`;
}
