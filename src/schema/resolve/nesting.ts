/**
 * Definitions are built on demand, each from those that it refers to. This file detects cycles, and bounds the depth.
 */
import { LimitError } from "../../support/index.js";
import type { SchemaNode } from "../read/node.js";

/** A node with the component that was made of it. */
export type Built<T> = SchemaNode & { component: T };

export function attach<T>(node: SchemaNode, component: T): Built<T> {
  node.component = component;
  return node as Built<T>;
}

/**
 * A node's `height` is 0 before it is built, UNFINISHED while it is being built, and afterwards the depth of all that
 * it needed.
 */
const UNFINISHED = -1;

/** Whether asking for the node's component now would close a cycle. */
export function isUnfinished(node: SchemaNode): boolean {
  return node.height === UNFINISHED;
}

export class Nesting {
  /** The node that is being built, or else the last, which is where a limit is reported. */
  current: SchemaNode | undefined;
  private depth = 0;
  private deepest = 0;
  /** The values of `current` and `deepest` to restore on leaving each level. */
  private readonly outerNodes: (SchemaNode | undefined)[] = [];
  private readonly outerDeepest: number[] = [];

  constructor(private readonly limit: number) {}

  /** The node's component, built on first demand. Every demand for one node must name the same builder. */
  buildOnce<T, Context>(node: SchemaNode, build: (node: SchemaNode, context: Context) => T, context: Context): T {
    if (node.height > 0) {
      this.reach(node.height);
    } else {
      node.height = UNFINISHED;
      this.enter(node);
      node.component = build(node, context);
      node.height = this.leave();
    }
    return node.component as T;
  }

  enter(node: SchemaNode): void {
    const { depth } = this;
    this.outerNodes[depth] = depth === 0 ? node : this.current;
    this.outerDeepest[depth] = this.deepest;
    this.current = node;
    this.deepest = depth;
    this.reach(1);
    this.depth++;
  }

  /** Leaves a level, and returns its height: 1, plus the levels that were entered below it. */
  leave(): number {
    const depth = --this.depth;
    const { deepest } = this;
    this.deepest = Math.max(deepest, this.outerDeepest[depth]!);
    this.current = this.outerNodes[depth];
    return deepest - depth;
  }

  /**
   * Checks the depth. The height of a component built earlier counts too, so that the order of definitions does not
   * decide whether they fit.
   */
  private reach(height: number): void {
    const depth = this.depth + height;
    if (depth > this.deepest) this.deepest = depth;
    if (depth > this.limit) {
      throw new LimitError("schemaNesting", this.limit, "Definitions build on each other too deeply");
    }
  }
}
