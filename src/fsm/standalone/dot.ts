/** Graphviz source. Counters are drawn as people think of them, counting passes upwards, and are never unrolled. */
import { printAction, printGuard } from "../content/describe.js";
import type { Edge, State } from "../core/automaton.js";
import { boxAfter } from "../core/boxes.js";
import type { Bounds } from "../core/expression.js";
import { GraphAutomaton } from "../core/graph-automaton.js";
import { addTo } from "../core/lists.js";
import { toNameSet } from "../names/leaf-names.js";
import { printNameSet } from "../notation/print.js";
import { engineOf, reachableStates } from "./engine.js";
import type { Form } from "./form.js";
import type { Work } from "./work.js";

/** Graphviz refuses a quoted string of over 16,384 bytes, but joins shorter ones. */
const PIECE = /.{1,2000}/gsu;
const ESCAPES = new Map([
  ["\\", "\\\\"],
  ['"', '\\"'],
  ["&", "&amp;"],
  ["\n", "\\n"],
]);

export function toDot(form: Form, { budget }: Work): string {
  // A graph is drawn as it was given, with its own numbers and its useless states.
  const graph = form.kind === "states" ? new GraphAutomaton(form.graph) : undefined;
  const machine = graph ?? engineOf(form).machine;
  const source = budget.metered(machine);
  const states = graph?.states ?? reachableStates(machine.start, source);
  const numbers = new Map(states.map((state, number) => [state, number]));
  const counters = new Counters();
  const lines = ["rankdir=LR", "node [shape=circle]", "start [shape=point]", "start -> 0"];
  for (const [state, number] of numbers) {
    const label = [String(number), ...(state.final ? counters.guardsToLeave(state, 0) : [])];
    lines.push(`${number} [label=${quoted(label)}${state.final ? ", peripheries=2" : ""}]`);
    const bundles = new Map<string, Edge[]>();
    for (const edge of source.edgesFrom(state)) {
      addTo(bundles, `${edge.target.id} ${edge.keptCounters} ${edge.repeatedCounter} ${edge.rank}`, edge);
    }
    for (const edges of bundles.values()) {
      const edge = edges[0]!;
      const sets = edges.map(({ position }) => toNameSet(machine.leaves[position]!.names));
      const names = [...new Set(sets.map((set) => printNameSet(set)))].join(" | ");
      const text = quoted([edge.rank > 0 ? `otherwise ${names}` : names, ...counters.describe(state, edge)]);
      const style = sets.every((set) => set.isFinite()) ? "" : ", style=dashed";
      budget.spend(1 + text.length / 64);
      lines.push(`${number} -> ${numbers.get(edge.target)!} [label=${text}${style}]`);
    }
  }
  return `digraph automaton {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
}

/** Graphviz reads backslash escapes and character entities in a label, and passes control characters on to SVG. */
function quoted(lines: readonly string[]): string {
  const text = lines.map((line) => line.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD")).join("\n");
  const pieces = text.match(PIECE)!.map((piece) => piece.replace(/[\\"&\n]/g, (found) => ESCAPES.get(found)!));
  return `"${pieces.join('" + "')}"`;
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
    if (!this.numbers.has(bounds)) this.numbers.set(bounds, this.bounds.push(bounds) - 1);
    return this.numbers.get(bounds)!;
  }
}
