/**
 * Searches the product of two automata for a shortest word that `sub` accepts and `sup` refuses.
 *
 * The search is A*. Its heuristic is the length of the shortest completion in `sub`, which the planner gives without
 * search. So once `sup` has refused a prefix, the word is completed at once, however long it must be.
 */
import { LimitError } from "../../support/index.js";
import type { Edge } from "../core/automaton.js";
import { accepts, keyOf, type Configuration, type EdgeSource } from "../core/configuration.js";
import { append, type Repeat, type Word } from "../core/word.js";
import { OutOfWork, type Budget } from "./budget.js";
import { Heap } from "./heap.js";
import { accelerateJointLoops, type Transition } from "./acceleration.js";

/** The edges of both automata for one letter. Without a symbol, it is an epsilon move that both make. */
export interface Step<S> {
  readonly symbol: S | undefined;
  readonly sub: EdgeSource;
  readonly sup: EdgeSource;
}

export interface Product<S> {
  readonly sub: Configuration;
  readonly sup: Configuration;
  /** The steps that `sub` may be able to take. */
  stepsFrom(sub: Configuration, sup: Configuration, budget: Budget): Iterable<Step<S>>;
  /** Present if the shortest completions in `sub` are known without search. */
  readonly completion?: Completion<S> | undefined;
}

/** The shortest word that leads from a configuration of `sub` to acceptance. */
export interface Completion<S> {
  /** `Infinity` if there is no such word. */
  length(sub: Configuration, budget: Budget): number;
  word(sub: Configuration): Word<S> | undefined;
}

/**
 * What the caller needs of a counterexample. With no goal it is a shortest one, unless the budget runs out before that
 * is proven. With `shortest`, the result is undecided in that case. With `verdict`, the search stops at the first
 * proof, and the word may be only the prefix of a counterexample.
 */
export type Goal = "shortest" | "verdict";

export interface WalkOptions<S, O> {
  readonly budget: Budget;
  readonly counterBoxes: number;
  readonly goal?: Goal | undefined;
  /** Called for each pair of edges that read the same symbol after the same prefix. A result ends the walk. */
  readonly checkEdges?: ((sub: Edge, sup: Edge, symbol: S) => O | undefined) | undefined;
}

export type Difference<S> =
  | { readonly kind: "included" }
  | { readonly kind: "undecided" }
  /** How short it is depends on the {@link Goal}. */
  | { readonly kind: "counterexample"; readonly word: Word<S> };

export type WalkResult<S, O> =
  | Difference<S>
  /** `checkEdges` returned `mismatch` for the symbol that follows the prefix `before`. */
  | { readonly kind: "mismatch"; readonly before: Word<S>; readonly mismatch: O };

interface SearchNode<S> {
  readonly sub: Configuration;
  readonly sup: Configuration;
  readonly key: string;
  readonly length: number;
  /** A lower bound on the length of a whole word through this node. */
  readonly estimate: number;
  readonly order: number;
  readonly path: Path<S> | undefined;
}

/** The path to a node, backwards. It holds no configurations, so those can be freed once their node is expanded. */
interface Path<S> {
  readonly before: Path<S> | undefined;
  readonly symbol: S | undefined;
  readonly count: number;
}

/**
 * A node's key stays in memory until the end, so it is charged more than a step. That makes the budget bound memory.
 */
const NODE_COST = 4;
const KEY_LENGTH_PER_STEP = 64;

export function walk<S, O = never>(product: Product<S>, options: WalkOptions<S, O>): WalkResult<S, O> {
  const search = new Search(product, options);
  try {
    return search.run();
  } catch (error) {
    if (error instanceof LimitError || error instanceof OutOfWork) return search.giveUp();
    throw error;
  }
}

class Search<S, O> {
  private readonly frontier = new Heap<SearchNode<S>>(
    (a, b) => a.estimate - b.estimate || b.length - a.length || a.order - b.order,
  );
  private readonly shortestTo = new Map<string, number>();
  private readonly remaining = new Map<string, number>();
  private nodeCount = 0;
  /** Of the nodes that `sup` has refused and `sub` can complete, the one with the lowest estimate so far. */
  private refused: SearchNode<S> | undefined;

  constructor(
    private readonly product: Product<S>,
    private readonly options: WalkOptions<S, O>,
  ) {}

