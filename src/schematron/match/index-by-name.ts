import { cached } from "../../support/index.js";
import type { XmlName } from "../../xml/index.js";
import {
  type AttributeNode,
  type DocumentNode,
  type ElementNode,
  indexKeyOf,
  nextWithin,
  type Node,
  type Run,
} from "../../xpath/hosting.js";
import type { Alternative } from "./pattern.js";

export interface Candidate<T> extends Omit<Alternative, "test"> {
  readonly value: T;
}

const KINDS = ["document-node", "element", "attribute", "text", "comment", "processing-instruction"] as const;

/** The candidates for one kind of node, each list in the order in which they were added. */
class Shelf<T> {
  /** For a node whose name no pattern has. */
  readonly general: Candidate<T>[] = [];
  readonly named = new Map<string, Candidate<T>[]>();

  /** A reader gives the same object for a name in document after document. */
  private readonly known = new WeakMap<XmlName, readonly Candidate<T>[]>();

  add(candidate: Candidate<T>, name: string | undefined): void {
    if (name !== undefined) cached(this.named, name, () => [...this.general]).push(candidate);
    else for (const list of [this.general, ...this.named.values()]) list.push(candidate);
  }

  find(name: string): readonly Candidate<T>[] {
    return this.named.get(name) ?? this.general;
  }

  findFor(node: ElementNode | AttributeNode, run: Run): readonly Candidate<T>[] {
    let candidates = this.known.get(node.name);
    if (!candidates) {
      const all = this.find(node.name.expanded);
      const fitting = all.filter(({ hasFittingName }) => hasFittingName?.(node, run) ?? true);
      this.known.set(node.name, (candidates = fitting.length === all.length ? all : fitting));
    }
    return candidates;
  }

  get isEmpty(): boolean {
    return this.general.length === 0 && this.named.size === 0;
  }
}

/** Match patterns by the kind and the name of their last step, so that a node meets only those that it could match. */
export class MatchIndex<T> {
  private readonly shelves = Object.fromEntries(KINDS.map((kind) => [kind, new Shelf<T>()])) as Record<
    (typeof KINDS)[number],
    Shelf<T>
  >;

  add(alternatives: readonly Alternative[], value: T): void {
    for (const { test, parentName, hasFittingName, matches } of alternatives) {
      const kinds = KINDS.filter((kind) => test.kind === kind || test.kind === "node");
      for (const kind of kinds)
        this.shelves[kind].add({ parentName, hasFittingName, matches, value }, indexKeyOf(test));
    }
  }

  mayMatchText(): boolean {
    return !this.shelves.text.isEmpty;
  }

  mayMatchAttribute(name: string): boolean {
    return this.shelves.attribute.find(name).length > 0;
  }

  /** Goes through a document in order, to each node that has any candidates. */
  visit(document: DocumentNode, run: Run, visit: (node: Node, candidates: readonly Candidate<T>[]) => void): void {
    const { shelves } = this;
    const offer = (node: Node, candidates: readonly Candidate<T>[]) => {
      if (candidates.length > 0) visit(node, candidates);
    };
    const wantsAttributes = !shelves.attribute.isEmpty;
    for (let node: Node | undefined = document; node; node = nextWithin(node, undefined, run)) {
      if (node.kind === "text") offer(node, shelves.text.general);
      else if (node.kind !== "element") offer(node, shelves[node.kind as keyof typeof shelves].general);
      else {
        offer(node, shelves.element.findFor(node, run));
        for (let attribute = wantsAttributes ? node.firstAttribute : undefined; attribute; attribute = attribute.next) {
          offer(attribute, shelves.attribute.findFor(attribute, run));
        }
      }
    }
  }
}
