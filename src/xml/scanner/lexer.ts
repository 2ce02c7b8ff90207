/**
 * Runs over the characters within a construct, checks that XML 1.0 allows them, and counts lines and columns.
 *
 * Each method takes the index to start at, and returns the index reached. If it meets a byte that it cannot go past, it
 * returns `stuckAt` that byte, which is negative.
 */
import type { Position } from "../../support/index.js";
import { mayBeReferenced, normalizeLineEnds } from "../characters.js";
import { dialectOf } from "../dialect.js";
import { isContinuation, utf8CodeAt, utf8LengthOf } from "../encoding/utf8.js";
import type { WrittenName } from "../name-cache.js";
import { PREDEFINED_ENTITIES, referencedCharacter, referencedCode } from "../references.js";
import {
  AMPERSAND,
  APOSTROPHE,
  CARRIAGE_RETURN,
  CLOSING_BRACKET,
  endOfIndent,
  endOfRun,
  FIRST_NON_ASCII,
  IN_REFERENCE,
  IN_SECTION,
  IN_TEXT,
  IN_VALUE,
  lengthOfCommonCharacter,
  LESS_THAN,
  LINE_FEED,
  QUOTATION_MARK,
  SEMICOLON,
  SPACE,
  startsWith,
  TAB,
} from "./bytes.js";
import { bytes, type Window } from "./window.js";

const XML_1_0 = dialectOf("1.0");
const PREDEFINED_NAMES = [...PREDEFINED_ENTITIES.keys()].map((name) => `${name};`);
/** By the length of a UTF-8 sequence, the least code that needs so many bytes. */
const LEAST_CODE = [0, 0, 0x80, 0x800, 0x10000];

export type SectionEnding = "--" | "]]>" | "?>" | ">";

export function stuckAt(index: number): number {
  return ~index;
}

/** The index that was given to `stuckAt`. */
export function whereStuck(result: number): number {
  return ~result;
}

export class Lexer {
  line = 1;
  /** The index of the line's first byte, moved on for each character of several bytes, so that columns count characters. */
  private lineStart = 0;
  /** Where the current construct starts. Nothing from there on has been reported. */
  marked = 0;
  markedLine = 1;
  markedColumn = 1;
  /** Since `startValue`: how many more bytes have been read than the value has UTF-16 units. */
  surplus = 0;
  /** Since `startValue`: the value is just as it is written, without a reference or white space that XML replaces. */
  isVerbatim = true;

  constructor(private readonly window: Window) {}

  columnAt(index: number): number {
    return index - this.lineStart + 1;
  }

  mark(index: number): void {
    this.marked = index;
    this.markedLine = this.line;
    this.markedColumn = this.columnAt(index);
  }

  markedPosition(): Position {
    return { line: this.markedLine, column: this.markedColumn };
  }

  /** Goes to the start of the window, which is at this position in the document. */
  restart({ line, column }: Position): void {
    this.line = line;
    this.lineStart = 1 - column;
    this.mark(0);
  }

  startLine(index: number): void {
    this.line++;
    this.lineStart = index;
  }

  skipName(start: number, name: WrittenName): number {
    this.lineStart += name.extraBytes;
    return start + name.byteLength;
  }

  startValue(): void {
    this.surplus = 0;
    this.isVerbatim = true;
  }

  /** §2.11, §4.4: the text that has just been skipped. */
  text(start: number, end: number): string {
    const written = this.window.text(start, end);
    return this.isVerbatim ? written : expandReferences(normalizeLineEnds(written, XML_1_0));
  }

  /** §3.3.3: the attribute's value that has just been skipped. */
  attributeValue(start: number, end: number): string {
    return expandReferences(this.window.text(start, end).replace(/\r\n?|[\t\n]/g, " "));
  }

  /** §2.11: the content of the CDATA section, comment or instruction that has just been skipped. */
  sectionText(start: number, end: number): string {
    const written = this.window.text(start, end);
    return this.isVerbatim ? written : normalizeLineEnds(written, XML_1_0);
  }

  /** Skips any white space, and is never stuck. */
  skipSpace(start: number): number {
    let index = start;
    for (let byte; (byte = bytes[index]!) <= SPACE;) {
      if (byte === SPACE || byte === TAB) index++;
      else if (byte === LINE_FEED || byte === CARRIAGE_RETURN) index = endOfIndent(this.skipLineEnd(index));
      else break;
    }
    return index;
  }

