/**
 * A schema document once its structure has been checked. What broke a rule has been reported and left out, so the
 * builders can trust the shape: required attributes are there, and each value has its proper form.
 */
import type { Position, QName, SourceLocation } from "../../support/index.js";
import type { NamespaceScope, XmlName } from "../../xml/index.js";
import type { SchemaSource } from "../sources.js";
import type { AttributeName } from "./grammar.js";
import { localOf, prefixOf } from "./names.js";
import type { Names } from "./names.js";
import type { Paragraphs, Rereading } from "./rereading.js";

export interface SchemaNode {
  /** Its local name in the XML Schema namespace. */
  readonly tag: string;
  readonly name: XmlName;
  readonly scope: NamespaceScope;
  /** Its number among the document's start tags. */
  readonly ordinal: number;
  readonly location: SourceLocation;
  /** The unqualified attributes, with white space collapsed where their types do that. */
  readonly attributes: Partial<Record<AttributeName, string>>;
  foreignAttributes: { readonly name: QName; readonly value: string }[] | undefined;
  /** Annotations are left out. */
  children: readonly SchemaNode[];
  readonly parent: SchemaNode | undefined;
  /** The document in which it is written. */
  readonly origin: SchemaDocument;
  /**
   * The document whose target namespace and defaults apply to it. That is `origin`, except in xs:override, where it is
   * the overridden document.
   */
  home: SchemaDocument;
  documentation: Paragraphs | undefined;
  /**
   * An invalid attribute or child was reported and left out. Further checks skip the node, since they would only repeat
   * that error.
   */
  hasErrors: boolean;
  /**
   * `component` and `height` belong to resolve/nesting.ts. Keeping them in a map by node would make building a tenth
   * slower.
   */
  component: unknown;
  height: number;
}

/** One reading of a source. A chameleon is read once for each namespace that includes it. */
export interface SchemaDocument {
  readonly source: SchemaSource;
  readonly rereading: Rereading;
  readonly names: Names;
  targetNamespace: string;
  /** It has no target namespace of its own, and takes that of its includer. */
  chameleon: boolean;
  root: SchemaNode;
  defaultOpenContent: SchemaNode | undefined;
  /** The stretches of text that vc: conditions leave out, or that are the WSDL around the schema, in document order. */
  readonly exclusions: Exclusion[];
}

export interface Exclusion {
  /** The start tag of the excluded element. */
  readonly from: Position;
  /** The next start tag outside it, if there is one. */
  to: Position | undefined;
}

/** Whether the schema is embedded in a WSDL file, so that other start tags come before its root. */
export function isInWsdl({ root }: SchemaDocument): boolean {
  return root.ordinal > 0;
}

export function locate({ source: { file } }: SchemaDocument, line: number, column: number): SourceLocation {
  return file === undefined ? { line, column } : { file, line, column };
}

/** Where to report a fault: at the attribute, if it is there, and otherwise at the tag. */
export function at(node: SchemaNode, attribute?: AttributeName | QName): SourceLocation {
  if (attribute === undefined) return node.location;
  const { origin, ordinal } = node;
  const { namespace, local } = typeof attribute === "string" ? { namespace: "", local: attribute } : attribute;
  const position = origin.rereading.attributePosition(ordinal, namespace, local);
  return position === undefined ? node.location : locate(origin, position.line, position.column);
}

/** The tag as the author wrote it, for messages. */
export function tagOf(node: SchemaNode): string {
  return `<${node.name.raw}>`;
}

export function childNamed(node: SchemaNode, tag: string): SchemaNode | undefined {
  const { children } = node;
  for (let index = 0; index < children.length; index++) if (children[index]!.tag === tag) return children[index];
  return undefined;
}

/** The simple or complex type that is written inside the node. */
export function inlineTypeIn(node: SchemaNode): SchemaNode | undefined {
  return node.children.length === 0 ? undefined : (childNamed(node, "complexType") ?? childNamed(node, "simpleType"));
}

/** The model group, or the reference to one, in a complex type or its derivation. */
export function particleIn(node: SchemaNode): SchemaNode | undefined {
  return node.children.find(isModelGroup);
}

function isModelGroup({ tag }: SchemaNode): boolean {
  return tag === "sequence" || tag === "choice" || tag === "all" || tag === "group";
}

export function flag(node: SchemaNode, attribute: AttributeName): boolean | undefined {
  const value = node.attributes[attribute];
  return value === undefined ? undefined : value === "true" || value === "1";
}

/** The items of a collapsed list. */
export function tokensOf(list: string | undefined): string[] {
  return list === undefined || list === "" ? [] : list.split(" ");
}

/** What a QName in one of the node's attributes stands for. */
export function expand({ scope, origin }: SchemaNode, text: string): QName {
  const namespace = scope.resolve(prefixOf(text)) ?? "";
  return origin.names.get(namespace === "" && origin.chameleon ? origin.targetNamespace : namespace, localOf(text));
}

/** The name of a top-level definition or an identity constraint. */
export function globalName({ home, attributes }: SchemaNode): QName {
  return home.names.get(home.targetNamespace, attributes.name!);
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

/**
 * Visits the children of a document's root in order. When `visit` gives a document that is not yet in `walked`, that
 * one is walked before the next child. There is no recursion, since real schemas chain hundreds of includes.
 */
export function walkTopLevel(
  start: SchemaDocument | undefined,
  walked: Set<SchemaDocument>,
  visit: (node: SchemaNode) => SchemaDocument | undefined,
): void {
  const pending: SchemaNode[] = [];
  const enter = (document: SchemaDocument | undefined): void => {
    if (document === undefined || walked.has(document)) return;
    walked.add(document);
    for (const node of document.root.children.toReversed()) pending.push(node);
  };
  enter(start);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) enter(visit(node));
}
