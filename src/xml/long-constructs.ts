/**
 * Keeps a long value, tag or comment within bounds while saxes is still reading it.
 *
 * saxes reports a construct only at its end, and until then holds it as a rope with a joint at each reference or line
 * end: many times the size of the text. So text and CDATA are cut up by writing markup into them, and in what cannot
 * be cut the joints are weighed.
 *
 * All this happens at checkpoints, which lie at fixed distances from the construct's start. Events and faults
 * therefore never depend on where the caller's chunks end.
 */
import { DEFAULT_LIMITS, LimitError } from "../support/index.js";
import type { XmlFault } from "./fault.js";
import { CDATA_OPENING, type Source } from "./source.js";

/** The distance between checkpoints. */
const STRIDE = 65_536;
/** Past the first checkpoint, this many further places are tried for cutting a run of text. */
const CUT_ATTEMPTS = 64;
/** Roughly the two-byte characters that take as much room as a joint. */
const JOINT_WEIGHT = 32;

/** By how a construct opens, the characters at which saxes makes a joint. */
const JOINTS: readonly (readonly [opening: string, characters: RegExp])[] = [
  [CDATA_OPENING, /[\]\r\x85\u2028]/g],
  ["<!--", /[-\r\x85\u2028]/g],
  ["<!", /[-<?"'[\]\r\x85\u2028]/g],
  ["<?", /[?\r\x85\u2028]/g],
  ["<", /[&\t\n\r\x85\u2028]/g],
  ["", /[&\r\x85\u2028]/g],
];

/** Markup before one of these might split a line end, a character or "]]>". */
const NO_CUT_BEFORE = /[\]>\n\x85\uDC00-\uDFFF]/;

export interface Cutter {
  /** Ends the current construct, and starts another. */
  cutText(): void;
  cutCdata(): void;
  earlierFault(): XmlFault | undefined;
}

export class LongConstructs {
  private kind = JOINTS[0]!;
  private joints = 0;

  constructor(
    private readonly source: Source,
    private readonly cutter: Cutter,
    private readonly valueLength: number,
  ) {}

  /** True where small chunks are better joined before they are written, since each makes a joint too. */
  get wantsLargeChunks(): boolean {
    return this.source.length > STRIDE + CUT_ATTEMPTS;
  }

  /** How the current construct opens, if it is long. Asking the source would make a copy of it all. */
  get opening(): string | undefined {
    return this.source.length > STRIDE ? this.kind[0] : undefined;
  }

  /** The part of `text` that can be parsed before the next checkpoint. */
  nextSlice(text: string, from: number): string {
    if (this.source.length >= STRIDE) this.check(text.charAt(from));
    const { length } = this.source;
    if (length < STRIDE) return text.slice(from, from + STRIDE - length);
    const slice = text.slice(from, from + (length < STRIDE + CUT_ATTEMPTS ? 1 : STRIDE - (length % STRIDE)));
    this.joints += slice.match(this.kind[1])?.length ?? 0;
    return slice;
  }

  private check(next: string): void {
    const { source, cutter } = this;
    const { length } = source;
    if (length === STRIDE) {
      const text = source.text();
      this.kind = JOINTS.find(([opening]) => text.startsWith(opening))!;
      this.joints = 0;
    }
    if (length === STRIDE || length === STRIDE + CUT_ATTEMPTS) {
      const fault = cutter.earlierFault();
      if (fault) throw fault;
    }
    const [opening] = this.kind;
    if (length < STRIDE + CUT_ATTEMPTS) {
      if (opening === "" && !NO_CUT_BEFORE.test(next) && !endsInReference(source.text())) cutter.cutText();
    } else if (length % STRIDE === 0) {
      if (opening === CDATA_OPENING && !NO_CUT_BEFORE.test(next)) {
        cutter.cutCdata();
        this.joints = 0;
      }
      this.checkSize(length - STRIDE);
    }
  }

  /** A lowered limit bounds the joints well enough by itself, and must not refuse a value that is within it. */
  private checkSize(length: number): void {
    const { valueLength } = this;
    const isTooLong = length >= valueLength;
    if (!isTooLong && this.joints * JOINT_WEIGHT < Math.max(valueLength, DEFAULT_LIMITS.valueLength)) return;
    const fault = isTooLong ? "is too long" : "has too many references, line ends or delimiters";
    const earlier = /^<[!?]/.test(this.kind[0]) ? undefined : this.cutter.earlierFault();
    throw earlier ?? new LimitError("valueLength", valueLength, `A value or a piece of markup ${fault}`);
  }
}

function endsInReference(text: string): boolean {
  const ampersand = text.lastIndexOf("&");
  return ampersand >= 0 && !text.includes(";", ampersand);
}
