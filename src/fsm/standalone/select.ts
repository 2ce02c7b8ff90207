/**
 * The accepted entries of a sorted list, without reading the list. When a name is refused, the automaton says which is
 * the next name that it could take there, and a galloping search goes straight to it, or else past the whole prefix.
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
  const horizon = new Horizon(engine);
  /** After none, one, two… of the entry's names. Neighbours share most of them. */
  const places = [engine.start];
  let previous: readonly string[] = [];
  for (let entry = engine.isEmpty ? undefined : list.at(0); entry !== undefined;) {
    const { names } = entry;
    let depth = Math.min(sharedLength(previous, names), places.length - 1);
    places.length = depth + 1;
    for (; depth < names.length; depth++) {
      const { place, viable } = readRun(engine, places[depth]!, names[depth]!, 1, work);
      if (!viable) break;
      places.push(place);
    }
    previous = names;
    if (depth === names.length) {
      if (accepts(places[depth]!)) selected.push(entry.value);
      entry = list.at(entry.index + 1, entry);
    } else {
      const next = horizon.after(places[depth]!, names[depth]!);
      const isDead = (other: readonly string[]) =>
        sharedLength(names, other) >= depth && (next === undefined || other[depth]! < next);
      entry = list.seek(entry, isDead);
    }
  }
  return selected;
}

/** Where, in the order of names, a state's edges begin. Counters are left out, which can only make a seek shorter. */
class Horizon {
  private readonly known = new Map<State, { starts: string[]; wildcards: NameSet[] }>();

  constructor(private readonly engine: Engine) {}

  /** No name between `refused` and the result can be read. Nothing if no later name can. */
  after(place: Configuration, refused: string): string | undefined {
    const successor = `${refused}\0`;
    const candidates = place.flatMap(({ state }) => {
      const { starts, wildcards } = this.known.get(state) ?? this.survey(state);
      if (wildcards.some((names) => surrounds(names, refused))) return successor;
      return starts[countBelow(starts, successor)] ?? [];
    });
    return candidates.sort()[0];
  }

  private survey(state: State) {
    const { machine } = this.engine;
    const labels = machine.edgesFrom(state).map(({ position }) => machine.leaves[position]!.names);
    const starts = labels.flatMap((names) =>
      names instanceof NameSet ? [...names.included, ...Array.from(names.namespaces, openingOf)] : names,
    );
    const survey = { starts: starts.sort(), wildcards: labels.filter((names) => names instanceof NameSet) };
    this.known.set(state, survey);
    return survey;
  }
}

function openingOf(namespace: string): string {
  return `{${namespace}}`;
}

/** Whether the wildcard's names may lie on both sides of this one. Only those of one namespace lie together. */
function surrounds({ negated, namespaces }: NameSet, name: string): boolean {
  return negated || [...namespaces].some((namespace) => namespace === "" || name.startsWith(openingOf(namespace)));
}
