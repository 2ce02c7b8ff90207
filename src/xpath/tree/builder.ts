import { canonicalText, normalizeSpace, valueOfValid, type SimpleType, type Value } from "../../datatypes/index.js";
import { isWhiteSpace, type NamespaceScope, type XmlName } from "../../xml/index.js";
import { collapseSpace } from "../values/text.js";
import type { AttributeNode, ChildNode, ElementNode, Typing } from "./nodes.js";

/** Builds typed trees from a validator's events (XDM §6.2.4). It holds nothing once the outermost element is closed. */
export class TreeBuilder {
  #current: ElementNode | undefined;
  #lastAttribute: AttributeNode | undefined;
  #order = 0;

  open(name: XmlName, scope: NamespaceScope): ElementNode {
    const parent = this.#current;
    if (!parent) this.#order = 0;
    const element: ElementNode = {
      kind: "element",
      order: this.#order++,
      lastOrder: 0,
      parent,
      next: undefined,
      previous: parent?.lastChild,
      name,
      scope,
      firstChild: undefined,
      lastChild: undefined,
      firstAttribute: undefined,
      firstNamespace: undefined,
      type: undefined,
      content: "untyped",
      value: undefined,
      nilled: false,
    };
    if (parent) append(parent, element);
    this.#lastAttribute = undefined;
    return (this.#current = element);
  }

  /** Adds an attribute to the element just opened. Without a value it is untyped. */
  attribute(name: XmlName, text: string, type: SimpleType | undefined, value: Value | undefined): void {
    this.#addAttribute(new Attribute(this.#order++, this.#current!, name, text, value && type, value));
  }

  /** The same for a text that is known to be valid, whose value is built only if an expression reads it. */
  validAttribute(name: XmlName, text: string, type: SimpleType): void {
    this.#addAttribute(new Attribute(this.#order++, this.#current!, name, text, type, undefined));
  }

  text(text: string): void {
    const parent = this.#current!;
    const previous = parent.lastChild;
    if (previous?.kind === "text") previous.text += text;
    else if (text) append(parent, { kind: "text", order: this.#order++, parent, next: undefined, previous, text });
  }

  close({ type, content, value, nilled }: Typing): ElementNode {
    const element = this.#current!;
    element.type = type;
    element.content = content;
    element.value = value;
    element.nilled = nilled;
    if (content === "elements" || content === "empty") dropWhiteSpace(element);
    else if (content === "simple" && value) this.#settleText(element, value);
    element.lastOrder = this.#order - 1;
    this.#current = element.parent;
    this.#lastAttribute = undefined;
    return element;
  }

  #addAttribute(attribute: AttributeNode): void {
    if (this.#lastAttribute) this.#lastAttribute.next = attribute;
    else attribute.parent.firstAttribute = attribute;
    this.#lastAttribute = attribute;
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

function append(parent: ElementNode, child: ChildNode): void {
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
