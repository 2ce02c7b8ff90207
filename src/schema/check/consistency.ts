/** cos-element-consistent: within one content model, an element's name settles its type. */
import type { BuildContext } from "../resolve/context.js";
import type { ElementDeclaration, LeafParticle, OpenContent, Particle, Wildcard } from "../components.js";
import { typeLabel } from "../labels.js";
import { leavesOf } from "../particles.js";
import { hasKnownType, haveEquivalentAlternatives } from "./elements.js";

export interface Occurrence {
  readonly element: ElementDeclaration;
  readonly leaf: LeafParticle;
}

/** Each declaration that a particle holds, directly or through a substitution group. */
export function occurrencesIn(particle: Particle, { models }: BuildContext): Occurrence[] {
  const occurrences: Occurrence[] = [];
  const heads = new Set<ElementDeclaration>();
  for (const leaf of leavesOf(particle)) {
    if (leaf.term.kind !== "element" || heads.has(leaf.term)) continue;
    heads.add(leaf.term);
    for (const element of models.substitutionGroup(leaf.term)) occurrences.push({ element, leaf });
  }
  return occurrences;
}

export function checkConsistency(
  particle: Particle,
  openContent: OpenContent | undefined,
  context: BuildContext,
): void {
  const leaves = leavesOf(particle);
  // Two declarations can share a name only if one of them is local.
  const locals = new Map<string, Occurrence>();
  for (const leaf of leaves) {
    const { term: element } = leaf;
    if (element.kind !== "element" || element.global) continue;
    const first = locals.get(element.name.expanded);
    if (first === undefined) locals.set(element.name.expanded, { element, leaf });
    else compare(first, { element, leaf }, context);
  }

  const wildcards = leaves.map(({ term }) => term).filter((term) => term.kind === "wildcard");
  if (openContent !== undefined) wildcards.push(openContent.wildcard);
  let globals: Map<ElementDeclaration, Occurrence> | undefined;
  for (const [name, local] of locals) {
    const global = context.globalElements.get(name);
    if (global === undefined) continue;
    globals ??= new Map(occurrencesIn(particle, context).map((occurrence) => [occurrence.element, occurrence]));
    const occurrence = globals.get(global);
    if (occurrence !== undefined) compare(occurrence, local, context);
    else if (wildcards.some((wildcard) => assesses(wildcard, global))) compareAlternatives(global, local, context);
  }
}

function assesses({ process, names, notDefined, notDefinedSibling }: Wildcard, { name }: ElementDeclaration): boolean {
  return process !== "skip" && names.has(name) && !notDefined && !notDefinedSibling;
}

function compare(first: Occurrence, second: Occurrence, context: BuildContext): void {
  const [a, b] = [first.element, second.element];
  if (!hasKnownType(a) || !hasKnownType(b)) return;
  if (a.type === b.type) {
    compareAlternatives(a, second, context);
    return;
  }
  const message = `The element ${b.name.local} has two types in one content model: ${typeLabel(a.type)} and ${typeLabel(b.type)}.`;
  context.problems.errorUnlessLenient("cos-element-consistent", second.leaf.location!, message, {
    hint: "Give both declarations the same named type.",
    declaration: a.location,
  });
}

function compareAlternatives(
  first: ElementDeclaration,
  { element, leaf }: Occurrence,
  { problems }: BuildContext,
): void {
  if (haveEquivalentAlternatives(first, element)) return;
  const message = `The element ${element.name.local} has different type alternatives in one content model.`;
  problems.errorUnlessLenient("cos-element-consistent", leaf.location!, message, { declaration: first.location });
}
