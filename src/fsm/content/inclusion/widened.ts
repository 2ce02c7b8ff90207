/**
 * A sufficient test of inclusion for large bounds. The large bounds of `sub` are widened to `*` or `+`, which accept
 * more and need no counter. If `sup` includes the widened model, it includes `sub`.
 */
import { shareLetters } from "../../algebra/alphabet.js";
import { productOf } from "../../algebra/product.js";
import type { Product } from "../../algebra/walk.js";
import type { Bounds } from "../../core/expression.js";
import type { NameClass } from "../../names/alphabet.js";
import { ContentMachine } from "../automaton.js";
import type { ModelNode } from "../model.js";
import type { Comparison } from "./comparison.js";

const LARGE_BOUND = 32;

/** The product of the widened `sub` with `sup`. Undefined if `sub` has no large bound. */
export function widenedProduct<A, B>({ sub, sup, partition }: Comparison<A, B>): Product<NameClass> | undefined {
  if (!sub.machine.particle.tree.nodes.some(isLarge)) return undefined;
  // A wider bound could change which leaf wins a name, so the widened model is built without ranks.
  const wide = new ContentMachine({ ...sub.model, root: widenModel(sub.model.root) }, false);
  return productOf(wide, sup.machine, shareLetters(wide, sup.machine, partition), wide.particle);
}

export function isLarge({ min, max }: Bounds): boolean {
  return (max === Infinity ? min : max) > LARGE_BOUND;
}

export function widenBounds(bounds: Bounds): Bounds {
  const { min, max } = bounds;
  return isLarge(bounds) ? { min: min > LARGE_BOUND ? 1 : min, max: Infinity } : { min, max };
}

export function widenModel<L>(node: ModelNode<L>): ModelNode<L> {
  if (node.max === 0) return node;
  const bounds = widenBounds(node);
  return "children" in node ? { ...node, ...bounds, children: node.children.map(widenModel) } : { ...node, ...bounds };
}
