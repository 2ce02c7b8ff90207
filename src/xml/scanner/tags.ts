/** Reads start tags and end tags (§3.1). Like the lexer's, these methods return the index reached, or `stuckAt` one. */
import type { Limits, Span } from "../../support/index.js";
import type { Elements } from "../elements.js";
import type { WrittenName } from "../name-cache.js";
import { attributesIn } from "../positions.js";
import { AttributeReader } from "./attributes.js";
import { GREATER_THAN, LESS_THAN, SLASH, SPACE } from "./bytes.js";
import { stuckAt, type Lexer } from "./lexer.js";
import { NameReader, startsWithName } from "./names.js";
import type { TextReader } from "./text.js";
import { bytes, type Window } from "./window.js";

export class TagReader {
  private readonly names: NameReader;
  private readonly attributes: AttributeReader;
  /** During a start tag: where it starts and ends, and the spans of its attributes once one has been asked for. */
  private start = 0;
  private end = 0;
  private spans: Map<string, Span> | undefined = undefined;

  constructor(
    private readonly window: Window,
    private readonly lexer: Lexer,
    private readonly text: TextReader,
    private readonly elements: Elements,
    private readonly limits: Readonly<Limits>,
  ) {
    this.names = new NameReader(window, elements.nameCache, limits.nameLength);
    this.attributes = new AttributeReader(lexer, this.names, elements.attributes, limits);
  }

  /** May read on beyond the tag. */
  startTag(start: number): number {
    const { lexer } = this;
    const name = this.names.element(start + 1);
    if (name === undefined) return stuckAt(this.names.end);
    const nameEnd = lexer.skipName(start + 1, name);
    const end = bytes[nameEnd] === GREATER_THAN ? nameEnd + 1 : this.attributes.read(nameEnd, name);
    if (end < 0) return end;
    this.locateTag(end);
    this.start = start;
    this.end = end;
    this.spans = undefined;
    if (bytes[end - 2] === SLASH) return this.emptyElement(name, end);
    if (bytes[end]! > SPACE && bytes[end] !== LESS_THAN && !this.text.mayBeLong(end)) return this.withText(name, end);
    this.open(name);
    return end;
  }

  endTag(start: number): number {
    const { lexer, elements } = this;
    const name = elements.innermost;
    if (!startsWithName(start + 2, name)) return stuckAt(start + 2 + name.byteLength);
    const nameEnd = lexer.skipName(start + 2, name);
    const end = bytes[nameEnd] === GREATER_THAN ? nameEnd + 1 : this.skipSpaceInEndTag(nameEnd);
    if (end < 0) return end;
    this.locateTag(end);
    this.names.noteEnd(name);
    elements.end();
    return end;
  }

  /** After saxes has read some tags. */
  resume(): void {
    this.names.spellAll(this.elements.openNames());
  }

  /** A forward reference needs its span, so in a tag that is one line of ASCII the columns are found from the bytes. */
  attributeSpan(raw: string): Span | undefined {
    const { elements } = this;
    const isPlain =
      elements.line === elements.endLine && elements.endColumn - elements.column === this.end - this.start;
    const range = isPlain ? elements.attributes.writtenRange(raw) : undefined;
    if (range !== undefined) {
      const { line, column } = elements;
      return {
        line,
        column: column + range.from - this.start,
        endLine: line,
        endColumn: column + range.to - this.start,
      };
    }
    this.spans ??= new Map(attributesIn(this.window.text(this.start, this.end), elements, elements.dialect));
    return this.spans.get(raw);
  }

  private open(name: WrittenName): void {
    this.names.noteStart(name);
    this.elements.open(name);
  }

  private emptyElement(name: WrittenName, end: number): number {
    const { elements } = this;
    if (!elements.offerLeaf(name, bytes, end, end)) {
      elements.open(name);
      elements.end();
    }
    this.names.noteEnd(name);
    return end;
  }

  /** Reads the text after a start tag before it reports the tag, so that it can offer a childless element whole. */
  private withText(name: WrittenName, start: number): number {
    const { lexer } = this;
    lexer.mark(start);
    lexer.startValue();
    const end = lexer.skipText(start);
    const mayBeLeaf = end >= 0 && lexer.isVerbatim && end - start <= this.limits.valueLength;
    if (mayBeLeaf && this.isEndTagAt(end, name) && this.elements.offerLeaf(name, bytes, start, end)) {
      lexer.mark(end);
      const afterTag = lexer.skipName(end + 2, name) + 1;
      this.locateTag(afterTag);
      this.names.noteEnd(name);
      return afterTag;
    }
    this.open(name);
    if (end >= 0) this.text.offer(start, end, false);
    return end;
  }

  private isEndTagAt(start: number, name: WrittenName): boolean {
    return (
      bytes[start + 1] === SLASH &&
      startsWithName(start + 2, name) &&
      bytes[start + 2 + name.byteLength] === GREATER_THAN
    );
  }

  private skipSpaceInEndTag(nameEnd: number): number {
    const { marked } = this.lexer;
    const end = this.lexer.skipSpace(nameEnd);
    if (bytes[end] !== GREATER_THAN) return stuckAt(end);
    return end - marked > this.limits.valueLength ? stuckAt(marked) : end + 1;
  }

  /** The tag reaches from the lexer's mark to here. */
  private locateTag(end: number): void {
    const { lexer } = this;
    this.elements.locate(lexer.markedLine, lexer.markedColumn, lexer.line, lexer.columnAt(end));
  }
}
