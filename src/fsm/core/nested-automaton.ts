/**
 * The automaton of an expression whose leaves are automata. A state is a state of one such part, with the counters of
 * the expression in front of the part's own, so that repeating any automaton a billion times costs one counter.
 *
 * The parts' ranks are ignored: an edge of one part must not outrank an edge of another.
 */
import { cached } from "../../support/index.js";
import { Automaton, byRankAndPosition, type Edge, type State } from "./automaton.js";
import { boxAfter } from "./boxes.js";
import type { Bounds, Expression } from "./expression.js";
import { addTo } from "./lists.js";
import { PositionAutomaton } from "./position-automaton.js";

/** A pass through a part reads at least one symbol, so one that accepts the empty word must have the minimum 0. */
export interface Part<T> extends Bounds {
  readonly automaton: Automaton<T>;
}

interface PartState {
  readonly part: number;
  readonly inner: State;
}

/** A set of positions, split by the part that holds them and renumbered within each part. */
interface Selection {
  readonly parts: readonly number[];
  readonly byPart: ReadonlyMap<number, readonly number[]>;
}

export class NestedAutomaton<T> extends Automaton<T> {
  readonly leaves: T[] = [];
  readonly start: State;
  readonly outer: PositionAutomaton<Part<T>>;
  /** For each part, its first position. */
  private readonly offsets: number[] = [];
  /** For each position, the part that holds it. */
  private readonly partOf: number[] = [];
  /** Indexed by state id. The start state belongs to no part. */
  private readonly partStates: (PartState | undefined)[] = [undefined];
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
    const partState = this.partStates[state.id];
    const edges = partState === undefined ? [] : this.edgesWithin(partState, selection);
    if (partState?.inner.final === false) return edges;
    const outside = partState === undefined ? this.start : this.outer.stateAfter(partState.part);
    for (const { position: part, keptCounters, repeatedCounter } of this.outer.edgesFrom(outside, selection?.parts)) {
      const { automaton } = this.outer.leaves[part]!;
      for (const edge of automaton.edgesFrom(automaton.start, selection?.byPart.get(part))) {
        const position = this.offsets[part]! + edge.position;
        edges.push({ position, target: this.stateAfter(part, edge), keptCounters, repeatedCounter, rank: 0 });
      }
    }
    return edges.sort(byRankAndPosition);
  }

  private edgesWithin({ part, inner }: PartState, selection: Selection | undefined): Edge[] {
    const shift = this.outer.stateAfter(part).counters.length;
    const among = selection && (selection.byPart.get(part) ?? []);
    return this.outer.leaves[part]!.automaton.edgesFrom(inner, among).map((edge) => ({
      position: this.offsets[part]! + edge.position,
      target: this.stateAfter(part, edge),
      keptCounters: shift + edge.keptCounters,
      repeatedCounter: edge.repeatedCounter < 0 || entersAndRepeats(edge) ? -1 : shift + edge.repeatedCounter,
      rank: 0,
    }));
  }

  private stateAfter(part: number, edge: Edge): State {
    const inner = edge.target;
    // An edge repeats at most one counter, and the outer expression may need that one. So the inner repeat is folded
    // into the entry box of a separate target state.
    const key = `${part} ${inner.id} ${entersAndRepeats(edge) ? edge.repeatedCounter : ""}`;
    return cached(this.states, key, () => {
      const outside = this.outer.stateAfter(part);
      return {
        id: this.partStates.push({ part, inner }) - 1,
        final: outside.final && inner.final,
        counters: [...outside.counters, ...inner.counters],
        entryBox: [...outside.entryBox, ...(entersAndRepeats(edge) ? boxAfter(edge, []) : inner.entryBox)],
      };
    });
  }

  private select(among: readonly number[]): Selection {
    return cached(this.selections, among, () => {
      const byPart = new Map<number, number[]>();
      for (const position of among) {
        const part = this.partOf[position]!;
        addTo(byPart, part, position - this.offsets[part]!);
      }
      return { parts: [...byPart.keys()], byPart };
    });
  }
}

/** Whether the edge repeats a counter that it has only just started, as the first edge into an `all` group does. */
function entersAndRepeats({ keptCounters, repeatedCounter }: Edge): boolean {
  return repeatedCounter >= keptCounters;
}
