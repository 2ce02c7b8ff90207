/** Reads character data (§2.4). Like the lexer's, these methods return the index reached, or `stuckAt` one. */
import type { Span } from "../../support/index.js";
import type { Elements } from "../elements.js";
import { PIECE_LENGTH } from "../text-pieces.js";
import { textSpan } from "../positions.js";
import { CARRIAGE_RETURN, endOfIndent, LESS_THAN, LINE_FEED, SLASH } from "./bytes.js";
import { stuckAt, type Lexer } from "./lexer.js";
import { endOfPiece } from "./pieces.js";
import { bytes, type Window } from "./window.js";

export class TextReader {
  /** During text: where it ends. */
  private end = 0;

  constructor(
    private readonly window: Window,
    private readonly lexer: Lexer,
    private readonly elements: Elements,
    private readonly valueLength: number,
  ) {}

  /** Most text is a line end and an indent that the handler has no use for. Of any other text, none is skipped. */
  skipIndentation(start: number): number {
    const { lexer, elements } = this;
    const lineFeed = bytes[start] === CARRIAGE_RETURN ? start + 1 : start;
    if (bytes[lineFeed] !== LINE_FEED) return start;
    const end = endOfIndent(lineFeed + 1);
    if (bytes[end] !== LESS_THAN || elements.depth === 0 || !elements.skipsText(true)) return start;
    elements.countText(end - lineFeed);
    lexer.startLine(lineFeed + 1);
    return end;
  }

  read(start: number): number {
    const { lexer, window } = this;
    const isInRoot = this.elements.depth > 0;
    const cut = isInRoot && this.mayBeLong(start) ? endOfPiece(window, start) : undefined;
    if (cut !== undefined) return this.readPiece(start, cut);
    lexer.startValue();
    const afterSpace = lexer.skipSpace(start);
    const isWhiteSpace = bytes[afterSpace] === LESS_THAN;
    if (!isInRoot && !isWhiteSpace) return stuckAt(afterSpace);
    const end = isWhiteSpace ? afterSpace : lexer.skipText(afterSpace);
    // saxes has its own words for text that is over the limit and could not be cut.
    if (end - start > PIECE_LENGTH && end - start > this.valueLength) return stuckAt(start);
    if (end >= 0 && isInRoot) this.offer(start, end, isWhiteSpace);
    return end;
  }

  /** Whether text that starts here might have to be cut into pieces. */
  mayBeLong(start: number): boolean {
    return this.window.length - start > PIECE_LENGTH;
  }

  /** Gives the handler the text that the lexer has just skipped, in the cheapest form that it will take. */
  offer(start: number, end: number, isWhiteSpace: boolean): void {
    const { lexer, elements } = this;
    const isDealtWith =
      elements.skipsText(isWhiteSpace) ||
      (lexer.isVerbatim && bytes[end + 1] === SLASH && elements.handler.takesLastText?.(bytes, start, end) === true);
    if (isDealtWith) elements.countText(end - start - lexer.surplus);
    else this.report(lexer.text(start, end), end);
  }

  /** @param end Where the text or its CDATA section ends. */
  report(text: string, end: number): void {
    this.end = end;
    this.elements.text(text);
  }

  span(): Span {
    const { lexer } = this;
    return textSpan(this.window.text(lexer.marked, this.end), lexer.markedPosition(), this.elements.dialect);
  }

  /** A "<" is put at the cut for a moment, since that is where the lexer stops. */
  private readPiece(start: number, cut: number): number {
    const { lexer } = this;
    const displaced = bytes[cut]!;
    bytes[cut] = LESS_THAN;
    lexer.startValue();
    const end = lexer.skipText(start);
    bytes[cut] = displaced;
    if (end >= 0) this.report(lexer.text(start, end), end);
    return end;
  }
}
