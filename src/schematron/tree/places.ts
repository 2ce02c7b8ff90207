/** Where the nodes of a validated document are: their spans, which the nodes do not carry, and their paths. */
import { cached, type SourceSpan, type Span } from "../../support/index.js";
import { NodeAddress } from "../../validate/report/address.js";
import { nameOf, type Node } from "../../xpath/hosting.js";

/** The spans of attributes and text cost time to work out, so they are kept only where a finding could need them. */
export interface WantedPlaces {
  readonly text: boolean;
  attribute(name: string): boolean;
}

/** An order, and the four numbers of a span. */
const FIELDS = 5;

export class Places {
  private readonly numbers: number[] = [];
  /** By order, for the nodes from an entity or an included file. */
  private readonly files = new Map<number, string>();
  private readonly addresses = new Map<Node, NodeAddress>();
  private readonly indexes = new Map<Node, number>();

  /** @param root The address of the root element, if that was selected from a larger document. */
  constructor(
    readonly wanted: WantedPlaces,
    private readonly root?: NodeAddress,
  ) {}

  /** Nodes are added in document order. */
  add(order: number, { line, column, endLine, endColumn }: Span, file: string | undefined): void {
    this.numbers.push(order, line, column, endLine, endColumn);
    if (file !== undefined) this.files.set(order, file);
  }

  /** A node whose own span was not kept has that of its element. The document has that of its root. */
  spanOf(node: Node): SourceSpan {
    const { numbers } = this;
    let low = 0;
    for (let high = numbers.length / FIELDS; low < high;) {
      const middle = (low + high) >>> 1;
      if (numbers[middle * FIELDS]! < node.order) low = middle + 1;
      else high = middle;
    }
    const [order, line, column, endLine, endColumn] = numbers.slice(low * FIELDS, (low + 1) * FIELDS);
    if (order !== node.order) return this.spanOf(node.kind === "document-node" ? node.firstElement! : node.parent!);
    const file = this.files.get(order);
    return {
      ...(file !== undefined && { file }),
      line: line!,
      column: column!,
      endLine: endLine!,
      endColumn: endColumn!,
    };
  }

  /** In the form of every diagnostic's path, with the document's own prefixes. */
  pathOf(node: Node): string {
    if (node.kind === "document-node") return this.root?.shortPath() ?? "/";
    const unknown: Node[] = [];
    for (let at: Node = node; at.parent && !this.addresses.has(at); at = at.parent) unknown.push(at);
    for (const at of unknown.reverse()) this.addresses.set(at, this.newAddress(at));
    return this.addresses.get(node)!.shortPath();
  }

  /** An XPath expression that needs no prefixes, as SVRL has it. */
  locationOf(node: Node): string {
    let location = "";
    for (let at: Node = node; at.parent; at = at.parent) {
      const { namespace = "", local = "" } = nameOf(at) ?? {};
      const name = namespace === "" ? local : `*[local-name()='${local}' and namespace-uri()=${literal(namespace)}]`;
      const step =
        at.kind === "attribute" ? `@${name}` : `${at.kind === "element" ? name : stepFor(at)}[${this.indexOf(at)}]`;
      location = `/${step}${location}`;
    }
    return location || "/";
  }

  private newAddress(node: Node): NodeAddress {
    const parent = this.addresses.get(node.parent!);
    if (!parent && node.kind === "element" && this.root) return this.root;
    return new NodeAddress(parent, stepFor(node), this.indexOf(node), node.order, this.spanOf(node));
  }

  /** Among the siblings of its kind and name. They are all counted at once, since their findings tend to come together. */
  private indexOf(node: Node): number {
    if (node.kind === "attribute" || node.kind === "namespace") return 1;
    if (!this.indexes.has(node)) {
      const counts = new Map<string, Map<string, number>>();
      for (let child = node.parent!.firstChild; child; child = child.next) {
        const inNamespace = cached(counts, nameOf(child)?.namespace ?? "", () => new Map<string, number>());
        const key = child.kind === "element" ? child.name.local : stepFor(child);
        const count = (inNamespace.get(key) ?? 0) + 1;
        inNamespace.set(key, count);
        this.indexes.set(child, count);
      }
    }
    return this.indexes.get(node)!;
  }
}

function stepFor(node: Node): string {
  if (node.kind === "element") return node.name.raw;
  if (node.kind === "attribute") return `@${node.name.raw}`;
  return `${node.kind}(${nameOf(node)?.local ?? ""})`;
}

function literal(text: string): string {
  return text.includes("'") ? `"${text.replaceAll('"', '""')}"` : `'${text}'`;
}
