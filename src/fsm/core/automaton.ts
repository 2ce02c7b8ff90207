/**
 * The one form that every automaton takes: states that carry counters, and edges that test and change them. States and
 * edges are made when first asked for, since a schema has thousands of models and a document uses few.
 */
import type { Bounds } from "./expression.js";

/**
 * For each counter of a state, outermost first, two numbers: how many more repeats are owed, and how many more are
 * allowed. Every count between the two is a way to finish that counter.
 */
export type Box = readonly number[];

export interface State {
  /** Dense from 0, in order of making. */
  readonly id: number;
  /** The word may end here, once no counter is owed a repeat. */
  readonly final: boolean;
  readonly counters: readonly Bounds[];
  /** What each counter is set to when an edge enters it. */
  readonly entry: Box;
}

export interface Edge {
  /** The leaf that reads the symbol. */
  readonly position: number;
  readonly target: State;
  /** How many counters carry over. The source's others are left, and must be owed nothing; the target's are entered. */
  readonly keep: number;
  /** The counter that spends a repeat, and must have one to spend; or -1. */
  readonly spends: number;
  /** Of the edges that a symbol and the counters enable, only those of the lowest rank are taken. */
  readonly rank: number;
}

/** How many more edges some columns may keep between them. Past that, edges are worked out at each step. */
export interface TableRoom {
  left: number;
}

export function newTableRoom(): TableRoom {
  return { left: 1 << 17 };
}

/** `T` is what its leaves are. */
export abstract class Automaton<T> {
  /** Indexed by position. */
  abstract readonly leaves: readonly T[];
  abstract readonly start: State;
  readonly tableRoom = newTableRoom();

  /** The edges from a state, by rank and then position; with `among`, which is sorted, those of these positions only. */
  abstract edgesFrom(state: State, among?: readonly number[]): Edge[];
}

export function byRankAndPosition(a: Edge, b: Edge): number {
  return a.rank - b.rank || a.position - b.position;
}

/** A column of the transition table: the edges, state by state, for the symbols that exactly these positions read. */
export class Column {
  private readonly rows: (readonly Edge[] | undefined)[] = [];

  constructor(
    private readonly automaton: Automaton<unknown>,
    /** Sorted. */
    readonly positions: readonly number[],
    private readonly room = automaton.tableRoom,
  ) {}

  edgesFrom(state: State): readonly Edge[] {
    return this.rows[state.id] ?? this.fill(state);
  }

  private fill(state: State): readonly Edge[] {
    const { automaton, rows, room } = this;
    const edges = automaton.edgesFrom(state, this.positions);
    if (room.left > 0) {
      // The gap that a late state leaves in `rows` takes room too.
      room.left -= 1 + edges.length + (Math.max(0, state.id - rows.length) >> 4);
      rows[state.id] = edges;
    }
    return edges;
  }
}
