/**
 * Describes an automaton for people: numbered states, and counters that count passes upwards from 1. The running
 * automaton counts the remaining passes downwards, so this file translates. Validation does not use it.
 */
import type { Edge, State } from "../core/automaton.js";
import type { Bounds } from "../core/expression.js";
import { addTo } from "../core/lists.js";
import type { Node } from "../core/tree.js";
import type { ContentAutomaton } from "./automaton.js";
import type { Cursor } from "./cursor.js";
import type { Leaf } from "./model.js";

/** Counts the passes through one particle. */
export interface CounterDescription<L> extends Bounds {
  readonly number: number;
  /** The leaves within that particle. */
  readonly leaves: readonly Leaf<L>[];
}

/** A condition on a counter. Descriptions leave out the guards that always hold. */
export interface Guard {
  readonly counter: number;
  readonly test: "reached-min" | "below-max";
}

/** `start` sets a counter to 1. The counters of an `all` group begin at 0 and are only incremented. */
export interface CounterAction {
  readonly counter: number;
  readonly action: "start" | "increment";
}

export interface EdgeDescription<L> {
  readonly leaf: Leaf<L>;
  readonly target: number;
  readonly guards: readonly Guard[];
  readonly actions: readonly CounterAction[];
  /** Of the edges that a name and the guards allow, those of the lowest rank are taken. */
  readonly rank: number;
}

export interface StateDescription<L> {
  /** The start is 0. */
  readonly number: number;
  /** The leaves whose reading leads here. Leaves that the same edges follow share a state. */
  readonly after: readonly Leaf<L>[];
  /** `conditional`: final once `finalGuards` hold. */
  readonly final: "yes" | "no" | "conditional";
  readonly finalGuards: readonly Guard[];
  /** The counters that are live here, outermost first. */
  readonly counters: readonly CounterDescription<L>[];
  /** All edges. The four lists of edges are worked out on first use, since a model may have n² edges. */
  readonly edges: readonly EdgeDescription<L>[];
  readonly specificEdges: readonly EdgeDescription<L>[];
  readonly wildcardEdges: readonly EdgeDescription<L>[];
  /**
   * The edges that remain once the innermost counter (in an `all` group, every counter) is at its maximum. Empty if it
   * has no maximum.
   */
  readonly maxTransitions: readonly EdgeDescription<L>[];
}

export interface CounterValue {
  readonly counter: number;
  /** The passes so far: the fewest, if they can be counted in several ways. Without a maximum it stops at the minimum. */
  readonly count: number;
  /** How many more passes are required. */
  readonly owed: number;
  /** How many more are allowed. */
  readonly remaining: number;
}

/** A state and counter values that the children read so far can lead to. */
export interface CursorLocation {
  readonly state: number;
  readonly counters: readonly CounterValue[];
}

export interface AutomatonDescription<L> {
  readonly states: readonly StateDescription<L>[];
  readonly counters: readonly CounterDescription<L>[];
  /** Where a cursor of this automaton is. There is one location unless the model or the counting is ambiguous. */
  locate(cursor: Cursor<L>): CursorLocation[];
}

/** A read-only view. The numbering depends on the model alone, not on what has been validated. */
export function describeAutomaton<L>(automaton: ContentAutomaton<L>): AutomatonDescription<L> {
  return new Description(automaton);
}

/** `c0 < 3`, `c1 ≥ 2`. */
export function printGuard({ counter, test }: Guard, counters: readonly Bounds[]): string {
  const { min, max } = counters[counter]!;
  return test === "below-max" ? `c${counter} < ${max}` : `c${counter} ≥ ${min}`;
}

/** `c0 := 1`, `c0++`. */
export function printAction({ counter, action }: CounterAction): string {
  return action === "start" ? `c${counter} := 1` : `c${counter}++`;
}

class Description<L> implements AutomatonDescription<L> {
  readonly states: readonly StateDescription<L>[];
  readonly counters: readonly CounterDescription<L>[];
  private readonly stateNumbers = new Map<State, number>();
  private readonly counterOf = new Map<Bounds, CounterDescription<L>>();
  private readonly isAllGroup: boolean;

