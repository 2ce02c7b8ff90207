/**
 * The automaton of an expression whose leaves are automata. A state is a state of one such part, with the counters of
 * the expression in front of the part's own, so that repeating any automaton a billion times costs one counter.
 *
 * The parts' ranks are ignored: an edge of one part must not outrank an edge of another.
 */
import { Automaton, byRankAndPosition, type Edge, type State } from "./automaton.js";
import { boxAfter } from "./boxes.js";
import type { Bounds, Expression } from "./expression.js";
import { addTo } from "./lists.js";
import { PositionAutomaton } from "./position-automaton.js";

/** A pass through a part reads at least one symbol, so one that accepts the empty word must have the minimum 0. */
export interface Part<T> extends Bounds {
  readonly automaton: Automaton<T>;
}

interface Place {
  readonly part: number;
  readonly inner: State;
}

/** Some positions, as the parts that hold them and as each part numbers them. */
interface Selection {
  readonly parts: readonly number[];
  readonly within: ReadonlyMap<number, readonly number[]>;
}

export class NestedAutomaton<T> extends Automaton<T> {
  readonly leaves: T[] = [];
  readonly start: State;
  readonly outer: PositionAutomaton<Part<T>>;
  /** By part, its first position. */
  private readonly offsets: number[] = [];
  /** By position. */
  private readonly partOf: number[] = [];
  /** By state. The start is in no part. */
  private readonly places: (Place | undefined)[] = [undefined];
  private readonly states = new Map<string, State>();
  private readonly selections = new WeakMap<readonly number[], Selection>();

  /** The expression holds no `all` group, though a part may be one. */
  constructor(expression: Expression<Part<T>>) {
    super();
    this.outer = new PositionAutomaton(expression);
    this.start = this.outer.start;
    for (const [part, { automaton }] of this.outer.leaves.entries()) {
      this.offsets.push(this.leaves.length);
      for (const leaf of automaton.leaves) this.partOf[this.leaves.push(leaf) - 1] = part;
    }
  }

  edgesFrom(state: State, among?: readonly number[]): Edge[] {
    const selection = among && this.select(among);
    const place = this.places[state.id];
    const edges = place === undefined ? [] : this.edgesWithin(place, selection);
    if (place?.inner.final === false) return edges;
    const outside = place === undefined ? this.start : this.outer.stateAfter(place.part);
    for (const { position: part, keep, spends } of this.outer.edgesFrom(outside, selection?.parts)) {
      const { automaton } = this.outer.leaves[part]!;
      for (const edge of automaton.edgesFrom(automaton.start, selection?.within.get(part))) {
        const position = this.offsets[part]! + edge.position;
        edges.push({ position, target: this.stateAfter(part, edge), keep, spends, rank: 0 });
      }
    }
    return edges.sort(byRankAndPosition);
  }

  private edgesWithin({ part, inner }: Place, selection: Selection | undefined): Edge[] {
    const shift = this.outer.stateAfter(part).counters.length;
    const among = selection && (selection.within.get(part) ?? []);
    return this.outer.leaves[part]!.automaton.edgesFrom(inner, among).map((edge) => ({
      position: this.offsets[part]! + edge.position,
      target: this.stateAfter(part, edge),
      keep: shift + edge.keep,
      spends: edge.spends < 0 || entersAndSpends(edge) ? -1 : shift + edge.spends,
      rank: 0,
    }));
  }

  private stateAfter(part: number, edge: Edge): State {
    const inner = edge.target;
    // An edge spends one counter at most, and the expression may need that. So this spending goes into the state.
    const key = `${part} ${inner.id} ${entersAndSpends(edge) ? edge.spends : ""}`;
    let state = this.states.get(key);
    if (state === undefined) {
      const outside = this.outer.stateAfter(part);
      state = {
        id: this.places.push({ part, inner }) - 1,
        final: outside.final && inner.final,
        counters: [...outside.counters, ...inner.counters],
        entry: [...outside.entry, ...(entersAndSpends(edge) ? boxAfter(edge, []) : inner.entry)],
      };
      this.states.set(key, state);
    }
    return state;
  }

  private select(among: readonly number[]): Selection {
    let selection = this.selections.get(among);
    if (selection === undefined) {
      const within = new Map<number, number[]>();
      for (const position of among) {
        const part = this.partOf[position]!;
        addTo(within, part, position - this.offsets[part]!);
      }
      this.selections.set(among, (selection = { parts: [...within.keys()], within }));
    }
    return selection;
  }
}

/** The first edge into an `all` group does. */
function entersAndSpends({ keep, spends }: Edge): boolean {
  return spends >= keep;
}
