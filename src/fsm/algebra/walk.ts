/**
 * The search for a shortest word that one automaton accepts and another refuses, over pairs of configurations.
 *
 * It is A*. The estimate is the length of `sub`'s shortest way to the end, which the tree gives without search, so a
 * word that `sup` has already refused is finished at once however long it must be.
 */
import { LimitError } from "../../support/index.js";
import type { Edge } from "../core/automaton.js";
import { accepts, keyOf, type Configuration, type EdgeSource } from "../core/configuration.js";
import { append, type Repeat, type Word } from "../core/word.js";
import { OutOfWork, type Budget } from "./budget.js";
import { Heap } from "./heap.js";
import { lengthenStrides, type Transit } from "./stride.js";

/** A letter, or with no symbol a move that both sides make without reading. */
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
  /** `sub`'s shortest way to the end, where that is known without search. */
  readonly ending?: Ending<S> | undefined;
}

export interface Ending<S> {
  /** `Infinity` if there is no way. */
  length(sub: Configuration, budget: Budget): number;
  spell(sub: Configuration): Word<S> | undefined;
}

/**
 * By default a counter-example is a shortest one unless the work ran out in proving that. `shortest` then leaves the
 * question undecided instead. `verdict` stops at the first proof, and its word may be only a counter-example's prefix.
 */
export type Goal = "shortest" | "verdict";

export interface WalkOptions<S, O> {
  readonly budget: Budget;
  readonly counterBoxes: number;
  readonly goal?: Goal | undefined;
  /** Sees each pair of edges that read one symbol at one point, and ends the walk by returning something. */
  readonly object?: ((sub: Edge, sup: Edge, symbol: S) => O | undefined) | undefined;
}

export type Difference<S> =
  | { readonly kind: "included" }
  | { readonly kind: "undecided" }
  /** How short it is depends on the {@link Goal}. */
  | { readonly kind: "counterexample"; readonly word: Word<S> };

export type WalkResult<S, O> =
  | Difference<S>
  /** `before` leads up to the symbol that was objected to. */
  | { readonly kind: "objection"; readonly before: Word<S>; readonly objection: O };

interface Point<S> {
  readonly sub: Configuration;
  readonly sup: Configuration;
  readonly key: string;
  readonly length: number;
  /** No whole word through here is shorter. */
  readonly estimate: number;
  readonly order: number;
  readonly came: Trail<S> | undefined;
}

/** The way to a point, backwards. It holds no configurations, so those go as soon as their point has been expanded. */
interface Trail<S> {
  readonly before: Trail<S> | undefined;
  readonly symbol: S | undefined;
  readonly count: number;
}

/** A point's key is kept until the walk ends, so a point costs more than a step. This is what bounds the memory. */
const POINT_COST = 4;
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
  private readonly frontier = new Heap<Point<S>>(
    (a, b) => a.estimate - b.estimate || b.length - a.length || a.order - b.order,
  );
  private readonly shortestTo = new Map<string, number>();
  private readonly remaining = new Map<string, number>();
  private points = 0;
  /** The best point so far that `sup` has refused and `sub` can finish. */
  private refused: Point<S> | undefined;

  constructor(
    private readonly product: Product<S>,
    private readonly options: WalkOptions<S, O>,
  ) {}

  run(): WalkResult<S, O> {
    this.reach(this.product.sub, this.product.sup, 0, undefined);
    for (let point = this.frontier.pop(); point !== undefined; point = this.frontier.pop()) {
      if (point.length > this.shortestTo.get(point.key)!) continue;
      if (accepts(point.sub) && !accepts(point.sup)) return { kind: "counterexample", word: wordTo(point) };
      if (this.refused !== undefined && (point.estimate >= this.refused.estimate || this.options.goal === "verdict")) {
        return this.finish(this.refused);
      }
      if (this.options.budget.spent) return this.giveUp();
      const objection = this.expand(point);
      if (objection !== undefined) return { kind: "objection", before: wordTo(point), objection };
    }
    return { kind: "included" };
  }

  /** Ends with the best that is known. */
  giveUp(): Difference<S> {
    const { refused } = this;
    return refused === undefined || this.options.goal === "shortest" ? { kind: "undecided" } : this.finish(refused);
  }

  private finish(refused: Point<S>): Difference<S> {
    const rest = this.options.goal === "verdict" ? [] : this.product.ending?.spell(refused.sub);
    if (rest === undefined) return { kind: "undecided" };
    const word = wordTo(refused);
    for (const { symbol, count } of rest) append(word, symbol, count);
    return { kind: "counterexample", word };
  }

  private expand(point: Point<S>): O | undefined {
    const crossings = [];
    for (const { symbol, ...columns } of this.product.stepsFrom(point.sub, point.sup, this.options.budget)) {
      const sub = this.transit(point.sub, columns.sub);
      if (sub.to.length === 0) continue;
      crossings.push({ symbol, count: symbol === undefined ? 0 : 1, sub, sup: this.transit(point.sup, columns.sup) });
    }
    for (const { symbol, count, sub, sup } of lengthenStrides(crossings)) {
      const length = Math.min(point.length + count, Number.MAX_VALUE);
      const viable = this.reach(sub.to, sup.to, length, { before: point.came, symbol, count });
      const objection = viable && symbol !== undefined ? this.objectionTo(sub, sup, symbol) : undefined;
      if (objection !== undefined) return objection;
    }
    return undefined;
  }

  private transit(from: Configuration, column: EdgeSource): Transit {
    const taken: Edge[] = [];
    const to = this.options.budget.advance(from, column, this.options.counterBoxes, taken);
    this.options.budget.take(Math.max(taken.length, 1) / 2);
    return { from, taken, to };
  }

  private objectionTo(sub: Transit, sup: Transit, symbol: S): O | undefined {
    const { object } = this.options;
    if (object === undefined) return undefined;
    for (const subEdge of sub.taken) {
      for (const supEdge of sup.taken) {
        const objection = object(subEdge, supEdge, symbol);
        if (objection !== undefined) return objection;
      }
    }
    return undefined;
  }

  /** Adds a point unless it is known. False if `sub` cannot end from there. */
  private reach(sub: Configuration, sup: Configuration, length: number, came: Trail<S> | undefined): boolean {
    const { budget } = this.options;
    const subKey = keyOf(sub);
    let remaining = this.remaining.get(subKey);
    if (remaining === undefined)
      this.remaining.set(subKey, (remaining = this.product.ending?.length(sub, budget) ?? 0));
    if (remaining === Infinity) return false;
    const key = [subKey, keyOf(sup)].join("|");
    budget.take(Math.floor(key.length / KEY_LENGTH_PER_STEP));
    if (length >= (this.shortestTo.get(key) ?? Infinity)) return true;
    budget.take(POINT_COST);
    const estimate = Math.min(length + remaining, Number.MAX_VALUE);
    const point = { sub, sup, key, length, estimate, order: this.points++, came };
    this.shortestTo.set(key, length);
    this.frontier.push(point);
    const isRefusal = sup.length === 0 && this.product.ending !== undefined;
    if (isRefusal && estimate < (this.refused?.estimate ?? Infinity)) this.refused = point;
    return true;
  }
}

function wordTo<S>(point: Point<S>): Repeat<S>[] {
  const word: Repeat<S>[] = [];
  for (let { came } = point; came !== undefined; came = came.before) {
    if (came.symbol !== undefined) append(word, came.symbol, came.count);
  }
  return word.reverse();
}
