/** What both parsers do about a very long construct. They must agree, since events and faults depend on it. */
import { DEFAULT_LIMITS } from "../support/index.js";

/** Text is cut into pieces of about this many UTF-16 units, as written, so that it need not be held whole. */
export const PIECE_LENGTH = 65_536;
/** From `PIECE_LENGTH` on, this many places are tried for the cut. If none will do, the rest of the text is one piece. */
export const CUT_ATTEMPTS = 64;
/** A cut before one of these might split a line end, a character or "]]>". Nor is there a cut inside a reference. */
export const NO_CUT_BEFORE = /[\]>\n\x85\uDC00-\uDFFF]/;

/** Each reference, line end or delimiter in a construct costs saxes about as much memory as this many characters. */
const DELIMITER_COST = 32;

/** A construct with this many is refused. A lowered limit must not refuse a value that is within it, so it is ignored. */
export function tooManyDelimiters(valueLength: number): number {
  return Math.max(valueLength, DEFAULT_LIMITS.valueLength) / DELIMITER_COST;
}
