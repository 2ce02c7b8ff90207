/**
 * The nodes of the data model (XDM §6) that an assertion can meet: no documents, comments or processing instructions.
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

export interface ElementNode {
  readonly kind: "element";
  /** Grows in document order. */
  readonly order: number;
  /** The greatest `order` inside it, once it is closed. */
  lastOrder: number;
  readonly parent: ElementNode | undefined;
  next: ChildNode | undefined;
  previous: ChildNode | undefined;
  readonly name: XmlName;
  readonly scope: NamespaceScope;
  firstChild: ChildNode | undefined;
  lastChild: ChildNode | undefined;
  firstAttribute: AttributeNode | undefined;
  /** Made when the namespace axis first asks. */
  firstNamespace: NamespaceNode | undefined;
  type: TypeAnnotation | undefined;
  content: Typing["content"];
  value: Value | undefined;
  nilled: boolean;
}

export interface TextNode {
  readonly kind: "text";
  readonly order: number;
  readonly parent: ElementNode;
  next: ChildNode | undefined;
  previous: ChildNode | undefined;
  text: string;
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

export type ChildNode = ElementNode | TextNode;
export type Node = ChildNode | AttributeNode | NamespaceNode;
