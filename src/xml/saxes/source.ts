/**
 * The source text of the construct (a tag, a run of text, a comment…) that saxes is in.
 *
 * saxes knows only where it is now. So the start of each construct is noted, which is cheap, and every other position
 * is worked out from that start and the construct's text when it is asked for.
 */
import type { Position, Span } from "../../support/index.js";
import type { XmlDialect } from "../dialect.js";
import { advance, spanWithin } from "../positions.js";

export class Source implements Position {
  /** Where the construct starts. The offset counts UTF-16 units from the start of the document. */
  line = 1;
  column = 1;
  offset = 0;
  /** The offset up to which text has been added. */
  end = 0;

  private slice = "";
  /** What is still needed of the slices before this one. */
  private earlier = "";

  constructor(readonly dialect: XmlDialect) {}

  /** Of the construct so far. */
  get length(): number {
    return Math.max(0, this.end - this.offset);
  }

  add(slice: string): void {
    const needed = this.length;
    const last = this.slice;
    this.earlier = needed <= last.length ? last.slice(last.length - needed) : this.earlier + last;
    this.slice = slice;
    this.end += slice.length;
  }

  /** The construct as written, up to an offset. */
  text(until = this.end): string {
    const sliceStart = this.end - this.slice.length;
    const head = this.offset < sliceStart ? this.earlier.slice(this.offset - sliceStart) : "";
    const from = Math.max(0, this.offset - sliceStart);
    return (head + this.slice.slice(from, Math.max(from, until - sliceStart))).slice(
      0,
      Math.max(0, until - this.offset),
    );
  }

  start(): Position {
    return { line: this.line, column: this.column };
  }

  /** The position of a character of `text()`. */
  positionAt(index: number): Position {
    return advance(this, this.text(this.offset + index), this.dialect);
  }

  /** The span of a part of `text()`. */
  spanOf(from: number, to: number): Span {
    return spanWithin(this.text(this.offset + to), this, from, to, this.dialect);
  }
}
