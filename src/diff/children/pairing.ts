/**
 * Tests inclusion of two content models, and finds which new particle matches the children of each old one.
 *
 * An old particle nearly always has one obvious counterpart, so the search starts with those pairs and refuses all
 * others. When the test of inclusion meets another pair, it stops and gives the siblings that lead there. That pair is
 * then added, and the test is run again.
 */
import { checkInclusion, type Run } from "../../fsm/index.js";
import { cached, parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf } from "../../sample/index.js";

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
