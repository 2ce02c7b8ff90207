/** The static context (XPath 2.0 §2.1.1), and the compiler's record of what each expression depends on. */
import type { SimpleType } from "../../datatypes/index.js";
import type { QName } from "../../support/index.js";
import { didYouMean, staticError } from "../errors.js";
import type { Evaluate, Run } from "../run.js";
import type { Expression, Reference } from "../syntax/ast.js";
import { Nesting } from "../syntax/nesting.js";
import type { SyntaxContext } from "../syntax/tokens.js";
import type { Item, Sequence } from "../values/items.js";

export interface StaticContext extends SyntaxContext {
  /** `["value"]` for an assertion, none for a type alternative. */
  readonly variables: readonly string[];
  /** The built-in types alone (Structures 1.1 §3.13.6.2). */
  simpleType(name: QName): SimpleType | undefined;
  /** The base URI of the schema element that holds the expression. */
  readonly baseUri?: string | undefined;
}

/** What the result of an expression can depend on. */
export interface Dependencies {
  item: boolean;
  position: boolean;
  size: boolean;
  /** The depth of the outermost range variable that it names. */
  variable: number;
}

/** A function of one sequence, such as a step of a path. */
export type Stage = (input: Sequence, run: Run) => Sequence;

interface Memo {
  readonly input: Item | Sequence;
  readonly result: Sequence;
}

function independent(): Dependencies {
  return { item: false, position: false, size: false, variable: Infinity };
}

export class Scope {
  /** The dependencies of the expression that is being compiled. */
  dependencies = independent();
  /** Each expression that has been compiled. */
  readonly compiled = new Map<Expression, { evaluate: Evaluate; dependencies: Dependencies }>();
  readonly #nesting: Nesting;
  readonly #variables: Reference[] = [];
  #loops = 0;
  #slots = 0;

  constructor(readonly context: StaticContext) {
    this.#nesting = new Nesting(context.limits);
  }

  /** The slot that the next range variable takes. */
  get depth(): number {
    return this.#variables.length;
  }

  newSlot(): number {
    return this.#slots++;
  }

  /** Compiles one expression, whose dependencies become those of the expression around it too. */
  record(expression: Expression, compile: () => Evaluate): Evaluate {
    this.#nesting.enter();
    const { compiled, dependencies } = this.#nesting.leave(this.#observe(compile));
    this.dependencies.item ||= dependencies.item;
    this.dependencies.position ||= dependencies.position;
    this.dependencies.size ||= dependencies.size;
    this.compiled.set(expression, { evaluate: compiled, dependencies });
    return compiled;
  }

  withVariable<T>(name: Reference, compile: () => T): T {
    this.#variables.push(name);
    const compiled = this.#inLoop(compile);
    this.#variables.pop();
    return compiled;
  }

  /** Compiles what is evaluated with a focus of its own: a predicate, or the right side of "/". */
  withFocus<T>(compile: () => T): { compiled: T; dependencies: Dependencies } {
    return this.#inLoop(() => this.#observe(compile));
  }

  variable(name: Reference): Evaluate {
    const slot = this.#variables.findLastIndex(({ expanded }) => expanded === name.expanded);
    if (slot >= 0) {
      this.dependencies.variable = Math.min(this.dependencies.variable, slot);
      return (run) => run.variables[slot]!;
    }
    if (this.context.variables.includes(name.expanded)) return (run) => run.value;
    const known = [...this.context.variables, ...this.#variables.map(({ raw }) => raw)];
    const advice = didYouMean(name.raw, known, (meant) => `$${meant}`);
    throw staticError("XPST0008", name.position, `There is no variable $${name.raw}`, advice);
  }

  /**
   * Inside a loop, a stage that uses none of the loop's variables returns its previous result when it gets the same
   * input. The next stage then gets the same input too, so `every $x in a satisfies $x lt max(b/@c)` reads each `b`
   * only once.
   */
  cachedInLoop(compile: () => Stage): Stage {
    const { compiled: stage, dependencies } = this.#observe(compile);
    if (this.#loops === 0 || dependencies.variable < this.depth) return stage;
    const slot = this.newSlot();
    return (items, run) => {
      const input = items.length === 1 ? items[0]! : items;
      const memo = run.memos[slot] as Memo | undefined;
      if (memo?.input === input) return memo.result;
      const result = stage(items, run);
      run.memos[slot] = { input, result } satisfies Memo;
      return result;
    };
  }

  /**
   * Compiles something and returns its dependencies. Of these, only the variables become dependencies of the enclosing
   * expression.
   */
  #observe<T>(compile: () => T): { compiled: T; dependencies: Dependencies } {
    const outer = this.dependencies;
    const dependencies = (this.dependencies = independent());
    const compiled = compile();
    outer.variable = Math.min(outer.variable, dependencies.variable);
    this.dependencies = outer;
    return { compiled, dependencies };
  }

  #inLoop<T>(compile: () => T): T {
    this.#loops++;
    const compiled = compile();
    this.#loops--;
    return compiled;
  }
}
