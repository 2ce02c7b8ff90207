import type { Edge, State } from "../core/automaton.js";
import { advance, type Configuration, type EdgeSource } from "../core/configuration.js";

/** Thrown when a budget is used up. The code that set the budget catches it. */
export class OutOfWork extends Error {}

const EDGES_PER_STEP = 2;
const COMPARISONS_PER_STEP = 256;

/** A count of the steps that an operation may still take. */
export class Budget {
  constructor(private left: number) {}

  get isUsedUp(): boolean {
    return this.left < 0;
  }

  /** Uses up steps, and returns whether that many were left. */
  take(steps = 1): boolean {
    this.left -= steps;
    return this.left >= 0;
  }

  /**
   * Uses up steps.
   * @throws OutOfWork unless that many were left.
   */
  spend(steps: number): void {
    if (!this.take(steps)) throw new OutOfWork();
  }

  /** Charges for edges as they are fetched. One step can fetch many: in `a?a?a?…`, n edges from each of n states. */
  metered(source: EdgeSource): EdgeSource {
    return {
      edgesFrom: (state) => {
        const edges = source.edgesFrom(state);
        this.spend(edges.length / EDGES_PER_STEP);
        return edges;
      },
    };
  }

  /** Reads one symbol as `advance` does, after charging for any work beyond one edge and one box. */
  advance(from: Configuration, column: EdgeSource, counterBoxes: number, taken?: Edge[]): Configuration {
    const fetched = new Map<State, readonly Edge[]>();
    let arrivals = 0;
    let counters = 0;
    for (const { state, boxes } of from) {
      const edges = column.edgesFrom(state);
      fetched.set(state, edges);
      this.spend(Math.max(edges.length * boxes.length - 1, 0) / EDGES_PER_STEP);
      arrivals += edges.length * boxes.length;
      for (const { target } of edges) counters = Math.max(counters, target.counters.length);
    }
    // With several counters, boxes are merged pair by pair.
    if (counters > 1) this.spend((arrivals * (arrivals - 1) * counters) / COMPARISONS_PER_STEP);
    return advance(from, { edgesFrom: (state) => fetched.get(state)! }, counterBoxes, taken);
  }
}
