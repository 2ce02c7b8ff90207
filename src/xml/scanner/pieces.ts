/** Cuts long text where the general parser does, by the rule in `text-pieces.ts`. */
import { isContinuation, LONGEST_UTF8 } from "../encoding/utf8.js";
import { CUT_ATTEMPTS, NO_CUT_BEFORE, PIECE_LENGTH } from "../text-pieces.js";
import { AMPERSAND, LESS_THAN, SEMICOLON } from "./bytes.js";
import { bytes, type Window } from "./window.js";

/** Where the text from `start` is to be cut. Undefined if the text or the window ends first, or no place will do. */
export function endOfPiece(window: Window, start: number): number | undefined {
  const end = window.length - LONGEST_UTF8;
  let isInReference = false;
  for (let index = start, units = 0; index < end && units < PIECE_LENGTH + CUT_ATTEMPTS; index++) {
    const byte = bytes[index]!;
    if (byte === LESS_THAN) break;
    if (isContinuation(byte)) continue;
    if (units >= PIECE_LENGTH && !isInReference && !NO_CUT_BEFORE.test(characterAt(window, index))) {
      // The general parser cuts only once it has decoded the next character.
      return characterAt(window, index) === "\uFFFD" && !isReplacementAt(index) ? undefined : index;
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
function isReplacementAt(index: number): boolean {
  return bytes[index] === 0xef && bytes[index + 1] === 0xbf && bytes[index + 2] === 0xbd;
}
