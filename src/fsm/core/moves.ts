/**
 * A move is a set of edges of a position automaton that leave the same nodes and repeat the same node, if any. Its
 * targets are given as an interval and a depth, so a sequence of n optional leaves has n moves and not n²/2 edges.
 */
import type { Bounds } from "./expression.js";
import type { Node, Tree } from "./tree.js";

export interface Move {
  /** The node that is repeated, or left for a later sibling. Absent on the move that begins a word. */
  readonly pivot: Node | undefined;
  readonly repeats: boolean;
  /** The targets are those positions from `from` to `to - 1` whose `entryDepth` is at most `depth`. */
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

export function openingMove(root: Node): Move {
  return { pivot: undefined, repeats: false, from: root.from, to: root.to, depth: 0 };
}

/** The moves that may follow one pass through `node`'s body, innermost first, and whether the word may end there. */
export function movesAfter(node: Node): { moves: Move[]; final: boolean } {
  const moves: Move[] = [];
  for (let pivot: Node | undefined = node; pivot !== undefined; pivot = pivot.parent) {
    const { from, to, followersTo, depth } = pivot;
    if (pivot.max > 1) moves.push({ pivot, repeats: true, from, to, depth });
    if (followersTo > to) moves.push({ pivot, repeats: false, from: to, to: followersTo, depth });
    if (!pivot.last) return { moves, final: false };
  }
  return { moves, final: true };
}

/**
 * The move's targets, in order.
 * @param among Sorted positions. If given, only those are returned, in time that depends on the smaller of the two
 * sets.
 */
export function targetsOf(tree: Tree<Bounds>, move: Move, among?: readonly number[]): number[] {
  const targets: number[] = [];
  let position = move.from;
  while (position < move.to) {
    const candidate = among === undefined ? position : firstFrom(among, position);
    if (candidate > position) position = candidate;
    else if (tree.entryDepth[position]! > move.depth) position = tree.nextShallower[position]!;
    else targets.push(position++);
  }
  return targets;
}

/** The first of the sorted numbers that is `least` or more, or `Infinity`. */
export function firstFrom(sorted: readonly number[], least: number): number {
  return sorted[countBelow(sorted, least)] ?? Infinity;
}

/** How many of the sorted items are less than `least`. */
export function countBelow<T extends number | string>(sorted: readonly T[], least: T): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
