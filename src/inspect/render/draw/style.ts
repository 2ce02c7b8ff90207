/**
 * The CSS of diagrams. Each theme has its colours written out, since few SVG viewers besides browsers support
 * variables.
 */
import { COLOURS } from "./labels.js";

const LIGHT = { ...COLOURS, paper: "#ffffff", border: "#d5dbe4", chip: "#f4f6fa", muted: "#5b687b" };

const DARK: Record<keyof typeof LIGHT, string> = {
  ink: "#e6edf3",
  line: "#8b98a9",
  accent: "#6cb0ff",
  final: "#15325a",
  counter: "#f0b454",
  conditional: "#40300f",
  wildcard: "#c4a5ff",
  clash: "#ff7b72",
  reached: "#17552f",
  paper: "#11161d",
  border: "#343d4a",
  chip: "#1c232d",
  muted: "#9aa7b8",
};

export const MONOSPACE = `ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace`;
export const SANS_SERIF = `system-ui,-apple-system,"Segoe UI",Helvetica,Arial,sans-serif`;

export type Palette = typeof DARK;

/** Rules for a light theme, and the same again for a dark one. */
export function themed(rules: (palette: Palette) => string[]): string[] {
  return [...rules(LIGHT), "@media (prefers-color-scheme:dark){", ...rules(DARK), "}"];
}

export const DIAGRAM_STYLE: readonly string[] = [
  `.xsdfa text{font-family:${MONOSPACE};font-size:13px}`,
  `.xsdfa .title{font-family:${SANS_SERIF};font-size:17px;font-weight:600}`,
  `.xsdfa .legend{font-family:${SANS_SERIF};font-size:12px}`,
  ".xsdfa .count,.xsdfa .state text{font-size:11px}",
  ".xsdfa .mid,.xsdfa .state text{text-anchor:middle}",
  ".xsdfa .line{fill:none;stroke-width:1.4}",
  ".xsdfa .state rect{stroke-width:1.4}",
  ".xsdfa .line.wildcard{stroke-dasharray:5 3}",
  ".xsdfa .line.skip,.xsdfa .echo rect{stroke-dasharray:2 3}",
  ".xsdfa .conditional .ring{stroke-dasharray:3 2}",
  ".xsdfa text.skip{font-style:italic}",
  ".xsdfa .line.clash,.xsdfa .reached rect:first-of-type{stroke-width:2.2}",
  ...themed((colour) => [
    `.xsdfa .paper{fill:${colour.paper};stroke:${colour.border}}`,
    `.xsdfa text{fill:${colour.ink}}`,
    `.xsdfa .legend,.xsdfa .model,.xsdfa text.skip,.xsdfa .echo text{fill:${colour.muted}}`,
    `.xsdfa .count{fill:${colour.counter}}`,
    `.xsdfa .line{stroke:${colour.line}}`,
    `.xsdfa .head{fill:${colour.line}}`,
    `.xsdfa .chip{fill:${colour.chip};stroke:${colour.border}}`,
    `.xsdfa .chip.skip{fill:${colour.paper};stroke:none}`,
    `.xsdfa .state rect{fill:${colour.paper};stroke:${colour.line}}`,
    `.xsdfa .final rect{fill:${colour.final};stroke:${colour.accent}}`,
    `.xsdfa .conditional rect{fill:${colour.conditional};stroke:${colour.counter}}`,
    `.xsdfa .reached rect{fill:${colour.reached}}`,
    ".xsdfa .state .ring{fill:none}",
    ...(["wildcard", "clash"] as const).flatMap((kind) => [
      `.xsdfa .line.${kind},.xsdfa .chip.${kind}{stroke:${colour[kind]}}`,
      `.xsdfa .head.${kind},.xsdfa text.${kind}{fill:${colour[kind]}}`,
    ]),
  ]),
];
