/**
 * Tests inclusion of two content models, and finds which new particle matches the children of each old one.
 *
 * An old particle nearly always has one obvious counterpart, so the search starts with those pairs and refuses all
 * others. When the test of inclusion meets another pair, it stops and gives the siblings that lead there. That pair is
 * then added, and the test is run again.
 */
import { checkInclusion, memberOf, NameSet, type Run } from "../../fsm/index.js";
import type { ComplexType } from "../../schema/index.js";
import { cached, parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf } from "../../sample/index.js";
import type { Comparison } from "../comparison.js";
import type { TypedPair } from "../graph.js";
import { namesOf, usableLeaves } from "./models.js";

export type Verdict =
  { readonly kind: "included" | "undecided" } | { readonly kind: "counterexample"; readonly sequence: Run };

/**
 * The pairs, by the index of the old leaf and then of the new. The value is the siblings that must come first, if any.
 */
export type LeafPairs = Map<number, Map<number, Run | undefined>>;

const MAX_ROUNDS = 200;

export function matchModels(
  old: ChildAutomaton,
  now: ChildAutomaton,
  work: number,
): { verdict: Verdict; pairs: LeafPairs } {
  const pairs = obviousPairs(old, now);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const seen: LeafPairs = new Map();
    const compatible = ({ index: from }: ContentLeaf, { index: to }: ContentLeaf) => {
      const known = pairs.get(from)!;
      if (known.has(to)) cached(seen, from, () => new Map<number, Run | undefined>()).set(to, known.get(to));
      return known.has(to);
    };
    const result = checkInclusion(old, now, { work, compatible });
    if (result.kind !== "incompatible") return { verdict: result, pairs: result.kind === "included" ? seen : pairs };
    pairs.get(result.sub.index)!.set(result.sup.index, withoutLast(result.sequence));
  }
  return { verdict: { kind: "undecided" }, pairs };
}

function withoutLast(run: Run): Run {
  const { name, count } = run.at(-1)!;
  return [...run.slice(0, -1), ...(count > 1 ? [{ name, count: count - 1 }] : [])];
}

/** Pairs the nth old particle for a name with the nth new one, or with a wildcard if no new particle has that name. */
function obviousPairs(old: ChildAutomaton, now: ChildAutomaton): LeafPairs {
  const nth = (leaf: ContentLeaf, among: readonly ContentLeaf[], pairs: readonly ContentLeaf[]) =>
    pairs[among.indexOf(leaf)] ?? pairs.at(-1);
  const isElement = ({ kind }: ContentLeaf) => kind === "element";
  const [wildcards, newWildcards] = [old, now].map(({ leaves }) => leaves.filter((leaf) => leaf.kind === "wildcard"));
  const counterpartsOf = (leaf: ContentLeaf) => {
    if (leaf.kind === "wildcard") {
      const overlaps = ({ names }: typeof leaf) => names.overlaps(leaf.names);
      return [nth(leaf, wildcards!.filter(overlaps), newWildcards!.filter(overlaps))];
    }
    return leaf.names.map(parseExpandedName).map((name) => {
      const matching = now.leavesFor(name);
      return nth(leaf, old.leavesFor(name).filter(isElement), matching.filter(isElement)) ?? matching[0];
    });
  };
  return new Map(
    old.leaves.map((leaf) => [
      leaf.index,
      new Map(counterpartsOf(leaf).flatMap((counterpart) => (counterpart ? [[counterpart.index, undefined]] : []))),
    ]),
  );
}

/** Queues for comparison each child that both models accept. */
export function addChildPairs(
  comparison: Comparison,
  parent: TypedPair,
  old: ChildAutomaton,
  now: ChildAutomaton,
  pairs: LeafPairs,
): void {
  const { analysis, newGovernors, translation } = comparison;
  const [type, newType] = [parent.choice.type, parent.newType] as [ComplexType, ComplexType];
  for (const leaf of usableLeaves(analysis, old)) {
    for (const [index, before] of pairs.get(leaf.index) ?? []) {
      const newLeaf = now.leaves[index]!;
      const link = { parent, leaf, newLeaf, before };
      for (const name of sharedNames(comparison, parent, [old, leaf], [now, newLeaf])) {
        const governor = analysis.governors.ofChild(type, leaf.label, name);
        const newGovernor = newGovernors.ofChild(newType, newLeaf.label, translation.elements.toNew(name));
        comparison.addPair(parseExpandedName(name), governor, newGovernor, link);
      }
    }
  }
}

type Side = readonly [ChildAutomaton, ContentLeaf];

/** The names that both leaves match. For two wildcards, that is every declared name and one undeclared one. */
function sharedNames(
  comparison: Comparison,
  { choice, newType }: TypedPair,
  [old, leaf]: Side,
  [now, newLeaf]: Side,
): readonly string[] {
  if (leaf.kind === "element" || newLeaf.kind === "element") {
    const [listing, other, automaton] = leaf.kind === "element" ? [leaf, newLeaf, now] : [newLeaf, leaf, old];
    return namesOf(listing).filter((name) => automaton.leavesFor(parseExpandedName(name)).includes(other));
  }
  const { analysis, newGovernors, oldSchema, newSchema, translation } = comparison;
  const declared = new Set([
    ...oldSchema.elements.keys(),
    ...analysis.governors.declaredIn(choice.type as ComplexType).keys(),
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
