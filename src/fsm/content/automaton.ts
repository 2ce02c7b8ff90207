/**
 * A content model's automaton: the position automaton over names, plus the two things that XSD 1.1 adds. Both are
 * ranks on edges. A wildcard ranks after an element, and open content after everything.
 */
import type { Limits, QName } from "../../support/index.js";
import { Automaton, byRankAndPosition, Column, type Edge, type State } from "../core/automaton.js";
import { PositionAutomaton } from "../core/position-automaton.js";
import { Router } from "../core/routes.js";
import { memberOf } from "../names/made-up.js";
import { NameIndex } from "../names/name-index.js";
import { Cursor } from "./cursor.js";
import { leavesWithin, toLeaf, type ContentModel, type Leaf, type ModelLeaf } from "./model.js";
import { Stop } from "./stop.js";

const WILDCARD_RANK = 1;
const OPEN_CONTENT_RANK = 2;

/** The states and edges. */
export class ContentMachine<L> extends Automaton<Leaf<L>> {
  /** The automaton of the particle alone. */
  readonly particle: PositionAutomaton<ModelLeaf<L>>;
  readonly leaves: readonly Leaf<L>[];
  readonly start: State;
  readonly openLeaf: Leaf<L> | undefined;
  /** Where a run stays once suffix open content has begun. */
  readonly suffix: State | undefined;

  /** @param ranked Without ranks every leaf that can take a name does, which accepts more. */
  constructor(
    private readonly model: ContentModel<L>,
    private readonly ranked = true,
  ) {
    super();
    this.particle = new PositionAutomaton<ModelLeaf<L>>(model.root);
    this.start = this.particle.start;
    const leaves = this.particle.leaves.map(toLeaf);
    const { open } = model;
    this.openLeaf = open && toLeaf({ ...open, kind: "wildcard", min: 0, max: Infinity }, leaves.length);
    this.leaves = this.openLeaf === undefined ? leaves : [...leaves, this.openLeaf];
    this.suffix = open?.mode === "suffix" ? this.particle.addSink() : undefined;
  }

  edgesFrom(state: State, among?: readonly number[]): Edge[] {
    const edges = this.particle.edgesFrom(state, among).map((edge) => {
      const rank = this.rankOf(edge.position);
      return rank === edge.rank ? edge : { ...edge, rank };
    });
    const position = this.openLeaf?.index;
    if (position !== undefined && (among === undefined || among.at(-1) === position)) {
      const target = this.suffix ?? state;
      const keep = target.counters.length;
      if (state.final || this.suffix === undefined) {
        edges.push({ position, target, keep, spends: -1, rank: this.rankOf(position) });
      }
    }
    return edges.sort(byRankAndPosition);
  }

  rankOf(position: number): number {
    const leaf = this.leaves[position]!;
    if (!this.ranked || leaf.kind === "element") return 0;
    if (leaf === this.openLeaf) return OPEN_CONTENT_RANK;
    return this.model.elementsFirst ? WILDCARD_RANK : 0;
  }
}

export class ContentAutomaton<L> {
  /** Leaves that no accepted sequence could use, because of `maxOccurs="0"` or an empty choice, are not among them. */
  readonly leaves: readonly Leaf<L>[];
  readonly machine: ContentMachine<L>;
  readonly firstStop: Stop<L>;
  /** By state. */
  private readonly stops: (Stop<L> | undefined)[] = [];
  private columns: NameIndex<Column> | undefined = undefined;
  private cachedRouter: Router | undefined = undefined;

  constructor(
    readonly model: ContentModel<L>,
    readonly limits: Readonly<Limits>,
  ) {
    this.machine = new ContentMachine(model);
    this.leaves = this.machine.leaves;
    this.firstStop = this.stopAt(this.machine.start);
  }

  start(): Cursor<L> {
    return new Cursor(this);
  }

  columnOf(name: QName): Column {
    return (this.columns ?? this.index()).get(name);
  }

  stopAt(state: State): Stop<L> {
    while (this.stops.length <= state.id) this.stops.push(undefined);
    return (this.stops[state.id] ??= new Stop(this, state));
  }

  /** The leaves that match the name, wherever they are. */
  leavesFor(name: QName): Leaf<L>[] {
    return this.columnOf(name).positions.map((position) => this.leaves[position]!);
  }

  /** Whether an element leaf lists the name. */
  mentions(expanded: string): boolean {
    return this.index().mentions(expanded);
  }

  /** A name that the leaf reads. For a wildcard it is made up, so that no element edge takes it instead. */
  nameFor(leaf: Leaf<L>): string | undefined {
    return leaf.kind === "element" ? leaf.names[0] : memberOf(leaf.names, (name) => this.mentions(name));
  }

  /** Finds the ways on that read fewest leaves. */
  get router(): Router {
    return (this.cachedRouter ??= new Router(this.machine.particle));
  }

  private index(): NameIndex<Column> {
    return (this.columns ??= new NameIndex(this.leaves, (positions) => new Column(this.machine, positions)));
  }
}

/**
 * Takes time and memory linear in the model, whatever its bounds. States and tables come with first use.
 * @throws LimitError if the model is too large or too deep.
 */
export function buildContentAutomaton<L>(model: ContentModel<L>, limits: Readonly<Limits>): ContentAutomaton<L> {
  leavesWithin(model.root, limits);
  return new ContentAutomaton(model, limits);
}
