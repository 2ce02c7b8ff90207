/**
 * Finds pairs of positions that compete for a symbol after the same prefix, without running the automaton. Two edges
 * from one state conflict if their leaves overlap, unless one repeats a node with an exact count that the other leaves:
 * the count then decides between them. flexibility.ts has the exception to that.
 */
import type { Bounds } from "./expression.js";
import { findAmbiguousCount, type AmbiguousCount } from "./flexibility.js";
import { movesAfter, openingMove, targetsOf, type Move } from "./moves.js";
import { minimumOf, type Segment } from "./planner.js";
import type { Node, Tree } from "./tree.js";

export interface Conflict {
  /** The earlier position. */
  readonly first: number;
  readonly second: number;
  /** A prefix after which both may be read. */
  readonly after: readonly Segment[];
}

/** Which leaves can read the same symbol. All lists are sorted. */
export interface Overlaps {
  /** The positions that overlap some other. */
  readonly overlapping: readonly number[];
  /**
   * The positions that overlap this one, in several lists. The position itself may be among them.
   * @param near A short list of overlapping positions. If given, the result may be limited to those.
   */
  overlapsWith(position: number, near?: readonly number[]): readonly (readonly number[])[];
}

const NARROW_MOVE = 32;

/** Yields each conflicting pair once. `tree` must be built with `deadEnds`, and must not be an `all` group. */
export function* conflictsOf(tree: Tree<Bounds>, overlaps: Overlaps): Generator<Conflict> {
  const reported = new Set<number>();
  for (const [inner, ...outer] of movesToCompare(tree.root)) {
    const targets = targetsOf(tree, inner, overlaps.overlapping);
    if (targets.length === 0) continue;
    const exact = inner.repeats && inner.pivot!.min === inner.pivot!.max;
    const ambiguousCount = exact ? findAmbiguousCount(inner.pivot!) : undefined;
    if (exact && ambiguousCount === undefined) continue;
    // Conflicts among the first leaves of a repeated node were already found on the move that enters it.
    for (const other of inner.repeats ? outer : [inner, ...outer]) {
      for (const [first, second] of overlappingPairs(tree, overlaps, targets, other)) {
        const pair = first * tree.leaves.length + second;
        if (reported.has(pair)) continue;
        reported.add(pair);
        yield { first, second, after: prefixEnabling(inner, other, ambiguousCount) };
      }
    }
  }
}

function* overlappingPairs(tree: Tree<Bounds>, overlaps: Overlaps, targets: readonly number[], move: Move) {
  const near = move.to - move.from <= NARROW_MOVE ? targetsOf(tree, move, overlaps.overlapping) : undefined;
  for (const target of targets) {
    for (const candidates of overlaps.overlapsWith(target, near)) {
      for (const other of targetsOf(tree, move, candidates)) {
        if (other !== target) yield [Math.min(target, other), Math.max(target, other)] as const;
      }
    }
  }
}

/** Yields each move, followed by the outer moves that leave the same state. Parents come before their children. */
function* movesToCompare(root: Node): Generator<readonly [Move, ...Move[]]> {
  yield [openingMove(root)];
  const pending: { node: Node; isCompared: boolean }[] = [{ node: root, isCompared: false }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node, isCompared } = next;
    const { moves } = movesAfter(node);
    for (const [index, move] of moves.entries()) {
      if (move.pivot === node && node.productive && (move.repeats || !isCompared))
        yield [move, ...moves.slice(index + 1)];
    }
    // Whatever follows an optional node also follows its previous sibling, so those moves are compared only once.
    let followed = false;
    const children = node.children.map((child) => {
      const entry = { node: child, isCompared: followed && child.min === 0 };
      followed = entry.isCompared || child.productive;
      return entry;
    });
    for (const child of children.reverse()) pending.push(child);
  }
}

/** A short prefix after which the counters allow both moves. */
function prefixEnabling(inner: Move, outer: Move, ambiguousCount: AmbiguousCount | undefined): Segment[] {
  if (inner.pivot === undefined || outer.pivot === undefined) return [];
  const firstLeft = outer.pivot.depth + (outer.repeats ? 1 : 0);
  const lastNode = ambiguousCount?.outermost ?? lastLeafOf(inner.pivot);
  // The prefix is built backwards. Each node that `outer` leaves must first get its other required passes.
  const segments = [
    ambiguousCount?.segment ?? { node: lastNode, times: lastNode.depth >= firstLeft ? Math.max(lastNode.min, 1) : 1 },
  ];
  for (let node = lastNode; node.parent !== undefined; node = node.parent) {
    const { parent } = node;
    if (parent.kind === "sequence")
      for (let i = node.order - 1; i >= 0; i--) segments.push(minimumOf(parent.children[i]!));
    if (parent.depth >= firstLeft && parent.min > 1) segments.push({ node: parent, times: parent.min - 1 });
  }
  return segments.reverse();
}

function lastLeafOf(node: Node): Node {
  const child = node.children.find(({ last, productive }) => last && productive);
  return child === undefined ? node : lastLeafOf(child);
}
