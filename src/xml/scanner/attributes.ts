/** Reads the attributes of a start tag (§3.1). Like the lexer's, these methods return the index reached, or `stuckAt` one. */
import type { Limits } from "../../support/index.js";
import type { Attributes } from "../attributes.js";
import type { WrittenName } from "../name-cache.js";
import { APOSTROPHE, EQUALS, GREATER_THAN, QUOTATION_MARK, SLASH, SPACE } from "./bytes.js";
import { stuckAt, type Lexer } from "./lexer.js";
import type { NameReader } from "./names.js";
import { bytes } from "./window.js";

export class AttributeReader {
  constructor(
    private readonly lexer: Lexer,
    private readonly names: NameReader,
    private readonly attributes: Attributes,
    private readonly limits: Readonly<Limits>,
  ) {}

  /** From the end of the element's name to just after the tag. */
  read(nameEnd: number, element: WrittenName): number {
    for (let index = nameEnd, last = element; ;) {
      const start = this.skipSeparator(index);
      if (bytes[start] === GREATER_THAN) return this.finish(start + 1);
      if (bytes[start] === SLASH)
        return bytes[start + 1] === GREATER_THAN ? this.finish(start + 2) : stuckAt(start + 1);
      if (start === index || this.attributes.count >= this.limits.attributes) return stuckAt(start);
      const name = this.names.attribute(start, last);
      if (name === undefined) return stuckAt(this.names.end);
      index = this.readValue(start, name);
      if (index < 0) return index;
      last = name;
    }
  }

  /** There is nearly always one space or none. */
  private skipSeparator(index: number): number {
    const next = bytes[index] === SPACE ? index + 1 : index;
    return bytes[next]! > SPACE ? next : this.lexer.skipSpace(next);
  }

  /** From the attribute's name to just after its closing quotation mark. */
  private readValue(nameStart: number, name: WrittenName): number {
    const { lexer } = this;
    const nameEnd = lexer.skipName(nameStart, name);
    const isUsual = bytes[nameEnd] === EQUALS && bytes[nameEnd + 1] === QUOTATION_MARK;
    const start = isUsual ? nameEnd + 2 : this.skipToValue(nameEnd);
    if (start < 0) return start;
    lexer.startValue();
    const end = lexer.skipValue(start, bytes[start - 1]!);
    if (end < 0) return end;
    if (lexer.isVerbatim) this.attributes.addRange(name, nameStart, start, end);
    else this.attributes.add(name, lexer.attributeValue(start, end));
    return end + 1;
  }

  private skipToValue(nameEnd: number): number {
    const equals = this.lexer.skipSpace(nameEnd);
    if (bytes[equals] !== EQUALS) return stuckAt(equals);
    const quote = this.lexer.skipSpace(equals + 1);
    return bytes[quote] === QUOTATION_MARK || bytes[quote] === APOSTROPHE ? quote + 1 : stuckAt(quote);
  }

  private finish(end: number): number {
    const { marked } = this.lexer;
    return end - marked > this.limits.valueLength || this.attributes.hasNameTwice() ? stuckAt(marked) : end;
  }
}
