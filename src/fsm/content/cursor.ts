/**
 * A run through a content model, one child at a time.
 *
 * Nearly always a run is in one state with one box, and a name enables one edge. The cursor then changes its own fields
 * and allocates nothing. It holds a full configuration only while the children so far can be counted, or matched to
 * leaves, in several ways.
 */
import type { QName } from "../../support/index.js";
import type { Edge, State } from "../core/automaton.js";
import { applyEdge, isEnabled, hasReachedMinima } from "../core/boxes.js";
import {
  accepts,
  advance,
  enabledPositions,
  startOf,
  type Configuration,
  type EdgeSource,
} from "../core/configuration.js";
import type { Plan } from "../core/planner.js";
import type { Route } from "../core/routes.js";
import type { ContentAutomaton } from "./automaton.js";
import { findExhausted, type Exhausted } from "./exhausted.js";
import type { Leaf } from "./model.js";

/** Marks an empty cache entry. Names are compared by identity, so it equals no caller's name. */
const NO_NAME: QName = { namespace: "", local: "", expanded: "" };

/**
 * A state with an inline cache of the last two steps taken from it that involved no counter. Documents are regular, and
 * the XML reader gives one object for each name, so most steps are a single comparison by identity. The cache is held
 * in plain fields because following a pointer would be most of the cost of a step.
 */
export class CachedState<L> {
  /** The content may end here, whatever the counters say. */
  readonly isAlwaysFinal: boolean;
  recentName = NO_NAME;
  recentTarget: CachedState<L> = this;
  recentPosition = -1;
  recentLeaf: Leaf<L> | undefined = undefined;
  olderName = NO_NAME;
  olderTarget: CachedState<L> = this;
  olderLeaf: Leaf<L> | undefined = undefined;

  constructor(
    readonly automaton: ContentAutomaton<L>,
    readonly state: State,
  ) {
    this.isAlwaysFinal = state.final && state.counters.length === 0;
  }

  remember(name: QName, leaf: Leaf<L>, target: CachedState<L>): void {
    if (this.state.counters.length > 0 || target.state.counters.length > 0) return;
    this.olderName = this.recentName;
    this.olderTarget = this.recentTarget;
    this.olderLeaf = this.recentLeaf;
    this.recentName = name;
    this.recentTarget = target;
    this.recentPosition = leaf.index;
    this.recentLeaf = leaf;
  }
}

export class Cursor<L> {
  private current: CachedState<L>;
  /** Reused between states, so only the items for the current state's counters are meaningful. */
  private box: number[] = [];
  /** The configuration, while it has several threads or boxes. `current` and `box` do not apply then. */
  private alternatives: Configuration | undefined = undefined;
  /** The index of the leaf that took the last name. */
  lastPosition = -1;

  constructor(automaton: ContentAutomaton<L>) {
    this.current = automaton.startState;
  }

  private get automaton(): ContentAutomaton<L> {
    return this.current.automaton;
  }

  private get state(): State {
    return this.current.state;
  }

  /** Restarts the cursor, on any automaton, without allocating. */
  reset(startState: CachedState<L>): void {
    this.current = startState;
    this.alternatives = undefined;
    this.lastPosition = -1;
  }

  clone(): Cursor<L> {
    const copy = new Cursor(this.automaton);
    copy.moveTo(this.configuration(), this.lastPosition);
    return copy;
  }

  /**
   * Reads a name and returns the leaf that took it, the first if several did. A refusal leaves the cursor unchanged.
   * @throws LimitError past `counterBoxes`.
   */
  step(name: QName): Leaf<L> | undefined {
    const { current } = this;
    if (current.recentName !== name || this.alternatives !== undefined) return this.stepSlowly(name);
    this.current = current.recentTarget;
    this.lastPosition = current.recentPosition;
    return current.recentLeaf;
  }

  /** Steps as if a name of this leaf had been read, if the leaf is allowed. */
  stepLeaf(leaf: Leaf<L>): boolean {
    return this.read({ edgesFrom: (state) => this.automaton.machine.edgesFrom(state, [leaf.index]) }) !== undefined;
  }

  canEnd(): boolean {
    if (this.alternatives !== undefined) return accepts(this.alternatives);
    return this.current.isAlwaysFinal || (this.state.final && hasReachedMinima(this.state, this.box, 0));
  }

