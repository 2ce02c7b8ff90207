/** Graphs over names, in one normal form, so that equal sets are one object and equal graphs are written alike. */
import type { Budget } from "../algebra/budget.js";
import type { Graph } from "../core/graph-automaton.js";
import { addTo } from "../core/lists.js";
import { sizeOf, unionOf, type Names } from "../names/labels.js";
import { NameSet } from "../names/name-set.js";
import { printNameSet } from "../notation/print.js";

/** What an edge reads. */
export interface Label {
  readonly id: number;
  /** A list where it can be, which is quicker to index. */
  readonly names: Names;
  readonly set: NameSet;
  /** In the notation, sorted. */
  readonly text: string;
}

/** The labels of one operation. */
export class Labels {
  private readonly byText = new Map<string, Label>();
  private readonly unions = new Map<string, Label>();

  constructor(private readonly budget: Budget) {}

  of(given: NameSet): Label {
    this.budget.spend(sizeOf(given));
    const set = sorted(given);
    const text = printNameSet(set);
    let label = this.byText.get(text);
    if (label === undefined) {
      label = { id: this.byText.size, names: set.isFinite() ? [...set.included] : set, set, text };
      this.byText.set(text, label);
    }
    return label;
  }

  /** The labels must be its own. */
  readonly unite = (labels: readonly Label[]): Label => {
    if (labels.length === 1) return labels[0]!;
    const key = labels.map(({ id }) => id).join();
    let union = this.unions.get(key);
    if (union === undefined) {
      this.budget.spend(labels.reduce((size, { set }) => size + sizeOf(set), 0));
      this.unions.set(key, (union = this.of(unionOf(labels.map(({ set }) => set)))));
    }
    return union;
  };

  /** One edge from a state to each of its targets, in the order of their labels. */
  tidy(graph: Graph<Label>): Graph<Label> {
    return graph.map((state) => {
      if (state.edges.length < 2) return state;
      const byTarget = new Map<number, Label[]>();
      for (const { on, to } of state.edges) addTo(byTarget, to, on);
      const edges = Array.from(byTarget, ([to, labels]) => ({ on: this.unite(labels), to }));
      edges.sort((a, b) => (a.on === b.on ? a.to - b.to : a.on.text < b.on.text ? -1 : 1));
      return { final: state.final, edges };
    });
  }
}

function sorted({ negated, namespaces, included, excluded }: NameSet): NameSet {
  const listed = NameSet.ofNames([...included].sort());
  if (!negated && namespaces.size === 0) return listed;
  const spaces = NameSet.inNamespaces([...namespaces].sort());
  return (negated ? spaces.complement() : spaces).minus(NameSet.ofNames([...excluded].sort())).union(listed);
}
