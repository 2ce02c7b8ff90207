/** Selected elements, while their fields are being gathered (cvc-identity-constraint.3). */
import type { Value } from "../../datatypes/index.js";
import type { IdentityConstraint, IdentityPath } from "../../schema/index.js";
import type { Frame } from "../frame.js";
import { endsAt, indexAtOrAbove } from "./paths.js";
import type { Selection } from "./scopes.js";

/** An element or attribute that a field's path leads to. */
export interface FieldNode {
  /**
   * "invalid": its error has been reported already. "complex": its type has no simple content. "untyped": no
   * declaration gives it a type. "ignored": it is untyped, and the schema is `lenient`.
   */
  readonly kind: "simple" | "nil" | "invalid" | "complex" | "untyped" | "ignored";
  readonly value: Value | undefined;
  readonly text: string;
  readonly nillable: boolean;
}

export class Target {
  readonly depth: number;
  readonly nodes: (FieldNode | undefined)[];
  /** The index of a field that led to more than one node, or -1. */
  ambiguousField = -1;

  constructor(
    readonly constraint: IdentityConstraint,
    readonly frame: Frame,
    readonly selection: Selection,
  ) {
    this.depth = frame.depth;
    this.nodes = constraint.fields.length === 1 ? [undefined] : constraint.fields.map(() => undefined);
  }

  /** Two branches of one field may lead to the same node, which counts once. */
  supply(field: number, node: FieldNode): void {
    const earlier = this.nodes[field];
    if (earlier === undefined || earlier.kind === "ignored") this.nodes[field] = node;
    else if (earlier !== node && node.kind !== "ignored") this.ambiguousField = field;
  }
}

/** The open targets of one constraint, outermost first. */
export interface TargetStack {
  readonly constraint: IdentityConstraint;
  readonly targets: Target[];
}

/** A field's path whose element steps end at the current element. */
export interface FieldMatch {
  readonly path: IdentityPath;
  readonly field: number;
  readonly targets: readonly Target[];
  /** The innermost of them from which the path leads here. */
  readonly innermost: number;
}

export function matchFields({ constraint: { fields }, targets }: TargetStack, frame: Frame): void {
  for (let field = 0; field < fields.length; field++) {
    for (const path of fields[field]!.paths) {
      if (!endsAt(path, frame)) continue;
      const contextDepth = frame.depth - path.steps.length;
      const innermost = indexAtOrAbove(targets, contextDepth);
      if (innermost < 0 || (!path.anyDepth && targets[innermost]!.depth !== contextDepth)) continue;
      const match = { path, field, targets, innermost };
      if (frame.fields === undefined) frame.fields = [match];
      else frame.fields.push(match);
      frame.requestValues();
    }
  }
}

export function supplyField({ path, field, targets, innermost }: FieldMatch, node: FieldNode): void {
  const contextDepth = targets[innermost]!.depth;
  for (let index = innermost; index >= 0; index--) {
    const target = targets[index]!;
    // The outer targets of an ambiguous one are ambiguous too, so no target is visited more than twice for a field.
    if (path.anyDepth ? target.ambiguousField === field : target.depth !== contextDepth) return;
    target.supply(field, node);
  }
}
