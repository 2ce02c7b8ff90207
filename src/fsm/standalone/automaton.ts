/** The public class. It checks arguments and sets the work limit; the operations themselves are in the other files. */
import { boundsOf, fieldsOf, itemsOf, refuse, textOf } from "./arguments.js";
import { complement, determinize, intersect, minimize, minus, unroll } from "./combine.js";
import { isEquivalent, isSubset, shortestDifference, shortestNotIn } from "./compare.js";
import { join, repeat } from "./compose.js";
import { isDeterministic } from "./determinism.js";
import { toDot } from "./dot.js";
import { engineOf } from "./engine.js";
import { nothing, parseForm, type Form } from "./form.js";
import { readJSON, readStates } from "./read.js";
import { follow, isAccepted, resultOf, type NameRun, type RunResult, type Sequence } from "./run.js";
import { select, type SelectOptions } from "./select.js";
import { SortedList } from "./sorted-list.js";
import { withWorkLimit, type Work, type WorkOptions } from "./work.js";
import { printForm, writeForm, writeStates, type AutomatonJSON, type StateData } from "./write.js";

/** An automaton, or its notation. */
export type Operand = Automaton | string;

/** How the notation is read. */
export interface NotationOptions {
  /** What `##targetNamespace` and `##other` refer to. By default, no namespace. */
  readonly targetNamespace?: string | undefined;
}

const INTERNAL = Symbol();

/**
 * An immutable automaton over names, with counters and wildcards.
 *
 * In the costs below, the *size* is the number of particles, states and edges, whatever the bounds. A *configuration*
 * is a set of states together with the values of their counters: `a{1,1000}` has size 1 and 1,001 configurations.
 * Every method that takes {@link WorkOptions} throws {@link WorkLimitError} at the limit.
 */
export class Automaton {
  readonly #form: Form;

  private constructor(key: symbol, form: Form) {
    if (key !== INTERNAL) throw new TypeError("Use Automaton.parse, Automaton.fromStates or Automaton.fromJSON.");
    this.#form = form;
    Object.freeze(this);
  }

  /**
   * From the compact notation, such as `(customer, quantity{1,3}, (note | ##other)*)`. Linear in the text.
   * @throws SyntaxError, with the place of the fault.
   */
  static parse(notation: string, options?: NotationOptions): Automaton {
    return new Automaton(INTERNAL, parseForm(textOf(notation, "The notation"), targetNamespaceOf(options)));
  }

  /** State by state; the first is the start. A name may lead to several states. O(n log n) in the data. */
  static fromStates(states: readonly Partial<StateData>[], options?: NotationOptions): Automaton {
    return new Automaton(INTERNAL, readStates(states, "states", targetNamespaceOf(options)));
  }

  /**
   * From what {@link toJSON} gave, as a value or as JSON text. O(n log n) in the data.
   * @throws TypeError, SyntaxError or RangeError for anything that is not exactly in the format.
   */
  static fromJSON(json: unknown, options?: WorkOptions): Automaton {
    return Automaton.#make("fromJSON", options, (work) => readJSON(json, work));
  }

  /** A sequence that this accepts, followed by one that each other operand accepts. At most linear in the sizes. */
  concat(others: Operand | readonly Operand[], options?: WorkOptions): Automaton {
    return Automaton.#make("concat", options, (work) => join("sequence", this.#formsWith(others), work));
  }

  /** What this or any of the others accepts. At most linear in the sizes. */
  union(others: Operand | readonly Operand[], options?: WorkOptions): Automaton {
    return Automaton.#make("union", options, (work) => join("choice", this.#formsWith(others), work));
  }

  /** What this accepts, and the empty sequence. At most linear in the size. */
  optional(options?: WorkOptions): Automaton {
    return Automaton.#make("optional", options, (work) => repeat(this.#form, { min: 0, max: 1 }, work));
  }

  /** From `min` to `max` sequences of this in a row; by default, any number. At most linear in the size. */
  repeat(min = 0, max = Infinity, options?: WorkOptions): Automaton {
    return Automaton.#make("repeat", options, (work) => repeat(this.#form, boundsOf(min, max, "", Infinity), work));
  }

  /**
   * What both accept. Linear in the pairs of configurations that both reach, unless a quick test shows that one
   * includes the other.
   */
  intersect(other: Operand, options?: WorkOptions): Automaton {
    return Automaton.#make("intersect", options, (work) => intersect(this.#form, Automaton.#formOf(other), work));
  }

  /**
   * What this accepts and the other does not. Linear in the pairs of configurations that this reaches, unless a quick
   * test shows that the other accepts all of it or none of it.
   */
  minus(other: Operand, options?: WorkOptions): Automaton {
    return Automaton.#make("minus", options, (work) => minus(this.#form, Automaton.#formOf(other), work));
  }

  /** Every sequence, of any names at all, that this does not accept. Linear in the configurations. */
  complement(options?: WorkOptions): Automaton {
    return Automaton.#make("complement", options, (work) => complement(this.#form, work));
  }

  /**
   * An equivalent for which {@link isDeterministic} holds. One that already is keeps its counters. Otherwise linear in
   * the configurations, which can be exponential in the size.
   */
  determinize(options?: WorkOptions): Automaton {
    return Automaton.#make("determinize", options, (work) => determinize(this.#form, work));
  }

  /**
   * The deterministic equivalent with the fewest states and no counters, by Hopcroft's algorithm. Equivalent automata
   * give the same JSON. O(m log n) for n configurations with m edges.
   */
  minimize(options?: WorkOptions): Automaton {
    return Automaton.#make("minimize", options, (work) => minimize(this.#form, work));
  }

