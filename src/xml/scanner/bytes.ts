/** The bytes that the scanner looks for, their classes, and the inner loops that run over the window. */
import { isContinuation } from "../encoding/utf8.js";
import { bytes, view } from "./window.js";

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const EXCLAMATION_MARK = 0x21;
export const QUOTATION_MARK = 0x22;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const HYPHEN = 0x2d;
export const SLASH = 0x2f;
export const SEMICOLON = 0x3b;
export const LESS_THAN = 0x3c;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const QUESTION_MARK = 0x3f;
export const OPENING_BRACKET = 0x5b;
export const CLOSING_BRACKET = 0x5d;
export const FIRST_NON_ASCII = 0x80;

/** Four of a byte, read as one number. */
const FOUR_SPACES = 0x20202020;
const FOUR_TABS = 0x09090909;

/** May be part of a name. A name is checked properly when it is first seen, so any byte beyond ASCII is let in. */
export const IN_NAME = 1;
/** Stands for itself in text. */
export const IN_TEXT = 2;
/** Stands for itself in an attribute's value. */
export const IN_VALUE = 4;
/** Stands for itself in a comment, a CDATA section or an instruction, and cannot start the end of one. */
export const IN_SECTION = 8;
/** May stand between the "&" and the ";" of a reference that needs no DTD. */
export const IN_REFERENCE = 16;

function classesOf(_: number, byte: number): number {
  if (byte >= FIRST_NON_ASCII) return IN_NAME;
  if (byte === TAB) return IN_TEXT | IN_SECTION;
  if (byte < SPACE) return 0;
  const character = String.fromCharCode(byte);
  return (
    (/[\w.:-]/.test(character) ? IN_NAME : 0) |
    (/[^<&\]]/.test(character) ? IN_TEXT : 0) |
    (/[^<&"']/.test(character) ? IN_VALUE : 0) |
    (/[^-?\]>]/.test(character) ? IN_SECTION : 0) |
    (/[\w#]/.test(character) ? IN_REFERENCE : 0)
  );
}

/** The classes of each byte. */
export const CLASSES = new Uint8Array(256).map(classesOf);

/** Whether the bytes from an index spell an ASCII text. */
export function startsWith(index: number, text: string): boolean {
  return matchedLength(index, text) === text.length;
}

/** How much of an ASCII text the bytes from an index spell. */
export function matchedLength(index: number, text: string): number {
  let length = 0;
  while (length < text.length && bytes[index + length] === text.charCodeAt(length)) length++;
  return length;
}

/** The index of the first byte that is not in the class. It reads four at a time. */
export function endOfRun(start: number, inClass: number): number {
  for (let index = start; ; index += 4) {
    const word = view.getInt32(index, true);
    if ((CLASSES[word & 0xff]! & inClass) === 0) return index;
    if ((CLASSES[(word >> 8) & 0xff]! & inClass) === 0) return index + 1;
    if ((CLASSES[(word >> 16) & 0xff]! & inClass) === 0) return index + 2;
    if ((CLASSES[word >>> 24]! & inClass) === 0) return index + 3;
  }
}

/** The end of a run of spaces or of tabs. It reads four at a time, and the first bit that differs tells where they stop. */
export function endOfIndent(start: number): number {
  let word = view.getInt32(start);
  const filler = word >> 24 === TAB ? FOUR_TABS : FOUR_SPACES;
  let index = start;
  while (word === filler) word = view.getInt32((index += 4));
  return index + (Math.clz32(word ^ filler) >> 3);
}

/** 2 or 3 where the bytes are surely a character beyond ASCII that XML allows, and otherwise 0. */
export function lengthOfCommonCharacter(index: number): number {
  const lead = bytes[index]!;
  if (lead < 0xc2 || !isContinuation(bytes[index + 1]!)) return 0;
  if (lead < 0xe0) return 2;
  // After 0xE0 the form may be too long, after 0xED a surrogate may follow, and after 0xEF a non-character.
  return lead > 0xe0 && lead < 0xed && isContinuation(bytes[index + 2]!) ? 3 : 0;
}
