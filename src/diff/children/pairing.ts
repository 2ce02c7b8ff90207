/**
 * Inclusion of two content models, and which particle of the new one takes over from which of the old.
 *
 * A name nearly always has one obvious heir. The test of inclusion is told to object to any other pair, so that it
 * returns with each one that really occurs, and with the siblings that bring it about.
 */
import { checkInclusion, memberOf, NameSet, type Run } from "../../fsm/index.js";
import type { ComplexType } from "../../schema/index.js";
import { parseExpandedName } from "../../support/index.js";
import { cached, type Children, type ContentLeaf } from "../../sample/index.js";
import type { Comparison } from "../comparison.js";
import type { Place } from "../graph.js";
import { namesOf, usableLeaves } from "./models.js";

export type Verdict =
  { readonly kind: "included" | "undecided" } | { readonly kind: "counterexample"; readonly sequence: Run };

/** By the index of the old leaf and then of the new: the siblings that must come first, if any must. */
export type Heirs = Map<number, Map<number, Run | undefined>>;

const MOST_SURPRISES = 200;

export function matchModels(old: Children, now: Children, work: number): { verdict: Verdict; heirs: Heirs } {
  const heirs = obviousHeirs(old, now);
  for (let round = 0; round < MOST_SURPRISES; round++) {
    const met: Heirs = new Map();
    const compatible = ({ index: from }: ContentLeaf, { index: to }: ContentLeaf) => {
      const known = heirs.get(from)!;
      if (known.has(to)) cached(met, from, () => new Map<number, Run | undefined>()).set(to, known.get(to));
      return known.has(to);
    };
    const result = checkInclusion(old, now, { work, compatible });
    if (result.kind !== "incompatible") return { verdict: result, heirs: result.kind === "included" ? met : heirs };
    heirs.get(result.sub.index)!.set(result.sup.index, withoutLast(result.sequence));
  }
  return { verdict: { kind: "undecided" }, heirs };
}

function withoutLast(run: Run): Run {
  const { name, count } = run.at(-1)!;
  return [...run.slice(0, -1), ...(count > 1 ? [{ name, count: count - 1 }] : [])];
}

/** The nth particle for a name goes with the nth, and an element that has no such heir with a wildcard. */
function obviousHeirs(old: Children, now: Children): Heirs {
  const nth = (leaf: ContentLeaf, among: readonly ContentLeaf[], heirs: readonly ContentLeaf[]) =>
    heirs[among.indexOf(leaf)] ?? heirs.at(-1);
  const isElement = ({ kind }: ContentLeaf) => kind === "element";
  const [wildcards, newWildcards] = [old, now].map(({ leaves }) => leaves.filter((leaf) => leaf.kind === "wildcard"));
  const heirsOf = (leaf: ContentLeaf) => {
    if (leaf.kind === "wildcard") {
      const overlaps = ({ names }: typeof leaf) => names.overlaps(leaf.names);
      return [nth(leaf, wildcards!.filter(overlaps), newWildcards!.filter(overlaps))];
    }
    return leaf.names.map(parseExpandedName).map((name) => {
      const takers = now.leavesFor(name);
      return nth(leaf, old.leavesFor(name).filter(isElement), takers.filter(isElement)) ?? takers[0];
    });
  };
  return new Map(
    old.leaves.map((leaf) => [
      leaf.index,
      new Map(heirsOf(leaf).flatMap((heir) => (heir ? [[heir.index, undefined]] : []))),
    ]),
  );
}

/** Queues each child that both models take. */
export function meetChildren(comparison: Comparison, parent: Place, old: Children, now: Children, heirs: Heirs): void {
  const { guide, newGovernors, translation } = comparison;
  const [type, newType] = [parent.form.type, parent.newType] as [ComplexType, ComplexType];
  for (const leaf of usableLeaves(guide, old)) {
    for (const [index, before] of heirs.get(leaf.index) ?? []) {
      const newLeaf = now.leaves[index]!;
      const entry = { parent, leaf, newLeaf, before };
      for (const name of sharedNames(comparison, parent, [old, leaf], [now, newLeaf])) {
        const governor = guide.governors.ofChild(type, leaf.label, name);
        const newGovernor = newGovernors.ofChild(newType, newLeaf.label, translation.elements.toNew(name));
        comparison.meet(parseExpandedName(name), governor, newGovernor, entry);
      }
    }
  }
}

type Side = readonly [Children, ContentLeaf];

/** For two wildcards: one name that nothing declares, and all that something does. */
function sharedNames(
  comparison: Comparison,
  { form, newType }: Place,
  [old, leaf]: Side,
  [now, newLeaf]: Side,
): readonly string[] {
  if (leaf.kind === "element" || newLeaf.kind === "element") {
    const [listing, other, automaton] = leaf.kind === "element" ? [leaf, newLeaf, now] : [newLeaf, leaf, old];
    return namesOf(listing).filter((name) => automaton.leavesFor(parseExpandedName(name)).includes(other));
  }
  const { guide, newGovernors, oldSchema, newSchema, translation } = comparison;
  const declared = new Set([
    ...oldSchema.elements.keys(),
    ...guide.governors.declaredIn(form.type as ComplexType).keys(),
    ...translation.elements.allToOld([
      ...newSchema.elements.keys(),
      ...newGovernors.declaredIn(newType as ComplexType).keys(),
    ]),
  ]);
  const both = leaf.names.intersect(newLeaf.names);
  const undeclared = memberOf(
    both.isFinite() ? both.minus(NameSet.ofNames(declared)) : both,
    (name) => declared.has(name) || old.mentions(name) || now.mentions(name),
  );
  const isSkipped = [leaf, newLeaf].every(({ label: { term } }) => term.kind === "wildcard" && term.process === "skip");
  return [
    ...(undeclared === undefined ? [] : [undeclared]),
    ...(isSkipped ? [] : [...declared].filter((name) => both.has(name))),
  ];
}
