/**
 * A scanner for the common case: well-formed XML 1.0, as UTF-8, with no internal subset.
 *
 * It is several times faster than saxes because it works on bytes and makes a string only when one is asked for. It
 * explains nothing. It reports a construct only once all of it has been read, and at anything ill-formed, unfamiliar or
 * near a limit it gives up, so that saxes can read on from the start of that construct. Each message about syntax thus
 * has one source. Giving up is always safe, and costs only speed.
 */
import type { Position, Span } from "../../support/index.js";
import type { Elements } from "../elements.js";
import type { ReaderOptions, XmlInput } from "../events.js";
import { PIECE_LENGTH } from "../long-values.js";
import type { Progress } from "../parser.js";
import { attributesIn, CDATA_OPENING, textSpan } from "../positions.js";
import {
  EXCLAMATION_MARK,
  GREATER_THAN,
  HYPHEN,
  LESS_THAN,
  matchedLength,
  OPENING_BRACKET,
  QUESTION_MARK,
  SLASH,
} from "./bytes.js";
import { Lexer, stuckAt, whereStuck } from "./lexer.js";
import { endOfPiece, isSurelyWithinLimit } from "./long-constructs.js";
import { hasLegalTarget, isPlainDeclaration, nameInPlainDoctype } from "./prolog.js";
import { Tags } from "./tags.js";
import { Window } from "./window.js";

/**
 * An unfinished construct is scanned again when more input comes. Once that has cost this many bytes, the scanner waits
 * until the construct has doubled, so that the time stays linear however small the chunks are.
 */
const FREE_RESCANNING = 262_144;

export class Scanner {
  doctypeName: string | undefined = undefined;

  private readonly window = Window.take();
  private readonly lexer = new Lexer(this.window);
  private readonly tags: Tags;
  /** The XML declaration and the DOCTYPE, as written. */
  private prolog = "";
  /** Bytes before the window. */
  private offset = 0;
  private rescanned = 0;
  /** Where the current construct starts. */
  private start = 0;
  private startLine = 1;
  private startOfLine = 0;
  /** During text: where it ends. */
  private textEnd = 0;
  private attributeSpans: { readonly tag: number; readonly byName: Map<string, Span> } | undefined = undefined;

  constructor(
    private readonly elements: Elements,
    private readonly options: ReaderOptions,
  ) {
    this.tags = new Tags(this.window, this.lexer, elements, options.limits);
    elements.attributes.source = this.window;
  }

  /** Undefined if all went well. If the scanner gives up, the index of the first part of the chunk that it has not taken. */
  write(chunk: XmlInput): number | undefined {
    const { window } = this;
    for (let index = 0; index < chunk.length && !this.elements.isStopped;) {
      index = window.append(chunk, index);
      if (this.rescanned > FREE_RESCANNING + window.length) continue;
      if (!this.scan() || window.length > this.options.limits.valueLength + 4 * PIECE_LENGTH) return index;
    }
    return undefined;
  }

  /** True if the document is complete, and the scanner is then finished with. Otherwise it has given up. */
  end(): boolean {
    const { window, elements } = this;
    if (this.rescanned > FREE_RESCANNING && !this.scan()) return false;
    if (elements.depth > 0 || elements.root === undefined || this.lexer.skipSpace(0) < window.length) return false;
    window.release();
    return true;
  }

  /** After giving up: how far the scanner came, and the bytes that it took and did not report. */
  handOver(): { progress: Progress | undefined; unread: Uint8Array } {
    const { window, prolog, offset } = this;
    const progress = offset === 0 ? undefined : { ...this.startPosition(), prolog };
    return { progress, unread: window.bytes.subarray(0, window.length) };
  }

  attributeSpan(raw: string): Span | undefined {
    const { start, elements } = this;
    const tag = this.offset + start;
    if (this.attributeSpans?.tag !== tag) {
      const written = this.window.text(start, this.tags.endOfTag);
      this.attributeSpans = { tag, byName: new Map(attributesIn(written, elements, elements.dialect)) };
    }
    return this.attributeSpans.byName.get(raw);
  }

  textSpan(): Span {
    return textSpan(this.window.text(this.start, this.textEnd), this.startPosition(), this.elements.dialect);
  }

  private startPosition(): Position {
    return { line: this.startLine, column: this.start - this.startOfLine + 1 };
  }

  /** Reports every whole construct in the window, and leaves the rest there. False if more input cannot help. */
  private scan(): boolean {
    const { window, lexer } = this;
    const { bytes } = window;
    let index = 0;
    while (index >= 0) {
      this.start = index;
      this.startLine = lexer.line;
      this.startOfLine = lexer.lineStart;
      index = bytes[index] === LESS_THAN ? this.markup(index) : this.text(index);
    }
    const needsMore = whereStuck(index) >= window.length;
    this.discardReported();
    return needsMore;
  }

