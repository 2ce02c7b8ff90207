/**
 * A content model's automaton: the position automaton over names, plus the two priorities that XSD 1.1 adds. Both are
 * expressed as ranks on edges. An element beats a wildcard, and both beat open content.
 */
import type { Limits, QName } from "../../support/index.js";
import { Automaton, byRankAndPosition, Column, type Edge, type State } from "../core/automaton.js";
import { PositionAutomaton } from "../core/position-automaton.js";
import { Router } from "../core/routes.js";
import { memberOf } from "../names/made-up.js";
import { NameIndex } from "../names/name-index.js";
import { CachedState, Cursor } from "./cursor.js";
import { leavesWithin, toLeaf, type ContentModel, type Leaf, type ModelLeaf } from "./model.js";

const WILDCARD_RANK = 1;
const OPEN_CONTENT_RANK = 2;

/** The states and edges of a content model, with ranks and open content. */
export class ContentMachine<L> extends Automaton<Leaf<L>> {
  /** The automaton of the model's particle, without ranks or open content. */
  readonly particle: PositionAutomaton<ModelLeaf<L>>;
  readonly leaves: readonly Leaf<L>[];
  readonly start: State;
  readonly openLeaf: Leaf<L> | undefined;
  /** The state in which a run stays once suffix open content has begun. */
  readonly suffix: State | undefined;

  /** @param ranked If false, all edges have the same rank, so the automaton may accept more. */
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
      const keptCounters = target.counters.length;
      if (state.final || this.suffix === undefined) {
        edges.push({ position, target, keptCounters, repeatedCounter: -1, rank: this.rankOf(position) });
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

/** A `ContentMachine` with what it takes to run it quickly: an index of names, cached states and a router. */
export class ContentAutomaton<L> {
  /** Leaves that no accepted sequence could use, because of `maxOccurs="0"` or an empty choice, are not among them. */
  readonly leaves: readonly Leaf<L>[];
  readonly machine: ContentMachine<L>;
  readonly startState: CachedState<L>;
  /** Indexed by state id. */
  private readonly cachedStates: (CachedState<L> | undefined)[] = [];
  private columns: NameIndex<Column> | undefined = undefined;
  private cachedRouter: Router | undefined = undefined;

  constructor(
    readonly model: ContentModel<L>,
    readonly limits: Readonly<Limits>,
  ) {
    this.machine = new ContentMachine(model);
    this.leaves = this.machine.leaves;
    this.startState = this.cachedStateOf(this.machine.start);
  }

  start(): Cursor<L> {
    return new Cursor(this);
  }

  columnOf(name: QName): Column {
    return (this.columns ?? this.index()).get(name);
  }

  cachedStateOf(state: State): CachedState<L> {
    while (this.cachedStates.length <= state.id) this.cachedStates.push(undefined);
    return (this.cachedStates[state.id] ??= new CachedState(this, state));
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

  /** Finds the shortest continuations from any configuration. */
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
