/**
 * Finds cheapest words of an expression from its tree, without search, so the work is linear in the expression whatever
 * its bounds. Error recovery, witnesses and samples all use it.
 */
import type { Bounds } from "./expression.js";
import { firstFrom } from "./moves.js";
import type { Node, Tree } from "./tree.js";
import { append, type Repeat, type Word } from "./word.js";

/** A part of a plan: `times` passes through the body of `node`, each by the cheapest word. */
export interface Segment {
  readonly node: Node;
  readonly times: number;
}

/** A word in compressed form, with its cost. */
export interface Plan {
  readonly cost: number;
  readonly segments: readonly Segment[];
}

/** A plan after which `position` may be read. */
export interface PlanToPosition extends Plan {
  readonly position: number;
}

export class Planner {
  /** For each node, the cost of the cheapest pass through its body. */
  private readonly bodyCost: Float64Array;

  /** @param costOf The cost of reading a position; `Infinity` rules it out. */
  constructor(
    readonly tree: Tree<Bounds>,
    costOf: (position: number) => number = () => 1,
  ) {
    this.bodyCost = new Float64Array(tree.nodes.length);
    for (const node of tree.nodes.toReversed()) {
      const costs = node.children.map((child) => this.costOf(child, child.min));
      if (node.kind === "leaf") this.bodyCost[node.id] = costOf(node.from);
      else if (node.kind === "choice") this.bodyCost[node.id] = costs.reduce((a, b) => Math.min(a, b), Infinity);
      else this.bodyCost[node.id] = costs.reduce(addCosts, 0);
    }
  }

  costOf(node: Node, times: number): number {
    const cost = this.bodyCost[node.id]!;
    if (times === 0) return 0;
    return cost === Infinity ? cost : Math.min(cost * times, Number.MAX_VALUE);
  }

  plan(segments: readonly Segment[]): Plan {
    return { cost: segments.reduce((cost, { node, times }) => addCosts(cost, this.costOf(node, times)), 0), segments };
  }

  /** The cheapest way from the beginning of `node`'s body to one of the sorted `goals`. */
  planTo(node: Node, goals: readonly number[]): PlanToPosition | undefined {
    if (firstFrom(goals, node.from) >= node.to) return undefined;
    if (node.kind === "leaf") return { cost: 0, segments: [], position: node.from };
    let best: PlanToPosition | undefined;
    let skipped = 0;
    let before = 0;
    for (const child of node.children) {
      if (before >= (best?.cost ?? Infinity)) break;
      const inner = this.planTo(child, goals);
      if (inner !== undefined && addCosts(before, inner.cost) < (best?.cost ?? Infinity)) {
        best = { ...inner, cost: addCosts(before, inner.cost) };
        skipped = child.order;
      }
      if (node.kind === "sequence") before = addCosts(before, this.costOf(child, child.min));
    }
    if (best === undefined || node.kind !== "sequence") return best;
    return { ...best, segments: [...node.children.slice(0, skipped).map(minimumOf), ...best.segments] };
  }

  /** The positions that the segments read, in run-length form. Undefined if that takes more than `longest` runs. */
  toWord(segments: readonly Segment[], longest: number): Word<number> | undefined {
    const word: Repeat<number>[] = [];
    for (const { node, times } of segments) {
      if (times === 0) continue;
      const pass =
        node.kind === "leaf" ? [{ symbol: node.from, count: 1 }] : this.toWord(this.segmentsIn(node), longest);
      if (pass === undefined) return undefined;
      if (pass.length === 1) append(word, pass[0]!.symbol, pass[0]!.count * times);
      for (let i = 0; pass.length > 1 && i < times && word.length <= longest; i++) {
        for (const { symbol, count } of pass) append(word, symbol, count);
      }
      if (word.length > longest) return undefined;
    }
    return word;
  }

  /** The distinct positions that the segments read, in order of first use. */
  positionsOf(segments: readonly Segment[], found = new Set<number>()): Set<number> {
    for (const { node, times } of segments) {
      if (times === 0) continue;
      if (node.kind === "leaf") found.add(node.from);
      else this.positionsOf(this.segmentsIn(node), found);
    }
    return found;
  }

  private segmentsIn(node: Node): Segment[] {
    if (node.kind !== "choice") return node.children.map(minimumOf);
    const cheapest = node.children.find((child) => this.costOf(child, child.min) === this.bodyCost[node.id]);
    return cheapest === undefined ? [] : [minimumOf(cheapest)];
  }
}

/** The node, repeated its minimum number of times. */
export function minimumOf(node: Node): Segment {
  return { node, times: node.min };
}

/** Adds without overflowing to `Infinity`, which is reserved for what is impossible. */
export function addCosts(a: number, b: number): number {
  return a === Infinity || b === Infinity ? Infinity : Math.min(a + b, Number.MAX_VALUE);
}
