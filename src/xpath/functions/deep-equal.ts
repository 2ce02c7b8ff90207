/** `fn:deep-equal` (Functions and Operators §15.3.1), with a list of pairs to do in place of recursion. */
import type { AtomicValue } from "../../datatypes/index.js";
import type { Run } from "../run.js";
import { nameOf, typedValue } from "../tree/accessors.js";
import type { AttributeNode, ElementNode, Node, ParentNode } from "../tree/nodes.js";
import { areEqual } from "../values/compare.js";
import { isNaNValue, isNode, type Item, type Sequence } from "../values/items.js";

type Pair = readonly [Sequence, Sequence];

export function deepEqual(first: Sequence, second: Sequence, run: Run): boolean {
  const pending: Pair[] = [[first, second]];
  for (let pair; (pair = pending.pop());) {
    const [left, right] = pair;
    run.charge(1 + left.length + right.length);
    if (left.length !== right.length) return false;
    if (!left.every((item, index) => mayBeEqual(item, right[index]!, pending, run))) return false;
  }
  return true;
}

/** Compares two items, except for their contents, which are added to `pending`. */
function mayBeEqual(a: Item, b: Item, pending: Pair[], run: Run): boolean {
  if (!isNode(a) || !isNode(b)) return !isNode(a) && !isNode(b) && valuesAreSame(a, b, run);
  if (a.kind !== b.kind) return false;
  if (nameOf(a)?.expanded !== nameOf(b)?.expanded) return false;
  if (a.kind === "document-node" && b.kind === "document-node") {
    pending.push([childrenOf(a, run), childrenOf(b, run)]);
    return true;
  }
  if (a.kind !== "element" || b.kind !== "element") {
    pending.push([typedValue(a, run), typedValue(b, run)]);
    return true;
  }
  if (isSimple(a, run) !== isSimple(b, run)) return false;
  pending.push([contentOf(a, run), contentOf(b, run)], [attributesOf(a, run), attributesOf(b, run)]);
  return true;
}

function valuesAreSame(a: AtomicValue, b: AtomicValue, run: Run): boolean {
  return areEqual(a, b, run) || (isNaNValue(a) && isNaNValue(b));
}

function isSimple(element: ElementNode, run: Run): boolean {
  return element.content === "simple" && element !== run.root;
}

function listFrom<T extends Node & { next: T | undefined }>(first: T | undefined, run: Run): T[] {
  const nodes: T[] = [];
  for (let node = first; node; node = node.next) nodes.push(node);
  run.charge(nodes.length);
  return nodes;
}

function contentOf(element: ElementNode, run: Run): Sequence {
  return isSimple(element, run) ? typedValue(element, run) : childrenOf(element, run);
}

function childrenOf(parent: ParentNode, run: Run): Sequence {
  return listFrom(parent.firstChild, run).filter(({ kind }) => kind === "element" || kind === "text");
}

function attributesOf(element: ElementNode, run: Run): AttributeNode[] {
  return listFrom(element.firstAttribute, run).sort((a, b) => (a.name.expanded < b.name.expanded ? -1 : 1));
}
