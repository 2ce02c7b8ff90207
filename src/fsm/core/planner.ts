/**
 * Cheapest ways through an expression, worked out on its tree and never by search, so that the work is linear in the
 * expression whatever its bounds. Error recovery, witnesses and sample words all come from here.
 */
import type { Bounds } from "./expression.js";
import { firstFrom } from "./moves.js";
import type { Node, Tree } from "./tree.js";
import { append, type Repeat, type Word } from "./word.js";

/** So many cheapest passes through a node's body. */
export interface Leg {
  readonly node: Node;
  readonly times: number;
}

export interface Plan {
  readonly cost: number;
  readonly legs: readonly Leg[];
}

/** A plan after which `position` may be read. */
export interface Approach extends Plan {
  readonly position: number;
}

export class Planner {
  /** Of one pass through each node's body. */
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

  plan(legs: readonly Leg[]): Plan {
    return { cost: legs.reduce((cost, { node, times }) => addCosts(cost, this.costOf(node, times)), 0), legs };
  }

  /** The cheapest way from the beginning of `node`'s body to one of the sorted `goals`. */
  approach(node: Node, goals: readonly number[]): Approach | undefined {
    if (firstFrom(goals, node.from) >= node.to) return undefined;
    if (node.kind === "leaf") return { cost: 0, legs: [], position: node.from };
    let best: Approach | undefined;
    let skipped = 0;
    let before = 0;
    for (const child of node.children) {
      if (before >= (best?.cost ?? Infinity)) break;
      const inner = this.approach(child, goals);
      if (inner !== undefined && addCosts(before, inner.cost) < (best?.cost ?? Infinity)) {
        best = { ...inner, cost: addCosts(before, inner.cost) };
        skipped = child.order;
      }
      if (node.kind === "sequence") before = addCosts(before, this.costOf(child, child.min));
    }
    if (best === undefined || node.kind !== "sequence") return best;
    return { ...best, legs: [...node.children.slice(0, skipped).map(leastOf), ...best.legs] };
  }

  /** The positions that the legs read, or nothing if that takes more than `longest` runs. */
  spell(legs: readonly Leg[], longest: number): Word<number> | undefined {
    const word: Repeat<number>[] = [];
    for (const { node, times } of legs) {
      if (times === 0) continue;
      const pass = node.kind === "leaf" ? [{ symbol: node.from, count: 1 }] : this.spell(this.legsIn(node), longest);
      if (pass === undefined) return undefined;
      if (pass.length === 1) append(word, pass[0]!.symbol, pass[0]!.count * times);
      for (let i = 0; pass.length > 1 && i < times && word.length <= longest; i++) {
        for (const { symbol, count } of pass) append(word, symbol, count);
      }
      if (word.length > longest) return undefined;
    }
    return word;
  }

  /** The distinct positions that the legs read, in order of first use. */
  positionsOf(legs: readonly Leg[], found = new Set<number>()): Set<number> {
    for (const { node, times } of legs) {
      if (times === 0) continue;
      if (node.kind === "leaf") found.add(node.from);
      else this.positionsOf(this.legsIn(node), found);
    }
    return found;
  }

  private legsIn(node: Node): Leg[] {
    if (node.kind !== "choice") return node.children.map(leastOf);
    const cheapest = node.children.find((child) => this.costOf(child, child.min) === this.bodyCost[node.id]);
    return cheapest === undefined ? [] : [leastOf(cheapest)];
  }
}

/** The node, as seldom as it may occur. */
export function leastOf(node: Node): Leg {
  return { node, times: node.min };
}

/** `Infinity` means impossible, so a sum that is merely huge stops short of it. */
export function addCosts(a: number, b: number): number {
  return a === Infinity || b === Infinity ? Infinity : Math.min(a + b, Number.MAX_VALUE);
}