  private discardReported(): void {
    const { window, lexer, start } = this;
    window.discard(start);
    this.offset += start;
    this.rescanned = window.length + (start === 0 ? this.rescanned : 0);
    this.start = 0;
    lexer.line = this.startLine;
    lexer.lineStart = this.startOfLine -= start;
  }

  private markup(start: number): number {
    const { bytes } = this.window;
    const { depth } = this.elements;
    switch (bytes[start + 1]) {
      case SLASH:
        return depth > 0 ? this.tags.endTag(start) : stuckAt(start);
      case EXCLAMATION_MARK:
        if (bytes[start + 2] === HYPHEN) return this.comment(start);
        return bytes[start + 2] === OPENING_BRACKET ? this.cdata(start) : this.doctype(start);
      case QUESTION_MARK:
        return this.instruction(start);
      default:
        return depth > 0 || this.elements.root === undefined ? this.tags.startTag(start) : stuckAt(start + 1);
    }
  }

  private text(start: number): number {
    const { lexer, elements, window } = this;
    if (window.length - start > PIECE_LENGTH && elements.depth > 0) {
      const cut = endOfPiece(window, start);
      if (cut !== undefined) return this.pieceOfText(start, cut);
    }
    lexer.startValue();
    const { bytes } = window;
    const afterSpace = lexer.skipSpace(start);
    const isWhiteSpace = bytes[afterSpace] === LESS_THAN;
    if (elements.depth === 0) return isWhiteSpace ? afterSpace : stuckAt(afterSpace);
    const end = isWhiteSpace ? afterSpace : lexer.skipText(afterSpace);
    if (end < 0) return end;
    const { handler } = elements;
    const isSkipped =
      handler.skipsText?.(isWhiteSpace) === true ||
      (lexer.isVerbatim && bytes[end + 1] === SLASH && handler.takesLastText?.(bytes, start, end) === true);
    if (isSkipped) elements.countText(end - start - lexer.surplus);
    else this.reportText(lexer.text(start, end), end);
    return end;
  }

  /** A "<" is put at the cut for a moment, since that is where the lexer stops. */
  private pieceOfText(start: number, cut: number): number {
    const { lexer } = this;
    const { bytes } = this.window;
    const displaced = bytes[cut]!;
    bytes[cut] = LESS_THAN;
    lexer.startValue();
    const end = lexer.skipText(start);
    bytes[cut] = displaced;
    if (end >= 0) this.reportText(lexer.text(start, end), end);
    return end;
  }

  private reportText(text: string, end: number): void {
    this.textEnd = end;
    this.elements.text(text);
  }

  private cdata(start: number): number {
    if (this.elements.depth === 0) return stuckAt(start);
    const end = this.section(start, CDATA_OPENING, "]]>");
    if (end < 0) return end;
    const text = this.lexer.cdata(start + CDATA_OPENING.length, end - "]]>".length);
    if (text !== "") this.reportText(text, end);
    return end;
  }

  private comment(start: number): number {
    const end = this.section(start, "<!--", "--");
    if (end < 0) return end;
    return this.window.bytes[end] === GREATER_THAN ? end + 1 : stuckAt(end);
  }

  private instruction(start: number): number {
    const end = this.section(start, "<?", "?>");
    if (end < 0) return end;
    const written = this.window.text(start, end);
    if (this.offset + start === 0 && isPlainDeclaration(written)) this.prolog = written;
    else if (!hasLegalTarget(written)) return stuckAt(start);
    return end;
  }

  private doctype(start: number): number {
    const { forbidDoctype, limits, origin } = this.options;
    const end = this.section(start, "<!DOCTYPE", ">");
    if (end < 0) return end;
    const isMisplaced = this.doctypeName !== undefined || this.elements.root !== undefined;
    if (forbidDoctype === true || isMisplaced || end - start > limits.nameLength) return stuckAt(start);
    if (origin?.files.readsEntities === true) return stuckAt(start);
    const written = this.window.text(start, end);
    this.doctypeName = nameInPlainDoctype(written);
    if (this.doctypeName === undefined) return stuckAt(start);
    this.prolog += written;
    return end;
  }

  /** To just after the ending. */
  private section(start: number, opening: string, ending: "--" | "]]>" | "?>" | ">"): number {
    const { bytes } = this.window;
    const matched = matchedLength(bytes, start, opening);
    if (matched < opening.length) return stuckAt(start + matched);
    this.lexer.startValue();
    const end = this.lexer.skipSection(start + matched, ending);
    if (end < 0) return end;
    const after = end + ending.length;
    return isSurelyWithinLimit(bytes, start, after, this.options.limits.valueLength) ? after : stuckAt(start);
  }
}