  run(): WalkResult<S, O> {
    this.addNode(this.product.sub, this.product.sup, 0, undefined);
    for (let node = this.frontier.pop(); node !== undefined; node = this.frontier.pop()) {
      if (node.length > this.shortestTo.get(node.key)!) continue;
      if (accepts(node.sub) && !accepts(node.sup)) return { kind: "counterexample", word: wordTo(node) };
      if (this.refused !== undefined && (node.estimate >= this.refused.estimate || this.options.goal === "verdict")) {
        return this.finish(this.refused);
      }
      if (this.options.budget.isUsedUp) return this.giveUp();
      const mismatch = this.expand(node);
      if (mismatch !== undefined) return { kind: "mismatch", before: wordTo(node), mismatch };
    }
    return { kind: "included" };
  }

  /** Ends the search early, with a counterexample if one is known and the goal allows it. */
  giveUp(): Difference<S> {
    const { refused } = this;
    return refused === undefined || this.options.goal === "shortest" ? { kind: "undecided" } : this.finish(refused);
  }

  private finish(refused: SearchNode<S>): Difference<S> {
    const rest = this.options.goal === "verdict" ? [] : this.product.completion?.word(refused.sub);
    if (rest === undefined) return { kind: "undecided" };
    const word = wordTo(refused);
    for (const { symbol, count } of rest) append(word, symbol, count);
    return { kind: "counterexample", word };
  }

  private expand(node: SearchNode<S>): O | undefined {
    const joints = [];
    for (const { symbol, ...columns } of this.product.stepsFrom(node.sub, node.sup, this.options.budget)) {
      const sub = this.transition(node.sub, columns.sub);
      if (sub.to.length === 0) continue;
      joints.push({ symbol, count: symbol === undefined ? 0 : 1, sub, sup: this.transition(node.sup, columns.sup) });
    }
    for (const { symbol, count, sub, sup } of accelerateJointLoops(joints)) {
      const length = Math.min(node.length + count, Number.MAX_VALUE);
      const viable = this.addNode(sub.to, sup.to, length, { before: node.path, symbol, count });
      const mismatch = viable && symbol !== undefined ? this.findMismatch(sub, sup, symbol) : undefined;
      if (mismatch !== undefined) return mismatch;
    }
    return undefined;
  }

  private transition(from: Configuration, column: EdgeSource): Transition {
    const taken: Edge[] = [];
    const to = this.options.budget.advance(from, column, this.options.counterBoxes, taken);
    this.options.budget.take(Math.max(taken.length, 1) / 2);
    return { from, taken, to };
  }

  private findMismatch(sub: Transition, sup: Transition, symbol: S): O | undefined {
    const { checkEdges } = this.options;
    if (checkEdges === undefined) return undefined;
    for (const subEdge of sub.taken) {
      for (const supEdge of sup.taken) {
        const mismatch = checkEdges(subEdge, supEdge, symbol);
        if (mismatch !== undefined) return mismatch;
      }
    }
    return undefined;
  }

  /** Adds a node unless it is already known by a path as short. Returns false if `sub` cannot end from there. */
  private addNode(sub: Configuration, sup: Configuration, length: number, path: Path<S> | undefined): boolean {
    const { budget } = this.options;
    const subKey = keyOf(sub);
    let remaining = this.remaining.get(subKey);
    if (remaining === undefined)
      this.remaining.set(subKey, (remaining = this.product.completion?.length(sub, budget) ?? 0));
    if (remaining === Infinity) return false;
    const key = [subKey, keyOf(sup)].join("|");
    budget.take(Math.floor(key.length / KEY_LENGTH_PER_STEP));
    if (length >= (this.shortestTo.get(key) ?? Infinity)) return true;
    budget.take(NODE_COST);
    const estimate = Math.min(length + remaining, Number.MAX_VALUE);
    const node = { sub, sup, key, length, estimate, order: this.nodeCount++, path };
    this.shortestTo.set(key, length);
    this.frontier.push(node);
    const isRefusal = sup.length === 0 && this.product.completion !== undefined;
    if (isRefusal && estimate < (this.refused?.estimate ?? Infinity)) this.refused = node;
    return true;
  }
}

function wordTo<S>(node: SearchNode<S>): Repeat<S>[] {
  const word: Repeat<S>[] = [];
  for (let { path } = node; path !== undefined; path = path.before) {
    if (path.symbol !== undefined) append(word, path.symbol, path.count);
  }
  return word.reverse();
}
