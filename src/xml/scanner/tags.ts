/** Reads start tags and end tags (§3.1). Like the lexer's, these methods return the index reached, or `stuckAt` one. */
import type { Limits } from "../../support/index.js";
import type { Elements } from "../elements.js";
import { PIECE_LENGTH } from "../long-values.js";
import type { WrittenName } from "../name-cache.js";
import { APOSTROPHE, EQUALS, GREATER_THAN, QUOTATION_MARK, SLASH } from "./bytes.js";
import { stuckAt, type Lexer } from "./lexer.js";
import { isSurelyWithinLimit } from "./long-constructs.js";
import { isNameAt, NameReader, startsWithName } from "./names.js";
import type { Window } from "./window.js";

export class Tags {
  /** During a start tag: the index just after it. */
  endOfTag = 0;
  private readonly names: NameReader;
  /** A tag of up to this many bytes is within every limit on length. */
  private readonly surelyShort: number;
  /** The last tag was a start tag, so the next element is a first child. */
  private isAfterStartTag = true;

  constructor(
    private readonly window: Window,
    private readonly lexer: Lexer,
    private readonly elements: Elements,
    private readonly limits: Readonly<Limits>,
  ) {
    this.names = new NameReader(window, elements.nameCache, limits.nameLength);
    this.surelyShort = Math.min(limits.valueLength, PIECE_LENGTH);
  }

  startTag(start: number): number {
    const { lexer, elements } = this;
    const { bytes } = this.window;
    const { line } = lexer;
    const column = lexer.columnAt(start);
    const name = this.elementName(start + 1);
    if (name === undefined) return stuckAt(this.names.end);
    lexer.lineStart += name.extraBytes;
    let end = start + 1 + name.byteLength;
    if (bytes[end] !== GREATER_THAN) end = this.attributes(start, end, name);
    if (end < 0) {
      elements.attributes.clear();
      return end;
    }
    elements.locate(line, column, lexer.line, lexer.columnAt(end + 1));
    this.endOfTag = end + 1;
    elements.open(name);
    this.isAfterStartTag = bytes[end - 1] !== SLASH;
    if (!this.isAfterStartTag) elements.end();
    return end + 1;
  }

  endTag(start: number): number {
    const { lexer, elements } = this;
    const { bytes, view, length } = this.window;
    const name = elements.nameAt(elements.depth);
    let end = start + "</".length + name.byteLength;
    if (!startsWithName(view, start + "</".length, name)) return stuckAt(Math.min(end, length));
    const { line } = lexer;
    const column = lexer.columnAt(start);
    lexer.lineStart += name.extraBytes;
    if (bytes[end] !== GREATER_THAN) {
      end = lexer.skipSpace(end);
      if (bytes[end] !== GREATER_THAN) return stuckAt(end);
      if (end - start > this.surelyShort) return stuckAt(start);
    }
    elements.locate(line, column, lexer.line, lexer.columnAt(end + 1));
    this.isAfterStartTag = false;
    elements.end();
    return end + 1;
  }

  /** Documents repeat themselves, so the name that came at this point last time is tried first. */
  private elementName(start: number): WrittenName | undefined {
    const { elements, isAfterStartTag } = this;
    if (elements.depth === 0) return this.names.read(start, false);
    const last = elements.nameAt(isAfterStartTag ? elements.depth : elements.depth + 1);
    const expected = isAfterStartTag ? last.firstChild : last.next;
    if (this.isAt(start, expected)) return expected;
    const name = this.names.read(start, false);
    if (isAfterStartTag) last.firstChild = name;
    else last.next = name;
    return name;
  }

  /** @param last The attribute before this one, or else the element. */
  private attributeName(start: number, last: WrittenName): WrittenName | undefined {
    const expected = last.ofAttribute ? last.next : last.firstAttribute;
    if (this.isAt(start, expected)) return expected;
    const name = this.names.read(start, true);
    if (last.ofAttribute) last.next = name;
    else last.firstAttribute = name;
    return name;
  }

  /** The name may come from a document that had a higher limit. */
  private isAt(start: number, name: WrittenName | undefined): boolean {
    return name !== undefined && isNameAt(this.window, start, name) && name.byteLength <= this.limits.nameLength;
  }

  /** From the end of the element's name to the ">". */
  private attributes(tagStart: number, nameEnd: number, element: WrittenName): number {
    const { bytes } = this.window;
    for (let index = nameEnd, last = element; ;) {
      const next = this.lexer.skipSpace(index);
      if (bytes[next] === GREATER_THAN) return this.checkTag(tagStart, next);
      if (bytes[next] === SLASH)
        return bytes[next + 1] === GREATER_THAN ? this.checkTag(tagStart, next + 1) : stuckAt(next + 1);
      if (next === index || this.elements.attributes.count >= this.limits.attributes) return stuckAt(next);
      const name = this.attributeName(next, last);
      if (name === undefined) return stuckAt(this.names.end);
      this.lexer.lineStart += name.extraBytes;
      index = this.attributeValue(next + name.byteLength, name);
      if (index < 0) return index;
      last = name;
    }
  }

  /** From the end of the attribute's name to just after its closing quotation mark. */
  private attributeValue(nameEnd: number, name: WrittenName): number {
    const { lexer } = this;
    const { bytes } = this.window;
    const equals = bytes[nameEnd] === EQUALS ? nameEnd : lexer.skipSpace(nameEnd);
    if (bytes[equals] !== EQUALS) return stuckAt(equals);
    const opening = bytes[equals + 1] === QUOTATION_MARK ? equals + 1 : lexer.skipSpace(equals + 1);
    const quote = bytes[opening]!;
    if (quote !== QUOTATION_MARK && quote !== APOSTROPHE) return stuckAt(opening);
    const start = opening + 1;
    lexer.startValue();
    const end = lexer.skipValue(start, quote);
    if (end < 0) return end;
    if (!this.isWithinLimit(start, end)) return stuckAt(start);
    if (lexer.isVerbatim) this.elements.attributes.addRange(name, start, end);
    else this.elements.attributes.add(name, lexer.attributeValue(start, end));
    return end + 1;
  }

  private checkTag(start: number, end: number): number {
    return this.isWithinLimit(start, end) && !this.elements.attributes.hasNameTwice() ? end : stuckAt(start);
  }

  private isWithinLimit(start: number, end: number): boolean {
    if (end - start <= this.surelyShort) return true;
    return isSurelyWithinLimit(this.window.bytes, start, end, this.limits.valueLength);
  }
}
