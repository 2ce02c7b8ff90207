/** Runs a sequence. The work limit applies to each item separately, so length alone never exceeds it. */
import { Budget } from "../algebra/budget.js";
import { accelerateLoop } from "../algebra/acceleration.js";
import type { Edge } from "../core/automaton.js";
import { accepts, enabledPositions, keyOf, type Configuration } from "../core/configuration.js";
import { NameSet } from "../names/name-set.js";
import { printNameSet } from "../notation/print.js";
import { fieldsOf, isCount, refuse, textOf } from "./arguments.js";
import type { Engine } from "./engine.js";
import type { Work } from "./work.js";

/** A name, `local` or `{namespace}local`, so many times in a row. */
export interface NameRun {
  /** The name. */
  readonly name: string;
  /** How often it occurs. */
  readonly count: number;
}

/** Names to be read. Any item may stand for many, so a counter-example can be run just as it was given. */
export type Sequence = Iterable<string | NameRun> & object;

/** How far a sequence got. */
export interface RunResult {
  /** The whole sequence is accepted. */
  readonly accepted: boolean;
  /** Some accepted sequence begins with it. */
  readonly viable: boolean;
  /** How many names were read: all of them, or else the index of the first that was refused. */
  readonly read: number;
  /** Exactly what may follow the names that were read, counters considered: names, and wildcards in the notation. */
  readonly expected: string[];
}

const STEP_COST = 4;

export interface Progress {
  /** The configuration after the names that were read. */
  readonly configuration: Configuration;
  readonly read: number;
  readonly viable: boolean;
}

export function follow(engine: Engine, sequence: unknown, work: Work): Progress {
  if (typeof sequence !== "object" || sequence === null || !(Symbol.iterator in sequence)) {
    refuse("The sequence", 'an array of names, such as ["a", "b"], or another iterable', sequence);
  }
  let configuration = engine.start;
  let read = 0;
  for (const item of sequence as Iterable<unknown>) {
    const { name, count } = typeof item === "string" ? { name: item, count: 1 } : runOf(item);
    const next = readRun(engine, configuration, name, count, work);
    configuration = next.configuration;
    read += next.read;
    if (!next.viable) return { configuration, read, viable: false };
  }
  return { configuration, read, viable: configuration.length > 0 };
}

export function isAccepted({ configuration, viable }: Progress): boolean {
  return viable && accepts(configuration);
}

export function resultOf({ machine }: Engine, progress: Progress, work: Work): RunResult {
  const expected = enabledPositions(work.budget.metered(machine), progress.configuration).flatMap((position) => {
    const { names } = machine.leaves[position]!;
    return names instanceof NameSet ? printNameSet(names) : names;
  });
  const { viable, read } = progress;
  return { accepted: isAccepted(progress), viable, read, expected: [...new Set(expected)] };
}

export function readRun(engine: Engine, from: Configuration, name: string, count: number, work: Work): Progress {
  const budget = new Budget(work.limit);
  const column = engine.columnOf(name);
  let configuration = from;
  for (let read = 0; read < count;) {
    const taken: Edge[] = [];
    const to = budget.advance(configuration, column, work.counterBoxes, taken);
    if (to.length === 0) return { configuration, read, viable: false };
    if (read + 1 === count || keyOf(to) === keyOf(configuration))
      return { configuration: to, read: count, viable: true };
    budget.spend(STEP_COST);
    const step = accelerateLoop({ from: configuration, taken, to }, count - read);
    configuration = step.to;
    read += step.count;
  }
  return { configuration, read: count, viable: true };
}

function runOf(item: unknown): NameRun {
  if (typeof item !== "object" || item === null) refuse("An item of the sequence", "a name or { name, count }", item);
  const { name, count } = fieldsOf(item, "An item of the sequence", ["name", "count"]);
  if (!isCount(count)) refuse("An item's count", "a whole number, 0 or more", count);
  return { name: textOf(name, "An item's name"), count };
}
