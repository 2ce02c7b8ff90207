/** Strings as XPath sees them: sequences of code points. */
import type { Order } from "../../datatypes/index.js";

export { collapse as collapseSpace } from "../../datatypes/index.js";

/** UTF-16 units in a code point. */
export function widthOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

export function countCodePoints(text: string): number {
  if (!/[\uD800-\uDBFF]/.test(text)) return text.length;
  let count = 0;
  for (let offset = 0; offset < text.length; count++) offset += widthOf(text.codePointAt(offset)!);
  return count;
}

/** The offset that lies `count` code points after `from`, or the end. */
export function skipCodePoints(text: string, from: number, count: number): number {
  let offset = from;
  for (let left = count; left > 0 && offset < text.length; left--) offset += widthOf(text.codePointAt(offset)!);
  return offset;
}

/** The code point collation. JavaScript's own order puts U+10000 before U+E000. */
export function compareStrings(a: string, b: string): Order {
  if (a === b) return 0;
  let offset = 0;
  while (a.charCodeAt(offset) === b.charCodeAt(offset)) offset++;
  return (a.codePointAt(offset) ?? -1) < (b.codePointAt(offset) ?? -1) ? -1 : 1;
}
