/**
 * The position (Glushkov) automaton of an expression, with counters in place of unrolling.
 *
 * A state stands for "a pass through this node's body has just ended". Leaves that the same moves follow share one, so
 * a starred choice of a thousand names has two states. An `all` group is one state with a counter for each member.
 */
import { Automaton, byRankAndPosition, type Edge, type State } from "./automaton.js";
import type { Bounds, Expression } from "./expression.js";
import { movesAfter, openingMove, targetsOf, type Move } from "./moves.js";
import { Tree, type Node } from "./tree.js";

export class PositionAutomaton<T extends Bounds> extends Automaton<T> {
  readonly tree: Tree<T>;
  readonly leaves: readonly T[];
  readonly start: State;
  private readonly stateAfterNode = new Map<Node, State>();
  /** Indexed by state id. */
  private readonly stateInfo: { readonly node: Node | undefined; readonly moves: readonly Move[] }[] = [];

  /** Takes time and memory linear in the expression, whatever its bounds. */
  constructor(expression: Expression<T>) {
    super();
    this.tree = new Tree(expression);
    this.leaves = this.tree.leaves;
    const { root } = this.tree;
    this.start = this.addState(undefined, [openingMove(root)], root.min === 0);
  }

  edgesFrom(state: State, among?: readonly number[]): Edge[] {
    const { moves } = this.stateInfo[state.id]!;
    if (this.tree.root.kind === "all") return moves.flatMap((move) => this.memberEdges(state, move, among));
    const edges: Edge[] = [];
    // Moves that treat the counters alike come together, and may share targets: `b` after `a` in (a?, b?)*.
    const seen = new Set<number>();
    let lastEffect = "";
    for (const move of moves) {
      const keptCounters = (move.repeats ? move.pivot : move.pivot?.parent)?.counters.length ?? 0;
      const repeatedCounter = move.repeats ? move.pivot!.slot : -1;
      if (lastEffect !== `${keptCounters} ${repeatedCounter}`) seen.clear();
      lastEffect = `${keptCounters} ${repeatedCounter}`;
      for (const position of targetsOf(this.tree, move, among)) {
        if (!seen.has(position))
          edges.push({ position, target: this.stateAfter(position), keptCounters, repeatedCounter, rank: 0 });
        seen.add(position);
      }
    }
    return edges.sort(byRankAndPosition);
  }

  /** The state in which reading this position leaves the automaton. */
  stateAfter(position: number): State {
    const { root, leafNodes } = this.tree;
    let node = root.kind === "all" ? root : leafNodes[position]!;
    while (node.parent !== undefined && node.max === 1 && node.followersTo === node.to) node = node.parent;
    let state = this.stateAfterNode.get(node);
    if (state === undefined) {
      const { moves, final } = node.kind === "all" ? { moves: [openingMove(node)], final: true } : movesAfter(node);
      state = this.addState(node, moves, final);
      this.stateAfterNode.set(node, state);
    }
    return state;
  }

  /** The node whose body the state has just passed through; nothing for the start and for an added sink. */
  nodeOf(state: State): Node | undefined {
    return this.stateInfo[state.id]!.node;
  }

  /** A new final state without edges, for an automaton that builds on this one. */
  addSink(): State {
    return this.addState(undefined, [], true);
  }

  /** The edges of an `all` group. Each member repeats its own counter, whose index is the member's position. */
  private memberEdges(state: State, move: Move, among: readonly number[] | undefined): Edge[] {
    const keptCounters = state.counters.length;
    return targetsOf(this.tree, move, among).map((position) => {
      return { position, target: this.stateAfter(position), keptCounters, repeatedCounter: position, rank: 0 };
    });
  }

  private addState(node: Node | undefined, moves: readonly Move[], final: boolean): State {
    const id = this.stateInfo.push({ node, moves }) - 1;
    if (node?.kind === "all") {
      return { id, final, counters: node.children, entryBox: node.children.flatMap(({ min, max }) => [min, max]) };
    }
    // Entering a node counts as its first pass, so one pass fewer remains.
    const counters = node?.counters ?? [];
    return { id, final, counters, entryBox: counters.flatMap(({ min, max }) => [Math.max(min - 1, 0), max - 1]) };
  }
}
