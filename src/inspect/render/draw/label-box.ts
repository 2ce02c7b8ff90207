/**
 * The label of an arrow in SVG: its captions in a rounded box. The font has a fixed width, so the size can be computed.
 */
import { escapeXml } from "../../../xml/index.js";
import type { Arrow, Caption } from "../../diagram/index.js";
import type { TypeModel } from "../../model/index.js";
import type { Point, Size } from "../../layout/index.js";
import { widthOf } from "../../../support/terminal.js";
import { captionText } from "./labels.js";
import { markupText, rounded } from "./markup.js";

/** Gives the URL of a type's article. Only the HTML page has one. */
export type TypeLinker = ((type: TypeModel) => string) | undefined;

export interface LabelBox extends Size {
  draw(centre: Point): string;
}

/** The width of one character in the 13px font, and then in the 11px font, in pixels. */
export const CHARACTER_WIDTH = 7.85;
export const SMALL_CHARACTER_WIDTH = 6.65;

const ROW_HEIGHT = 18;
const PADDING = { x: 9, y: 3 };
const COLUMN_GAP = 16;
const ROWS_IN_A_COLUMN = 16;
const MAX_WIDTH = 860;
const SUBSTITUTES_IN_A_TOOLTIP = 20;

export function labelBoxOf({ kind, captions }: Arrow, linkTo: TypeLinker): LabelBox {
  // A single caption has its guards and actions on a second line, which keeps the diagram narrow.
  const isStacked = captions.length === 1 && captions[0]!.counting !== "";
  const widthOfCaption = (caption: Caption) => {
    const [name, counting] = [widthOf(captionText(caption)) * CHARACTER_WIDTH, caption.counting.length];
    const small = counting * SMALL_CHARACTER_WIDTH;
    return Math.ceil(isStacked ? Math.max(name, small) : name + (counting > 0 ? small + 8 : 0));
  };
  const widest = captions.reduce((most, caption) => Math.max(most, widthOfCaption(caption)), 0);
  const fitting = Math.max(1, Math.floor(MAX_WIDTH / (widest + COLUMN_GAP)));
  const columns = Math.min(fitting, Math.ceil(captions.length / ROWS_IN_A_COLUMN));
  const rows = Math.ceil(captions.length / columns);
  const width = columns * (widest + COLUMN_GAP) - COLUMN_GAP + 2 * PADDING.x;
  const height = rows * ROW_HEIGHT + (isStacked ? 14 : 0) + 2 * PADDING.y;
  const draw = ({ x, y }: Point) => {
    const [left, top] = [x - width / 2, y - height / 2];
    const texts = captions.map((caption, index) => {
      const start = captions.length === 1 ? x : left + PADDING.x + Math.floor(index / rows) * (widest + COLUMN_GAP);
      const baseline = top + PADDING.y + (index % rows) * ROW_HEIGHT + 13.5;
      const shift = isStacked ? `x="${rounded(x)}" dy="15"` : 'dx="8"';
      const counting = caption.counting && `<tspan class="count" ${shift}>${escapeXml(caption.counting)}</tspan>`;
      const style = `${caption.ambiguous ? "clash" : (caption.particle?.kind ?? "skip")}${captions.length === 1 ? " mid" : ""}`;
      const text = `<text class="${style}" x="${rounded(start)}" y="${rounded(baseline)}">`;
      return linked(`${text}${escapeXml(captionText(caption))}${counting}</text>`, caption, linkTo);
    });
    const box = `x="${rounded(left)}" y="${rounded(top)}" width="${width}" height="${height}"`;
    return `<rect class="chip ${kind}" ${box} rx="7"/>${texts.join("")}`;
  };
  return { width, height, draw };
}

function linked(text: string, { particle }: Caption, linkTo: TypeLinker): string {
  if (particle === undefined) return text;
  if (particle.kind === "wildcard") return `<g><title>any element, ${particle.wildcard.process}</title>${text}</g>`;
  const { type, substitutes } = particle.element;
  const names = substitutes.slice(0, SUBSTITUTES_IN_A_TOOLTIP).map(({ label }) => label);
  const others = names.length === 0 ? "" : `; or ${names.join(", ")}${substitutes.length > names.length ? ", …" : ""}`;
  const content = `<title>${markupText(`${type.name ? type.label : "an anonymous type"}${others}`)}</title>${text}`;
  return linkTo === undefined ? `<g>${content}</g>` : `<a href="${linkTo(type)}">${content}</a>`;
}
