import { expandName, LimitError, type Limits, type Span, textLength, XML_NAMESPACE } from "../../support/index.js";
import type { DocumentReader, StartTag, XmlHandler } from "../../xml/index.js";
import type { DocumentNode, TreeBuilder } from "../../xpath/hosting.js";
import type { Places } from "./places.js";

const XML_ID = expandName(XML_NAMESPACE, "id");
const CHARACTERS_A_NODE = 100;

/** Builds the untyped tree of a whole document from a reader's events, within the limit `treeSize`. */
export class DocumentBuilder implements XmlHandler {
  private readonly document: DocumentNode;
  private characters = 0;

  /** @param places Is told where each node is. */
  constructor(
    private readonly trees: TreeBuilder,
    uri: string | undefined,
    private readonly limits: Readonly<Limits>,
    private readonly reader: () => DocumentReader,
    private readonly places?: Places,
  ) {
    this.document = trees.openDocument(uri);
  }

  startElement(tag: StartTag): void {
    const { trees, places, document } = this;
    const reader = this.reader();
    const element = trees.open(tag.name, tag.scope);
    places?.add(element.order, tag, reader.currentFile);
    for (let index = 0; index < tag.attributeCount; index++) {
      const { name, text, order } = trees.attribute(tag.attributeNames[index]!, tag.attributeValue(index));
      this.characters += textLength(text);
      if (places?.wanted.attribute(name.expanded)) places.add(order, reader.attributeSpan(index), reader.currentFile);
      const isId = name.expanded === XML_ID || reader.isDeclaredId(tag.name.raw, name.raw);
      if (isId && !document.ids.has(text.trim())) document.ids.set(text.trim(), element);
    }
    this.count("");
  }

  text(text: string): void {
    const { trees, places } = this;
    const order = trees.nextOrder;
    trees.text(text);
    if (places?.wanted.text && trees.nextOrder > order)
      places.add(order, this.reader().textSpan(), this.reader().currentFile);
    this.count(text);
  }

  comment(text: string, span: Span): void {
    this.places?.add(this.trees.nextOrder, span, this.reader().currentFile);
    this.trees.comment(text);
    this.count(text);
  }

  instruction(target: string, data: string, span: Span): void {
    this.places?.add(this.trees.nextOrder, span, this.reader().currentFile);
    this.trees.instruction(target, data);
    this.count(target + data);
  }

  endElement(): void {
    this.trees.close();
  }

  finish(): DocumentNode {
    return this.trees.closeDocument();
  }

  private count(text: string): void {
    const { treeSize } = this.limits;
    this.characters += textLength(text);
    if (this.trees.nextOrder - this.document.order + this.characters / CHARACTERS_A_NODE > treeSize) {
      throw new LimitError("treeSize", treeSize, "The document is too large to be held for Schematron");
    }
  }
}
