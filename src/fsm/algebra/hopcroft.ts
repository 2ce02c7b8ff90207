/**
 * Hopcroft's minimization, for edges that read sets of symbols. A splitter is a block alone, not a block and a letter:
 * two states are split if the sets of symbols that lead them into it differ. So the alphabet may be infinite.
 *
 * Missing edges need no sink state, as long as every state can reach a final one and both initial blocks are used as
 * splitters.
 */
import { reverse, type Graph } from "../core/graph-automaton.js";
import { addTo } from "../core/lists.js";
import type { Budget } from "./budget.js";

/** Computes a union. It must return the very same object for equal unions. */
export type Unite<T> = (sets: readonly T[]) => T;

const EDGES_PER_STEP = 2;

/**
 * Merges the states that have the same future. Each edge is looked at O(log n) times.
 * @param graph Deterministic and trimmed.
 * @throws OutOfWork
 */
export function mergeEquivalentStates<T>(graph: Graph<T>, unite: Unite<T>, budget: Budget): Graph<T> {
  const incoming = reverse(graph);
  const partition = new Partition(graph);
  for (const splitter of partition.splitters()) {
    const setsOf = new Map<number, T[]>();
    for (const state of splitter) {
      budget.spend(incoming[state]!.length / EDGES_PER_STEP);
      for (const { on, to: source } of incoming[state]!) addTo(setsOf, source, on);
    }
    const piecesOf = new Map<Block, Map<T, number[]>>();
    for (const [source, sets] of setsOf) {
      const block = partition.blockOf[source]!;
      if (!piecesOf.has(block)) piecesOf.set(block, new Map());
      addTo(piecesOf.get(block)!, unite(sets), source);
    }
    for (const [block, pieces] of piecesOf) partition.split(block, [...pieces.values()]);
  }
  const numbers = new Map(Array.from(new Set(partition.blockOf), (block, number) => [block, number]));
  return Array.from(numbers.keys(), ([member]) => {
    const { final, edges } = graph[member!]!;
    return { final, edges: edges.map(({ on, to }) => ({ on, to: numbers.get(partition.blockOf[to]!)! })) };
  });
}

type Block = Set<number>;

class Partition {
  /** Indexed by state. */
  readonly blockOf: Block[];
  private readonly waiting: Set<Block>;

  constructor(graph: Graph<unknown>) {
    const [finals, others] = [new Set<number>(), new Set<number>()];
    this.blockOf = graph.map(({ final }, state) => (final ? finals : others).add(state));
    this.waiting = new Set([finals, others]);
  }

  *splitters(): Generator<Block> {
    for (const block of this.waiting) {
      this.waiting.delete(block);
      yield block;
    }
  }

  /** Moves each piece out of the block into a new one, in time proportional to the pieces and not to the block. */
  split(block: Block, pieces: number[][]): void {
    if (pieces.reduce((size, piece) => size + piece.length, 0) === block.size) pieces.pop();
    const parts = [block];
    for (const piece of pieces) {
      const part = new Set(piece);
      for (const state of piece) {
        block.delete(state);
        this.blockOf[state] = part;
      }
      parts.push(part);
    }
    // Hopcroft's trick: splitting by the whole block and by the other parts makes the largest part redundant.
    const implied = this.waiting.has(block) ? block : parts.reduce((a, b) => (b.size > a.size ? b : a));
    for (const part of parts) if (part !== implied) this.waiting.add(part);
  }
}
