/** The lexical spaces of hexBinary and base64Binary. A value may be an attachment of many megabytes. */

export function isHexBinary(text: string): boolean {
  return text.length % 2 === 0 && !/[^0-9a-fA-F]/.test(text);
}

/** Finds the first character that is neither a base64 digit nor white space. */
const NOT_A_DIGIT = /[^A-Za-z0-9+/ \t\n\r]/;

/** The digits that may come before padding: their spare bits are zero (1.1 Datatypes §3.3.16.2). */
const BEFORE_ONE_PAD = "AEIMQUYcgkosw048";
const BEFORE_TWO_PADS = "AQgw";

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** How many octets the text stands for, or -1 if it is not base64. White space may be anywhere. */
export function base64Length(text: string): number {
  const paddingStart = text.search(NOT_A_DIGIT);
  const spaces = occurrences(text, " ") + occurrences(text, "\n") + occurrences(text, "\r") + occurrences(text, "\t");
  const quartets = (text.length - spaces) / 4;
  if (!Number.isInteger(quartets)) return -1;
  if (paddingStart < 0) return quartets * 3;
  const padding = /^=[ \t\n\r]*(?:(=)[ \t\n\r]*)?$/.exec(text.slice(paddingStart));
  if (padding === null) return -1;
  const lastDigit = text.slice(0, paddingStart).trimEnd().slice(-1);
  const [pads, allowed] = padding[1] === undefined ? [1, BEFORE_ONE_PAD] : [2, BEFORE_TWO_PADS];
  return allowed.includes(lastDigit) ? quartets * 3 - pads : -1;
}

const OTHER = 0;
const DIGIT = 1;
const WHITE_SPACE = 2;
const KINDS = new Uint8Array(256).map((_, byte) => {
  const character = String.fromCharCode(byte);
  return NOT_A_DIGIT.test(character) ? OTHER : byte > 0x20 ? DIGIT : WHITE_SPACE;
});
const PAD = 0x3d;

/** `base64Length` for bytes, except that it gives -1 also where white space stands within or just before the padding. */
export function usualBase64Length(bytes: Uint8Array, start: number, end: number): number {
  let index = start;
  let digits = 0;
  for (let kind; index < end && (kind = KINDS[bytes[index]!]!) !== OTHER; index++) digits += kind & DIGIT;
  const lastDigit = String.fromCharCode(bytes[index - 1]!);
  let pads = 0;
  for (; index < end && bytes[index] === PAD; index++) pads++;
  while (index < end && KINDS[bytes[index]!] === WHITE_SPACE) index++;
  if (index < end || pads > 2 || (digits + pads) % 4 !== 0) return -1;
  const isPaddedWell = pads === 0 || (pads === 1 ? BEFORE_ONE_PAD : BEFORE_TWO_PADS).includes(lastDigit);
  return isPaddedWell ? ((digits + pads) / 4) * 3 - pads : -1;
}
