/**
 * A schema document once its structure has been checked. What broke a rule has been reported and left out, so the
 * builders can trust the shape: required attributes are there, and each value has its proper form.
 */
import { qName } from "../../support/index.js";
import type { QName, SourceLocation } from "../../support/index.js";
import type { AttributeName } from "./grammar.js";
import type { ParsedDocument } from "./parse.js";
import type { RawElement } from "./tree.js";

export interface SchemaNode {
  /** Its local name in the XML Schema namespace. */
  readonly tag: string;
  /** The unqualified attributes, with white space collapsed where their types do that. */
  readonly attributes: Partial<Record<AttributeName, string>>;
  /** Annotations are left out. */
  readonly children: SchemaNode[];
  readonly parent: SchemaNode | undefined;
  readonly raw: RawElement;
  /** The document in which it is written. */
  readonly origin: SchemaDocument;
  /** The document whose defaults apply to it: the origin, or for an overriding definition the overridden one. */
  home: SchemaDocument;
  documentation: string | undefined;
  /** An attribute or a child was left out, so that checks on its meaning would only echo that error. */
  damaged: boolean;
}

/** One use of a parsed document. A chameleon is used once for each namespace that includes it. */
export interface SchemaDocument {
  readonly parsed: ParsedDocument;
  readonly targetNamespace: string;
  /** It has no target namespace of its own, and takes that of its includer. */
  readonly chameleon: boolean;
  readonly root: SchemaNode;
  defaultOpenContent: SchemaNode | undefined;
}

/** Where to report a fault: at the attribute, if it is there, and otherwise at the tag. */
export function at(node: SchemaNode, attribute?: AttributeName): SourceLocation {
  if (attribute === undefined) return node.raw.location;
  const index = node.raw.attributeNames.findIndex(({ expanded }) => expanded === attribute);
  return index < 0 ? node.raw.location : node.origin.parsed.attributeLocation(node.raw, index);
}

export function childNamed(node: SchemaNode, ...tags: string[]): SchemaNode | undefined {
  if (node.children.length === 0) return undefined;
  return node.children.find(({ tag }) => tags.includes(tag));
}

export function flag(node: SchemaNode, attribute: AttributeName): boolean | undefined {
  const value = node.attributes[attribute];
  return value === undefined ? undefined : value === "true" || value === "1";
}

/** The items of a collapsed list. */
export function tokensOf(list: string | undefined): string[] {
  return list === undefined || list === "" ? [] : list.split(" ");
}

export function splitQName(text: string): [prefix: string, local: string] {
  const colon = text.indexOf(":");
  return [colon < 0 ? "" : text.slice(0, colon), text.slice(colon + 1)];
}

/** What a QName in one of the node's attributes stands for. */
export function expand(node: SchemaNode, text: string): QName {
  const [prefix, local] = splitQName(text);
  const namespace = node.raw.scope.resolve(prefix) ?? "";
  return qName(namespace === "" && node.origin.chameleon ? node.origin.targetNamespace : namespace, local);
}

/** The name of a top-level definition or an identity constraint. */
export function globalName(node: SchemaNode): QName {
  return qName(node.home.targetNamespace, node.attributes.name!);
}

export function isTopLevel({ parent }: SchemaNode): boolean {
  return parent?.tag === "schema" || parent?.tag === "redefine" || parent?.tag === "override";
}

/** The node and all below it, except what lies under a node that `enter` refuses. */
export function descendantsOf(node: SchemaNode, enter: (node: SchemaNode) => boolean = () => true): SchemaNode[] {
  const found = [node];
  for (const each of found) if (enter(each)) for (const child of each.children) found.push(child);
  return found;
}
