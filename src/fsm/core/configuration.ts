/** Runs any automaton exactly, ambiguous or not. Configurations are immutable, so they can be cached and searched. */
import { LimitError } from "../../support/index.js";
import type { Automaton, Box, Column, Edge, State } from "./automaton.js";
import { boxAfter, isEnabled, hasReachedMinima, simplifyBoxes } from "./boxes.js";

/** One state that a run may be in, with every set of counter values that it may have there. */
export interface Thread {
  readonly state: State;
  /** Never empty. */
  readonly boxes: readonly Box[];
}

/** All the threads that the symbols read so far lead to, sorted by state. Empty once a symbol is refused. */
export type Configuration = readonly Thread[];

/** The edges for one symbol. */
export type EdgeSource = Pick<Column, "edgesFrom">;

export function startOf(automaton: Pick<Automaton<unknown>, "start">): Configuration {
  return [{ state: automaton.start, boxes: [automaton.start.entryBox] }];
}

export function accepts(configuration: Configuration): boolean {
  return configuration.some(({ state, boxes }) => state.final && boxes.some((box) => hasReachedMinima(state, box, 0)));
}

/** Two configurations of one automaton that have the same key accept the same continuations. */
export function keyOf(configuration: Configuration): string {
  return configuration.map(({ state, boxes }) => `${state.id}:${boxes.join(";")}`).join(" ");
}

/**
 * Reads one symbol. The cost depends on the automaton and the boxes, never on what has been read.
 * @param taken Receives the edges that were followed.
 * @throws LimitError if one state would need more than `counterBoxes` boxes.
 */
export function advance(from: Configuration, column: EdgeSource, counterBoxes: number, taken?: Edge[]): Configuration {
  const arrivals: { state: State; boxes: Box[] }[] = [];
  let rank = Infinity;
  for (const { state, boxes } of from) {
    for (const edge of column.edgesFrom(state)) {
      if (edge.rank > rank) break;
      let reached: Box[] | undefined;
      for (const box of boxes) if (isEnabled(state, edge, box)) (reached ??= []).push(boxAfter(edge, box));
      if (reached === undefined) continue;
      if (edge.rank < rank && arrivals.length > 0) {
        arrivals.length = 0;
        taken?.splice(0);
      }
      rank = edge.rank;
      arrivals.push({ state: edge.target, boxes: reached });
      taken?.push(edge);
    }
  }
  const threads = arrivals.length > 1 ? gatherByState(arrivals) : arrivals;
  for (const thread of threads) {
    thread.boxes = simplifyBoxes(thread.boxes);
    if (thread.boxes.length > Math.max(counterBoxes, 1)) {
      throw new LimitError("counterBoxes", counterBoxes, "There are too many ways to count the repeats so far");
    }
  }
  return threads;
}

function gatherByState<T extends { state: State; boxes: Box[] }>(arrivals: T[]): T[] {
  const threads: T[] = [];
  let current: T | undefined;
  for (const arrival of arrivals.sort((a, b) => a.state.id - b.state.id)) {
    if (current?.state === arrival.state) for (const box of arrival.boxes) current.boxes.push(box);
    else threads.push((current = arrival));
  }
  return threads;
}

/** The positions that the counters allow next, sorted. */
export function enabledPositions(automaton: EdgeSource, configuration: Configuration): number[] {
  const positions = new Set<number>();
  for (const { state, boxes } of configuration) {
    for (const edge of automaton.edgesFrom(state)) {
      if (boxes.some((box) => isEnabled(state, edge, box))) positions.add(edge.position);
    }
  }
  return [...positions].sort((a, b) => a - b);
}
