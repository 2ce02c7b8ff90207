/**
 * Whether one word can leave a node both free to repeat and free to end, after Kilpeläinen and Tuhkanen.
 *
 * With `min < max` it plainly can. With an exact count it can only if the passes themselves can be counted in two ways:
 * twelve `a` are three or four passes through a{3,4}. Let a body's stretch be the ratio of its longest to its shortest
 * run of one repeated unit. N passes can be mistaken for N - 1 when stretch ≥ N / (N - 1), and N is at most the product
 * of the node's `max` and those of the nodes around it that it can fill alone.
 */
import type { Leg } from "./planner.js";
import type { Node } from "./tree.js";

/** One pass through a body holds from `least` to `most` passes through `unit`; `most` is absent if unbounded. */
interface Stretch {
  readonly unit: Node;
  readonly least: bigint;
  readonly most: bigint | undefined;
}

/** `leg`, read from the beginning of `outermost`, ends it, and also leaves the node in question one pass short. */
export interface Miscount {
  readonly outermost: Node;
  readonly leg: Leg;
}

/** For a node with an exact count, a word whose passes can be counted in two ways, if there is one. */
export function findMiscount(node: Node): Miscount | undefined {
  const { unit, least, most } = stretchOfBody(node);
  if (most === least) return undefined;
  const needed = most === undefined ? 2n : divideUp(most, most - least);
  let passes = BigInt(node.max);
  let outermost = node;
  while (passes < needed) {
    const { parent } = outermost;
    if (parent === undefined || !fillsParent(outermost, parent)) return undefined;
    const wanted = divideUp(needed, passes);
    const times = wanted < parent.min ? BigInt(parent.min) : wanted > parent.max ? BigInt(parent.max) : wanted;
    passes *= times;
    outermost = parent;
  }
  return { outermost, leg: { node: unit, times: Number(passes * least) } };
}

function fillsParent(node: Node, parent: Node): boolean {
  return parent.kind === "choice" || parent.children.every((sibling) => sibling === node || sibling.min === 0);
}

/** The body cannot be empty, or its node's minimum would be 0. */
function stretchOfBody(node: Node): Stretch {
  const required = node.children.filter((child) => child.min > 0 && child.productive);
  let best: Stretch = { unit: node, least: 1n, most: 1n };
  if (node.kind === "sequence" && required.length > 1) return best;
  for (const child of required) {
    const inner = stretchOfBody(child);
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
