/** An automaton as nodes and labelled arrows: what the text format lists, and what the drawing formats draw. */
import { printGuard } from "../../fsm/index.js";
import type { AutomatonModel, CounterGuard, ParticleModel, StateModel } from "../model/index.js";
import { arrowsFrom, listArrowsFrom, type Arrow } from "./arrows.js";
import { addSkips, indexByState, mergeAlike, type StateGroup } from "./fold.js";

export interface Diagram {
  /** In reading order. The first is the start. */
  readonly nodes: readonly DiagramNode[];
  readonly arrows: readonly Arrow[];
  /** The wildcard of interleaved open content. It loops on every state, and those loops are not among the arrows. */
  readonly interleaved: ParticleModel | undefined;
  /** It is a large `all` group, whose captions are a list of the members with their bounds, and name no counters. */
  readonly isList: boolean;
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

/** Thrown for a content model that is too large to list or to draw. */
export class TooLargeError extends Error {
  override readonly name = "TooLargeError";
}

const MAX_EDGES = 1_000_000;

/** An automaton with at most this many more edges than particles is drawn without folding. */
const MAX_EXTRA_EDGES = 6;

/**
 * Counts the edges of an automaton.
 * @throws TooLargeError before the edges of a huge model have filled the memory.
 */
export function countEdges({ states }: AutomatonModel): number {
  let count = 0;
  for (const { edges } of states) {
    count += edges.length;
    if (count > MAX_EDGES) throw new TooLargeError("The automaton has more than a million edges.");
  }
  return count;
}

/** @throws TooLargeError */
export function diagramOf(automaton: AutomatonModel, allEdges: boolean): Diagram {
  const { states, particles, counters } = automaton;
  const showsAllEdges = countEdges(automaton) <= particles.length + MAX_EXTRA_EDGES || allEdges;
  const isInterleaved = (particle: ParticleModel) =>
    particle.kind === "wildcard" && particle.openContent === "interleave";
  const interleaved = showsAllEdges ? undefined : particles.find(isInterleaved);
  const unfolded = states.map((state): StateGroup => {
    const edges = interleaved ? state.edges.filter(({ particle }) => particle !== interleaved) : state.edges;
    return { states: [state], edges, skips: [] };
  });
  if (!showsAllEdges && isAllGroup(automaton)) return { ...listOf(unfolded), interleaved, isList: true };
  const groups = inReadingOrder(showsAllEdges ? unfolded : addSkips(mergeAlike(unfolded)));
  const nodeOf = indexByState(groups);
  const print = (guards: readonly CounterGuard[]) => guards.map((guard) => printGuard(guard, counters));
  return {
    nodes: groups.map(({ states }) => nodeFor(states, states[0]!.final, print(states[0]!.finalGuards))),
    arrows: groups.flatMap((group, from) => arrowsFrom(group, from, nodeOf, print)),
    interleaved,
    isList: false,
  };
}

function nodeFor(states: readonly StateModel[], final: StateModel["final"], finalIf: string[]): DiagramNode {
  const numbers = states.map(({ number }) => number).sort((a, b) => a - b);
  return { states: numbers, label: rangesOf(numbers), final, finalIf };
}

/** Only the counters of an `all` group are incremented without having been started. */
function isAllGroup({ states }: AutomatonModel): boolean {
  return states[0]!.edges.some(({ actions }) => actions.some(({ action }) => action === "increment"));
}

/**
 * Folds the automaton of an `all` group. Its start state is its second state with every count at 0, so the two are
 * merged. Any third state is that of open content at the end.
 */
function listOf([first, second, ...rest]: readonly StateGroup[]): Pick<Diagram, "nodes" | "arrows"> {
  const [start, inside] = [first!.states[0]!, second!.states[0]!];
  const condition = start.final === "yes" ? "empty or complete" : "complete";
  const groups = [{ ...second!, states: [inside, start] }, ...rest];
  const nodeOf = indexByState(groups);
  return {
    nodes: groups.map(({ states }) => {
      const { final } = states[0]!;
      return nodeFor(states, final, final === "conditional" ? [condition] : []);
    }),
    arrows: groups.flatMap((group, from) => listArrowsFrom(group, from, nodeOf, condition)),
  };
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

/**
 * Sorts the groups, with the start first, so that only an edge that closes a cycle leads backwards. The state numbers
 * do not give that order: they follow the particles, which can put the end of a choice before one of its branches.
 */
function inReadingOrder(groups: readonly StateGroup[]): StateGroup[] {
  const indexes = indexByState(groups);
  const successors = groups.map(({ edges, skips }) =>
    [...new Set([...edges, ...skips].map(({ target }) => indexes.get(target)!))].sort((a, b) => a - b),
  );
  const finished = new Map(postOrder(successors).map((node, time) => [node, time]));
  const forward = successors.map((targets, node) =>
    targets.filter((target) => finished.get(target)! < finished.get(node)!).reverse(),
  );
  return Array.from(new Set([...postOrder(forward).reverse(), ...groups.keys()]), (index) => groups[index]!);
}

function postOrder(successors: readonly (readonly number[])[]): number[] {
  const order: number[] = [];
  const seen = new Set([0]);
  const path = [{ node: 0, next: 0 }];
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const target = successors[top.node]![top.next++];
    if (target === undefined) order.push(path.pop()!.node);
    else if (!seen.has(target)) {
      seen.add(target);
      path.push({ node: target, next: 0 });
    }
  }
  return order;
}
