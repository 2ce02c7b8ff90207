import type { Edge } from "../core/automaton.js";
import { advance, type Configuration, type EdgeSource } from "../core/configuration.js";

/** Ends an operation from deep within. Whoever set the budget catches it. */
export class OutOfWork extends Error {}

const EDGES_PER_STEP = 4;
const BOX_PAIRS_PER_STEP = 16;

/** A count of the steps that an operation may still take. */
export class Budget {
  constructor(private left: number) {}

  get spent(): boolean {
    return this.left < 0;
  }

  /** Whether there was that much left. */
  take(steps = 1): boolean {
    this.left -= steps;
    return this.left >= 0;
  }

  /** @throws OutOfWork unless there was that much left. */
  spend(steps: number): void {
    if (!this.take(steps)) throw new OutOfWork();
  }

  /** The same edges, paid for as they are fetched: in `a?a?a?…` one symbol takes n edges from each of n states. */
  metered(source: EdgeSource): EdgeSource {
    return {
      edgesFrom: (state) => {
        const edges = source.edgesFrom(state);
        this.spend(edges.length / EDGES_PER_STEP);
        return edges;
      },
    };
  }

  /** Reads one symbol, and pays for whatever that takes beyond one state and one box. */
  advance(from: Configuration, column: EdgeSource, counterBoxes: number, taken?: Edge[]): Configuration {
    for (const { state, boxes } of from) {
      const others = boxes.length - 1;
      this.spend(state.counters.length > 1 ? (others * boxes.length) / BOX_PAIRS_PER_STEP : others / EDGES_PER_STEP);
    }
    return advance(from, from.length > 1 ? this.metered(column) : column, counterBoxes, taken);
  }
}
