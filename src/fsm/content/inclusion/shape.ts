/**
 * A sufficient test of inclusion whose cost does not depend on the bounds. It succeeds if `sub` is `sup` with narrower
 * ranges, fewer alternatives, or optional parts left out.
 */
import type { Budget } from "../../algebra/budget.js";
import type { Bounds } from "../../core/expression.js";
import type { Node } from "../../core/tree.js";
import { findAmbiguities } from "../ambiguity.js";
import type { ContentAutomaton } from "../automaton.js";
import type { Comparison } from "./comparison.js";

/** A node of the tree, with redundant groups flattened. */
interface Shape extends Bounds {
  readonly kind: Node["kind"];
  readonly children: readonly Shape[];
  /** Meaningful only for a leaf. */
  readonly position: number;
}

export function isIncludedByShape<A, B>(comparison: Comparison<A, B>, budget: Budget): boolean {
  const { sub, sup } = comparison;
  const inner = shapeOf(sub.machine.particle.tree.root);
  const outer = shapeOf(sup.machine.particle.tree.root);
  const { elementsFirst, open } = sup.model;
  if (isSameShape(inner, outer) && hasSameLeaves(comparison)) {
    if (!comparison.checksCompatibility) return true;
    return isUnambiguous(sup, elementsFirst) && sub.leaves.every(({ index }) => comparison.areCompatible(index, index));
  }
  // An embedding finds a path through `sup`. That path is really taken if no leaf outranks another, or if no two leaves
  // ever compete.
  const isEveryPathTaken =
    (!comparison.checksCompatibility && !elementsFirst && open === undefined) || isUnambiguous(sup, false);
  return isEveryPathTaken && openContentFits(comparison) && new Embedding(comparison, budget).fits(inner, outer);
}

function isUnambiguous<L>({ model, limits }: ContentAutomaton<L>, elementsFirst: boolean): boolean {
  return findAmbiguities({ ...model, elementsFirst }, limits).length === 0;
}

function shapeOf(node: Node): Shape {
  const { kind, min, max } = node;
  const children = node.children.map(shapeOf).flatMap((child) => {
    return child.kind === kind && isOnce(child) ? child.children : [child];
  });
  const [only] = children;
  if (only !== undefined && children.length === 1 && kind !== "all") {
    if (max === 1 && (min === 1 || only.min <= 1)) return { ...only, min: min * only.min };
    if (isOnce(only)) return { ...only, min, max };
  }
  return { kind, min, max, children, position: node.from };
}

function isOnce({ min, max }: Bounds): boolean {
  return min === 1 && max === 1;
}

function isSameShape(a: Shape, b: Shape): boolean {
  if (a.kind !== b.kind || a.min !== b.min || a.max !== b.max || a.children.length !== b.children.length) return false;
  return a.children.every((child, index) => isSameShape(child, b.children[index]!));
}

function hasSameLeaves<A, B>({ sub, sup, letters }: Comparison<A, B>): boolean {
  if (sub.model.elementsFirst !== sup.model.elementsFirst || sub.model.open?.mode !== sup.model.open?.mode)
    return false;
  return (
    sub.leaves.every((leaf) => leaf.kind === sup.leaves[leaf.index]!.kind) &&
    letters.every((letter) => letter.sub.positions.join() === letter.sup.positions.join())
  );
}

/** Whether every name that `sub`'s open content matches goes to `sup`'s open content, and to no other leaf. */
function openContentFits<A, B>(comparison: Comparison<A, B>): boolean {
  const { sub, sup, readBy } = comparison;
  const inner = sub.machine.openLeaf?.index;
  const outer = sup.machine.openLeaf?.index;
  if (inner === undefined) return true;
  if (outer === undefined || (sub.model.open?.mode === "interleave" && sup.model.open?.mode === "suffix")) return false;
  return readBy[inner]!.every((letter) => letter.sup.positions[0] === outer) && comparison.areCompatible(inner, outer);
}

/** Maps the nodes of `sub` (inner) onto those of `sup` (outer), greedily. */
class Embedding<A, B> {
  constructor(
    private readonly comparison: Comparison<A, B>,
    private readonly budget: Budget,
  ) {}

  fits(inner: Shape, outer: Shape): boolean {
    if (!this.budget.take()) return false;
    if (inner.kind !== "leaf" && inner.children.length === 0) return inner.min > 0 || outer.min === 0;
    if (inner.min >= outer.min && inner.max <= outer.max && this.bodyFits(inner, outer)) return true;
    return outer.min <= 1 && this.partsFit([inner], outer);
  }

  private bodyFits(inner: Shape, outer: Shape): boolean {
    if (inner.kind === "leaf" && outer.kind === "leaf") {
      return (
        this.comparison.covers(inner.position, outer.position) &&
        this.comparison.areCompatible(inner.position, outer.position)
      );
    }
    if (inner.kind === outer.kind) return this.partsFit(inner.children, outer);
    return !isOnce(inner) && this.partsFit([{ ...inner, min: 1, max: 1 }], outer);
  }

  /** `all` groups are left to the counting test. */
  private partsFit(parts: readonly Shape[], { kind, children }: Shape): boolean {
    if (kind === "choice") return this.alternativesFit(parts, children);
    if (kind !== "sequence") return false;
    let next = 0;
    for (const child of children) {
      if (next < parts.length && this.fits(parts[next]!, child)) next++;
      else if (child.min > 0) return false;
    }
    return next === parts.length;
  }

  /** Each search begins where the last ended, so alternatives that keep their order take linear time. */
  private alternativesFit(parts: readonly Shape[], alternatives: readonly Shape[]): boolean {
    let at = 0;
    return parts.every((part) => {
      for (let tried = 0; tried < alternatives.length; tried++, at = (at + 1) % alternatives.length) {
        if (this.fits(part, alternatives[at]!)) return true;
      }
      return false;
    });
  }
}
