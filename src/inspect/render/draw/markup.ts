import { printable } from "../../../support/printable.js";
import { escapeXml } from "../../../xml/index.js";

/** Any text, made printable, as the content or a quoted attribute of SVG or HTML. */
export function markupText(text: string): string {
  return escapeXml(printable(text));
}

export function rounded(number: number): string {
  return String(Math.round(number * 10) / 10);
}
