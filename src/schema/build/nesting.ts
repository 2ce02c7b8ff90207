/** Definitions are built on demand, each from those that it names. This keeps that finite, and its depth bounded. */
import { LimitError } from "../../support/index.js";
import type { SchemaNode } from "../read/node.js";

export class Nesting {
  /** The node that is being built, or else the last, which is where a limit is reported. */
  current: SchemaNode | undefined;
  private depth = 0;
  private deepest = 0;
  /** By depth, what `current` and `deepest` were outside it. */
  private readonly outerNodes: (SchemaNode | undefined)[] = [];
  private readonly outerDeepest: number[] = [];

  constructor(private readonly limit: number) {}

  enter(node: SchemaNode): void {
    const { depth } = this;
    this.outerNodes[depth] = depth === 0 ? node : this.current;
    this.outerDeepest[depth] = this.deepest;
    this.current = node;
    this.deepest = depth;
    this.reach(1);
    this.depth++;
  }

  /** Gives the height of what was built: the level that is left, and all below it. */
  leave(): number {
    const depth = --this.depth;
    const { deepest } = this;
    this.deepest = Math.max(deepest, this.outerDeepest[depth]!);
    this.current = this.outerNodes[depth];
    return deepest - depth;
  }

  /** What was built earlier counts again, so that the order of definitions does not decide whether they fit. */
  reach(height: number): void {
    const depth = this.depth + height;
    if (depth > this.deepest) this.deepest = depth;
    if (depth > this.limit) {
      throw new LimitError("schemaNesting", this.limit, "Definitions build on each other too deeply");
    }
  }
}

export interface Built<T> {
  readonly node: SchemaNode;
  readonly component: T;
}

const UNFINISHED = { component: undefined, height: 0 };

/** The components of one kind, each built once. */
export class Memo<T> {
  /** In the order in which they were finished. */
  readonly built: Built<T>[] = [];
  private readonly byNode = new Map<SchemaNode, { readonly component: T | undefined; readonly height: number }>();

  constructor(private readonly nesting: Nesting) {}

  /** Whether asking for the node now would close a cycle. */
  isUnfinished(node: SchemaNode): boolean {
    return this.byNode.get(node) === UNFINISHED;
  }

  get<Context>(node: SchemaNode, build: (node: SchemaNode, context: Context) => T, context: Context): T {
    const { byNode, nesting } = this;
    const known = byNode.get(node);
    if (known?.component !== undefined) {
      nesting.reach(known.height);
      return known.component;
    }
    byNode.set(node, UNFINISHED);
    nesting.enter(node);
    const entry = { component: build(node, context), height: nesting.leave(), node };
    byNode.set(node, entry);
    this.built.push(entry);
    return entry.component;
  }
}
