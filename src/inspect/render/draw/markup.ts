import { printable } from "../../../support/printable.js";

/** Printable text as the content or a quoted attribute of XML or HTML. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character as keyof typeof ENTITIES]);
}

/** Any text as the same. */
export function markupText(text: string): string {
  return escaped(printable(text));
}

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function rounded(number: number): string {
  return String(Math.round(number * 10) / 10);
}
