/** Finds nodes by their name without walking an axis. Each result is in document order, and may be shared. */
import { isLongNamespace } from "../../support/index.js";
import type { Run } from "../run.js";
import { EMPTY } from "../values/items.js";
import type { AttributeNode, ElementNode, NameIndex, Node, ParentNode } from "./nodes.js";

/** Up to this many children, looking at each is quicker than building an index. */
const FEW_CHILDREN = 12;

export function addToIndex<T extends ElementNode | AttributeNode>(index: NameIndex<T>, node: T): void {
  const { namespace, expanded } = node.name;
  if (isLongNamespace(namespace)) return;
  const nodes = index.get(expanded);
  if (nodes) nodes.push(node);
  else index.set(expanded, [node]);
}

export function childrenNamed(parent: Node, expanded: string, run: Run): readonly ElementNode[] {
  if (parent.kind === "element") {
    if (parent.childElementCount > FEW_CHILDREN) {
      run.charge(1);
      return (parent.childElements ??= indexOfChildren(parent, run)).get(expanded) ?? EMPTY;
    }
  } else if (parent.kind !== "document-node") return EMPTY;
  let found: ElementNode[] | undefined;
  let steps = 1;
  for (let child = parent.firstElement; child; child = child.nextElement, steps++) {
    if (child.name.expanded !== expanded) continue;
    if (found) found.push(child);
    else found = [child];
  }
  run.charge(steps);
  return found ?? EMPTY;
}

function indexOfChildren(parent: ElementNode, run: Run): NameIndex<ElementNode> {
  const index: NameIndex<ElementNode> = new Map();
  run.charge(parent.childElementCount);
  for (let child = parent.firstElement; child; child = child.nextElement) addToIndex(index, child);
  return index;
}

/** The elements below `top`, or the attributes on and below it. Undefined in a tree that has no document node. */
export function namedWithin(
  top: ParentNode,
  kind: "elements" | "attributes",
  expanded: string,
  run: Run,
): readonly (ElementNode | AttributeNode)[] | undefined {
  const document = top.kind === "element" ? top.document : top;
  if (!document) return undefined;
  const all = document[kind].get(expanded) ?? EMPTY;
  const start = countUpTo(all, top.order);
  const end = countUpTo(all, top.lastOrder);
  const isWhole = end - start === all.length;
  run.charge(isWhole ? 1 : 1 + (end - start) / 8);
  return isWhole ? all : all.slice(start, end);
}

/** The elements on the axis `preceding` or `following`. Undefined in a tree that has no document node. */
export function namedBeside(
  origin: ElementNode,
  side: "preceding" | "following",
  expanded: string,
  run: Run,
): readonly ElementNode[] | undefined {
  const all = origin.document && (origin.document.elements.get(expanded) ?? EMPTY);
  const found =
    side === "following"
      ? all?.slice(countUpTo(all, origin.lastOrder))
      : all?.slice(0, countUpTo(all, origin.order)).filter(({ lastOrder }) => lastOrder < origin.order);
  run.charge(1 + (found?.length ?? 0));
  return found;
}

/** How many of the nodes, which are in document order, have this `order` or a lower one. */
function countUpTo(nodes: readonly Node[], order: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (nodes[middle]!.order <= order) low = middle + 1;
    else high = middle;
  }
  return low;
}
