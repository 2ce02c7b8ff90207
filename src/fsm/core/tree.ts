/**
 * An expression prepared for analysis: parts that can match nothing are removed, a body that can be empty has the
 * minimum 0, and the leaves are numbered from left to right. Those numbers are the positions.
 *
 * The positions that can begin a node, or a row of siblings, are those of one interval whose `entryDepth` is small
 * enough. So three numbers describe a whole set of edges (see moves.ts).
 */
import { isGroup, type Bounds, type Expression, type Group } from "./expression.js";

export class Node implements Bounds {
  id = 0;
  parent: Node | undefined = undefined;
  /** Its index among its parent's children. */
  order = 0;
  depth = 0;
  /** Its positions are `from` to `to - 1`. */
  from = 0;
  to = 0;
  /** The positions that can directly follow it in its sequence lie from `to` to `followersTo - 1`. */
  followersTo = 0;
  /** Its parent's body may end with it. */
  last = true;
  /** The nodes around it, itself included, whose repeats must be counted, outermost first. */
  counters: readonly Node[] = [];

  constructor(
    readonly kind: "leaf" | Group<Bounds>["kind"],
    readonly min: number,
    readonly max: number,
    readonly children: readonly Node[],
    /**
     * It matches some word that is not empty. This is false only in an empty node, or in a tree built with `deadEnds`.
     */
    readonly productive: boolean,
    readonly source?: Bounds,
  ) {}

  /** It matches some word. */
  get satisfiable(): boolean {
    return this.min === 0 || this.productive;
  }

  /** Whether its repeats need a counter. Those of `?`, `*` and `+` do not. */
  get counted(): boolean {
    return this.max > 1 && (this.min > 1 || this.max < Infinity);
  }

  /** The index of its own counter in `counters`, or -1 if it has none. */
  get slot(): number {
    return this.counted ? this.counters.length - 1 : -1;
  }
}

export interface TreeOptions<T> {
  /** Keep the positions that a prefix can reach but no whole word uses. Ambiguity counts them (Structures §3.8.4.1). */
  readonly deadEnds?: boolean;
  /** Leaves for which this is false match nothing. */
  readonly readable?: (leaf: T) => boolean;
}

export class Tree<T extends Bounds> {
  readonly root: Node;
  /** Parents before their children; a node's `id` is its index. */
  readonly nodes: Node[] = [];
  /** This list and those below are indexed by position. */
  readonly leaves: T[] = [];
  readonly leafNodes: Node[] = [];
  /** The depth of the highest node that the position can begin. */
  readonly entryDepth: number[] = [];
  /** The next position with a smaller `entryDepth`. */
  readonly nextShallower: number[];

  /** Takes time and memory linear in the expression, whatever its bounds. */
  constructor(expression: Expression<T>, options: TreeOptions<T> = {}) {
    this.root = simplify(expression, options);
    this.number(this.root, 0);
    this.nextShallower = nextSmaller(this.entryDepth);
  }

  private number(node: Node, entryDepth: number): void {
    node.id = this.nodes.push(node) - 1;
    node.from = this.leaves.length;
    if (node.counted) node.counters = [...node.counters, node];
    if (node.kind === "leaf") {
      this.leaves.push(node.source as T);
      this.leafNodes.push(node);
      this.entryDepth.push(entryDepth);
    }
    let childEntryDepth = entryDepth;
    node.children.forEach((child, order) => {
      child.parent = node;
      child.order = order;
      child.depth = node.depth + 1;
      child.counters = node.counters;
      this.number(child, childEntryDepth);
      if (node.kind === "sequence" && child.min > 0) childEntryDepth = child.depth;
    });
    node.to = node.followersTo = this.leaves.length;
    if (node.kind === "sequence") linkFollowers(node.children);
  }
}

function linkFollowers(siblings: readonly Node[]): void {
  for (let i = siblings.length - 2; i >= 0; i--) {
    const next = siblings[i + 1]!;
    siblings[i]!.followersTo = next.min === 0 ? next.followersTo : next.to;
    siblings[i]!.last = next.min === 0 && next.last;
  }
}

function nextSmaller(values: readonly number[]): number[] {
  const next = values.map(() => values.length);
  for (let i = values.length - 2; i >= 0; i--) {
    let candidate = i + 1;
    while (candidate < values.length && values[candidate]! >= values[i]!) candidate = next[candidate]!;
    next[i] = candidate;
  }
  return next;
}

/** A node without positions. It matches the empty word if it is optional, and otherwise no word. */
function emptyNode(optional: boolean): Node {
  return new Node("choice", optional ? 0 : 1, 1, [], false);
}

function isEmptyNode(node: Node): boolean {
  return node.kind !== "leaf" && node.children.length === 0;
}

function simplify<T extends Bounds>(expression: Expression<T>, options: TreeOptions<T>): Node {
  const { max } = expression;
  const min = Math.min(expression.min, Number.MAX_VALUE);
  if (max === 0) return emptyNode(true);
  if (!isGroup(expression)) {
    return options.readable?.(expression) === false
      ? emptyNode(min === 0)
      : new Node("leaf", min, max, [], true, expression);
  }
  const { kind } = expression;
  const parts = expression.children.map((child) => simplify(child, options));
  const optional = (part: Node) => part.min === 0;
  const least = (kind === "choice" ? parts.some(optional) : parts.every(optional)) ? 0 : min;
  const firstUnsatisfiable = kind === "choice" ? -1 : parts.findIndex((part) => !part.satisfiable);
  const productive = firstUnsatisfiable < 0 && parts.some((part) => part.productive);
  if (!productive && options.deadEnds !== true) return emptyNode(least === 0);
  const children = parts.filter(
    (part, i) =>
      (firstUnsatisfiable < 0 || i <= firstUnsatisfiable) && (i === firstUnsatisfiable || !isEmptyNode(part)),
  );
  return new Node(kind, least, productive ? max : 1, children, productive);
}
