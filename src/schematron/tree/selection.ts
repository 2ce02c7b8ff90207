import type { Span } from "../../support/index.js";
import { NodeAddress } from "../../validate/report/address.js";
import { Siblings } from "../../validate/report/siblings.js";
import {
  type ElementPath,
  matchesPath,
  parseElementPath,
  type StartTag,
  type XmlHandler,
  type XmlName,
} from "../../xml/index.js";

export interface GrowingTree {
  readonly handler: Required<Pick<XmlHandler, "startElement" | "text" | "comment" | "instruction" | "endElement">>;
  /** Applies the rules to the finished tree. */
  readonly apply: () => void;
}

/** The option `select`: each selected element is the root of a tree of its own, which is let go at its end tag. */
export class SelectedTrees implements XmlHandler {
  private readonly paths: readonly ElementPath[];
  /** The document, and the open elements outside any selected one. */
  private readonly open: { address?: NodeAddress; children: Siblings }[] = [{ children: new Siblings() }];
  private readonly names: XmlName[] = [];
  private tree: GrowingTree | undefined = undefined;
  private depthInTree = 0;

  constructor(
    written: readonly string[],
    private readonly startTree: (root: NodeAddress) => GrowingTree,
  ) {
    this.paths = written.map((path) => parseElementPath(path)!);
  }

  startElement(tag: StartTag): void {
    if (!this.tree) this.place(tag);
    if (!this.tree) return;
    this.depthInTree++;
    this.tree.handler.startElement(tag);
  }

  text(text: string): void {
    this.tree?.handler.text(text);
  }

  comment(text: string, span: Span): void {
    this.tree?.handler.comment(text, span);
  }

  instruction(target: string, data: string, span: Span): void {
    this.tree?.handler.instruction(target, data, span);
  }

  endElement(): void {
    const { tree } = this;
    tree?.handler.endElement();
    if (tree && --this.depthInTree > 0) return;
    this.tree = undefined;
    this.open.pop();
    this.names.pop();
    tree?.apply();
  }

  private place(tag: StartTag): void {
    const { address: parent, children } = this.open.at(-1)!;
    children.add(tag.name);
    const index = children.countOf(tag.name);
    const address = new NodeAddress(parent, index ? tag.name.raw : "*", index ?? children.count, 0, tag);
    this.open.push({ address, children: new Siblings() });
    this.names.push(tag.name);
    if (this.paths.some((path) => matchesPath(path, this.names))) this.tree = this.startTree(address);
  }
}
