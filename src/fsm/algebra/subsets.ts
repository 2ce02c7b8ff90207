/**
 * The subset construction, on two automata at once. Each pair of configurations that some word leads to becomes a
 * state, so counters are unrolled here, and only here.
 */
import { accepts, keyOf, type Configuration } from "../core/configuration.js";
import type { Graph, GraphEdge } from "../core/graph-automaton.js";
import type { Product, WalkOptions } from "./walk.js";

/** A state is kept until the end, so it costs more than a step. This is what bounds the memory. */
const STATE_COST = 8;
const KEY_LENGTH_PER_STEP = 64;

/**
 * A deterministic graph for the words of `sub` that `sup` accepts, or else for those that it refuses. It may have
 * states that lead nowhere.
 * @throws OutOfWork, or LimitError past `counterBoxes`.
 */
export function tabulate<S>(
  product: Product<S>,
  supAccepts: boolean,
  { budget, counterBoxes }: WalkOptions<S, never>,
): Graph<S> {
  const points: (readonly [Configuration, Configuration])[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (sub: Configuration, sup: Configuration): number => {
    const key = [keyOf(sub), keyOf(sup)].join("|");
    let number = numbers.get(key);
    budget.spend(key.length / KEY_LENGTH_PER_STEP + (number === undefined ? STATE_COST : 0));
    if (number === undefined) numbers.set(key, (number = points.push([sub, sup]) - 1));
    return number;
  };
  numberOf(product.sub, product.sup);
  return Array.from(points, ([sub, sup]) => {
    const edges: GraphEdge<S>[] = [];
    for (const step of product.stepsFrom(sub, sup, budget)) {
      budget.spend(1);
      const supNext = budget.advance(sup, step.sup, counterBoxes);
      if (supAccepts && supNext.length === 0) continue;
      edges.push({ on: step.symbol!, to: numberOf(budget.advance(sub, step.sub, counterBoxes), supNext) });
    }
    return { final: accepts(sub) && accepts(sup) === supAccepts, edges };
  });
}