  constructor(private readonly automaton: ContentAutomaton<L>) {
    const { particle, suffix, openLeaf } = automaton.machine;
    const { root, nodes } = particle.tree;
    this.isAllGroup = root.kind === "all";
    const needsCounter = (node: Node) =>
      this.isAllGroup ? node !== root && (node.min > 0 || node.max < Infinity) : node.counted;
    for (const node of nodes.filter(needsCounter)) {
      const leaves = automaton.leaves.slice(node.from, node.to);
      this.counterOf.set(node, { number: this.counterOf.size, min: node.min, max: node.max, leaves });
    }
    this.counters = [...this.counterOf.values()];
    const arrivals = new Map<State, Leaf<L>[]>([[particle.start, []]]);
    for (const leaf of automaton.leaves) {
      const state = leaf === openLeaf ? suffix : particle.stateAfter(leaf.index);
      if (state !== undefined) addTo(arrivals, state, leaf);
    }
    for (const state of arrivals.keys()) this.stateNumbers.set(state, this.stateNumbers.size);
    this.states = Array.from(arrivals, ([state, after]) => this.describeState(state, after));
  }

  locate(cursor: Cursor<L>): CursorLocation[] {
    const locations = cursor.configuration().flatMap(({ state, boxes }) =>
      boxes.map((box) => ({
        state: this.stateNumbers.get(state)!,
        counters: state.counters.flatMap((bounds, slot) => {
          const [owed, remaining] = [box[2 * slot]!, box[2 * slot + 1]!];
          const count = bounds.max <= Number.MAX_SAFE_INTEGER ? bounds.max - remaining : bounds.min - owed;
          return this.countersAmong([bounds]).map(({ number }) => ({ counter: number, count, owed, remaining }));
        }),
      })),
    );
    return locations.sort((a, b) => a.state - b.state);
  }

  private describeState(state: State, after: readonly Leaf<L>[]): StateDescription<L> {
    const finalGuards = state.final ? this.guardsToLeave(state, 0) : [];
    const counters = this.countersAmong(state.counters);
    const bounded = (this.isAllGroup ? counters : counters.slice(-1)).filter(({ max }) => max < Infinity);
    let edges: EdgeDescription<L>[] | undefined;
    const allEdges = () =>
      (edges ??= this.automaton.machine.edgesFrom(state).map((edge) => this.describeEdge(state, edge)));
    return {
      number: this.stateNumbers.get(state)!,
      after,
      final: state.final ? (finalGuards.length > 0 ? "conditional" : "yes") : "no",
      finalGuards,
      counters,
      get edges() {
        return allEdges();
      },
      get specificEdges() {
        return allEdges().filter(({ leaf }) => leaf.kind === "element");
      },
      get wildcardEdges() {
        return allEdges().filter(({ leaf }) => leaf.kind === "wildcard");
      },
      get maxTransitions() {
        const atMaximum = new Set(bounded.map(({ number }) => number));
        const isBlocked = ({ counter, test }: Guard) => test === "below-max" && atMaximum.has(counter);
        return atMaximum.size === 0 ? [] : allEdges().filter(({ guards }) => !guards.some(isBlocked));
      },
    };
  }

  private describeEdge(
    state: State,
    { position, target, keptCounters, repeatedCounter, rank }: Edge,
  ): EdgeDescription<L> {
    const guards = this.guardsToLeave(state, keptCounters);
    const actions: CounterAction[] = [];
    for (const { number, max } of repeatedCounter < 0 ? [] : this.countersAmong([target.counters[repeatedCounter]!])) {
      if (max < Infinity && repeatedCounter < keptCounters) guards.push({ counter: number, test: "below-max" });
      actions.push({ counter: number, action: "increment" });
    }
    for (const { number } of this.isAllGroup ? [] : this.countersAmong(target.counters.slice(keptCounters))) {
      actions.push({ counter: number, action: "start" });
    }
    return { leaf: this.automaton.leaves[position]!, target: this.stateNumbers.get(target)!, guards, actions, rank };
  }

  private guardsToLeave(state: State, keptCounters: number): Guard[] {
    const belowMinimum = state.counters
      .slice(keptCounters)
      .filter((_, index) => state.entryBox[2 * (keptCounters + index)]! > 0);
    return this.countersAmong(belowMinimum).map(({ number }) => ({ counter: number, test: "reached-min" }));
  }

  private countersAmong(bounds: readonly Bounds[]): CounterDescription<L>[] {
    return bounds.flatMap((node) => this.counterOf.get(node) ?? []);
  }
}