  /** The leaves that may come next, counters considered, in the model's order. */
  allowed(): Leaf<L>[] {
    return this.leavesAt(enabledPositions(this.automaton.machine, this.configuration()));
  }

  /** The distinct leaves of a shortest run after which `name` is allowed. */
  pathTo(name: QName): Leaf<L>[] | undefined {
    return this.allows(name) ? [] : this.leavesOn(this.routeTo(name));
  }

  /** The distinct leaves of a shortest run after which the content may end. */
  pathToEnd(): Leaf<L>[] | undefined {
    return this.leavesOn(this.automaton.router.toEnd(this.configuration()));
  }

  /** Moves on as if `pathTo(name)` had been read, and then reads `name`. */
  skipTo(name: QName): Leaf<L> | undefined {
    if (this.allows(name)) return this.step(name);
    const route = this.routeTo(name);
    if (route === undefined) return undefined;
    this.moveTo(route.arrival, route.position);
    return this.automaton.leaves[route.position];
  }

  /** The maximum that has been reached, if that is the only reason why `name` is refused. A maximum of 1 counts. */
  exhausted(name: QName): Exhausted<L> | undefined {
    if (this.allows(name)) return undefined;
    return findExhausted(this.automaton, this.configuration(), this.lastPosition, name);
  }

  /** A snapshot of the states and boxes. */
  configuration(): Configuration {
    return this.alternatives ?? [{ state: this.state, boxes: [this.box.slice(0, this.state.entryBox.length)] }];
  }

  private stepSlowly(name: QName): Leaf<L> | undefined {
    const { current, alternatives } = this;
    if (current.olderName === name && alternatives === undefined) {
      this.current = current.olderTarget;
      this.lastPosition = current.olderLeaf!.index;
      return current.olderLeaf;
    }
    const leaf = this.read(current.automaton.columnOf(name));
    if (leaf !== undefined && alternatives === undefined && this.alternatives === undefined)
      current.remember(name, leaf, this.current);
    return leaf;
  }

  private read(column: EdgeSource): Leaf<L> | undefined {
    if (this.alternatives !== undefined) return this.readAlternatives(column);
    const { state, box } = this;
    const edges = column.edgesFrom(state);
    let chosen: Edge | undefined;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i]!;
      if (chosen !== undefined && edge.rank > chosen.rank) break;
      if (!isEnabled(state, edge, box)) continue;
      if (chosen !== undefined) return this.readAlternatives(column);
      chosen = edge;
    }
    if (chosen === undefined) return undefined;
    applyEdge(chosen, box);
    this.current = this.automaton.cachedStateOf(chosen.target);
    this.lastPosition = chosen.position;
    return this.automaton.leaves[chosen.position];
  }

  private readAlternatives(column: EdgeSource): Leaf<L> | undefined {
    const taken: Edge[] = [];
    const next = advance(this.configuration(), column, this.automaton.limits.counterBoxes, taken);
    if (next.length === 0) return undefined;
    const position = taken.reduce((least, edge) => Math.min(least, edge.position), Infinity);
    this.moveTo(next, position);
    return this.automaton.leaves[position];
  }

  private moveTo(configuration: Configuration, lastPosition: number): void {
    const { state, boxes } = configuration[0]!;
    const single = configuration.length === 1 && boxes.length === 1;
    this.alternatives = single ? undefined : configuration;
    this.current = this.automaton.cachedStateOf(state);
    if (single) this.box = boxes[0]!.slice();
    this.lastPosition = lastPosition;
  }

  private allows(name: QName): boolean {
    return this.clone().step(name) !== undefined;
  }

  private routeTo(name: QName): Route | undefined {
    const { router, machine } = this.automaton;
    const { positions } = this.automaton.columnOf(name);
    const route = router.toPosition(this.configuration(), positions);
    const position = machine.openLeaf?.index ?? -1;
    if (machine.suffix === undefined || positions.at(-1) !== position) return route;
    const toEnd = router.toEnd(this.configuration());
    if (toEnd === undefined || toEnd.cost >= (route?.cost ?? Infinity)) return route;
    return { ...toEnd, position, arrival: startOf({ start: machine.suffix }) };
  }

  private leavesOn(plan: Plan | undefined): Leaf<L>[] | undefined {
    return plan && this.leavesAt(this.automaton.router.planner.positionsOf(plan.segments));
  }

  private leavesAt(positions: Iterable<number>): Leaf<L>[] {
    return Array.from(positions, (position) => this.automaton.leaves[position]!);
  }
}
