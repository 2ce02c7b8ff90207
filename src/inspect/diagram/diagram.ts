/** An automaton as nodes and labelled arrows: what the text format lists, and what the drawing formats draw. */
import { printGuard } from "../../fsm/index.js";
import type { AutomatonModel, CounterGuard, ParticleModel, StateModel } from "../model/index.js";
import { arrowsFrom, type Arrow } from "./arrows.js";
import { addSkips, mergeAlike, type Place } from "./fold.js";
import { indexByState, inReadingOrder } from "./order.js";

export interface Diagram {
  /** In reading order. The first is the start. */
  readonly nodes: readonly DiagramNode[];
  readonly arrows: readonly Arrow[];
  /** Interleaved open content, whose loop on every state is left out. */
  readonly anywhere: ParticleModel | undefined;
}

export interface DiagramNode {
  /** The numbers of the states that it stands for. */
  readonly states: readonly number[];
  /** `3`, `3,4` or `3–9`. */
  readonly label: string;
  readonly final: StateModel["final"];
  /** What must hold for the content to end here, such as `c0 ≥ 2`. */
  readonly finalIf: readonly string[];
}

/** A model is beyond what can be listed or drawn. */
export class TooLargeError extends Error {
  override readonly name = "TooLargeError";
}

const MOST_EDGES = 1_000_000;

/** Up to this many edges more than the particles need, every edge is drawn as it is. */
const TOLERABLE_REPEATS = 6;

/** @throws TooLargeError before the edges of a huge model have filled the memory. */
export function countEdges({ states }: AutomatonModel): number {
  let count = 0;
  for (const { edges } of states) {
    count += edges.length;
    if (count > MOST_EDGES) throw new TooLargeError("The automaton has more than a million edges.");
  }
  return count;
}

/** @throws TooLargeError */
export function diagramOf(automaton: AutomatonModel, allEdges: boolean): Diagram {
  const { states, particles, counters } = automaton;
  const isPlain = countEdges(automaton) <= particles.length + TOLERABLE_REPEATS || allEdges;
  const isInterleaved = (particle: ParticleModel) =>
    particle.kind === "wildcard" && particle.openContent === "interleave";
  const anywhere = isPlain ? undefined : particles.find(isInterleaved);
  const plain = states.map((state): Place => {
    const edges = anywhere ? state.edges.filter(({ particle }) => particle !== anywhere) : state.edges;
    return { states: [state], edges, skips: [] };
  });
  const places = inReadingOrder(isPlain ? plain : (asOneAllGroup(plain) ?? addSkips(mergeAlike(plain))));
  const nodeOf = indexByState(places);
  const print = (guards: readonly CounterGuard[]) => guards.map((guard) => printGuard(guard, counters));
  return {
    nodes: places.map(({ states }) => {
      const numbers = states.map(({ number }) => number).sort((a, b) => a - b);
      const { final, finalGuards } = states[0]!;
      return { states: numbers, label: rangesOf(numbers), final, finalIf: print(finalGuards) };
    }),
    arrows: places.flatMap((place, from) => arrowsFrom(place, from, nodeOf, print)),
    anywhere,
  };
}

/** The start of an `all` group is its other state with every count at 0, unless the group as a whole is optional. */
function asOneAllGroup(places: readonly Place[]): Place[] | undefined {
  const [start, inside] = places;
  if (start === undefined || inside === undefined) return undefined;
  const isAll = start.edges.some(({ actions }) => actions.some(({ action }) => action === "increment"));
  if (!isAll) return undefined;
  if (start.states[0]!.final === "yes" && inside.states[0]!.final !== "yes") return [...places];
  return [{ ...inside, states: [...inside.states, ...start.states] }, ...places.slice(2)];
}

function rangesOf(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    if (ranges.at(-1)?.[1] === number - 1) ranges.at(-1)![1] = number;
    else ranges.push([number, number]);
  }
  const parts = ranges.map(([low, high]) => (low === high ? `${low}` : `${low}${high > low + 1 ? "–" : ","}${high}`));
  return parts.length > 3 ? `${parts.slice(0, 2).join(",")},…` : parts.join(",");
}
