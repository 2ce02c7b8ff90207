/** The mermaid format: a flowchart, since state diagrams have neither final states nor styles for edges. */
import type { Arrow, DiagramNode } from "../../diagram/index.js";
import { printable } from "../../../support/printable.js";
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

const TEXT_WIDTH = 60;
const LINES: Record<Arrow["kind"], string> = { element: "-->", wildcard: "-.->", skip: "-.->", clash: "==>" };

export function* mermaidOf(figures: readonly Figure[]): Iterable<string> {
  const direction = fitInARow(figures) ? "LR" : "TB";
  const kinds: (Arrow["kind"] | "start")[] = [];
  yield `flowchart ${direction}`;
  for (const [index, figure] of figures.entries()) {
    const { nodes, arrows } = figure.diagram;
    const id = (node: number) => `${figures.length > 1 ? `t${index}_` : ""}s${nodes[node]!.states[0]!}`;
    const notes = [
      ...(arrows.length === 0 ? notationLines(figure, TEXT_WIDTH) : []),
      ...legendLines(figure, TEXT_WIDTH),
    ];
    yield `  subgraph type${index}[${quoted([printable(figure.title)])}]`;
    yield `    direction ${direction}`;
    yield `    start${index}(["start"]):::note --> ${id(0)}`;
    kinds.push("start");
    for (const [at, node] of nodes.entries()) yield `    ${id(at)}${shapeOf(node, figure)}`;
    for (const { from, to, kind, captions } of arrows) {
      yield `    ${id(from)} ${LINES[kind]}|${quoted(captions.map(captionLine))}| ${id(to)}`;
      kinds.push(kind);
    }
    if (notes.length > 0) yield `    notes${index}[${quoted(notes)}]:::note`;
    yield "  end";
    yield `  style type${index} fill:none,stroke:${COLOURS.line}`;
  }
  yield "  classDef note fill:none,stroke:none";
  yield `  classDef final fill:${COLOURS.final},stroke:${COLOURS.accent},color:${COLOURS.ink}`;
  yield `  classDef conditional fill:${COLOURS.conditional},stroke:${COLOURS.counter},color:${COLOURS.ink},stroke-dasharray:4 3`;
  yield `  classDef reached fill:${COLOURS.reached},color:${COLOURS.ink}`;
  for (const kind of ["wildcard", "clash"] as const) {
    const numbers = kinds.flatMap((each, number) => (each === kind ? number : []));
    if (numbers.length > 0) yield `  linkStyle ${numbers.join(",")} stroke:${COLOURS[kind]}`;
  }
}

function shapeOf(node: DiagramNode, figure: Figure): string {
  const label = quoted([node.label, ...finalConditionLines(node)]);
  const style = isReached(node, figure) ? "reached" : { yes: "final", conditional: "conditional", no: "" }[node.final];
  return `${node.final === "no" ? `((${label}))` : `(((${label})))`}${style && `:::${style}`}`;
}

/** Mermaid finds HTML, Markdown, formulas, icons and its own statements in a label, so all of these become entities. */
const ACTIVE = [
  /[^\p{L}\p{N} ,.?+=:/()[\]{}≥–…#_-]/u,
  /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
  /(?<=^\d*)[-+.]|(?<=\])\(/u,
  /(?<=\bfa[bklrs]?):|(?<=direction) |s(?=tyle)|c(?=lassDef)/u,
];

const ANY_ACTIVE = new RegExp(ACTIVE.map(({ source }) => source).join("|"), "gmu");

function quoted(lines: readonly string[]): string {
  const escaped = lines.join("\n").replace(ANY_ACTIVE, (character) => {
    return character === "\n" ? "<br>" : `#${character.codePointAt(0)!};`;
  });
  return `"${escaped}"`;
}
