/**
 * The interface that every kind of automaton implements: states that carry counters, and edges that test and change
 * them. States and edges are made on first use, since a schema has thousands of models and a document uses few.
 *
 * Each occurrence of a symbol in an expression is a leaf, and a leaf's index is its position.
 */
import type { Bounds } from "./expression.js";

/**
 * The values of a state's counters, outermost first. Each counter takes two numbers: how many more repeats are
 * required, and how many more are allowed. The counter at index `slot` has them at `2 * slot` and `2 * slot + 1`.
 */
export type Box = readonly number[];

export interface State {
  /** States are numbered from 0, without gaps, in the order in which they are made. */
  readonly id: number;
  /** The word may end here, provided that every counter has reached its minimum. */
  readonly final: boolean;
  readonly counters: readonly Bounds[];
  /** What each counter is set to when an edge enters it. */
  readonly entryBox: Box;
}

export interface Edge {
  /** The position of the leaf that reads the symbol. */
  readonly position: number;
  readonly target: State;
  /**
   * How many of the outermost counters carry over to the target. The source's other counters must have reached their
   * minimum, and the target's other counters start afresh.
   */
  readonly keptCounters: number;
  /** The index of the counter that counts one more repeat, which must be below its maximum; or -1. */
  readonly repeatedCounter: number;
  /** Of the edges that a symbol and the counters enable, only those of the lowest rank are taken. */
  readonly rank: number;
}

/** How many more edges the columns that share this quota may cache. After that, edges are computed at each step. */
export interface TableQuota {
  left: number;
}

export function newTableQuota(): TableQuota {
  return { left: 1 << 17 };
}

/** `T` is the type of the leaves. */
export abstract class Automaton<T> {
  /** Indexed by position. */
  abstract readonly leaves: readonly T[];
  abstract readonly start: State;
  readonly tableQuota = newTableQuota();

  /**
   * The edges from a state, sorted by rank and then by position.
   * @param among Sorted positions. If given, only their edges are returned.
   */
  abstract edgesFrom(state: State, among?: readonly number[]): Edge[];
}

export function byRankAndPosition(a: Edge, b: Edge): number {
  return a.rank - b.rank || a.position - b.position;
}

/** A column of the transition table: each state's edges for the symbols that exactly these positions read. */
export class Column {
  private readonly rows: (readonly Edge[] | undefined)[] = [];

  constructor(
    private readonly automaton: Automaton<unknown>,
    /** Sorted. */
    readonly positions: readonly number[],
    private readonly quota = automaton.tableQuota,
  ) {}

  edgesFrom(state: State): readonly Edge[] {
    return this.rows[state.id] ?? this.fill(state);
  }

  private fill(state: State): readonly Edge[] {
    const { automaton, rows, quota } = this;
    const edges = automaton.edgesFrom(state, this.positions);
    if (quota.left > 0) {
      // A state with a high id leaves a gap in `rows`, which uses memory too.
      quota.left -= 1 + edges.length + (Math.max(0, state.id - rows.length) >> 4);
      rows[state.id] = edges;
    }
    return edges;
  }
}
