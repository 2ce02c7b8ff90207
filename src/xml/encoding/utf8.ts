/** The layout of a character beyond ASCII in UTF-8. */

export const LONGEST_UTF8 = 4;

/** The length of the sequence that starts with a byte above 0x7F, or 0 for a continuation byte. */
export function utf8LengthOf(lead: number): number {
  return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 0;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The code of a sequence of this length. A lead byte above 0xF7 gives one that is beyond Unicode. */
export function utf8CodeAt(bytes: Uint8Array, index: number, length: number): number {
  let code = bytes[index]! & (0xff >> length);
  for (let next = index + 1; next < index + length; next++) code = (code << 6) | (bytes[next]! & 0x3f);
  return code;
}
