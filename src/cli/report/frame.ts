/** Fits a source line into the room there is, and picks the part of it to mark. */
import { printable } from "../../support/printable.js";
import { graphemes, widthOf } from "../../support/terminal.js";
import type { Excerpt } from "./excerpts.js";

/** Printable pieces of one line. `marked` is empty at the end of a line. */
export interface Frame {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

/** An element that holds just a value, a tag's name, an attribute, a reference, or a word of text. */
const TOKEN =
  /^(?:<([^\s<>/]+)(?:\s[^<>]*)?>[^<]*<\/\1>|<\/?[^\s<>/]*(?:\/?>)?|[^\s<>=]+\s*=\s*(?:"[^"]*"|'[^']*')|&[^\s<;]*;?|[^\s<]+)/;

const ELLIPSIS = "…";

export function frameOf(excerpt: Excerpt, room: number): Frame {
  const lead = excerpt.before.trimStart();
  const token = TOKEN.exec(excerpt.after)?.[0] ?? "";
  // The line is made printable before it is cut, or a CI command's `##[` could slip through in two pieces.
  const before = shown(lead);
  const rest = shown(lead + excerpt.after.trimEnd()).slice(before.length);
  const tokenLength = shown(lead + token).length - before.length;

  const roomBefore = Math.max(Math.floor(room / 3), room - widthOf(rest));
  const left = keepEnd(before, roomBefore, excerpt.cutBefore);
  const right = keepStart(rest, room - widthOf(left), excerpt.cutAfter);
  return { before: left, marked: right.slice(0, tokenLength), after: right.slice(tokenLength) };
}

/** A tab becomes a space: its width would depend on the terminal, and the mark must line up. */
function shown(text: string): string {
  return printable(text.replaceAll("\t", " "));
}

function keepStart(text: string, room: number, cut: boolean): string {
  return !cut && widthOf(text) <= room ? text : fitting(graphemes(text), room - 1).join("") + ELLIPSIS;
}

function keepEnd(text: string, room: number, cut: boolean): string {
  if (!cut && widthOf(text) <= room) return text;
  return (
    ELLIPSIS +
    fitting(graphemes(text).reverse(), room - 1)
      .reverse()
      .join("")
  );
}

function fitting(pieces: string[], room: number): string[] {
  let width = 0;
  const end = pieces.findIndex((piece) => (width += widthOf(piece)) > room);
  return end < 0 ? pieces : pieces.slice(0, end);
}
