/** The bytes that the scanner looks for, and the classes that its inner loops run over. */

/** The window ends with this byte. It is in no class, so every loop stops there without a test of its own. */
export const END_MARK = 0x00;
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
export const FOUR_SPACES = 0x20202020;
export const FOUR_TABS = 0x09090909;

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
export function startsWith(bytes: Uint8Array, index: number, text: string): boolean {
  return matchedLength(bytes, index, text) === text.length;
}

/** How much of an ASCII text the bytes from an index spell. */
export function matchedLength(bytes: Uint8Array, index: number, text: string): number {
  let length = 0;
  while (length < text.length && bytes[index + length] === text.charCodeAt(length)) length++;
  return length;
}
