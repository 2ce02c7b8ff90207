/**
 * A run through a content model, one child at a time.
 *
 * Nearly always a run is in one state with one box, and a name enables one edge. The cursor then changes its own fields
 * and allocates nothing. Only while there are several ways to count or to attribute does it hold a configuration.
 */
import type { QName } from "../../support/index.js";
import type { Edge, State } from "../core/automaton.js";
import { applyEdge, isEnabled, isSettled } from "../core/boxes.js";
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
import type { Stop } from "./stop.js";

export class Cursor<L> {
  private stop: Stop<L>;
  /** Valid as far as the state has counters. */
  private box: number[] = [];
  /** When present, it stands in for `stop` and `box`. */
  private spread: Configuration | undefined = undefined;
  /** The index of the leaf that took the last name. */
  lastPosition = -1;

  constructor(automaton: ContentAutomaton<L>) {
    this.stop = automaton.firstStop;
  }

  private get automaton(): ContentAutomaton<L> {
    return this.stop.automaton;
  }

  private get state(): State {
    return this.stop.state;
  }

  /** Begins again, at the first stop of any automaton, without allocating. */
  reset(firstStop: Stop<L>): void {
    this.stop = firstStop;
    this.spread = undefined;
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
    const { stop } = this;
    if (stop.usualName !== name || this.spread !== undefined) return this.stepOtherwise(name);
    this.stop = stop.usualTarget;
    this.lastPosition = stop.usualPosition;
    return stop.usualLeaf;
  }

  /** Steps as if a name of this leaf had been read, if the leaf is allowed. */
  stepLeaf(leaf: Leaf<L>): boolean {
    return this.read({ edgesFrom: (state) => this.automaton.machine.edgesFrom(state, [leaf.index]) }) !== undefined;
  }

  canEnd(): boolean {
    if (this.spread !== undefined) return accepts(this.spread);
    return this.stop.mayEnd || (this.state.final && isSettled(this.state, this.box, 0));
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

  /** Says so if `name` is refused only because a maximum, 1 included, has been reached. */
  exhausted(name: QName): Exhausted<L> | undefined {
    if (this.allows(name)) return undefined;
    return findExhausted(this.automaton, this.configuration(), this.lastPosition, name);
  }

  /** A snapshot of the states and boxes. */
  configuration(): Configuration {
    return this.spread ?? [{ state: this.state, boxes: [this.box.slice(0, this.state.entry.length)] }];
  }

  private stepOtherwise(name: QName): Leaf<L> | undefined {
    const { stop, spread } = this;
    if (stop.otherName === name && spread === undefined) {
      this.stop = stop.otherTarget;
      this.lastPosition = stop.otherLeaf!.index;
      return stop.otherLeaf;
    }
    const leaf = this.read(stop.automaton.columnOf(name));
    if (leaf !== undefined && spread === undefined && this.spread === undefined) stop.remember(name, leaf, this.stop);
    return leaf;
  }

  private read(column: EdgeSource): Leaf<L> | undefined {
    if (this.spread !== undefined) return this.readSpread(column);
    const { state, box } = this;
    const edges = column.edgesFrom(state);
    let chosen: Edge | undefined;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i]!;
      if (chosen !== undefined && edge.rank > chosen.rank) break;
      if (!isEnabled(state, edge, box)) continue;
      if (chosen !== undefined) return this.readSpread(column);
      chosen = edge;
    }
    if (chosen === undefined) return undefined;
    applyEdge(chosen, box);
    this.stop = this.automaton.stopAt(chosen.target);
    this.lastPosition = chosen.position;
    return this.automaton.leaves[chosen.position];
  }

  private readSpread(column: EdgeSource): Leaf<L> | undefined {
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
    this.spread = single ? undefined : configuration;
    this.stop = this.automaton.stopAt(state);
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
    return plan && this.leavesAt(this.automaton.router.planner.positionsOf(plan.legs));
  }

  private leavesAt(positions: Iterable<number>): Leaf<L>[] {
    return Array.from(positions, (position) => this.automaton.leaves[position]!);
  }
}
