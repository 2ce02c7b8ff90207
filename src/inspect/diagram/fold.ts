/**
 * Takes the repetition out of an automaton's edges. A row of n optional children has n²/2 edges, but each state only
 * adds one to those of the next. So states that behave alike are merged, and a state that has all the edges of another
 * gets one skip to it in their place. Nothing is lost: following the skips gives back exactly the edges.
 */
import type { CounterGuard, EdgeModel, StateModel } from "../model/index.js";

/** Stands for the edges of `target`. Its counters that are not running at the source do not apply. */
export interface Skip {
  readonly target: number;
  /** Added to each of those edges. */
  readonly guards: readonly CounterGuard[];
}

/** One or more states with the same edges, counters and finality. The first stands for them. */
export interface Place {
  readonly states: readonly StateModel[];
  /** Those that no skip stands for. */
  readonly edges: readonly EdgeModel[];
  readonly skips: readonly Skip[];
}

export function mergeAlike(places: readonly Place[]): Place[] {
  const merged = new Map<string, Place & { states: StateModel[] }>();
  for (const place of places) {
    const { final, finalGuards, counters } = place.states[0]!;
    const edges = place.edges.map((edge) => `${wayOf(edge)}${keyOf(edge.guards)}`);
    const key = [final, keyOf(finalGuards), counters.map(({ number }) => number), edges].join(" ");
    const earlier = merged.get(key);
    if (earlier === undefined) merged.set(key, { ...place, states: [...place.states] });
    else earlier.states.push(place.states[0]!);
  }
  return [...merged.values()];
}

export function addSkips(places: readonly Place[]): Place[] {
  // A skip only ever leads on in this order, so skips form no cycle; and the first that fits saves most.
  const ranked = places.toSorted((a, b) => b.edges.length - a.edges.length);
  const ranksByParticle = new Map<number, number[]>();
  ranked.forEach((place, rank) => {
    const key = tellingEdge(place)?.particle.number;
    if (key !== undefined && ranksByParticle.get(key)?.push(rank) === undefined) ranksByParticle.set(key, [rank]);
  });
  const placeOf = new Map(ranked.flatMap(({ states }, rank) => states.map(({ number }) => [number, rank] as const)));
  const folded = new Map(
    ranked.map((place, own) => {
      const neighbours = new Set(place.edges.map(({ target }) => placeOf.get(target)!));
      const sharers = place.edges.flatMap(({ particle }) => ranksByParticle.get(particle.number) ?? []);
      const ranks = [...new Set([...neighbours, ...sharers])].filter((rank) => rank > own).sort((a, b) => a - b);
      const candidates = ranks.map((rank) => ({ ...ranked[rank]!, isNeighbour: neighbours.has(rank) }));
      return [place, withSkips(place, candidates)];
    }),
  );
  return places.map((place) => folded.get(place)!);
}

/** A first skip to a neighbour says that the edge there is optional. Any other has to save edges. */
function withSkips(place: Place, candidates: readonly (Place & { isNeighbour: boolean })[]): Place {
  const source = place.states[0]!;
  const byWay = new Map(place.edges.map((edge) => [wayOf(edge), edge]));
  const left = new Set(place.edges);
  const clashing = new Set<EdgeModel>();
  const skips: Skip[] = [];
  for (const candidate of candidates) {
    const target = candidate.states[0]!;
    if (target.final !== "no" && source.final === "no") continue;
    const telling = tellingEdge(candidate);
    const twin = telling && byWay.get(wayOf(telling));
    if (twin === undefined ? skips.length > 0 : !left.has(twin)) continue;
    const cover = coverOf(source, byWay, candidate);
    if (cover === undefined) continue;
    const marksOptional = candidate.isNeighbour && skips.length === 0;
    if (!marksOptional && cover.pairs.filter(([own]) => left.has(own)).length < 2) continue;
    skips.push({ target: target.number, guards: cover.guards });
    for (const [own, theirs] of cover.pairs) {
      left.delete(own);
      if (own.ambiguous && !theirs.ambiguous) clashing.add(own);
    }
  }
  return { ...place, edges: place.edges.filter((edge) => left.has(edge) || clashing.has(edge)), skips };
}

/** Pairs each edge of `candidate` with the source's own, if one skip can stand for them all. */
function coverOf(source: StateModel, byWay: ReadonlyMap<string | number, EdgeModel>, candidate: Place) {
  const runsIn = (state: StateModel) => {
    const running = new Set(state.counters.map(({ number }) => number));
    return ({ counter }: { counter: number }) => running.has(counter);
  };
  const [runsHere, runsThere] = [runsIn(source), runsIn(candidate.states[0]!)];
  const pairs: (readonly [EdgeModel, EdgeModel])[] = [];
  let guards: readonly CounterGuard[] | undefined;
  for (const theirs of candidate.edges) {
    if (theirs.actions.some((action) => isIncrement(action) && !runsHere(action))) continue;
    const own = byWay.get(wayOf(theirs));
    if (own === undefined) return undefined;
    const added = own.guards.filter((guard) => !runsThere(guard));
    guards ??= added;
    if (keyOf(added) !== keyOf(guards)) return undefined;
    if (keyOf(own.guards.filter(runsThere)) !== keyOf(theirs.guards.filter(runsHere))) return undefined;
    pairs.push([own, theirs]);
  }
  if (pairs.length === 0 && candidate.states[0]!.final === "no") return undefined;
  return { pairs, guards: guards ?? source.finalGuards };
}

/** An edge that whoever skips to the place must have too, which makes most candidates quick to rule out. */
function tellingEdge({ edges }: Place): EdgeModel | undefined {
  return edges.find(({ actions }) => !actions.some(isIncrement)) ?? edges[0];
}

function isIncrement({ action }: EdgeModel["actions"][number]): boolean {
  return action === "increment";
}

/** What tells the edges of one state apart. The particle decides the target. */
function wayOf({ particle, actions }: EdgeModel): string | number {
  if (actions.length === 0) return particle.number;
  return `${particle.number}${actions.map(({ counter, action }) => `:${action}${counter}`).join("")}`;
}

export function keyOf(guards: readonly CounterGuard[]): string {
  return guards.length === 0 ? "" : guards.map(({ counter, test }) => `:${test}${counter}`).join("");
}
