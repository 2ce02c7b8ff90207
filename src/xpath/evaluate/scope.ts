/** The static context (XPath 2.0 §2.1.1), and the compiler's record of what each expression depends on. */
import type { SimpleType } from "../../datatypes/index.js";
import type { QName } from "../../support/index.js";
import { didYouMean, staticError } from "../errors.js";
import type { Evaluate, Run } from "../run.js";
import type { Expression, ExpressionOf, Reference } from "../syntax/ast.js";
import { Nesting } from "../syntax/nesting.js";
import { parseXPath } from "../syntax/parser.js";
import type { SyntaxContext } from "../syntax/tokens.js";
import type { Sequence } from "../values/items.js";
import { isWorthRemembering, rememberedByItem, rememberedLast } from "./repetition.js";

export interface StaticContext extends SyntaxContext {
  /** `["value"]` for an assertion, none for a type alternative. */
  readonly variables: readonly string[];
  /** The built-in types alone (Structures 1.1 §3.13.6.2). */
  simpleType(name: QName): SimpleType | undefined;
  /** The base URI of the schema element that holds the expression. */
  readonly baseUri?: string | undefined;
  /** XPath 1.0 compatibility mode. */
  readonly isXPath1Compatible?: boolean;
  readonly host?: Host;
}

/**
 * A language that adds variables and functions to XPath, and evaluates many expressions many times in one `Run`. It
 * notes in `scope.dependencies` what each of its additions depends on.
 */
export interface Host {
  variable(name: Reference, scope: Scope): Evaluate | undefined;
  /** Asked before the standard library. */
  call(call: ExpressionOf<"call">, scope: Scope): Evaluate | undefined;
  /** For advice on a misspelt name. */
  variableNames(): string[];
  functionNames(): string[];
  /** A table, by text, that is the same wherever a text without variables means the same. */
  sharedCode(use: string): Map<string, Compiled<unknown>>;
  /** A place in `Run.memos` that no other expression has. */
  newSlot(): number;
}

/** The depth of a host's variables that can change within a run. They lie outside every range variable. */
export const HOST_VARIABLE = -1;

/** What the result of an expression can depend on. */
export interface Dependencies {
  item: boolean;
  position: boolean;
  size: boolean;
  /** The depth of the outermost range variable that it names. */
  variable: number;
  /** Something else that can differ from one run to the next, such as the time. */
  run: boolean;
}

export function isConstant({ item, position, size, variable, run }: Dependencies): boolean {
  return !item && !position && !size && !run && variable === Infinity;
}

export interface Compiled<T> {
  readonly compiled: T;
  readonly dependencies: Dependencies;
  readonly isRemembered?: boolean;
}

/** What a variable means depends on where it stands, and `current()` is like one. */
const USES_VARIABLES = /\$|current/;

/** A function of one sequence, such as a step of a path. */
export type Stage = (input: Sequence, run: Run) => Sequence;

function independent(): Dependencies {
  return { item: false, position: false, size: false, variable: Infinity, run: false };
}

export class Scope {
  /** The dependencies of the expression that is being compiled. */
  dependencies = independent();
  /** Each expression that has been compiled. */
  readonly compiled = new Map<Expression, Compiled<Evaluate>>();
  readonly #nesting: Nesting;
  readonly #texts: Map<Expression, string> | undefined;
  readonly #variables: Reference[] = [];
  #loops: number;
  /** The `depth` at which the present focus was set. */
  #depthOfFocus = 0;
  #slots = 0;

  constructor(readonly context: StaticContext) {
    this.#nesting = new Nesting(context.limits);
    this.#texts = context.host && new Map();
    this.#loops = context.host ? 1 : 0;
  }

  /** The slot that the next range variable takes. */
  get depth(): number {
    return this.#variables.length;
  }

  newSlot(): number {
    return this.context.host?.newSlot() ?? this.#slots++;
  }

