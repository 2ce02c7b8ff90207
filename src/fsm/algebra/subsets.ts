/**
 * The subset construction, on two automata at once. Each pair of configurations that some word leads to becomes a
 * state, so counters are unrolled here, and only here.
 */
import { accepts, keyOf, type Configuration } from "../core/configuration.js";
import type { Graph, GraphEdge } from "../core/graph-automaton.js";
import type { Product, WalkOptions } from "./walk.js";

/** A state stays in memory until the end, so it is charged more than a step. That makes the budget bound memory. */
const STATE_COST = 8;
const KEY_LENGTH_PER_STEP = 64;

/**
 * A deterministic graph for the intersection of `sub` and `sup` if `supAccepts` is true, and otherwise for `sub` minus
 * `sup`. It may have dead states.
 * @throws OutOfWork, or LimitError past `counterBoxes`.
 */
export function subsetConstruction<S>(
  product: Product<S>,
  supAccepts: boolean,
  { budget, counterBoxes }: WalkOptions<S, never>,
): Graph<S> {
  const pairs: (readonly [Configuration, Configuration])[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (sub: Configuration, sup: Configuration): number => {
    const key = [keyOf(sub), keyOf(sup)].join("|");
    let number = numbers.get(key);
    budget.spend(key.length / KEY_LENGTH_PER_STEP + (number === undefined ? STATE_COST : 0));
    if (number === undefined) numbers.set(key, (number = pairs.push([sub, sup]) - 1));
    return number;
  };
  numberOf(product.sub, product.sup);
  return Array.from(pairs, ([sub, sup]) => {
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
