/**
 * The stretch of a document that is being scanned, as UTF-8: the construct that the last chunk left unfinished, and then
 * new input.
 *
 * All scanners share one buffer. A small document then pays for none of its own, and the engine need not look up a
 * constant's address and length at each step of a loop. A window takes the buffer only while `use` runs.
 */
import { looseUtf8, NO_BYTES } from "../encoding/decoders.js";
import { encodeUtf8Into } from "../encoding/platform.js";
import { LONGEST_UTF8 } from "../encoding/utf8.js";
import type { XmlInput } from "../events.js";

/** This much stays in the processor's cache. More is filled only for a construct that needs it. */
const USUAL_LENGTH = 32_768;
const CAPACITY = 1_048_576;
/** Room for the end mark, and for reading words that start there. */
const MARGIN = 16;
/** The window ends with this byte. It is in no class, so every loop stops there without a test of its own. */
const END_MARK = 0x00;
/** One call of the decoder costs as much as decoding a kilobyte, so after this many the window is decoded whole. */
const FEW_STRINGS = 3;
const HIGH_BITS = 0x80808080 | 0;

/** What follows the end mark is stale. */
export const bytes = new Uint8Array(CAPACITY + MARGIN);
export const view = new DataView(bytes.buffer);
const words = new Int32Array(bytes.buffer);
const asciiCopy = new Int32Array(USUAL_LENGTH / 4);

/** The window whose bytes are in the buffer. */
let holder: Window | undefined = undefined;

export class Window {
  readonly bytes = bytes;
  length = 0;
  /** How many bytes of the document have been discarded. */
  offset = 0;

  private isInUse = false;
  /** Its bytes, while another window has the buffer. */
  private saved = NO_BYTES;
  private stringCount = 0;
  /** A character for each byte. Those for bytes beyond ASCII are wrong. */
  private characters: string | undefined = undefined;
  /** The window was all ASCII when it was last decoded. */
  private isAscii = true;

  get isFull(): boolean {
    return this.length > CAPACITY - LONGEST_UTF8;
  }

  /** A handler may read another document in the midst of this one, so a window that is interrupted gets the buffer back. */
  use<Result>(work: () => Result): Result {
    if (this.isInUse) return work();
    const interrupted = holder?.isInUse === true ? holder : undefined;
    Window.giveBufferTo(this);
    this.isInUse = true;
    try {
      return work();
    } finally {
      this.isInUse = false;
      if (interrupted !== undefined) Window.giveBufferTo(interrupted);
    }
  }

  /** Adds as much of a chunk as fits, and returns the index reached. A string must not have half a character in it. */
  append(chunk: XmlInput, from: number): number {
    const { length } = this;
    const limit = Math.min(Math.max(4 * length, USUAL_LENGTH), CAPACITY);
    if (typeof chunk === "string") {
      const { read, written } = encodeUtf8Into(chunk.slice(from), bytes.subarray(length, limit));
      this.endAt(length + written);
      return from + read;
    }
    const count = Math.min(chunk.length - from, limit - length);
    bytes.set(count === chunk.length ? chunk : chunk.subarray(from, from + count), length);
    this.endAt(length + count);
    return from + count;
  }

  /** Drops the first bytes, and moves the rest to the start. */
  discard(count: number): void {
    if (count === 0) return;
    this.offset += count;
    if (count < this.length) bytes.copyWithin(0, count, this.length);
    this.endAt(this.length - count);
  }

  /** Empties the window, and gives a copy of what it held. */
  drain(): Uint8Array {
    const held = bytes.slice(0, this.length);
    this.discard(this.length);
    return held;
  }

  /** The characters of a range that is known to be UTF-8. The string may point into a copy of the whole window. */
  text(start: number, end: number): string {
    if (this.characters === undefined) {
      if (++this.stringCount <= FEW_STRINGS || this.length > USUAL_LENGTH) return decode(start, end);
      this.characters = this.decodeWhole();
    }
    return this.isAscii || isAscii(start, end) ? this.characters.slice(start, end) : decode(start, end);
  }

  /** A window is likely to be ASCII if the last one was. */
  private decodeWhole(): string {
    const characters = this.isAscii ? decode(0, this.length) : undefined;
    return characters?.length === this.length ? characters : this.decodeAsAscii();
  }

  /** Clearing each byte's high bit keeps the indexes of bytes and characters the same. */
  private decodeAsAscii(): string {
    let seen = 0;
    for (let index = 0, count = (this.length + 3) >> 2; index < count; index++) {
      seen |= words[index]!;
      asciiCopy[index] = words[index]! & ~HIGH_BITS;
    }
    this.isAscii = (seen & HIGH_BITS) === 0;
    return looseUtf8()!.decode(new Uint8Array(asciiCopy.buffer, 0, this.length));
  }

  private endAt(length: number): void {
    this.length = length;
    bytes[length] = END_MARK;
    this.stringCount = 0;
    this.characters = undefined;
  }

  private static giveBufferTo(window: Window): void {
    if (holder === window) return;
    if (holder !== undefined && holder.length > 0) holder.saved = bytes.slice(0, holder.length);
    if (window.length > 0) bytes.set(window.saved);
    bytes[window.length] = END_MARK;
    window.saved = NO_BYTES;
    holder = window;
  }
}

function decode(start: number, end: number): string {
  return looseUtf8()!.decode(bytes.subarray(start, end));
}

function isAscii(start: number, end: number): boolean {
  for (let index = start; index < end; index++) if (bytes[index]! >= 0x80) return false;
  return true;
}
