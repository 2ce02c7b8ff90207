/** Cheapest continuations from the middle of a run: to the end of the word, or to a given position. */
import type { Box, Edge, State } from "./automaton.js";
import { boxAfter } from "./boxes.js";
import { startOf, type Configuration } from "./configuration.js";
import type { Bounds } from "./expression.js";
import { addCosts, Planner, type Segment, type Plan } from "./planner.js";
import type { PositionAutomaton } from "./position-automaton.js";
import type { Node } from "./tree.js";
import type { Word } from "./word.js";

/** The most runs that a word may have when it is written out in run-length form. */
export const LONGEST_WORD = 1_000_000;

/** A plan after which `position` may be read, and the configuration that reading it leads to. */
export interface Route extends Plan {
  readonly position: number;
  readonly arrival: Configuration;
}

/**
 * A node between the current state and the end of the word. `times` passes are required to get past it, and
 * `keptCounters` and `repeatedCounter` are those of an edge that enters it.
 */
interface NodeAhead extends Segment, Pick<Edge, "keptCounters" | "repeatedCounter"> {
  /** Whether another pass through the node is allowed. */
  readonly canEnter: boolean;
}

export class Router {
  readonly planner: Planner;

  constructor(
    private readonly automaton: PositionAutomaton<Bounds>,
    costOf?: (position: number) => number,
  ) {
    this.planner = new Planner(automaton.tree, costOf);
  }

  toEnd(from: Configuration): Plan | undefined {
    return cheapest(from, (state, box) => this.planner.plan(this.nodesAheadOf(state, box)));
  }

  /** @param goals Sorted positions. */
  toPosition(from: Configuration, goals: readonly number[]): Route | undefined {
    return cheapest(from, (state, box) => this.routeFrom(state, box, goals));
  }

  /** A plan for a cheapest whole word. With `through`, the word must read that position. */
  wholeWord(through?: number): Plan | undefined {
    const start = startOf(this.automaton);
    if (through === undefined) return this.toEnd(start);
    const there = this.toPosition(start, [through]);
    const onward = there && this.toEnd(there.arrival);
    if (there === undefined || onward === undefined) return undefined;
    const visit = { node: this.automaton.tree.leafNodes[through]!, times: 1 };
    const plan = this.planner.plan([...there.segments, visit, ...onward.segments]);
    return plan.cost < Infinity ? plan : undefined;
  }

  private routeFrom(state: State, box: Box, goals: readonly number[]): Route | undefined {
    const nodesAhead = this.nodesAheadOf(state, box);
    const unordered = this.automaton.nodeOf(state)?.kind === "all";
    let best:
      { cost: number; passed: number; next: NodeAhead; segments: readonly Segment[]; position: number } | undefined;
    let before = 0;
    for (const [index, next] of nodesAhead.entries()) {
      const inner = next.canEnter ? this.planner.planTo(next.node, goals) : undefined;
      if (inner !== undefined && addCosts(before, inner.cost) < (best?.cost ?? Infinity)) {
        best = { ...inner, cost: addCosts(before, inner.cost), passed: unordered ? 0 : index, next };
      }
      if (!unordered) before = addCosts(before, this.planner.costOf(next.node, next.times));
    }
    if (best === undefined) return undefined;
    const { cost, position, next } = best;
    const target = this.automaton.stateAfter(position);
    const repeatedCounter = this.automaton.tree.root.kind === "all" ? position : next.repeatedCounter;
    const boxes = [boxAfter({ position, target, keptCounters: next.keptCounters, repeatedCounter, rank: 0 }, box)];
    return {
      cost,
      position,
      segments: [...nodesAhead.slice(0, best.passed), ...best.segments],
      arrival: [{ state: target, boxes }],
    };
  }

  /** The nodes between a state and the end of the word, in order. */
  private nodesAheadOf(state: State, box: Box): NodeAhead[] {
    const ahead = (node: Node): NodeAhead => {
      return {
        node,
        times: node.min,
        canEnter: true,
        keptCounters: node.parent?.counters.length ?? 0,
        repeatedCounter: -1,
      };
    };
    const repeated = (node: Node, repeatedCounter: number, keptCounters: number): NodeAhead => {
      if (repeatedCounter < 0) return { node, times: 0, canEnter: node.max > 1, keptCounters, repeatedCounter };
      return {
        node,
        times: box[2 * repeatedCounter]!,
        canEnter: box[2 * repeatedCounter + 1]! >= 1,
        keptCounters,
        repeatedCounter,
      };
    };
    if (state === this.automaton.start) return [ahead(this.automaton.tree.root)];
    let node = this.automaton.nodeOf(state);
    if (node?.kind === "all") return node.children.map((member, slot, { length }) => repeated(member, slot, length));
    const nodesAhead: NodeAhead[] = [];
    for (; node !== undefined; node = node.parent) {
      nodesAhead.push(repeated(node, node.slot, node.counters.length));
      if (node.parent?.kind !== "sequence") continue;
      for (const sibling of node.parent.children.slice(node.order + 1)) nodesAhead.push(ahead(sibling));
    }
    return nodesAhead;
  }
}

function cheapest<P extends Plan>(from: Configuration, plan: (state: State, box: Box) => P | undefined): P | undefined {
  let best: P | undefined;
  for (const { state, boxes } of from) {
    for (const box of boxes) {
      const candidate = plan(state, box);
      if (candidate !== undefined && candidate.cost < (best?.cost ?? Infinity)) best = candidate;
    }
  }
  return best;
}

/**
 * The positions of a cheapest accepted word, in time linear in the expression and the result. Undefined if no word is
 * accepted, or if the cheapest takes more than a million runs to write.
 * @param costOf The cost of a position, 1 by default; `Infinity` rules it out.
 * @param through A position that the word must read.
 */
export function shortestWord(
  automaton: PositionAutomaton<Bounds>,
  costOf?: (position: number) => number,
  through?: number,
): Word<number> | undefined {
  const router = new Router(automaton, costOf);
  const plan = router.wholeWord(through);
  return plan && router.planner.toWord(plan.segments, LONGEST_WORD);
}
