/**
 * Pairs of positions that compete for a symbol after one and the same path, found without running the automaton.
 * Two edges from one state conflict if their leaves overlap, unless one repeats an inflexible node that the other leaves.
 */
import type { Bounds } from "./expression.js";
import { findMiscount, type Miscount } from "./flexibility.js";
import { movesAfter, openingMove, targetsOf, type Move } from "./moves.js";
import { leastOf, type Leg } from "./planner.js";
import type { Node, Tree } from "./tree.js";

export interface Conflict {
  /** The earlier position. */
  readonly first: number;
  readonly second: number;
  /** A prefix after which both may be read. */
  readonly after: readonly Leg[];
}

/** Which leaves overlap. All lists are sorted. */
export interface Rivalry {
  /** The positions that overlap some other. */
  readonly contested: readonly number[];
  /**
   * Lists that between them hold the positions that overlap this one. They may hold the position itself.
   * @param near A few contested positions. Rivals that are not among them may be left out.
   */
  rivalsOf(position: number, near?: readonly number[]): readonly (readonly number[])[];
}

const NARROW_MOVE = 32;

/** Each conflicting pair once. `tree` has its dead ends and is not an `all` group. */
export function* conflictsOf(tree: Tree<Bounds>, rivalry: Rivalry): Generator<Conflict> {
  const reported = new Set<number>();
  for (const [inner, ...outer] of movesToCompare(tree.root)) {
    const targets = targetsOf(tree, inner, rivalry.contested);
    if (targets.length === 0) continue;
    const exact = inner.repeats && inner.pivot!.min === inner.pivot!.max;
    const miscount = exact ? findMiscount(inner.pivot!) : undefined;
    if (exact && miscount === undefined) continue;
    // Two ways to begin a repeated node have been met already, on the move that enters it.
    for (const other of inner.repeats ? outer : [inner, ...outer]) {
      for (const [first, second] of rivalPairs(tree, rivalry, targets, other)) {
        const pair = first * tree.leaves.length + second;
        if (reported.has(pair)) continue;
        reported.add(pair);
        yield { first, second, after: prefixEnabling(inner, other, miscount) };
      }
    }
  }
}

function* rivalPairs(tree: Tree<Bounds>, rivalry: Rivalry, targets: readonly number[], move: Move) {
  const near = move.to - move.from <= NARROW_MOVE ? targetsOf(tree, move, rivalry.contested) : undefined;
  for (const target of targets) {
    for (const rivals of rivalry.rivalsOf(target, near)) {
      for (const rival of targetsOf(tree, move, rivals)) {
        if (rival !== target) yield [Math.min(target, rival), Math.max(target, rival)] as const;
      }
    }
  }
}

/** Each move, with the moves further out that share a state with it. A node is entered before its insides are seen. */
function* movesToCompare(root: Node): Generator<readonly [Move, ...Move[]]> {
  yield [openingMove(root)];
  const pending: { node: Node; covered: boolean }[] = [{ node: root, covered: false }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node, covered } = next;
    const { moves } = movesAfter(node);
    for (const [index, move] of moves.entries()) {
      if (move.pivot === node && node.productive && (move.repeats || !covered)) yield [move, ...moves.slice(index + 1)];
    }
    // What follows an optional sibling also follows the one before it, so a row of them is compared once.
    let followed = false;
    const children = node.children.map((child) => {
      const entry = { node: child, covered: followed && child.min === 0 };
      followed = entry.covered || child.productive;
      return entry;
    });
    for (const child of children.reverse()) pending.push(child);
  }
}

/** A short prefix after which the counters allow both moves. */
function prefixEnabling(inner: Move, outer: Move, miscount: Miscount | undefined): Leg[] {
  if (inner.pivot === undefined || outer.pivot === undefined) return [];
  const firstLeft = outer.pivot.depth + (outer.repeats ? 1 : 0);
  const ending = miscount?.outermost ?? lastLeafOf(inner.pivot);
  // Built backwards. Each node that `outer` leaves has had all but one of its required passes.
  const legs = [miscount?.leg ?? { node: ending, times: ending.depth >= firstLeft ? Math.max(ending.min, 1) : 1 }];
  for (let node = ending; node.parent !== undefined; node = node.parent) {
    const { parent } = node;
    if (parent.kind === "sequence") for (let i = node.order - 1; i >= 0; i--) legs.push(leastOf(parent.children[i]!));
    if (parent.depth >= firstLeft && parent.min > 1) legs.push({ node: parent, times: parent.min - 1 });
  }
  return legs.reverse();
}

function lastLeafOf(node: Node): Node {
  const child = node.children.find(({ last, productive }) => last && productive);
  return child === undefined ? node : lastLeafOf(child);
}
