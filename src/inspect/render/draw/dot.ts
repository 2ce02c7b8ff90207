/** The dot format, for Graphviz. Labels are quoted strings, never HTML. */
import type { Arrow, DiagramNode } from "../../diagram/index.js";
import { printable } from "../../../support/printable.js";
import type { Figure } from "../request.js";
import { captionLine, COLOURS, endingLines, fitInARow, isReached, legendLines, notationLines } from "./labels.js";

const TEXT_WIDTH = 72;

const ARROW_STYLES: Record<Arrow["kind"], string> = {
  element: "",
  wildcard: `, style=dashed, color="${COLOURS.wildcard}", fontcolor="${COLOURS.wildcard}"`,
  skip: `, style=dotted, fontcolor="${COLOURS.line}"`,
  clash: `, penwidth=2, color="${COLOURS.clash}", fontcolor="${COLOURS.clash}"`,
};

export function* dotOf(figures: readonly Figure[]): Iterable<string> {
  const font = `fontname="Helvetica", fontsize=11, fontcolor="${COLOURS.ink}"`;
  yield "digraph {";
  yield `  graph [rankdir=${fitInARow(figures) ? "LR" : "TB"}, ranksep=0.25, pad=0.2, labelloc=t, labeljust=l, ${font}];`;
  yield `  node [shape=circle, style=filled, fillcolor=white, color="${COLOURS.line}", width=0.4, margin=0.02, ${font}];`;
  yield `  edge [color="${COLOURS.line}", arrowsize=0.7, ${font}];`;
  for (const [index, figure] of figures.entries()) {
    const { nodes, arrows } = figure.diagram;
    const id = (node: number) => `${figures.length > 1 ? `t${index}_` : ""}s${nodes[node]!.states[0]!}`;
    const heading = [printable(figure.title), ...notationLines(figure, TEXT_WIDTH), ...legendLines(figure, TEXT_WIDTH)];
    yield `  subgraph cluster_${index} {`;
    yield `    graph [label=${quoted(heading)}, peripheries=0, margin=14];`;
    yield `    start${index} [shape=point, width=0.08, fillcolor="${COLOURS.line}"];`;
    for (const [at, node] of nodes.entries()) yield `    ${id(at)} [${nodeAttributes(node, figure)}];`;
    yield `    start${index} -> ${id(0)};`;
    for (const { from, to, kind, captions } of arrows) {
      const label = quoted(captions.map((caption) => `  ${captionLine(caption)}  `));
      yield `    ${id(from)} -> ${id(to)} [label=${label}${ARROW_STYLES[kind]}];`;
    }
    yield "  }";
  }
  yield "}";
}

function nodeAttributes(node: DiagramNode, figure: Figure): string {
  const attributes = [`label="${[node.label, ...endingLines(node)].join("\\n")}"`];
  if (node.final === "yes") attributes.push(`shape=doublecircle, color="${COLOURS.accent}"`);
  if (node.final === "conditional") {
    attributes.push(`shape=box, peripheries=2, style="filled,rounded,dashed", margin=0.1, color="${COLOURS.counter}"`);
  }
  const fill = { yes: COLOURS.final, conditional: COLOURS.conditional, no: undefined }[node.final];
  const shown = isReached(node, figure) ? COLOURS.reached : fill;
  return [...attributes, ...(shown === undefined ? [] : [`fillcolor="${shown}"`])].join(", ");
}

/** Lines set flush left. Graphviz reads entities in any label, and refuses a quoted string of over 16 KB. */
function quoted(lines: readonly string[]): string {
  const escape = (text: string) => text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  const pieces = lines.flatMap((line) => [...(line.match(/.{1,1000}/gsu) ?? []).map(escape), "\\l"]);
  const strings = [""];
  for (const piece of pieces) {
    if (strings.at(-1)!.length > 2000) strings.push("");
    strings[strings.length - 1]! += piece;
  }
  return strings.map((text) => `"${text}"`).join(" + ");
}