  /** Whether it accepts no sequence, not even the empty one. Linear in the size. */
  isEmpty(): boolean {
    return engineOf(this.#form).isEmpty;
  }

  /**
   * Whether no two particles or edges ever compete for a name: XSD 1.0's Unique Particle Attribution. At most quadratic
   * in the size, except that a mixture of notation and states may need a search of its configurations.
   */
  isDeterministic(options?: WorkOptions): boolean {
    return withWorkLimit("isDeterministic", options, (work) => isDeterministic(this.#form, work));
  }

  /**
   * Whether the other accepts all that this does; {@link shortestNotIn} gives the counter-example. At worst O(n log n)
   * in the pairs of configurations. Models of like shape, and runs of one name, cost the same whatever their bounds.
   */
  subsetOf(other: Operand, options?: WorkOptions): boolean {
    return withWorkLimit("subsetOf", options, (work) => isSubset(this.#form, Automaton.#formOf(other), work));
  }

  /** Whether the two accept the same; {@link shortestDifference} gives the counter-example. Twice {@link subsetOf}. */
  equivalentTo(other: Operand, options?: WorkOptions): boolean {
    const form = Automaton.#formOf(other);
    return withWorkLimit("equivalentTo", options, (work) => isEquivalent(this.#form, form, work));
  }

  /** A shortest sequence that this accepts and the other refuses, if there is one. Costs as {@link subsetOf} does. */
  shortestNotIn(other: Operand, options?: WorkOptions): readonly NameRun[] | undefined {
    return withWorkLimit("shortestNotIn", options, (work) => shortestNotIn(this.#form, Automaton.#formOf(other), work));
  }

  /** A shortest sequence that just one of the two accepts, if there is one. Twice {@link shortestNotIn}. */
  shortestDifference(other: Operand, options?: WorkOptions): readonly NameRun[] | undefined {
    const form = Automaton.#formOf(other);
    return withWorkLimit("shortestDifference", options, (work) => shortestDifference(this.#form, form, work));
  }

  /** A shortest accepted sequence, if there is one. Linear in a model and the result; otherwise a search. */
  shortest(options?: WorkOptions): readonly NameRun[] | undefined {
    return withWorkLimit("shortest", options, (work) => shortestNotIn(this.#form, nothing(), work));
  }

  /** Whether it accepts the sequence. Linear in the sequence; the work limit holds for each item. */
  accepts(sequence: Sequence, options?: WorkOptions): boolean {
    return withWorkLimit("accepts", options, (work) => isAccepted(follow(engineOf(this.#form), sequence, work)));
  }

  /** Whether some accepted sequence begins with this one. Costs as {@link accepts} does. */
  acceptsPrefix(sequence: Sequence, options?: WorkOptions): boolean {
    return withWorkLimit("acceptsPrefix", options, (work) => follow(engineOf(this.#form), sequence, work).viable);
  }

  /** Reads as much of the sequence as it can, and says what may come next. Costs as {@link accepts} does. */
  run(sequence: Sequence, options?: WorkOptions): RunResult {
    const engine = engineOf(this.#form);
    return withWorkLimit("run", options, (work) => resultOf(engine, follow(engine, sequence, work), work));
  }

  /**
   * The accepted entries of a list that is sorted name by name with `<`, a prefix first. A run of n entries that share
   * a refused prefix is skipped by reading O(log n) of them. The work limit holds for each name.
   * @throws RangeError if entries that it reads are out of order.
   */
  select<E>(sorted: ArrayLike<E>, options?: SelectOptions<E>): E[] {
    const task = (work: Work) => select(engineOf(this.#form), new SortedList(sorted, options?.namesOf), work);
    return withWorkLimit("select", options, task, "namesOf");
  }

  /**
   * What {@link fromStates} takes. Linear in the size of an automaton that is made of states alone; any other is first
   * unrolled into deterministic states, one for each configuration.
   */
  toStates(options?: WorkOptions): StateData[] {
    const form = this.#form;
    return withWorkLimit("toStates", options, (work) =>
      writeStates(form.kind === "states" ? form : unroll(form, work)),
    );
  }

  /** Graphviz source, with counters and their guards. Linear in the edges, which can be the square of the size. */
  toDot(options?: WorkOptions): string {
    return withWorkLimit("toDot", options, (work) => toDot(this.#form, work));
  }

  /** Fresh plain data for `JSON.stringify` and {@link fromJSON}. Counters stay counters. Linear in the size. */
  toJSON(): AutomatonJSON {
    return { version: 1, ...writeForm(this.#form) };
  }

  /** The notation, with `<3 states>` for a part that has none. Linear in the size. */
  toString(): string {
    return printForm(this.#form);
  }

  static #make(operation: string, options: unknown, task: (work: Work) => Form): Automaton {
    return new Automaton(INTERNAL, withWorkLimit(operation, options, task));
  }

  static #formOf(operand: unknown): Form {
    if (typeof operand === "string") return parseForm(operand);
    if (typeof operand === "object" && operand !== null && #form in operand) return operand.#form;
    return refuse("An operand", "an Automaton or its notation", operand);
  }

  #formsWith(others: unknown): Form[] {
    const operands = Array.isArray(others) ? itemsOf(others, "The operands") : [others];
    return [this.#form, ...operands.map((operand) => Automaton.#formOf(operand))];
  }
}

function targetNamespaceOf(options: unknown): string {
  const { targetNamespace = "" } = fieldsOf(options ?? {}, "The options", ["targetNamespace"]);
  // The notation writes a namespace between braces, so it could not print one that holds them.
  if (typeof targetNamespace === "string" && !/[{}]/.test(targetNamespace)) return targetNamespace;
  return refuse('The option "targetNamespace"', "a string without braces", targetNamespace);
}
