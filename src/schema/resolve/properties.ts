/** Properties that several kinds of component take from their element, or else from the defaults of its document. */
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
  const own = node.attributes;
  const defaults = node.home.root.attributes;
  const value = attribute === "block" ? (own.block ?? defaults.blockDefault) : (own.final ?? defaults.finalDefault);
  return value === undefined ? NOTHING_BLOCKED : derivationsNamed(value, relevant);
}

function derivationsNamed(value: string, relevant: readonly Derivation[]): ReadonlySet<Derivation> {
  const words = tokensOf(value);
  return new Set(relevant.filter((derivation) => value === "#all" || words.includes(derivation)));
}

/** The name of an element or attribute that is not at the top level. */
export function localName({ attributes, home }: SchemaNode, formDefault: string | undefined): QName {
  const { name, targetNamespace, form = formDefault } = attributes;
  return home.names.get(targetNamespace ?? (form === "qualified" ? home.targetNamespace : ""), name!);
}

export function typeName(node: SchemaNode): QName | undefined {
  return isTopLevel(node) ? globalName(node) : undefined;
}

/** The namespace of the unprefixed element names in the node's XPath (1.1 §3.13.2). */
export function xpathDefaultNamespace(node: SchemaNode): string {
  const value = node.attributes.xpathDefaultNamespace ?? node.home.root.attributes.xpathDefaultNamespace ?? "##local";
  if (value === "##defaultNamespace") return node.scope.resolve("")!;
  if (value === "##targetNamespace") return node.home.targetNamespace;
  return value === "##local" ? "" : value;
}
