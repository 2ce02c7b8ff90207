/** Where a very long text is cut. Both parsers must agree on it, since events and positions depend on it. */

/** Text is cut into pieces of about this many UTF-16 units, as written, so that it need not be held whole. */
export const PIECE_LENGTH = 65_536;
/** From `PIECE_LENGTH` on, this many places are tried for the cut. If none will do, the rest of the text is one piece. */
export const CUT_ATTEMPTS = 64;
/** A cut before one of these might split a line end, a character or "]]>". Nor is there a cut inside a reference. */
export const NO_CUT_BEFORE = /[\]>\n\x85\uDC00-\uDFFF]/;