  /** Whether a `for`, `some` or `every` repeats what is being compiled with the same focus. */
  get repeatsFocus(): boolean {
    return this.depth > this.#depthOfFocus;
  }

  parse(source: string): Expression {
    return parseXPath(source, this.context, this.#texts);
  }

  /**
   * Compiles one expression, whose dependencies become those of the expression around it too. A host's expressions share
   * the code of the parts that they have in common, and so what is remembered of those parts.
   *
   * @param use What the code is for. Only code for the same use is shared.
   */
  record<T>(expression: Expression, use: string, compile: () => (run: Run) => T): Compiled<(run: Run) => T> {
    const text = this.#texts?.get(expression);
    const isShared = text !== undefined && !this.repeatsFocus && !USES_VARIABLES.test(text);
    const known = isShared ? this.context.host!.sharedCode(use) : undefined;
    let entry = known?.get(text!) as Compiled<(run: Run) => T> | undefined;
    if (!entry) {
      this.#nesting.enter();
      entry = this.#nesting.leave(this.#observe(compile));
      known?.set(text!, entry);
    } else if (!entry.isRemembered && isWorthRemembering(expression, entry.dependencies)) {
      entry = { ...entry, compiled: rememberedByItem(entry.compiled, this.newSlot()), isRemembered: true };
      known!.set(text!, entry);
    }
    const { dependencies } = entry;
    this.dependencies.item ||= dependencies.item;
    this.dependencies.position ||= dependencies.position;
    this.dependencies.size ||= dependencies.size;
    this.dependencies.run ||= dependencies.run;
    return entry;
  }

  withVariable<T>(name: Reference, compile: () => T): T {
    this.#variables.push(name);
    const compiled = this.#inLoop(compile);
    this.#variables.pop();
    return compiled;
  }

  /** Compiles what is evaluated with a focus of its own: a predicate, or the right side of "/". */
  withFocus<T>(compile: () => T): Compiled<T> {
    const outer = this.#depthOfFocus;
    this.#depthOfFocus = this.depth;
    const result = this.#inLoop(() => this.#observe(compile));
    this.#depthOfFocus = outer;
    return result;
  }

  variable(name: Reference): Evaluate {
    const slot = this.#variables.findLastIndex(({ expanded }) => expanded === name.expanded);
    if (slot >= 0) {
      this.dependencies.variable = Math.min(this.dependencies.variable, slot);
      return (run) => run.variables[slot]!;
    }
    const { variables, host } = this.context;
    if (variables.includes(name.expanded)) return (run) => run.value;
    const hosted = host?.variable(name, this);
    if (hosted) return hosted;
    const known = [...variables, ...(host?.variableNames() ?? []), ...this.#variables.map(({ raw }) => raw)];
    const advice = didYouMean(name.raw, known, (meant) => `$${meant}`);
    throw staticError("XPST0008", name.position, `There is no variable $${name.raw}`, advice);
  }

  /**
   * Inside a loop, a stage that uses none of the loop's variables returns its previous result when it gets the same
   * input. The next stage then gets the same input too, so `every $x in a satisfies $x lt max(b/@c)` reads each `b`
   * only once.
   *
   * @param inputMayRepeat False where each round is known to bring another input.
   */
  cachedInLoop(compile: () => Stage, inputMayRepeat = true): Stage {
    const { compiled: stage, dependencies } = this.#observe(compile);
    if (!inputMayRepeat || this.#loops === 0 || dependencies.variable < this.depth) return stage;
    return rememberedLast(stage, this.newSlot(), this.newSlot());
  }

  /**
   * Compiles something and returns its dependencies. Those on the focus do not become dependencies of the enclosing
   * expression.
   */
  #observe<T>(compile: () => T): Compiled<T> {
    const outer = this.dependencies;
    const dependencies = (this.dependencies = independent());
    const compiled = compile();
    outer.variable = Math.min(outer.variable, dependencies.variable);
    outer.run ||= dependencies.run;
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
