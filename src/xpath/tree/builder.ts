import { canonicalText, normalizeSpace, valueOfValid, type SimpleType, type Value } from "../../datatypes/index.js";
import { isWhiteSpace, type NamespaceScope, type XmlName } from "../../xml/index.js";
import { collapseSpace } from "../values/text.js";
import { addToIndex } from "./name-index.js";
import type { AttributeNode, ChildNode, DocumentNode, ElementNode, ParentNode, TextNode, Typing } from "./nodes.js";

const NO_TYPING: Typing = { type: undefined, content: "untyped", value: undefined, nilled: false };

/** Builds trees from events, typed or not (XDM §6.2.3, §6.2.4). It holds nothing once the outermost node is closed. */
export class TreeBuilder {
  #document: DocumentNode | undefined;
  #current: ParentNode | undefined;
  #lastAttribute: AttributeNode | undefined;
  /** When an element is opened, this is its previous sibling among the elements, if it has one. */
  #lastClosed: ElementNode | undefined;
  #order: number;

  /** @param firstOrder The nodes of all its trees are numbered from here on. */
  constructor(firstOrder = 0) {
    this.#order = firstOrder;
  }

  /** The number that the next node gets. */
  get nextOrder(): number {
    return this.#order;
  }

  openDocument(uri: string | undefined): DocumentNode {
    return (this.#current = this.#document =
      {
        kind: "document-node",
        order: this.#order++,
        lastOrder: 0,
        parent: undefined,
        next: undefined,
        firstChild: undefined,
        lastChild: undefined,
        firstElement: undefined,
        uri,
        elements: new Map(),
        attributes: new Map(),
        ids: new Map(),
      });
  }

  closeDocument(): DocumentNode {
    const document = this.#document!;
    document.lastOrder = this.#order - 1;
    this.#current = this.#document = this.#lastClosed = undefined;
    return document;
  }

  open(name: XmlName, scope: NamespaceScope): ElementNode {
    const parent = this.#current;
    const document = this.#document;
    const element: ElementNode = {
      kind: "element",
      order: this.#order++,
      lastOrder: 0,
      parent,
      document,
      next: undefined,
      previous: parent?.lastChild,
      name,
      scope,
      firstChild: undefined,
      lastChild: undefined,
      childElementCount: 0,
      firstElement: undefined,
      nextElement: undefined,
      childElements: undefined,
      firstAttribute: undefined,
      firstNamespace: undefined,
      type: undefined,
      content: "untyped",
      value: undefined,
      nilled: false,
    };
    if (parent) append(parent, element);
    if (parent?.kind === "element") parent.childElementCount++;
    if (parent?.firstElement) this.#lastClosed!.nextElement = element;
    else if (parent) parent.firstElement = element;
    if (document) addToIndex(document.elements, element);
    this.#lastAttribute = undefined;
    return (this.#current = element);
  }

  /** Adds an attribute to the element just opened. Without a value it is untyped. */
  attribute(name: XmlName, text: string, type?: SimpleType, value?: Value): AttributeNode {
    return this.#addAttribute(
      new Attribute(this.#order++, this.#current as ElementNode, name, text, value && type, value),
    );
  }

  /** The same for a text that is known to be valid, whose value is built only if an expression reads it. */
  validAttribute(name: XmlName, text: string, type: SimpleType): void {
    this.#addAttribute(new Attribute(this.#order++, this.#current as ElementNode, name, text, type, undefined));
  }

  text(text: string): void {
    const parent = this.#current!;
    const previous = parent.lastChild;
    if (previous?.kind === "text") previous.text += text;
    else if (text) append(parent, { kind: "text", order: this.#order++, parent, next: undefined, previous, text });
  }

  /** A text node that is in no tree. */
  looseText(text: string): TextNode {
    return { kind: "text", order: this.#order++, parent: undefined, next: undefined, previous: undefined, text };
  }

  comment(text: string): void {
    const parent = this.#current!;
    append(parent, {
      kind: "comment",
      order: this.#order++,
      parent,
      next: undefined,
      previous: parent.lastChild,
      text,
    });
  }

  instruction(target: string, text: string): void {
    const parent = this.#current!;
    const previous = parent.lastChild;
    const name = { namespace: "", local: target, expanded: target, prefix: "", raw: target };
    append(parent, {
      kind: "processing-instruction",
      order: this.#order++,
      parent,
      next: undefined,
      previous,
      text,
      name,
    });
  }

  close({ type, content, value, nilled } = NO_TYPING): ElementNode {
    const element = this.#current as ElementNode;
    element.type = type;
    element.content = content;
    element.value = value;
    element.nilled = nilled;
    if (content === "elements" || content === "empty") dropWhiteSpace(element);
    else if (content === "simple" && value) this.#settleText(element, value);
    element.lastOrder = this.#order - 1;
    this.#current = element.parent;
    this.#lastClosed = element.parent && element;
    this.#lastAttribute = undefined;
    return element;
  }

  #addAttribute(attribute: AttributeNode): AttributeNode {
    if (this.#lastAttribute) this.#lastAttribute.next = attribute;
    else attribute.parent.firstAttribute = attribute;
    if (this.#document) addToIndex(this.#document.attributes, attribute);
    return (this.#lastAttribute = attribute);
  }

  /** The text of simple content is its schema normalized value, which a default supplies if the element is empty. */
  #settleText(element: ElementNode, value: Value): void {
    const child = element.firstChild;
    if (!child) this.text(canonicalText(value));
    else if (child.kind === "text") {
      child.text = normalized(child.text, value);
      if (child.text === "") unlink(element, child);
    }
  }
}

class Attribute implements AttributeNode {
  readonly kind = "attribute";
  next: AttributeNode | undefined = undefined;
  private normalized: string | undefined = undefined;

  constructor(
    readonly order: number,
    readonly parent: ElementNode,
    readonly name: XmlName,
    private readonly written: string,
    readonly type: SimpleType | undefined,
    private known: Value | undefined,
  ) {}

  get value(): Value | undefined {
    return (this.known ??= this.type && valueOfValid(this.type, this.written, this.parent));
  }

  get text(): string {
    const { value, written } = this;
    return (this.normalized ??= value ? normalized(written, value) : written);
  }
}

function normalized(text: string, value: Value): string {
  return value.kind === "list" ? collapseSpace(text) : normalizeSpace(value.type, text);
}

function append(parent: ParentNode, child: ChildNode): void {
  if (parent.lastChild) parent.lastChild.next = child;
  else parent.firstChild = child;
  parent.lastChild = child;
}

function unlink(parent: ElementNode, { previous, next }: ChildNode): void {
  if (previous) previous.next = next;
  else parent.firstChild = next;
  if (next) next.previous = previous;
  else parent.lastChild = previous;
}

/** White space between the children of element-only content makes no text nodes (XDM §6.7.4). */
function dropWhiteSpace(element: ElementNode): void {
  for (let child = element.firstChild; child; child = child.next) {
    if (child.kind === "text" && isWhiteSpace(child.text)) unlink(element, child);
  }
}
