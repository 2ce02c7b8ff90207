/** Helpers for the scanners of lexical forms. They read by character code, and allocate nothing. */
import { textLength, unitAt } from "../../support/index.js";
import { isContinuation, LONGEST_UTF8 } from "../../xml/index.js";

export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;

/** The code at `index`, or -1 past the end: an out-of-range `charCodeAt` makes V8 drop its optimised code. */
export function codeAt(text: string, index: number): number {
  return index < textLength(text) ? unitAt(text, index) : -1;
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** The index after the digits that start at `start`. */
export function skipDigits(text: string, start: number): number {
  let index = start;
  while (isDigit(codeAt(text, index))) index++;
  return index;
}

export function skipSign(text: string, start: number): number {
  const code = codeAt(text, start);
  return code === PLUS || code === MINUS ? start + 1 : start;
}

export function skipSignByte(bytes: Uint8Array, start: number): number {
  return bytes[start] === PLUS || bytes[start] === MINUS ? start + 1 : start;
}

export function countCodePoints(text: string): number {
  const length = textLength(text);
  let count = length;
  for (let i = 0; i < length; i++) if ((unitAt(text, i) & 0xfc00) === 0xdc00) count--;
  return count;
}

/** Whether a range of UTF-8 has so many characters. They need counting only near a limit. */
export function hasLengthWithin(bytes: Uint8Array, start: number, end: number, min: number, max: number): boolean {
  let length = end - start;
  if (length <= max && length > (min - 1) * LONGEST_UTF8) return true;
  for (let i = start; i < end; i++) if (isContinuation(bytes[i]!)) length--;
  return length >= min && length <= max;
}
