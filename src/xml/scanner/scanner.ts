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
import type { Progress } from "../parser.js";
import { EXCLAMATION_MARK, LESS_THAN, QUESTION_MARK, SLASH } from "./bytes.js";
import { Lexer, stuckAt, whereStuck } from "./lexer.js";
import { SectionReader } from "./sections.js";
import { TagReader } from "./tags.js";
import { TextReader } from "./text.js";
import { bytes, Window } from "./window.js";

/**
 * An unfinished construct is scanned again when more input comes. Once that has cost this many bytes, the scanner waits
 * until the construct has about doubled, so that the time stays linear however small the chunks are.
 */
const FREE_RESCANNING = 262_144;

export class Scanner {
  private readonly window = new Window();
  private readonly lexer = new Lexer(this.window);
  private readonly text: TextReader;
  private readonly tags: TagReader;
  private readonly sections: SectionReader;
  /** The bytes that have been scanned in vain for the unfinished construct. */
  private rescanned = 0;

  constructor(
    private readonly elements: Elements,
    options: ReaderOptions,
  ) {
    const { window, lexer } = this;
    this.text = new TextReader(window, lexer, elements, options.limits.valueLength);
    this.tags = new TagReader(window, lexer, this.text, elements, options.limits);
    this.sections = new SectionReader(window, lexer, this.text, elements, options);
    elements.attributes.source = window;
  }

  get doctypeName(): string | undefined {
    return this.sections.doctypeName;
  }

  /** Undefined if all went well. If the scanner gives up, the index at which it stopped taking from the chunk. */
  write(chunk: XmlInput, from: number): number | undefined {
    const { window } = this;
    return window.use(() => {
      for (let index = from; index < chunk.length && !this.elements.isStopped;) {
        index = window.append(chunk, index);
        const isWorthScanning = window.isFull || this.rescanned <= FREE_RESCANNING + window.length;
        if (isWorthScanning && (!this.scan() || window.isFull)) return index;
      }
      return undefined;
    });
  }

  /** True if the document is complete. Otherwise the scanner has given up. */
  end(): boolean {
    const { window, elements } = this;
    return window.use(() => {
      if (this.rescanned > FREE_RESCANNING && !this.scan()) return false;
      if (elements.depth > 0 || elements.root === undefined || this.lexer.skipSpace(0) < window.length) return false;
      window.discard(window.length);
      return true;
    });
  }

  /** After giving up: how far the scanner came, and the bytes that it took and did not report. */
  handOver(): { progress: Progress | undefined; unread: Uint8Array; isTooLong: boolean } {
    const { window } = this;
    const progress = window.offset === 0 ? undefined : { ...this.lexer.markedPosition(), prolog: this.sections.prolog };
    return { progress, isTooLong: window.isFull, unread: window.use(() => window.drain()) };
  }

  /** Goes on from where saxes has stopped, which is between two constructs inside the root. */
  resume(position: Position): void {
    this.window.use(() => this.tags.resume());
    this.lexer.restart(position);
    this.rescanned = 0;
  }

  attributeSpan(raw: string): Span | undefined {
    return this.window.use(() => this.tags.attributeSpan(raw));
  }

  textSpan(): Span {
    return this.text.span();
  }

  /** Reports every whole construct in the window, and leaves the rest there. False if more input cannot help. */
  private scan(): boolean {
    const { window, lexer, text } = this;
    let index = 0;
    while (index >= 0) {
      const start = text.skipIndentation(index);
      lexer.mark(start);
      index = bytes[start] === LESS_THAN ? this.markup(start) : text.read(start);
    }
    const needsMore = whereStuck(index) >= window.length;
    this.discardReported();
    return needsMore;
  }

  private markup(start: number): number {
    const { elements, tags } = this;
    const next = bytes[start + 1];
    if (next === SLASH) return elements.depth > 0 ? tags.endTag(start) : stuckAt(start);
    if (next === EXCLAMATION_MARK || next === QUESTION_MARK) return this.sections.read(start);
    return elements.depth > 0 || elements.root === undefined ? tags.startTag(start) : stuckAt(start + 1);
  }

  private discardReported(): void {
    const { window, lexer } = this;
    const reported = lexer.marked;
    window.discard(reported);
    lexer.restart(lexer.markedPosition());
    this.elements.attributes.clear();
    this.rescanned = window.length + (reported === 0 ? this.rescanned : 0);
  }
}
