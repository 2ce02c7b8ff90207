/** Queues for comparison each child that both content models accept. */
import { memberOf, NameSet } from "../../fsm/index.js";
import type { ComplexType, Wildcard } from "../../schema/index.js";
import { parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf } from "../../sample/index.js";
import type { Cause } from "../change.js";
import type { Comparison } from "../comparison.js";
import type { ElementPair, ParentLink, TypedPair } from "../graph.js";
import { isLarge, namesOf, setOf, usableLeaves } from "./models.js";
import type { LeafPairs } from "./pairing.js";

export function addChildPairs(
  comparison: Comparison,
  parent: TypedPair,
  old: ChildAutomaton,
  now: ChildAutomaton,
  pairs: LeafPairs,
): void {
  for (const leaf of usableLeaves(comparison.analysis, old)) {
    for (const [index, before] of pairs.get(leaf.index) ?? []) {
      const newLeaf = now.leaves[index]!;
      const link = { parent, leaf, newLeaf, before };
      if (leaf.kind === "element" || newLeaf.kind === "element") addListed(comparison, link);
      else
        addWild(
          comparison,
          link,
          leaf.names.intersect(newLeaf.names),
          (name) => old.mentions(name) || now.mentions(name),
        );
    }
  }
}

function addListed(comparison: Comparison, link: ParentLink): void {
  const { leaf, newLeaf } = link;
  const [listing, other] = leaf.kind === "element" ? [leaf, newLeaf] : [newLeaf, leaf];
  const names = () => namesOf(listing).filter((name) => takes(other, name));
  if (other.kind === "element" && isLarge(namesOf(listing)))
    addShared(comparison, link, ["members", leaf.label.term, newLeaf.label.term], names);
  else addNamed(comparison, link, names());
}

function takes(leaf: ContentLeaf, name: string): boolean {
  return (leaf.kind === "element" ? setOf(leaf.names) : leaf.names).has(name);
}

/** Two wildcards are compared on every declared name that both take, and on one undeclared name. */
function addWild(comparison: Comparison, link: ParentLink, both: NameSet, isListed: (name: string) => boolean): void {
  const { analysis, newGovernors, oldSchema, newSchema, translation } = comparison;
  const { choice, newType } = link.parent;
  const globals = comparison.once(
    ["globals"],
    () => new Set([...oldSchema.elements.keys(), ...translation.elements.allToOld(newSchema.elements.keys())]),
  );
  const locals = new Set([
    ...analysis.governors.declaredIn(choice.type as ComplexType).keys(),
    ...translation.elements.allToOld(newGovernors.declaredIn(newType as ComplexType).keys()),
  ]);
  const undeclared = memberOf(
    both.isFinite() ? both.minus(NameSet.ofNames([...globals, ...locals])) : both,
    (name) => globals.has(name) || locals.has(name) || isListed(name),
  );
  if (undeclared !== undefined) addNamed(comparison, link, [undeclared]);
  const [was, is] = [link.leaf, link.newLeaf].map(({ label }) => (label.term as Wildcard).process);
  if (was === "skip" && is === "skip") return;
  const taken = (names: Iterable<string>) => [...names].filter((name) => both.has(name));
  // A local declaration can change what governs a global name, so types share only if they have the same ones.
  const shadowed = taken(locals).filter((name) => globals.has(name));
  const shadowing = shadowed.flatMap((name) => governorsOf(comparison, link, name));
  const key = JSON.stringify([was, is, both.toString(), shadowed]);
  addShared(comparison, link, ["wild", key, ...shadowing], () => taken(globals));
  addNamed(comparison, link, taken(locals));
}

function addShared(comparison: Comparison, link: ParentLink, key: Cause, names: () => readonly string[]): void {
  comparison.share(key, link.parent.types, () => addNamed(comparison, link, names()));
}

function addNamed(comparison: Comparison, link: ParentLink, names: readonly string[]): ElementPair[] {
  return names.map((name) => comparison.addPair(parseExpandedName(name), ...governorsOf(comparison, link, name), link));
}

function governorsOf(
  { analysis, newGovernors, translation }: Comparison,
  { parent, leaf, newLeaf }: ParentLink,
  name: string,
) {
  return [
    analysis.governors.ofChild(parent.choice.type as ComplexType, leaf.label, name),
    newGovernors.ofChild(parent.newType as ComplexType, newLeaf.label, translation.elements.toNew(name)),
  ] as const;
}
