/** Draws an automaton for Graphviz. Counters are never unrolled, and are shown counting passes upwards. */
import { cached } from "../../support/index.js";
import { printAction, printGuard } from "../content/describe.js";
import type { Edge, State } from "../core/automaton.js";
import { boxAfter } from "../core/boxes.js";
import type { Bounds } from "../core/expression.js";
import { GraphAutomaton } from "../core/graph-automaton.js";
import { addTo } from "../core/lists.js";
import { toNameSet } from "../names/leaf-names.js";
import { dotBlock, dotLabel, dotStatement } from "../notation/dot.js";
import { printNameSet } from "../notation/print.js";
import { engineOf, reachableStates } from "./engine.js";
import type { Form } from "./form.js";
import type { Work } from "./work.js";

export function toDot(form: Form, { budget }: Work): string {
  // A graph is drawn as it was given, with its own numbers and its useless states.
  const graph = form.kind === "states" ? new GraphAutomaton(form.graph) : undefined;
  const machine = graph ?? engineOf(form).machine;
  const source = budget.metered(machine);
  const states = graph?.states ?? reachableStates(machine.start, source);
  const numbers = new Map(states.map((state, number) => [state, number]));
  const counters = new Counters();
  const lines = [
    dotStatement("rankdir=LR"),
    dotStatement("node", { shape: "circle" }),
    dotStatement("start", { shape: "point" }),
    dotStatement("start -> 0"),
  ];
  for (const [state, number] of numbers) {
    const label = dotLabel([String(number), ...(state.final ? counters.guardsToLeave(state, 0) : [])]);
    lines.push(dotStatement(String(number), { label, peripheries: state.final ? 2 : undefined }));
    const bundles = new Map<string, Edge[]>();
    for (const edge of source.edgesFrom(state)) {
      addTo(bundles, `${edge.target.id} ${edge.keptCounters} ${edge.repeatedCounter} ${edge.rank}`, edge);
    }
    for (const edges of bundles.values()) {
      const edge = edges[0]!;
      const sets = edges.map(({ position }) => toNameSet(machine.leaves[position]!.names));
      const names = [...new Set(sets.map((set) => printNameSet(set)))].join(" | ");
      const text = dotLabel([edge.rank > 0 ? `otherwise ${names}` : names, ...counters.describe(state, edge)]);
      const style = sets.every((set) => set.isFinite()) ? undefined : "dashed";
      budget.spend(1 + text.length / 64);
      lines.push(dotStatement(`${number} -> ${numbers.get(edge.target)!}`, { label: text, style }));
    }
  }
  return `${[...dotBlock("digraph automaton", lines)].join("\n")}\n`;
}

class Counters {
  private readonly numbers = new Map<Bounds, number>();
  private readonly bounds: Bounds[] = [];

  guardsToLeave({ counters, entryBox }: State, keptCounters: number): string[] {
    const belowMinimum = counters.filter((_, slot) => slot >= keptCounters && entryBox[2 * slot]! > 0);
    return belowMinimum.map((bounds) =>
      printGuard({ counter: this.numberOf(bounds), test: "reached-min" }, this.bounds),
    );
  }

  /** A line of guards and a line of actions, where there are any. */
  describe(state: State, edge: Edge): string[] {
    const guards = this.guardsToLeave(state, edge.keptCounters);
    const actions: string[] = [];
    const box = boxAfter(edge, state.entryBox);
    for (const [slot, bounds] of edge.target.counters.entries()) {
      const { min, max } = bounds;
      if ((slot < edge.keptCounters && slot !== edge.repeatedCounter) || (min === 0 && max === Infinity)) continue;
      const counter = this.numberOf(bounds);
      if (slot >= edge.keptCounters) {
        actions.push(`c${counter} := ${max < Infinity ? max - box[2 * slot + 1]! : min - box[2 * slot]!}`);
      } else {
        if (max < Infinity) guards.push(printGuard({ counter, test: "below-max" }, this.bounds));
        actions.push(printAction({ counter, action: "increment" }));
      }
    }
    return [guards.length > 0 ? `if ${guards.join(", ")}` : "", actions.join(", ")].filter((line) => line !== "");
  }

  private numberOf(bounds: Bounds): number {
    return cached(this.numbers, bounds, () => this.bounds.push(bounds) - 1);
  }
}
