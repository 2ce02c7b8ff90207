/** Binary values are kept as their canonical text, so that a large attachment is never decoded unless someone asks. */

export type BinaryKind = "hexBinary" | "base64Binary";

/** How many octets a canonical text stands for. */
export function octetCount(kind: BinaryKind, text: string): number {
  if (kind === "hexBinary") return text.length / 2;
  return (text.length / 4) * 3 - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
}

/** By character code. */
function digitValues(digits: string): Int8Array {
  return Int8Array.from({ length: 0x80 }, (_, code) => digits.indexOf(String.fromCharCode(code)));
}

const HEX_VALUES = digitValues("0123456789ABCDEF");
const BASE64_VALUES = digitValues("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");

export function decodeBinary(kind: BinaryKind, text: string): Uint8Array {
  const octets = new Uint8Array(octetCount(kind, text));
  const [digits, width] = kind === "hexBinary" ? [HEX_VALUES, 4] : [BASE64_VALUES, 6];
  let bits = 0;
  let held = 0;
  for (let index = 0, filled = 0; filled < octets.length; index++) {
    bits = (bits << width) | digits[text.charCodeAt(index)]!;
    held += width;
    if (held >= 8) octets[filled++] = bits >> (held -= 8);
  }
  return octets;
}

/** The canonical text. */
export function encodeBinary(kind: BinaryKind, octets: Uint8Array): string {
  if (kind === "base64Binary") return btoa(Array.from(octets, (octet) => String.fromCharCode(octet)).join(""));
  return Array.from(octets, (octet) => octet.toString(16).toUpperCase().padStart(2, "0")).join("");
}
