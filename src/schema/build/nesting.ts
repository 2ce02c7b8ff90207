/** Definitions are built on demand, each from those that it names. This keeps that finite, and its depth bounded. */
import { LimitError } from "../../support/index.js";
import type { SchemaNode } from "../read/node.js";

export class Nesting {
  /** The node last entered, which is where a limit is reported. */
  current: SchemaNode | undefined;
  private depth = 0;
  private deepest = 0;

  constructor(private readonly limit: number) {}

  /** Builds one level further in. `height` counts that level and all that were built below it. */
  enter<T>(node: SchemaNode, build: () => T): { result: T; height: number } {
    const { depth, deepest, current } = this;
    this.current = node;
    this.deepest = depth;
    this.reach(1);
    this.depth++;
    const result = build();
    const height = this.deepest - depth;
    this.depth = depth;
    this.deepest = Math.max(deepest, this.deepest);
    this.current = current ?? node;
    return { result, height };
  }

  /** What was built earlier counts again, so that the order of definitions does not decide whether they fit. */
  reach(height: number): void {
    this.deepest = Math.max(this.deepest, this.depth + height);
    if (this.deepest > this.limit) {
      throw new LimitError("schemaNesting", this.limit, "Definitions build on each other too deeply");
    }
  }
}

/** The components of one kind, each built once. */
export class Memo<T> {
  readonly built = new Map<SchemaNode, T>();
  private readonly heights = new Map<SchemaNode, number>();
  private readonly unfinished = new Set<SchemaNode>();

  constructor(private readonly nesting: Nesting) {}

  /** Whether asking for the node now would close a cycle. */
  isUnfinished(node: SchemaNode): boolean {
    return this.unfinished.has(node);
  }

  get(node: SchemaNode, build: () => T): T {
    const known = this.heights.get(node);
    if (known !== undefined) {
      this.nesting.reach(known);
      return this.built.get(node)!;
    }
    this.unfinished.add(node);
    const { result, height } = this.nesting.enter(node, build);
    this.unfinished.delete(node);
    this.built.set(node, result);
    this.heights.set(node, height);
    return result;
  }
}
