/**
 * Finds the text around positions in a source. Validation keeps no text, so the source is read a second time, in one
 * pass for all positions, holding one chunk at a time: a file of any size, on one line or many, takes the same memory.
 */
import { detach, type Position } from "../../support/index.js";

/** The part of a line around a position. */
export interface Excerpt {
  readonly before: string;
  readonly after: string;
  /** Whether the line goes on beyond `before` and `after`. */
  readonly cutBefore: boolean;
  readonly cutAfter: boolean;
}

/** Code units kept on either side of a position. */
const CONTEXT_LENGTH = 240;

/** @param text The source in pieces, with every line ending as "\n" and no surrogate pair split. */
export function findExcerpts<P extends Position>(text: Iterable<string>, positions: readonly P[]): Map<P, Excerpt> {
  const pieces = text[Symbol.iterator]();
  const cursor = new LineCursor(pieces);
  const excerpts = new Map<P, Excerpt>();
  for (const position of positions.toSorted((a, b) => a.line - b.line || a.column - b.column)) {
    if (cursor.moveTo(position)) excerpts.set(position, cursor.excerpt());
  }
  pieces.return?.();
  return excerpts;
}

class LineCursor {
  private text = "";
  private offset = 0;
  private line = 1;
  private column = 1;

  constructor(private readonly pieces: Iterator<string>) {}

  /** Moves forward, no further than the end of the line asked for. False if the source ends first. */
  moveTo({ line, column }: Position): boolean {
    while (this.line < line) {
      const end = this.text.indexOf("\n", this.offset);
      this.offset = end < 0 ? this.text.length : end + 1;
      if (end >= 0) [this.line, this.column] = [this.line + 1, 1];
      else if (!this.readMore()) return false;
    }
    while (this.column < column) {
      if (this.offset === this.text.length && !this.readMore()) return false;
      if (!this.skipColumns(column - this.column)) break;
    }
    return true;
  }

  excerpt(): Excerpt {
    while (this.text.length - this.offset <= CONTEXT_LENGTH && this.readMore());
    const behind = this.text.slice(Math.max(0, this.offset - CONTEXT_LENGTH), this.offset);
    const ahead = this.text.slice(this.offset, this.offset + CONTEXT_LENGTH);
    const before = behind.slice(behind.lastIndexOf("\n") + 1);
    const after = ahead.split("\n", 1)[0]!;
    return {
      before: detach(before.replace(/^[\uDC00-\uDFFF]/, "")),
      after: detach(after.replace(/[\uD800-\uDBFF]$/, "")),
      cutBefore: before.length === CONTEXT_LENGTH,
      cutAfter: after.length === CONTEXT_LENGTH,
    };
  }

  /** Skips up to `count` code points of the text at hand. False if the line ends first. */
  private skipColumns(count: number): boolean {
    const stretch = this.text.slice(this.offset, this.offset + count);
    const end = stretch.indexOf("\n");
    const skipped = end < 0 ? stretch : stretch.slice(0, end);
    const splitsPair = /[\uD800-\uDBFF]/.test(skipped.slice(-1));
    this.offset += skipped.length + (splitsPair ? 1 : 0);
    this.column += skipped.length - (skipped.match(/[\uDC00-\uDFFF]/g)?.length ?? 0);
    return end < 0;
  }

  private readMore(): boolean {
    const next = this.pieces.next();
    if (next.done) return false;
    const dropped = Math.max(0, this.offset - CONTEXT_LENGTH);
    this.text = this.text.slice(dropped) + next.value;
    this.offset -= dropped;
    return true;
  }
}
