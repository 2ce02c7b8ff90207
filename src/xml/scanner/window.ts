/**
 * The stretch of a document that is being scanned, as UTF-8. It holds the construct that the last chunk left unfinished,
 * and then new input. It is small enough to stay in the processor's cache, and grows only for a construct that needs it.
 */
import { looseUtf8 } from "../encoding/decoders.js";
import { encodeUtf8Into } from "../encoding/platform.js";
import type { XmlInput } from "../events.js";
import { END_MARK, FIRST_NON_ASCII } from "./bytes.js";

const USUAL_CAPACITY = 32_768;
/** Holds several pieces of a long text, so that little of it is scanned twice. */
const LARGE_CAPACITY = 524_288;
/** Room for the end mark, and for reading a word that starts there. */
const MARGIN = 8;
/** One call of the decoder costs as much as decoding hundreds of bytes, so after this many the window is decoded whole. */
const FEW_STRINGS = 6;
const HIGH_BITS = 0x80808080;

/** A window costs more to make than a small document does to scan, so a finished reading leaves its own for the next. */
let spare: Window | undefined = undefined;
let asciiCopy: Int32Array | undefined = undefined;

export class Window {
  /** `bytes[length]` is the end mark. What follows it is stale. */
  bytes = new Uint8Array(USUAL_CAPACITY + MARGIN);
  view = new DataView(this.bytes.buffer);
  length = 0;

  private stringCount = 0;
  /** A character for each byte. Those for bytes beyond ASCII are wrong. */
  private characters: string | undefined = undefined;
  private isAscii = true;

  static take(): Window {
    const window = spare ?? new Window();
    spare = undefined;
    return window;
  }

  /** The window must not be used after this. */
  release(): void {
    this.discard(this.length);
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    spare = this;
  }

  private get capacity(): number {
    return this.bytes.length - MARGIN;
  }

  /** Adds as much of a chunk as fits, and returns the index reached. A string must not have half a character in it. */
  append(chunk: XmlInput, from: number): number {
    if (this.length > this.capacity / 2) this.resize(Math.max(2 * this.capacity, LARGE_CAPACITY));
    const { bytes, capacity, length } = this;
    if (typeof chunk === "string") {
      const { read, written } = encodeUtf8Into(chunk.slice(from), bytes.subarray(length, capacity));
      this.endAt(length + written);
      return from + read;
    }
    const count = Math.min(chunk.length - from, capacity - length);
    bytes.set(count === chunk.length ? chunk : chunk.subarray(from, from + count), length);
    this.endAt(length + count);
    return from + count;
  }

  /** Drops the first bytes, and moves the rest to the start. */
  discard(count: number): void {
    if (count === 0) return;
    if (count < this.length) this.bytes.copyWithin(0, count, this.length);
    this.endAt(this.length - count);
    if (this.capacity > USUAL_CAPACITY && this.length < USUAL_CAPACITY / 2) this.resize(USUAL_CAPACITY);
  }

  /** The characters of a range that is known to be UTF-8. The string may point into a copy of the whole window. */
  text(start: number, end: number): string {
    if (this.characters === undefined) {
      if (++this.stringCount <= FEW_STRINGS || this.capacity > USUAL_CAPACITY) return this.decode(start, end);
      this.characters = this.decodeWhole();
    }
    return this.isAscii || isAscii(this.bytes, start, end)
      ? this.characters.slice(start, end)
      : this.decode(start, end);
  }

  private decode(start: number, end: number): string {
    return looseUtf8()!.decode(this.bytes.subarray(start, end));
  }

  /** Clearing each byte's high bit keeps the indexes of bytes and characters the same. */
  private decodeWhole(): string {
    const words = new Int32Array(this.bytes.buffer, 0, (this.length + 3) >> 2);
    const copy = (asciiCopy ??= new Int32Array(USUAL_CAPACITY / 4));
    let seen = 0;
    for (let index = 0; index < words.length; index++) {
      seen |= words[index]!;
      copy[index] = words[index]! & ~HIGH_BITS;
    }
    this.isAscii = (seen & HIGH_BITS) === 0;
    return looseUtf8()!.decode(new Uint8Array(copy.buffer, 0, this.length));
  }

  private endAt(length: number): void {
    this.length = length;
    this.bytes[length] = END_MARK;
    this.stringCount = 0;
    this.characters = undefined;
  }

  private resize(capacity: number): void {
    const kept = this.bytes.subarray(0, this.length + 1);
    this.bytes = new Uint8Array(capacity + MARGIN);
    this.bytes.set(kept);
    this.view = new DataView(this.bytes.buffer);
  }
}

function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  for (let index = start; index < end; index++) if (bytes[index]! >= FIRST_NON_ASCII) return false;
  return true;
}
