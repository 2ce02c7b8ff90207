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
