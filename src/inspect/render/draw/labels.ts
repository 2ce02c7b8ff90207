/** The wording that the drawing formats share. What is returned here is printable, but not yet escaped. */
import type { Caption, DiagramNode } from "../../diagram/index.js";
import { wrap } from "../../../support/terminal.js";
import { printable } from "../../../support/printable.js";
import { legendOf } from "../describe/legend.js";
import type { Figure } from "../request.js";

/** A longer model is better read in the text format than above its diagram. */
const NOTATION_LINES = 3;

export function captionText({ text, ambiguous }: Caption): string {
  return printable(ambiguous ? `${text} (clash)` : text);
}

export function captionLine(caption: Caption): string {
  return caption.counting === "" ? captionText(caption) : `${captionText(caption)} [${caption.counting}]`;
}

/** The condition on a conditionally final node. */
export function finalConditionLines({ finalIf }: DiagramNode): string[] {
  const lines: string[] = [];
  for (let index = 0; index < finalIf.length; index += 3) lines.push(finalIf.slice(index, index + 3).join(", "));
  return lines.map((line, index) => `${index === 0 ? "final if " : ""}${line}${index < lines.length - 1 ? "," : ""}`);
}

export function notationLines({ notation }: Figure, width: number): string[] {
  const lines = wrap(printable(notation), width);
  return lines.length > NOTATION_LINES
    ? [...lines.slice(0, NOTATION_LINES - 1), `${lines[NOTATION_LINES - 1]!} …`]
    : lines;
}

export function legendLines({ diagram }: Figure, width: number): string[] {
  return legendOf(diagram).flatMap((note) => wrap(printable(note), width));
}

export function isReached({ states }: DiagramNode, { reached }: Figure): boolean {
  return states.some((state) => reached.has(state));
}

/** Whether the diagrams are short enough to run from left to right. */
export function fitInARow(figures: readonly Figure[]): boolean {
  return figures.every(({ diagram }) => diagram.nodes.length <= 6);
}

/** The light palette. DOT and Mermaid always use it, since they cannot follow the theme of the reader. */
export const COLOURS = {
  ink: "#1f2937",
  line: "#64748b",
  accent: "#2563eb",
  final: "#dbeafe",
  counter: "#b45309",
  conditional: "#fef3c7",
  wildcard: "#7c3aed",
  clash: "#dc2626",
  reached: "#bbf7d0",
} as const;
