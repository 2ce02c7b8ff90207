/** Cheapest ways onward from the middle of a run: to the end, or to a given position. */
import type { Box, Edge, State } from "./automaton.js";
import { boxAfter } from "./boxes.js";
import { startOf, type Configuration } from "./configuration.js";
import type { Bounds } from "./expression.js";
import { addCosts, Planner, type Leg, type Plan } from "./planner.js";
import type { PositionAutomaton } from "./position-automaton.js";
import type { Node } from "./tree.js";
import type { Word } from "./word.js";

/** The most runs in a word that is spelt out for a caller. */
export const LONGEST_WORD = 1_000_000;

/** A plan, the position that it makes way for, and where reading that position leads. */
export interface Route extends Plan {
  readonly position: number;
  readonly arrival: Configuration;
}

/** Something on the way out: a node whose body may be begun, and a leg that must be taken to get past it. */
interface Stop extends Leg, Pick<Edge, "keep" | "spends"> {
  readonly open: boolean;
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
    return cheapest(from, (state, box) => this.planner.plan(this.wayOut(state, box)));
  }

  /** @param goals Sorted positions. */
  toPosition(from: Configuration, goals: readonly number[]): Route | undefined {
    return cheapest(from, (state, box) => this.routeFrom(state, box, goals));
  }

  /** The legs of a cheapest whole word; with `through`, of one that reads that position. */
  wholeWord(through?: number): Plan | undefined {
    const start = startOf(this.automaton);
    if (through === undefined) return this.toEnd(start);
    const there = this.toPosition(start, [through]);
    const onward = there && this.toEnd(there.arrival);
    if (there === undefined || onward === undefined) return undefined;
    const visit = { node: this.automaton.tree.leafNodes[through]!, times: 1 };
    const plan = this.planner.plan([...there.legs, visit, ...onward.legs]);
    return plan.cost < Infinity ? plan : undefined;
  }

  private routeFrom(state: State, box: Box, goals: readonly number[]): Route | undefined {
    const stops = this.wayOut(state, box);
    const unordered = this.automaton.nodeOf(state)?.kind === "all";
    let best: { cost: number; passed: number; stop: Stop; legs: readonly Leg[]; position: number } | undefined;
    let before = 0;
    for (const [index, stop] of stops.entries()) {
      const approach = stop.open ? this.planner.approach(stop.node, goals) : undefined;
      if (approach !== undefined && addCosts(before, approach.cost) < (best?.cost ?? Infinity)) {
        best = { ...approach, cost: addCosts(before, approach.cost), passed: unordered ? 0 : index, stop };
      }
      if (!unordered) before = addCosts(before, this.planner.costOf(stop.node, stop.times));
    }
    if (best === undefined) return undefined;
    const { cost, position, stop } = best;
    const target = this.automaton.stateAfter(position);
    const spends = this.automaton.tree.root.kind === "all" ? position : stop.spends;
    const boxes = [boxAfter({ position, target, keep: stop.keep, spends, rank: 0 }, box)];
    return {
      cost,
      position,
      legs: [...stops.slice(0, best.passed), ...best.legs],
      arrival: [{ state: target, boxes }],
    };
  }

  /** What lies between a state and the end of the word, in order. */
  private wayOut(state: State, box: Box): Stop[] {
    const ahead = (node: Node): Stop => {
      return { node, times: node.min, open: true, keep: node.parent?.counters.length ?? 0, spends: -1 };
    };
    const again = (node: Node, spends: number, keep: number): Stop => {
      if (spends < 0) return { node, times: 0, open: node.max > 1, keep, spends };
      return { node, times: box[2 * spends]!, open: box[2 * spends + 1]! >= 1, keep, spends };
    };
    if (state === this.automaton.start) return [ahead(this.automaton.tree.root)];
    let node = this.automaton.nodeOf(state);
    if (node?.kind === "all") return node.children.map((member, slot, { length }) => again(member, slot, length));
    const stops: Stop[] = [];
    for (; node !== undefined; node = node.parent) {
      stops.push(again(node, node.slot, node.counters.length));
      if (node.parent?.kind !== "sequence") continue;
      for (const sibling of node.parent.children.slice(node.order + 1)) stops.push(ahead(sibling));
    }
    return stops;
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
 * The positions of a cheapest accepted word, in time linear in the expression and the runs. Nothing if no word is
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
  return plan && router.planner.spell(plan.legs, LONGEST_WORD);
}
