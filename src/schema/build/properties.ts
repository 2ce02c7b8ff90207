/** Properties that several kinds of component take from their element, or else from the defaults of its document. */
import { qName } from "../../support/index.js";
import type { QName } from "../../support/index.js";
import type { Derivation } from "../components.js";
import { NOTHING_BLOCKED } from "../derivation.js";
import { globalName, isTopLevel, tokensOf } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";

export const EXTENSION_OR_RESTRICTION: readonly Derivation[] = ["extension", "restriction"];

export function derivationsIn(
  node: SchemaNode,
  attribute: "block" | "final",
  relevant: readonly Derivation[],
): ReadonlySet<Derivation> {
  const value = node.attributes[attribute] ?? node.home.root.attributes[`${attribute}Default`];
  if (value === undefined) return NOTHING_BLOCKED;
  const words = tokensOf(value);
  return new Set(relevant.filter((derivation) => value === "#all" || words.includes(derivation)));
}

export function declaredName(node: SchemaNode, formDefault: "elementFormDefault" | "attributeFormDefault"): QName {
  if (isTopLevel(node)) return globalName(node);
  const { name, targetNamespace, form = node.home.root.attributes[formDefault] } = node.attributes;
  return qName(targetNamespace ?? (form === "qualified" ? node.home.targetNamespace : ""), name!);
}

export function typeName(node: SchemaNode): QName | undefined {
  return isTopLevel(node) ? globalName(node) : undefined;
}

/** The namespace of the unprefixed element names in the node's XPath (1.1 §3.13.2). */
export function xpathDefaultNamespace(node: SchemaNode): string {
  const value = node.attributes.xpathDefaultNamespace ?? node.home.root.attributes.xpathDefaultNamespace ?? "##local";
  if (value === "##defaultNamespace") return node.raw.scope.resolve("")!;
  if (value === "##targetNamespace") return node.home.targetNamespace;
  return value === "##local" ? "" : value;
}
