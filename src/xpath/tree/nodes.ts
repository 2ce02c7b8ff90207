/**
 * The nodes of the data model (XDM §6). The tree of an assertion has no document, comments or processing instructions.
 * They are linked rather than held in arrays, so that every axis is a loop with no stack and no allocation.
 */
import type { SimpleType, Value } from "../../datatypes/index.js";
import type { QName } from "../../support/index.js";
import type { NamespaceScope, XmlName } from "../../xml/index.js";

/** As much of a simple or complex type as `element(*, type)` needs. */
export interface TypeAnnotation {
  readonly name: QName | undefined;
  readonly base?: TypeAnnotation | undefined;
}

/** What validation found out about an element. */
export interface Typing {
  readonly type: TypeAnnotation | undefined;
  readonly content: "simple" | "mixed" | "elements" | "empty" | "untyped";
  /** The typed value, if the content is simple and valid. */
  readonly value: Value | undefined;
  readonly nilled: boolean;
}

/** Nodes in document order, by their expanded name. Names in a long namespace are left out. */
export type NameIndex<T> = Map<string, T[]>;

export interface DocumentNode {
  readonly kind: "document-node";
  readonly order: number;
  lastOrder: number;
  readonly parent: undefined;
  readonly next: undefined;
  firstChild: ChildNode | undefined;
  lastChild: ChildNode | undefined;
  firstElement: ElementNode | undefined;
  readonly uri: string | undefined;
  readonly elements: NameIndex<ElementNode>;
  readonly attributes: NameIndex<AttributeNode>;
  /** The first element that has each ID. */
  readonly ids: Map<string, ElementNode>;
}

export interface ElementNode {
  readonly kind: "element";
  /** Grows in document order. No two trees of one evaluation share a number. */
  readonly order: number;
  /** The greatest `order` inside it, once it is closed. */
  lastOrder: number;
  readonly parent: ParentNode | undefined;
  readonly document: DocumentNode | undefined;
  next: ChildNode | undefined;
  previous: ChildNode | undefined;
  readonly name: XmlName;
  readonly scope: NamespaceScope;
  firstChild: ChildNode | undefined;
  lastChild: ChildNode | undefined;
  /** These let a search by name pass over the text between the elements without reading it. */
  firstElement: ElementNode | undefined;
  nextElement: ElementNode | undefined;
  childElementCount: number;
  /** Made when a step first asks an element that has many children. */
  childElements: NameIndex<ElementNode> | undefined;
  firstAttribute: AttributeNode | undefined;
  /** Made when the namespace axis first asks. */
  firstNamespace: NamespaceNode | undefined;
  type: TypeAnnotation | undefined;
  content: Typing["content"];
  value: Value | undefined;
  nilled: boolean;
}

interface Leaf<Kind> {
  readonly kind: Kind;
  readonly order: number;
  readonly parent: ParentNode | undefined;
  next: ChildNode | undefined;
  previous: ChildNode | undefined;
  text: string;
}

export type TextNode = Leaf<"text">;
export type CommentNode = Leaf<"comment">;

export interface InstructionNode extends Leaf<"processing-instruction"> {
  /** Its local part is the target. */
  readonly name: XmlName;
}

export interface AttributeNode {
  readonly kind: "attribute";
  readonly order: number;
  readonly parent: ElementNode;
  next: AttributeNode | undefined;
  readonly name: XmlName;
  readonly text: string;
  readonly type: SimpleType | undefined;
  readonly value: Value | undefined;
}

export interface NamespaceNode {
  readonly kind: "namespace";
  readonly order: number;
  readonly parent: ElementNode;
  readonly next: NamespaceNode | undefined;
  /** Its local part is the prefix. */
  readonly name: XmlName;
  readonly text: string;
}

export type ChildNode = ElementNode | TextNode | CommentNode | InstructionNode;
export type ParentNode = ElementNode | DocumentNode;
export type Node = DocumentNode | ChildNode | AttributeNode | NamespaceNode;
