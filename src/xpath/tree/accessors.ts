/**
 * The accessors of XDM §5. The asserted element has not been validated in full, so it is an xs:anyType whatever the
 * tree says of it (Structures 1.1 §3.13.4.1).
 */
import type { AtomicValue } from "../../datatypes/index.js";
import type { XmlName } from "../../xml/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import { EMPTY, itemsOf, stringItem } from "../values/items.js";
import { ANY_TYPE, UNTYPED, xs } from "../values/types.js";
import { nextWithin } from "./axes.js";
import type { AttributeNode, ElementNode, Node, TypeAnnotation } from "./nodes.js";

export function stringValue(node: Node, run: Run): string {
  if (node.kind !== "element" && node.kind !== "document-node") return node.text;
  const { firstChild } = node;
  if (firstChild?.kind === "text" && !firstChild.next) return firstChild.text;
  let text = "";
  for (let inner: Node | undefined = firstChild; inner; inner = nextWithin(inner, node, run)) {
    run.charge(1);
    if (inner.kind === "text") text += inner.text;
  }
  return text;
}

/** Whether the node's typed value is surely its string value, as an xs:untypedAtomic. */
export function isUntypedNode(node: Node, run: Run): boolean {
  if (node.kind === "element") return (node.content === "untyped" && !node.nilled && !node.value) || node === run.root;
  return node.kind === "attribute" ? !node.type : node.kind === "text" || node.kind === "document-node";
}

export function nameOf(node: Node | undefined): XmlName | undefined {
  return node && "name" in node ? node.name : undefined;
}

export function typedValue(node: Node, run: Run): readonly AtomicValue[] {
  if (isUntypedNode(node, run)) return [stringItem(stringValue(node, run), "untypedAtomic")];
  if (node.kind !== "element" && node.kind !== "attribute") return [stringItem(stringValue(node, run))];
  if (node.kind === "element" && (node.nilled || node.content === "empty")) return EMPTY;
  if (node.kind === "element" && node.content === "elements") {
    throw new XPathError("FOTY0012", `The element ${node.name.raw} holds only elements, so it has no value.`);
  }
  return node.value ? itemsOf(node.value) : [stringItem(stringValue(node, run), "untypedAtomic")];
}

export function typeAnnotation(node: ElementNode | AttributeNode, run: Run): TypeAnnotation {
  if (node.kind === "attribute") return node.type ?? xs("untypedAtomic");
  if (node.content === "untyped") return UNTYPED;
  return node === run.root ? ANY_TYPE : (node.type ?? ANY_TYPE);
}

export function isNilled(element: ElementNode, run: Run): boolean {
  return element.nilled && element !== run.root;
}

export function attributeNamed(element: ElementNode, expanded: string, run: Run): AttributeNode | undefined {
  let attribute = element.firstAttribute;
  for (; attribute && attribute.name.expanded !== expanded; attribute = attribute.next) run.charge(1);
  return attribute;
}
