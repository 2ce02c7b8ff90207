/** The rules of `long-values.ts`, on bytes. */
import { isContinuation, LONGEST_UTF8 } from "../encoding/utf8.js";
import { CUT_ATTEMPTS, NO_CUT_BEFORE, PIECE_LENGTH, tooManyDelimiters } from "../long-values.js";
import {
  AMPERSAND,
  CLASSES,
  FIRST_NON_ASCII,
  IN_SECTION,
  IN_VALUE,
  LESS_THAN,
  OPENING_BRACKET,
  SEMICOLON,
} from "./bytes.js";
import type { Window } from "./window.js";

/** Where the text from `start` is to be cut. Undefined if the text or the window ends first, or no place will do. */
export function endOfPiece(window: Window, start: number): number | undefined {
  const { bytes } = window;
  const end = window.length - LONGEST_UTF8;
  let isInReference = false;
  for (let index = start, units = 0; index < end && units < PIECE_LENGTH + CUT_ATTEMPTS; index++) {
    const byte = bytes[index]!;
    if (byte === LESS_THAN) break;
    if (isContinuation(byte)) continue;
    if (units >= PIECE_LENGTH && !isInReference && !NO_CUT_BEFORE.test(characterAt(window, index))) {
      // The general parser cuts only once it has decoded the next character.
      return characterAt(window, index) === "\uFFFD" && !isReplacementAt(bytes, index) ? undefined : index;
    }
    if (byte === AMPERSAND || byte === SEMICOLON) isInReference = byte === AMPERSAND;
    units += byte >= 0xf0 ? 2 : 1;
  }
  return undefined;
}

function characterAt(window: Window, index: number): string {
  return window.text(index, index + LONGEST_UTF8).charAt(0);
}

/** Whether U+FFFD is really written here, and does not stand for bad bytes. */
function isReplacementAt(bytes: Uint8Array, index: number): boolean {
  return bytes[index] === 0xef && bytes[index + 1] === 0xbf && bytes[index + 2] === 0xbd;
}

/** False if the general parser might refuse this piece of markup for its size. Only that parser says exactly when. */
export function isSurelyWithinLimit(bytes: Uint8Array, start: number, end: number, valueLength: number): boolean {
  if (end - start > valueLength) return false;
  let allowance = tooManyDelimiters(valueLength);
  if (end - start < allowance) return true;
  for (let index = start; index < end; index++) if (mayBeDelimiter(bytes[index]!)) allowance--;
  return allowance > 0;
}

/** Of the characters beyond ASCII, only the line ends of XML 1.1 count. They start with these two bytes. */
function mayBeDelimiter(byte: number): boolean {
  if (byte >= FIRST_NON_ASCII) return byte === 0xc2 || byte === 0xe2;
  return byte === OPENING_BRACKET || (~CLASSES[byte]! & (IN_VALUE | IN_SECTION)) !== 0;
}
