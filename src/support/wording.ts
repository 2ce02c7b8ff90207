import { revealInvisible } from "./characters.js";
import type { SourceLocation } from "./diagnostic.js";

const QUOTED_LENGTH = 60;

/** A value from a document: on one line, with invisible characters named, and cut to a length that a message can carry. */
export function quote(text: string, length = QUOTED_LENGTH): string {
  // The JSON round trip also copies the text, so that a message does not keep its input chunk alive.
  const escaped = revealInvisible(JSON.parse(JSON.stringify(cutShort(text, length))) as string);
  return `"${escaped.replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t")}"`;
}

/** A text of more than `length` characters loses its end. */
export function cutShort(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "")}…` : text;
}

/** A text of more than `length` characters loses its middle. */
export function abridge(text: string, length: number): string {
  if (text.length <= length) return text;
  const end = text.slice(1 - length / 2).replace(/^[\uDC00-\uDFFF]/, "");
  return cutShort(text, length / 2) + end;
}

/** @param from The place that the message is about. Where that is in another of a document's files, the file is named. */
export function showPosition(place: SourceLocation, from: Pick<SourceLocation, "file"> = place): string {
  const file = place.file === from.file ? "" : ` of ${place.file ?? "the main document"}`;
  return `line ${place.line}, column ${place.column}${file}`;
}

/** "a, b or c"; past `most` items, "a, b or 7 more". */
export function listOf(items: readonly string[], conjunction: "and" | "or", most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)!}`;
}

/** "1 error", "2 errors". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}
