/**
 * Whether a node is flexible, in the sense of Kilpeläinen and Tuhkanen: after one and the same word, it may either
 * repeat or end.
 *
 * A node with `min < max` is always flexible. One with an exact count is flexible only if its passes can be counted in
 * two ways: twelve `a` are three or four passes through a{3,4}. Let f be the ratio of the longest to the shortest run
 * of one repeated unit that the body matches. N passes can be mistaken for N - 1 when f ≥ N / (N - 1). N is at most the
 * product of the node's `max` and the `max` of each enclosing node whose whole body it can form.
 */
import type { Segment } from "./planner.js";
import type { Node } from "./tree.js";

/** One pass through a body holds from `least` to `most` passes through `unit`; `most` is absent if unbounded. */
interface PassRange {
  readonly unit: Node;
  readonly least: bigint;
  readonly most: bigint | undefined;
}

/**
 * A word that can be counted in two ways. Read from the beginning of `outermost`, `segment` completes that node by one
 * count, and by the other leaves the flexible node one pass short.
 */
export interface AmbiguousCount {
  readonly outermost: Node;
  readonly segment: Segment;
}

/** For a node with an exact count, a word whose passes can be counted in two ways, if there is one. */
export function findAmbiguousCount(node: Node): AmbiguousCount | undefined {
  const { unit, least, most } = widestRangeOf(node);
  if (most === least) return undefined;
  const needed = most === undefined ? 2n : divideUp(most, most - least);
  let passes = BigInt(node.max);
  let outermost = node;
  while (passes < needed) {
    const { parent } = outermost;
    if (parent === undefined || !canFillParent(outermost, parent)) return undefined;
    const wanted = divideUp(needed, passes);
    const times = wanted < parent.min ? BigInt(parent.min) : wanted > parent.max ? BigInt(parent.max) : wanted;
    passes *= times;
    outermost = parent;
  }
  return { outermost, segment: { node: unit, times: Number(passes * least) } };
}

function canFillParent(node: Node, parent: Node): boolean {
  return parent.kind === "choice" || parent.children.every((sibling) => sibling === node || sibling.min === 0);
}

/** The range with the largest ratio of `most` to `least`. The node has a minimum above 0, so its body is not empty. */
function widestRangeOf(node: Node): PassRange {
  const required = node.children.filter((child) => child.min > 0 && child.productive);
  let best: PassRange = { unit: node, least: 1n, most: 1n };
  if (node.kind === "sequence" && required.length > 1) return best;
  for (const child of required) {
    const inner = widestRangeOf(child);
    const least = inner.least * BigInt(child.min);
    const most = inner.most === undefined || child.max === Infinity ? undefined : inner.most * BigInt(child.max);
    if (best.most !== undefined && (most === undefined || most * best.least > best.most * least)) {
      best = { unit: inner.unit, least, most };
    }
  }
  return best;
}

function divideUp(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}
