/**
 * The axes (XPath 2.0 §3.2.1.1) as stateless walks. No walk goes outside `Run.root`, even where that is part of a
 * larger tree.
 */
import { qName, XML_NAMESPACE } from "../../support/index.js";
import type { Run } from "../run.js";
import type { AxisName } from "../syntax/ast.js";
import type { ChildNode, ElementNode, NamespaceNode, Node, ParentNode } from "./nodes.js";

export interface Axis {
  /** It runs against document order. */
  readonly reverse: boolean;
  /**
   * When the axis is walked from several nodes in document order, a walk can stop at a node that an earlier walk
   * visited.
   */
  readonly walksOverlap: boolean;
  first(origin: Node, run: Run): Node | undefined;
  next(node: Node, origin: Node, run: Run): Node | undefined;
}

export function parentOf(node: Node, run: Run): ParentNode | undefined {
  return node === run.root ? undefined : node.parent;
}

export function rootOf(node: Node, run: Run): Node {
  if (node.kind === "element" && node.document) return node.document;
  const parent = parentOf(node, run);
  return run.root ?? (parent ? rootOf(parent, run) : node);
}

export function isParent(node: Node): node is ParentNode {
  return node.kind === "element" || node.kind === "document-node";
}

function isChild(node: Node): node is ChildNode {
  return node.kind !== "attribute" && node.kind !== "namespace" && node.kind !== "document-node";
}

function firstChild(node: Node): ChildNode | undefined {
  return isParent(node) ? node.firstChild : undefined;
}

function nextSibling(node: Node, run: Run): ChildNode | undefined {
  return isChild(node) && node !== run.root ? node.next : undefined;
}

function previousSibling(node: Node, run: Run): ChildNode | undefined {
  return isChild(node) && node !== run.root ? node.previous : undefined;
}

/** The first node inside `top` that starts after `node` ends. */
function after(node: Node, top: Node | undefined, run: Run): Node | undefined {
  for (let at = node; at !== top; at = at.parent!) {
    if (at.next) return at.next;
    run.charge(1);
  }
  return undefined;
}

/** The node after `node` in document order, inside `top`. */
export function nextWithin(node: Node, top: Node | undefined, run: Run): Node | undefined {
  return firstChild(node) ?? after(node, top, run);
}

function firstFollowing(origin: Node, run: Run): Node | undefined {
  const isOnElement = origin.kind === "attribute" || origin.kind === "namespace";
  return isOnElement ? nextWithin(origin.parent, run.root, run) : after(origin, run.root, run);
}

function nextPreceding(node: Node, origin: Node, run: Run): Node | undefined {
  for (let at: Node | undefined = isChild(node) ? node : node.parent; at;) {
    run.charge(1);
    const sibling = previousSibling(at, run);
    if (sibling) return lastWithin(sibling, run);
    at = parentOf(at, run);
    // An element that ends after the origin starts is its ancestor.
    if (at && at.lastOrder < Math.floor(origin.order)) return at;
  }
  return undefined;
}

function lastWithin(top: ChildNode, run: Run): ChildNode {
  let node = top;
  while (node.kind === "element" && node.lastChild) {
    run.charge(1);
    node = node.lastChild;
  }
  return node;
}

export function namespacesInScope(element: ElementNode, run: Run): Map<string, string> {
  const bindings = [...element.scope.bindings()].filter(([, namespace]) => namespace !== "");
  run.charge(bindings.length);
  return new Map(bindings).set("xml", XML_NAMESPACE);
}

function firstNamespace(parent: Node, run: Run): NamespaceNode | undefined {
  if (parent.kind !== "element") return undefined;
  if (parent.firstNamespace) return parent.firstNamespace;
  const bindings = [...namespacesInScope(parent, run)];
  run.allocate(bindings.length);
  parent.firstNamespace = bindings.reduceRight<NamespaceNode | undefined>((next, [prefix, text], index) => {
    // They lie between the element and its first attribute.
    const order = parent.order + (index + 1) / (bindings.length + 1);
    return { kind: "namespace", order, parent, next, name: { ...qName("", prefix), prefix: "", raw: prefix }, text };
  }, undefined);
  return parent.firstNamespace;
}

const itself = (node: Node) => node;
const nothing = () => undefined;
const nextInList = (node: Node) => node.next;
const firstAttribute = (node: Node) => (node.kind === "element" ? node.firstAttribute : undefined);
const nextAncestor: Axis["next"] = (node, _origin, run) => parentOf(node, run);

function axis(first: Axis["first"], next: Axis["next"], { reverse = false, walksOverlap = false } = {}): Axis {
  return { reverse, walksOverlap, first, next };
}

export const AXIS_WALKS: Readonly<Record<AxisName, Axis>> = {
  self: axis(itself, nothing),
  child: axis(firstChild, nextInList),
  attribute: axis(firstAttribute, nextInList),
  namespace: axis(firstNamespace, nextInList),
  descendant: axis(firstChild, nextWithin, { walksOverlap: true }),
  "descendant-or-self": axis(itself, nextWithin, { walksOverlap: true }),
  "following-sibling": axis(nextSibling, nextInList, { walksOverlap: true }),
  following: axis(firstFollowing, (node, _origin, run) => nextWithin(node, run.root, run), { walksOverlap: true }),
  parent: axis(parentOf, nothing, { reverse: true }),
  ancestor: axis(parentOf, nextAncestor, { reverse: true, walksOverlap: true }),
  "ancestor-or-self": axis(itself, nextAncestor, { reverse: true, walksOverlap: true }),
  "preceding-sibling": axis(previousSibling, (node, _origin, run) => previousSibling(node, run), {
    reverse: true,
    walksOverlap: true,
  }),
  preceding: axis((origin, run) => nextPreceding(origin, origin, run), nextPreceding, { reverse: true }),
};
