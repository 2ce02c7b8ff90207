/**
 * Folds an automaton, so that it can be drawn with fewer edges. A row of n optional children has n²/2 edges, but each
 * state has only one more than the next. So states that behave alike are merged, and where a state has all the edges of
 * another, one skip (an epsilon edge) to that state replaces them. Following the skips gives back exactly the edges.
 */
import { cached } from "../../support/index.js";
import type { CounterGuard, EdgeModel, StateModel } from "../model/index.js";

/** An epsilon edge that stands for the edges of `target`. Counters that are not running at its source do not apply. */
export interface Skip {
  readonly target: number;
  /** The guards to add to each of the target's edges. */
  readonly guards: readonly CounterGuard[];
}

/** One or more states with the same edges, counters and finality. The first stands for them. */
export interface StateGroup {
  readonly states: readonly StateModel[];
  /** The edges that no skip replaces. */
  readonly edges: readonly EdgeModel[];
  readonly skips: readonly Skip[];
}

/** From each state's number to the index of its group. */
export function indexByState(groups: readonly StateGroup[]): Map<number, number> {
  return new Map(groups.flatMap(({ states }, index) => states.map(({ number }) => [number, index] as const)));
}

export function mergeAlike(groups: readonly StateGroup[]): StateGroup[] {
  const merged = new Map<string, StateGroup & { states: StateModel[] }>();
  for (const group of groups) {
    const { final, finalGuards, counters } = group.states[0]!;
    const edges = group.edges.map((edge) => `${edgeKey(edge)}${guardsKey(edge.guards)}`);
    const key = [final, guardsKey(finalGuards), counters.map(({ number }) => number), edges].join(" ");
    const earlier = merged.get(key);
    if (earlier === undefined) merged.set(key, { ...group, states: [...group.states] });
    else earlier.states.push(group.states[0]!);
  }
  return [...merged.values()];
}

export function addSkips(groups: readonly StateGroup[]): StateGroup[] {
  // Skips only lead to later groups in this order, so they form no cycle, and the first that fits replaces the most edges.
  const ranked = groups.toSorted((a, b) => b.edges.length - a.edges.length);
  const ranksByParticle = new Map<number, number[]>();
  ranked.forEach((group, rank) => {
    const key = requiredEdge(group)?.particle.number;
    if (key !== undefined) cached(ranksByParticle, key, () => []).push(rank);
  });
  const rankOfState = indexByState(ranked);
  const folded = new Map(
    ranked.map((group, own) => {
      const neighbours = new Set(group.edges.map(({ target }) => rankOfState.get(target)!));
      const withSameParticle = group.edges.flatMap(({ particle }) => ranksByParticle.get(particle.number) ?? []);
      const ranks = [...new Set([...neighbours, ...withSameParticle])]
        .filter((rank) => rank > own)
        .sort((a, b) => a - b);
      const candidates = ranks.map((rank) => ({ ...ranked[rank]!, isNeighbour: neighbours.has(rank) }));
      return [group, withSkips(group, candidates)];
    }),
  );
  return groups.map((group) => folded.get(group)!);
}

/**
 * Replaces edges by skips. The first skip is worth making if it leads to a neighbour, since it then shows that the edge
 * there is optional. Any other skip must replace at least two edges.
 */
function withSkips(group: StateGroup, candidates: readonly (StateGroup & { isNeighbour: boolean })[]): StateGroup {
  const source = group.states[0]!;
  const byKey = new Map(group.edges.map((edge) => [edgeKey(edge), edge]));
  const remaining = new Set(group.edges);
  const clashing = new Set<EdgeModel>();
  const skips: Skip[] = [];
  for (const candidate of candidates) {
    const target = candidate.states[0]!;
    if (target.final !== "no" && source.final === "no") continue;
    const required = requiredEdge(candidate);
    const matching = required && byKey.get(edgeKey(required));
    if (matching === undefined ? skips.length > 0 : !remaining.has(matching)) continue;
    const cover = coverOf(source, byKey, candidate);
    if (cover === undefined) continue;
    const marksOptional = candidate.isNeighbour && skips.length === 0;
    if (!marksOptional && cover.pairs.filter(([own]) => remaining.has(own)).length < 2) continue;
    skips.push({ target: target.number, guards: cover.guards });
    for (const [own, theirs] of cover.pairs) {
      remaining.delete(own);
      if (own.ambiguous && !theirs.ambiguous) clashing.add(own);
    }
  }
  return { ...group, edges: group.edges.filter((edge) => remaining.has(edge) || clashing.has(edge)), skips };
}

/** Pairs each edge of `candidate` with the same edge of `source`. Undefined unless one skip can stand for them all. */
function coverOf(source: StateModel, byKey: ReadonlyMap<string | number, EdgeModel>, candidate: StateGroup) {
  const runsIn = (state: StateModel) => {
    const running = new Set(state.counters.map(({ number }) => number));
    return ({ counter }: { counter: number }) => running.has(counter);
  };
  const [runsHere, runsThere] = [runsIn(source), runsIn(candidate.states[0]!)];
  const pairs: (readonly [EdgeModel, EdgeModel])[] = [];
  let guards: readonly CounterGuard[] | undefined;
  for (const theirs of candidate.edges) {
    if (theirs.actions.some((action) => isIncrement(action) && !runsHere(action))) continue;
    const own = byKey.get(edgeKey(theirs));
    if (own === undefined) return undefined;
    const added = own.guards.filter((guard) => !runsThere(guard));
    guards ??= added;
    if (guardsKey(added) !== guardsKey(guards)) return undefined;
    if (guardsKey(own.guards.filter(runsThere)) !== guardsKey(theirs.guards.filter(runsHere))) return undefined;
    pairs.push([own, theirs]);
  }
  if (pairs.length === 0 && candidate.states[0]!.final === "no") return undefined;
  return { pairs, guards: guards ?? source.finalGuards };
}

/** One edge that any state must also have in order to skip to this group. It rules most candidates out quickly. */
function requiredEdge({ edges }: StateGroup): EdgeModel | undefined {
  return edges.find(({ actions }) => !actions.some(isIncrement)) ?? edges[0];
}

function isIncrement({ action }: EdgeModel["actions"][number]): boolean {
  return action === "increment";
}

/** A key that tells the edges of one state apart. The target is left out, since the particle decides it. */
function edgeKey({ particle, actions }: EdgeModel): string | number {
  if (actions.length === 0) return particle.number;
  return `${particle.number}${actions.map(({ counter, action }) => `:${action}${counter}`).join("")}`;
}

export function guardsKey(guards: readonly CounterGuard[]): string {
  return guards.length === 0 ? "" : guards.map(({ counter, test }) => `:${test}${counter}`).join("");
}