  /** §2.4: up to the next "<". */
  skipText(start: number): number {
    for (let index = start; ;) {
      index = endOfRun(index, IN_TEXT);
      const byte = bytes[index]!;
      if (byte === LESS_THAN) return index;
      if (byte === AMPERSAND) index = this.skipReference(index);
      else if (byte === CLOSING_BRACKET && !startsWith(index, "]]>")) index++;
      else index = this.skipSpecial(index);
      if (index < 0) return index;
    }
  }

  /** §2.3, AttValue: up to the closing quotation mark. */
  skipValue(start: number, quote: number): number {
    for (let index = start; ;) {
      index = endOfRun(index, IN_VALUE);
      const byte = bytes[index]!;
      if (byte === quote) return index;
      if (byte === TAB || byte === LINE_FEED) this.isVerbatim = false;
      if (byte === AMPERSAND) index = this.skipReference(index);
      else if (byte === QUOTATION_MARK || byte === APOSTROPHE || byte === TAB) index++;
      else index = this.skipSpecial(index);
      if (index < 0) return index;
    }
  }

  /** Up to the text that ends a comment, a CDATA section, an instruction or a DOCTYPE. */
  skipSection(start: number, ending: SectionEnding): number {
    for (let index = start; ;) {
      index = endOfRun(index, IN_SECTION);
      const byte = bytes[index]!;
      if (byte < SPACE || byte >= FIRST_NON_ASCII) index = this.skipSpecial(index);
      else if (startsWith(index, ending)) return index;
      else index++;
      if (index < 0) return index;
    }
  }

  /** A line end or a character beyond ASCII. */
  private skipSpecial(index: number): number {
    const byte = bytes[index]!;
    if (byte >= FIRST_NON_ASCII) return this.skipNonAscii(index);
    return byte === LINE_FEED || byte === CARRIAGE_RETURN ? this.skipLineEnd(index) : stuckAt(index);
  }

  private skipLineEnd(index: number): number {
    let end = index + 1;
    if (bytes[index] === CARRIAGE_RETURN) {
      this.isVerbatim = false;
      if (bytes[end] === LINE_FEED) {
        end++;
        this.surplus++;
      }
    }
    this.startLine(end);
    return end;
  }

  /** At least one character, and any common ones that follow it directly. */
  private skipNonAscii(start: number): number {
    let index = start;
    let characters = 0;
    for (let length; (length = lengthOfCommonCharacter(index)) > 0; characters++) index += length;
    if (characters === 0) return this.skipRareCharacter(start);
    this.lineStart += index - start - characters;
    this.surplus += index - start - characters;
    return index;
  }

  /** One character, if it is well-formed UTF-8 (Unicode §3.9) and XML allows it (§2.2). */
  private skipRareCharacter(index: number): number {
    const length = utf8LengthOf(bytes[index]!);
    if (length === 0) return stuckAt(index);
    for (let next = index + 1; next < index + length; next++) if (!isContinuation(bytes[next]!)) return stuckAt(next);
    const code = utf8CodeAt(bytes, index, length);
    if (code < LEAST_CODE[length]! || !mayBeReferenced(code, XML_1_0)) return stuckAt(index);
    this.lineStart += length - 1;
    this.surplus += length - unitsOf(code);
    return index + length;
  }

  /** §4.1: a reference to a character, or to one of the five entities that need no declaration. */
  private skipReference(start: number): number {
    const end = endOfRun(start + 1, IN_REFERENCE);
    if (bytes[end] !== SEMICOLON) return stuckAt(end);
    let units = 1;
    if (!PREDEFINED_NAMES.some((name) => startsWith(start + 1, name))) {
      const code = referencedCode(this.window.text(start + 1, end));
      if (code === undefined || !mayBeReferenced(code, XML_1_0)) return stuckAt(start);
      units = unitsOf(code);
    }
    this.isVerbatim = false;
    this.surplus += end + 1 - start - units;
    return end + 1;
  }
}

function unitsOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

/** Every reference in the text is one that `skipReference` has accepted. */
function expandReferences(written: string): string {
  const pieces: string[] = [];
  let from = 0;
  for (let start; (start = written.indexOf("&", from)) >= 0;) {
    const end = written.indexOf(";", start);
    const body = written.slice(start + 1, end);
    pieces.push(written.slice(from, start), PREDEFINED_ENTITIES.get(body) ?? referencedCharacter(body, XML_1_0));
    from = end + 1;
  }
  return from === 0 ? written : [...pieces, written.slice(from)].join("");
}
