/** Labels for the edges of graphs, in a normal form: equal sets are one object, and equal graphs print alike. */
import { cached } from "../../support/index.js";
import type { Budget } from "../algebra/budget.js";
import type { Graph } from "../core/graph-automaton.js";
import { addTo } from "../core/lists.js";
import { sizeOf, unionOf, type Names } from "../names/leaf-names.js";
import { NameSet } from "../names/name-set.js";
import { printNameSet } from "../notation/print.js";

/** What an edge reads. */
export interface Label {
  readonly id: number;
  /** The same names as `set`, but as a list if they are finitely many, since a list is quicker to index. */
  readonly names: Names;
  readonly set: NameSet;
  /** The set in the notation, with its members sorted. */
  readonly text: string;
}

/** Interns the labels of one operation. */
export class Labels {
  private readonly byText = new Map<string, Label>();
  private readonly unions = new Map<string, Label>();

  constructor(private readonly budget: Budget) {}

  of(given: NameSet): Label {
    this.budget.spend(sizeOf(given));
    const set = sorted(given);
    const text = printNameSet(set);
    return cached(this.byText, text, () => ({
      id: this.byText.size,
      names: set.isFinite() ? [...set.included] : set,
      set,
      text,
    }));
  }

  /** The union of labels that this object has made. */
  readonly unite = (labels: readonly Label[]): Label => {
    if (labels.length === 1) return labels[0]!;
    const key = labels.map(({ id }) => id).join();
    return cached(this.unions, key, () => {
      this.budget.spend(labels.reduce((size, { set }) => size + sizeOf(set), 0));
      return this.of(unionOf(labels.map(({ set }) => set)));
    });
  };

  /** Merges the edges that have the same source and target, and sorts each state's edges by label. */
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
