/** Seeded random content models. Each leaf's label is a number of its own. */
import { NameSet, type ContentModel, type ModelLeaf, type ModelNode } from "../../src/fsm/index.js";
import { FUZZ_SEED } from "../fuzz.js";

/** One name of every kind that the models below can tell apart. */
export const UNIVERSE = ["a", "b", "c", "{x}d", "z", "{x}z", "{y}z"];

const ELEMENTS = [["a"], ["a"], ["a"], ["b"], ["b"], ["c"], ["{x}d"], ["b", "c"], ["a", "{x}d"]];
const WILDCARDS = [
  NameSet.ANY,
  NameSet.inNamespaces(["x"]),
  NameSet.inNamespaces([""]),
  NameSet.notInNamespaces([""]),
  NameSet.ANY.minus(NameSet.ofNames(["a", "{x}d"])),
];

export class Random {
  private state = FUZZ_SEED;

  /** From 0 to `bound - 1`. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }
}

export class ModelMaker extends Random {
  private labels = 0;

  /** @param unreadable Whether some leaves match no name. */
  constructor(private readonly unreadable = true) {
    super();
  }

  /** @param most Its leaves once it is unrolled, unless it is an `all` group. */
  model(most = 60): ContentModel<number> {
    const root = this.oneIn(5) ? this.all() : this.small(() => this.node(3), most);
    return { root, open: this.open(), elementsFirst: this.oneIn(2) };
  }

  all(): ModelNode<number> {
    const children = Array.from({ length: this.below(5) }, () => this.leaf());
    return { kind: "all", min: this.oneIn(4) ? 0 : 1, max: 1, children };
  }

  /** Counters within counters, most of them exact, around leaves that compete if the passes can be miscounted. */
  nest(): ContentModel<number> {
    const element = (name: string, min: number, max: number): ModelNode<number> => {
      return { kind: "element", names: [name], min, max, label: 0 };
    };
    const root = this.small(() => {
      const least = 1 + this.below(5);
      let node = element("a", least, least + this.below(3));
      for (let level = this.below(4); level >= 0; level--) {
        const min = 1 + this.below(4);
        const max = this.oneIn(3) ? this.pick([min + 1, Infinity]) : min;
        const other = element(this.pick(["b", "b", "c"]), this.oneIn(4) ? 1 : 0, 1);
        const children = this.pick([[node], [other, node], [node, other]]);
        node = { kind: this.oneIn(4) ? "choice" : "sequence", min, max, children };
      }
      return { kind: "sequence", min: 1, max: 1, children: [node, element("b", 1, 1)] };
    }, 100);
    return { root: this.relabel(root), elementsFirst: false };
  }

  /** The model with a few small changes, so that inclusion is often close. */
  variant(model: ContentModel<number>): ContentModel<number> {
    const vary = (node: ModelNode<number>): ModelNode<number> => {
      const bounds = node.kind !== "all" && this.oneIn(6) ? this.bounds() : {};
      if (!("children" in node)) return this.oneIn(10) ? this.leaf() : { ...node, ...bounds };
      return { ...node, ...bounds, children: node.children.filter(() => !this.oneIn(12)).map(vary) };
    };
    return { ...model, root: this.small(() => vary(model.root)), open: this.oneIn(4) ? this.open() : model.open };
  }

  private relabel(node: ModelNode<number>): ModelNode<number> {
    return "children" in node
      ? { ...node, children: node.children.map((child) => this.relabel(child)) }
      : { ...node, label: this.labels++ };
  }

  private open(): ContentModel<number>["open"] {
    if (!this.oneIn(4)) return undefined;
    return { mode: this.pick(["interleave", "suffix"] as const), names: this.pick(WILDCARDS), label: this.labels++ };
  }

  private small(make: () => ModelNode<number>, most = 60): ModelNode<number> {
    for (;;) {
      const node = make();
      if (unrolledSize(node) <= most) return node;
    }
  }

  private node(depth: number): ModelNode<number> {
    if (depth === 0 || this.oneIn(depth === 3 ? 20 : 2)) return this.leaf();
    const children = Array.from({ length: this.oneIn(12) ? 0 : 1 + this.below(3) }, () => this.node(depth - 1));
    return { kind: this.pick(["sequence", "sequence", "choice"] as const), ...this.bounds(), children };
  }

  private leaf(): ModelLeaf<number> {
    const common = { ...this.bounds(), label: this.labels++ };
    if (this.oneIn(6)) return { kind: "wildcard", names: this.pick(WILDCARDS), ...common };
    return { kind: "element", names: this.unreadable && this.oneIn(30) ? [] : this.pick(ELEMENTS), ...common };
  }

  private bounds(): { min: number; max: number } {
    if (this.oneIn(30)) return { min: 0, max: 0 };
    if (this.oneIn(2)) return { min: this.pick([0, 1, 1]), max: this.pick([1, 1, 1, Infinity]) };
    const min = this.below(4);
    return { min, max: this.oneIn(8) ? Infinity : Math.max(1, min + this.pick([0, 0, 1, 2, 4])) };
  }
}

function unrolledSize(node: ModelNode<number>): number {
  const body = "children" in node ? node.children.reduce((size, child) => size + unrolledSize(child), 0) : 1;
  return body * (node.max === Infinity ? node.min + 1 : node.max);
}
