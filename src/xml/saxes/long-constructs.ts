/**
 * Keeps a long value, tag or comment within bounds while saxes is still reading it.
 *
 * saxes reports a construct only at its end. Until then it builds the text by concatenation, which V8 keeps as a rope
 * with a node for each reference or line end: many times the size of the text. So long text and CDATA are split, by
 * giving saxes extra markup. Other constructs cannot be split, and are refused when they have too many nodes.
 *
 * All this happens at checkpoints, which lie at fixed distances from the construct's start. Events and faults
 * therefore never depend on where the caller's chunks end.
 */
import { DEFAULT_LIMITS, LimitError } from "../../support/index.js";
import type { XmlFault } from "../fault.js";
import { CUT_ATTEMPTS, NO_CUT_BEFORE, PIECE_LENGTH } from "../text-pieces.js";
import { CDATA_OPENING } from "../positions.js";
import type { Source } from "./source.js";

/** The size of a rope node, roughly, in two-byte characters. */
const NODE_SIZE = 32;

/** For each way that a construct opens, the characters at which saxes adds a rope node. */
const NODE_CHARACTERS: readonly (readonly [opening: string, characters: RegExp])[] = [
  [CDATA_OPENING, /[\]\r\x85\u2028]/g],
  ["<!--", /[-\r\x85\u2028]/g],
  ["<!", /[-<?"'[\]\r\x85\u2028]/g],
  ["<?", /[?\r\x85\u2028]/g],
  ["<", /[&\t\n\r\x85\u2028]/g],
  ["", /[&\r\x85\u2028]/g],
];

export interface Splitter {
  /** Ends the current construct, and starts another. */
  splitText(): void;
  splitCdata(): void;
  earlierFault(): XmlFault | undefined;
}

export class LongConstructs {
  private kind = NODE_CHARACTERS[0]!;
  private nodes = 0;

  constructor(
    private readonly source: Source,
    private readonly splitter: Splitter,
    private readonly valueLength: number,
  ) {}

  /** True where small chunks are better joined before they are written, since each adds a rope node too. */
  get wantsLargeChunks(): boolean {
    return this.source.length > PIECE_LENGTH + CUT_ATTEMPTS;
  }

  /** How the current construct opens, if it is long. Reading that from the source would copy the whole construct. */
  get opening(): string | undefined {
    return this.source.length > PIECE_LENGTH ? this.kind[0] : undefined;
  }

  /** The part of `text` that can be parsed before the next checkpoint. */
  nextSlice(text: string, from: number): string {
    if (this.source.length >= PIECE_LENGTH) this.check(text.charAt(from));
    const { length } = this.source;
    if (length < PIECE_LENGTH) return text.slice(from, from + PIECE_LENGTH - length);
    const slice = text.slice(
      from,
      from + (length < PIECE_LENGTH + CUT_ATTEMPTS ? 1 : PIECE_LENGTH - (length % PIECE_LENGTH)),
    );
    this.nodes += slice.match(this.kind[1])?.length ?? 0;
    return slice;
  }

  private check(next: string): void {
    const { source, splitter } = this;
    const { length } = source;
    if (length === PIECE_LENGTH) {
      const text = source.text();
      this.kind = NODE_CHARACTERS.find(([opening]) => text.startsWith(opening))!;
      this.nodes = 0;
    }
    if (length === PIECE_LENGTH || length === PIECE_LENGTH + CUT_ATTEMPTS) {
      const fault = splitter.earlierFault();
      if (fault) throw fault;
    }
    const [opening] = this.kind;
    if (length < PIECE_LENGTH + CUT_ATTEMPTS) {
      if (opening === "" && !NO_CUT_BEFORE.test(next) && !endsInReference(source.text())) splitter.splitText();
    } else if (length % PIECE_LENGTH === 0) {
      if (opening === CDATA_OPENING && !NO_CUT_BEFORE.test(next)) {
        splitter.splitCdata();
        this.nodes = 0;
      }
      this.checkSize(length - PIECE_LENGTH);
    }
  }

  /** A lowered limit bounds the nodes well enough by itself, and must not refuse a value that is within it. */
  private checkSize(length: number): void {
    const { valueLength } = this;
    const isTooLong = length >= valueLength;
    if (!isTooLong && this.nodes * NODE_SIZE < Math.max(valueLength, DEFAULT_LIMITS.valueLength)) return;
    const fault = isTooLong ? "is too long" : "has too many references, line ends or delimiters";
    const earlier = /^<[!?]/.test(this.kind[0]) ? undefined : this.splitter.earlierFault();
    throw earlier ?? new LimitError("valueLength", valueLength, `A value or a piece of markup ${fault}`);
  }
}

function endsInReference(text: string): boolean {
  const ampersand = text.lastIndexOf("&");
  return ampersand >= 0 && !text.includes(";", ampersand);
}
