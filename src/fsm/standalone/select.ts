/**
 * Finds the accepted entries of a sorted list without reading all of it. When a name is refused, the automaton gives
 * the next name that it could read there, and a galloping search skips to it, or else past the whole prefix.
 */
import type { State } from "../core/automaton.js";
import { accepts, type Configuration } from "../core/configuration.js";
import { countBelow } from "../core/moves.js";
import { NameSet } from "../names/name-set.js";
import type { Engine } from "./engine.js";
import { readRun } from "./run.js";
import { sharedLength, type SortedList } from "./sorted-list.js";
import type { Work, WorkOptions } from "./work.js";

/** The options of {@link Automaton.select}. */
export interface SelectOptions<E> extends WorkOptions {
  /** The names of an entry, such as `(word) => [...word]`. Without it, each entry must be an array of names. */
  readonly namesOf?: ((entry: E) => readonly string[]) | undefined;
}

export function select<E>(engine: Engine, list: SortedList<E>, work: Work): E[] {
  const selected: E[] = [];
  const seekTargets = new SeekTargets(engine);
  /** The configuration after each prefix of the current entry. Adjacent entries share most of their prefixes. */
  const configurations = [engine.start];
  let previous: readonly string[] = [];
  for (let entry = engine.isEmpty ? undefined : list.at(0); entry !== undefined;) {
    const { names } = entry;
    let depth = Math.min(sharedLength(previous, names), configurations.length - 1);
    configurations.length = depth + 1;
    for (; depth < names.length; depth++) {
      const { configuration, viable } = readRun(engine, configurations[depth]!, names[depth]!, 1, work);
      if (!viable) break;
      configurations.push(configuration);
    }
    previous = names;
    if (depth === names.length) {
      if (accepts(configurations[depth]!)) selected.push(entry.value);
      entry = list.at(entry.index + 1, entry);
    } else {
      const next = seekTargets.after(configurations[depth]!, names[depth]!);
      const isRuledOut = (other: readonly string[]) =>
        sharedLength(names, other) >= depth && (next === undefined || other[depth]! < next);
      entry = list.seek(entry, isRuledOut);
    }
  }
  return selected;
}

/**
 * Finds the next name, in sort order, that a configuration could read. It ignores counters, which can only make a seek
 * stop early.
 */
class SeekTargets {
  private readonly known = new Map<State, { starts: string[]; wildcards: NameSet[] }>();

  constructor(private readonly engine: Engine) {}

  /** The first name after `refused` that might be readable. Undefined if no later name is. */
  after(configuration: Configuration, refused: string): string | undefined {
    const successor = `${refused}\0`;
    const candidates = configuration.flatMap(({ state }) => {
      const { starts, wildcards } = this.known.get(state) ?? this.edgeNames(state);
      if (wildcards.some((names) => surrounds(names, refused))) return successor;
      return starts[countBelow(starts, successor)] ?? [];
    });
    return candidates.sort()[0];
  }

  private edgeNames(state: State) {
    const { machine } = this.engine;
    const labels = machine.edgesFrom(state).map(({ position }) => machine.leaves[position]!.names);
    const starts = labels.flatMap((names) =>
      names instanceof NameSet ? [...names.included, ...Array.from(names.namespaces, openingOf)] : names,
    );
    const edgeNames = { starts: starts.sort(), wildcards: labels.filter((names) => names instanceof NameSet) };
    this.known.set(state, edgeNames);
    return edgeNames;
  }
}

function openingOf(namespace: string): string {
  return `{${namespace}}`;
}

/**
 * Whether the wildcard may match names that sort both before and after this one. The names of one namespace sort
 * together, but names in no namespace do not.
 */
function surrounds({ negated, namespaces }: NameSet, name: string): boolean {
  return negated || [...namespaces].some((namespace) => namespace === "" || name.startsWith(openingOf(namespace)));
}
