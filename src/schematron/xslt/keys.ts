/** `xsl:key` (XSLT 2.0 §16.3). A key's table is built for a document when `key()` first asks. */
import type { AtomicValue } from "../../datatypes/index.js";
import { cached } from "../../support/index.js";
import {
  append,
  atomize,
  type DocumentNode,
  EMPTY,
  equalityKey,
  type Evaluate,
  familyOf,
  floatItem,
  inDocumentOrder,
  isNaNValue,
  isNumeric,
  isParent,
  type Node,
  rootOf,
  type Sequence,
  stringItem,
  stringOf,
  toNumber,
  XPathError,
} from "../../xpath/hosting.js";
import type { Compilation } from "../compilation.js";
import { declaredName, type Environment } from "../expressions/environment.js";
import type { RuleRun } from "../expressions/run.js";
import { MatchIndex } from "../match/index-by-name.js";
import { compileMatchPattern } from "../match/pattern.js";
import { hasContent, type RuleElement } from "../read/element.js";
import { compileContent } from "./content.js";

type Table = Map<string, Node[]>;

export class Keys {
  private readonly byName = new Map<string, Key>();

  constructor(private readonly compilation: Compilation) {}

  find(name: string): Key | undefined {
    return this.byName.get(name);
  }

  /** Makes the name known, and gives what compiles the rest once all names are. */
  declare(element: RuleElement): (environment: Environment) => void {
    const { compilation } = this;
    const create = () => new Key(compilation.newSlot(), compilation.isXPath1Compatible);
    const key = cached(this.byName, declaredName(element, compilation), create);
    if (element.attributes.has("collation")) compilation.problems.unsupported(element, 'The attribute "collation"');
    return (environment) => {
      const hasExpression = element.attributes.has("use") || !hasContent(element);
      const use = hasExpression
        ? environment.expression(element, "use").evaluate
        : compileContent(element, environment);
      key.definitions.add(compileMatchPattern(element, "match", environment), use);
    };
  }
}

class Key {
  readonly definitions = new MatchIndex<Evaluate>();

  constructor(
    private readonly slot: number,
    private readonly comparesAsText: boolean,
  ) {}

  /** @param isTop Only the nodes at and below `origin` are wanted, and not all those of its document. */
  select(wanted: readonly AtomicValue[], origin: Node, isTop: boolean, run: RuleRun): Sequence {
    const table = this.tableFor(rootOf(origin, run), run);
    const lists = wanted.map((value) => table.get(this.hash(value, run)) ?? EMPTY);
    let found = lists[0] ?? EMPTY;
    if (lists.length > 1) {
      const all: Node[] = [];
      for (const list of lists) append(all, list, run);
      found = inDocumentOrder(all, run) as Node[];
    }
    if (!isTop || origin.kind === "document-node") return found;
    run.charge(found.length);
    return found.filter(
      ({ order }) => order >= origin.order && order <= (isParent(origin) ? origin.lastOrder : origin.order),
    );
  }

  private tableFor(root: Node, run: RuleRun): Table {
    if (root.kind !== "document-node") throw new XPathError("XTDE1270", "key() needs a node that is in a document.");
    const tables = (run.memos[this.slot] ??= new Map()) as Map<DocumentNode, Table>;
    return cached(tables, root, () => this.buildTable(root, run));
  }

  private buildTable(document: DocumentNode, run: RuleRun): Table {
    const table: Table = new Map();
    this.definitions.visit(document, run, (node, candidates) => {
      for (const { matches, value: use } of candidates) {
        const values = run.apart(() => (matches(node, run) ? use(run) : EMPTY), [], node);
        for (const value of atomize(values, run)) {
          if (isNaNValue(value) && !this.comparesAsText) continue;
          const nodes = cached(table, this.hash(value, run), () => []);
          if (nodes.at(-1) !== node) nodes.push(node);
        }
      }
    });
    return table;
  }

  private hash(given: AtomicValue, run: RuleRun): string {
    let value = given;
    if (this.comparesAsText) value = stringItem(stringOf(given, run));
    else if (isNumeric(given)) value = floatItem("double", toNumber(given));
    return `${familyOf(value)} ${equalityKey(value, run)}`;
  }
}
