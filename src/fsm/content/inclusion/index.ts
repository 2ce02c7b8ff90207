/**
 * Whether one content model accepts all that another does. It decides XSD 1.1 restriction (cos-content-act-restrict),
 * and whether a change to a schema breaks documents. Cheap tests that can prove inclusion, but not refute it, come
 * first. The walk over the product is exact.
 */
import { Budget } from "../../algebra/budget.js";
import { productOf } from "../../algebra/product.js";
import { walk, type Product } from "../../algebra/walk.js";
import { append, mapWord } from "../../core/word.js";
import { FEW_WILDCARDS, measurePartition, type NameClass } from "../../names/alphabet.js";
import type { ContentAutomaton } from "../automaton.js";
import { toRun, type Leaf, type Run } from "../model.js";
import { Comparison, type InclusionOptions } from "./comparison.js";
import { isIncludedByCounts } from "./counts.js";
import { widenedProduct } from "./widened.js";
import { isIncludedByShape } from "./shape.js";
import { stagedProduct } from "./stages.js";

export type Inclusion<A, B> =
  | { readonly kind: "included" }
  | { readonly kind: "undecided" }
  /** A whole sequence that `sub` accepts and `sup` refuses. It is a shortest one, unless the budget ran out. */
  | { readonly kind: "counterexample"; readonly sequence: Run }
  /** The option `compatible` refused these two leaves. `sequence` is a prefix that ends in `name`. */
  | {
      readonly kind: "incompatible";
      readonly sequence: Run;
      readonly sub: Leaf<A>;
      readonly sup: Leaf<B>;
      readonly name: string;
    };

/** The fraction of `work` that each cheap test may use, in addition to what the exact search uses. */
const CHEAP_SHARE = 0.25;

export function checkInclusion<A, B>(
  sub: ContentAutomaton<A>,
  sup: ContentAutomaton<B>,
  options: InclusionOptions<A, B>,
): Inclusion<A, B> {
  if (sub.machine.start.final && !sup.machine.start.final) return { kind: "counterexample", sequence: [] };
  const { size, wildcards } = measurePartition([...sub.leaves, ...sup.leaves]);
  if (size * (wildcards - 2 * FEW_WILDCARDS) > options.work) return { kind: "undecided" };
  const comparison = new Comparison(sub, sup, options);
  const cheap = options.work * CHEAP_SHARE;
  if (isIncludedByShape(comparison, new Budget(cheap)) || isIncludedByCounts(comparison)) return { kind: "included" };
  const staged = stagedProduct(comparison);
  const widened = staged === undefined ? widenedProduct(comparison) : undefined;
  if (widened !== undefined) {
    const result = decide(comparison, widened, { ...options, work: cheap, goal: "verdict" });
    if (result.kind === "included") return result;
  }
  const product = staged ?? productOf(sub.machine, sup.machine, comparison.letters, sub.machine.particle);
  return decide(comparison, product, options);
}

function decide<A, B>(
  comparison: Comparison<A, B>,
  product: Product<NameClass>,
  { work, counterBoxes, goal }: InclusionOptions<A, B>,
): Inclusion<A, B> {
  const { sub, sup } = comparison;
  const result = walk(product, {
    budget: new Budget(work),
    counterBoxes: counterBoxes ?? sub.limits.counterBoxes,
    goal,
    checkEdges(inner, outer, symbol) {
      const name = comparison.incompatibleName(inner.position, outer.position, symbol);
      return name === undefined
        ? undefined
        : { sub: sub.leaves[inner.position]!, sup: sup.leaves[outer.position]!, name };
    },
  });
  const firstName = (symbol: NameClass) => symbol.names[0]!;
  if (result.kind === "counterexample") return { kind: result.kind, sequence: toRun(mapWord(result.word, firstName)) };
  if (result.kind !== "mismatch") return result;
  const word = mapWord(result.before, firstName);
  append(word, result.mismatch.name, 1);
  return { kind: "incompatible", sequence: toRun(word), ...result.mismatch };
}
