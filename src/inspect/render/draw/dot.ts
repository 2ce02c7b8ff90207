/** The dot format, for Graphviz: one cluster for each diagram. */
import { dotBlock, dotLabel, dotStatement, dotString, type DotAttributes } from "../../../fsm/index.js";
import { printable } from "../../../support/printable.js";
import type { Arrow, DiagramNode } from "../../diagram/index.js";
import type { Figure } from "../request.js";
import {
  captionLine,
  COLOURS,
  finalConditionLines,
  fitInARow,
  isReached,
  legendLines,
  notationLines,
} from "./labels.js";

const TEXT_WIDTH = 72;

const colour = (name: keyof typeof COLOURS) => dotString(COLOURS[name]);

const FONT = { fontname: dotString("Helvetica"), fontsize: 11, fontcolor: colour("ink") };
const NODE = { shape: "circle", style: "filled", fillcolor: "white", color: colour("line"), width: 0.4, margin: 0.02 };

const NODE_STYLES: Record<DiagramNode["final"], DotAttributes> = {
  no: {},
  yes: { shape: "doublecircle", color: colour("accent"), fillcolor: colour("final") },
  conditional: {
    shape: "box",
    peripheries: 2,
    style: dotString("filled,rounded,dashed"),
    margin: 0.1,
    color: colour("counter"),
    fillcolor: colour("conditional"),
  },
};

const ARROW_STYLES: Record<Arrow["kind"], DotAttributes> = {
  element: {},
  wildcard: { style: "dashed", color: colour("wildcard"), fontcolor: colour("wildcard") },
  skip: { style: "dotted", fontcolor: colour("line") },
  clash: { penwidth: 2, color: colour("clash"), fontcolor: colour("clash") },
};

export function dotOf(figures: readonly Figure[]): Iterable<string> {
  return dotBlock("digraph", graphBody(figures));
}

function* graphBody(figures: readonly Figure[]): Iterable<string> {
  const rankdir = fitInARow(figures) ? "LR" : "TB";
  yield dotStatement("graph", { rankdir, ranksep: 0.25, pad: 0.2, labelloc: "t", labeljust: "l", ...FONT });
  yield dotStatement("node", { ...NODE, ...FONT });
  yield dotStatement("edge", { color: colour("line"), arrowsize: 0.7, ...FONT });
  for (const [index, figure] of figures.entries()) {
    const idPrefix = figures.length > 1 ? `t${index}_` : "";
    yield* dotBlock(`subgraph cluster_${index}`, clusterBody(figure, `start${index}`, idPrefix));
  }
}

function* clusterBody(figure: Figure, startId: string, idPrefix: string): Iterable<string> {
  const { nodes, arrows } = figure.diagram;
  const id = (node: number) => `${idPrefix}s${nodes[node]!.states[0]!}`;
  const heading = [printable(figure.title), ...notationLines(figure, TEXT_WIDTH), ...legendLines(figure, TEXT_WIDTH)];
  yield dotStatement("graph", { label: dotLabel(heading, "left"), peripheries: 0, margin: 14 });
  yield dotStatement(startId, { shape: "point", width: 0.08, fillcolor: colour("line") });
  for (const [index, node] of nodes.entries()) {
    const label = dotLabel([node.label, ...finalConditionLines(node)]);
    const highlight = isReached(node, figure) ? { fillcolor: colour("reached") } : {};
    yield dotStatement(id(index), { label, ...NODE_STYLES[node.final], ...highlight });
  }
  yield dotStatement(`${startId} -> ${id(0)}`);
  for (const { from, to, kind, captions } of arrows) {
    const lines = captions.map((caption) => `  ${captionLine(caption)}  `);
    yield dotStatement(`${id(from)} -> ${id(to)}`, { label: dotLabel(lines, "left"), ...ARROW_STYLES[kind] });
  }
}
