/**
 * A sufficient test of inclusion for large bounds that `sup` has no need to count: widen them to `*` or `+`, which
 * accepts more and needs no counter, and walk that.
 */
import { shareLetters } from "../../algebra/alphabet.js";
import { productOf } from "../../algebra/pairing.js";
import type { Product } from "../../algebra/walk.js";
import type { Bounds } from "../../core/expression.js";
import type { NameClass } from "../../names/alphabet.js";
import { ContentMachine } from "../automaton.js";
import type { ModelNode } from "../model.js";
import type { Comparison } from "./comparison.js";

const LARGE_BOUND = 32;

/** Nothing if `sub` has no large bound. */
export function loosenedProduct<A, B>({ sub, sup, partition }: Comparison<A, B>): Product<NameClass> | undefined {
  if (!sub.machine.particle.tree.nodes.some(isLarge)) return undefined;
  // A wider bound changes which leaf wins a name, so the loosened model lets them all win.
  const loose = new ContentMachine({ ...sub.model, root: loosen(sub.model.root) }, false);
  return productOf(loose, sup.machine, shareLetters(loose, sup.machine, partition), loose.particle);
}

export function isLarge({ min, max }: Bounds): boolean {
  return (max === Infinity ? min : max) > LARGE_BOUND;
}

export function loosenBounds(bounds: Bounds): Bounds {
  const { min, max } = bounds;
  return isLarge(bounds) ? { min: min > LARGE_BOUND ? 1 : min, max: Infinity } : { min, max };
}

export function loosen<L>(node: ModelNode<L>): ModelNode<L> {
  if (node.max === 0) return node;
  const bounds = loosenBounds(node);
  return "children" in node ? { ...node, ...bounds, children: node.children.map(loosen) } : { ...node, ...bounds };
}
