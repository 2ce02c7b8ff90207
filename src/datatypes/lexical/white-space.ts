/** White space normalisation (Datatypes §4.3.6). A text that needs none is returned as it is, with nothing allocated. */
import { textLength, unitAt } from "../../support/index.js";
import type { SimpleType, WhiteSpace } from "../simple-type.js";

const SPACE = 0x20;

/** Below this length a loop is quicker than a call to the RegExp engine. */
const SHORT = 24;
const CONTROL_SPACE = /[\t\n\r]/;
const UNCOLLAPSED = /[\t\n\r]| {2}/;

function isCollapsed(text: string): boolean {
  const last = textLength(text) - 1;
  if (last < 0) return true;
  if (unitAt(text, 0) === SPACE || unitAt(text, last) === SPACE) return false;
  if (last >= SHORT) return !UNCOLLAPSED.test(text);
  for (let i = 0; i <= last; i++) {
    const code = unitAt(text, i);
    if (code < SPACE || (code === SPACE && unitAt(text, i + 1) === SPACE)) return false;
  }
  return true;
}

/** A global `replace` holds all of its matches at once, which for a huge value is many times the value's own size. */
const SLICE_LENGTH = 1 << 16;

/** Replaces each run of white space, where `whiteSpace` is a global expression that matches such runs or their parts. */
export function replaceSpace(text: string, whiteSpace: RegExp, replacement: string): string {
  if (text.length <= SLICE_LENGTH) return text.replace(whiteSpace, replacement);
  const slices: string[] = [];
  for (let start = 0; start < text.length;) {
    let end = start + SLICE_LENGTH;
    while (text.charCodeAt(end) <= SPACE) end++;
    slices.push(text.slice(start, end).split(whiteSpace).join(replacement));
    start = end;
  }
  return slices.join("");
}

export function collapse(text: string): string {
  if (isCollapsed(text)) return text;
  const spaced = replaceSpace(text, /[ \t\n\r]+/g, " ");
  return spaced.slice(spaced.startsWith(" ") ? 1 : 0, spaced.endsWith(" ") ? -1 : undefined);
}

export function applyWhiteSpace(mode: WhiteSpace, text: string): string {
  if (mode === "collapse") return collapse(text);
  return mode === "preserve" || !CONTROL_SPACE.test(text) ? text : replaceSpace(text, /[\t\n\r]/g, " ");
}

/** A union leaves white space to its members. */
export function whiteSpaceOf(type: SimpleType): WhiteSpace {
  return type.facets.whiteSpace?.value ?? "preserve";
}

export function normalizeSpace(type: SimpleType, text: string): string {
  return applyWhiteSpace(whiteSpaceOf(type), text);
}

/** Visits the items of a collapsed list, without an array of them, until `visit` refuses one. */
export function everyItem(list: string, visit: (item: string) => boolean): boolean {
  for (let start = 0; start < list.length;) {
    const space = list.indexOf(" ", start);
    const end = space < 0 ? list.length : space;
    if (!visit(list.slice(start, end))) return false;
    start = end + 1;
  }
  return true;
}
