/** An automaton that is given state by state. It has no counters, and each of its edges is a position of its own. */
import { cached } from "../../support/index.js";
import { Automaton, type Edge, type State } from "./automaton.js";
import { countBelow } from "./moves.js";

export interface GraphEdge<T> {
  readonly on: T;
  readonly to: number;
}

export interface GraphState<T> {
  readonly final: boolean;
  readonly edges: readonly GraphEdge<T>[];
}

/** Never empty: the first state is the start. */
export type Graph<T> = readonly GraphState<T>[];

const NONE: readonly never[] = [];

export class GraphAutomaton<T> extends Automaton<T> {
  readonly leaves: T[] = [];
  readonly start: State;
  readonly states: readonly State[];
  /** Indexed by position. The edges of one state are adjacent. */
  private readonly edges: Edge[] = [];
  /** For each state, the position of its first edge; and last, the number of edges. */
  private readonly firstEdge = [0];

  constructor(graph: Graph<T>) {
    super();
    this.states = graph.map(({ final }, id) => ({ id, final, counters: NONE, entryBox: NONE }));
    this.start = this.states[0]!;
    for (const { edges } of graph) {
      for (const { on, to } of edges) {
        this.edges.push({
          position: this.leaves.push(on) - 1,
          target: this.states[to]!,
          keptCounters: 0,
          repeatedCounter: -1,
          rank: 0,
        });
      }
      this.firstEdge.push(this.edges.length);
    }
  }

  edgesFrom({ id }: State, among?: readonly number[]): Edge[] {
    const from = this.firstEdge[id]!;
    const to = this.firstEdge[id + 1]!;
    if (among === undefined) return this.edges.slice(from, to);
    return among.slice(countBelow(among, from), countBelow(among, to)).map((position) => this.edges[position]!);
  }
}

/** Keeps only the start and the states that some accepted word passes through, numbered breadth first. */
export function trim<T>(graph: Graph<T>): Graph<T> {
  const incoming = reverse(graph);
  const live = new Set(graph.flatMap(({ final }, id) => (final ? id : NONE)));
  for (const id of live) for (const { to: source } of incoming[id]!) live.add(source);
  const numbers = new Map([[0, 0]]);
  const numberOf = (id: number) => cached(numbers, id, () => numbers.size);
  return Array.from(numbers.keys(), (id) => {
    const { final, edges } = graph[id]!;
    return { final, edges: edges.filter(({ to }) => live.has(to)).map(({ on, to }) => ({ on, to: numberOf(to) })) };
  });
}

/** For each state, its incoming edges, reversed so that `to` is their source. */
export function reverse<T>(graph: Graph<T>): GraphEdge<T>[][] {
  const incoming = graph.map((): GraphEdge<T>[] => []);
  for (const [from, { edges }] of graph.entries()) for (const { on, to } of edges) incoming[to]!.push({ on, to: from });
  return incoming;
}
