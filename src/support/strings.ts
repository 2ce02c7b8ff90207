/**
 * Strings on the hot path.
 *
 * V8 has a dozen kinds of string: one-byte and two-byte, flat, sliced, joined, interned. Once `text.length` or
 * `text.charCodeAt` at some place has met more than four, it is looked up afresh each time, and a loop runs five times
 * slower. Any process that reads a few different documents gets there. These functions look nothing up on the string.
 */

/** V8 copies shorter substrings; from this length on they point into their parent. */
const SHORTEST_SLICE = 13;

/** `text.length`. The sum costs nothing, and tells the compiler that this is a string. */
export function textLength(text: string): number {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-conversion
  return (text + "").length;
}

/** `text.charCodeAt(index)`, for an index within the text. */
export function unitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

/** A flat copy of a text, which does not keep the chunk that it was cut from alive. */
export function detach(text: string): string {
  return textLength(text) < SHORTEST_SLICE ? text : [text.slice(0, 1), text.slice(1)].join("");
}

/**
 * The engine's one copy of a text, as property keys have. Two such copies are compared by address, and none keeps a
 * longer string alive. The engine forgets it once nothing else holds it.
 */
export function intern(text: string): string {
  const table = Object.create(null) as Record<string, true>;
  table[text] = true;
  return Object.keys(table)[0]!;
}
