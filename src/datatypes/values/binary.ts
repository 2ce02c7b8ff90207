/** Binary values are kept as their canonical text, so that a large attachment is never decoded unless someone asks. */

export type BinaryKind = "hexBinary" | "base64Binary";

/** How many octets a canonical text stands for. */
export function octetCount(kind: BinaryKind, text: string): number {
  if (kind === "hexBinary") return text.length / 2;
  return (text.length / 4) * 3 - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
}

export function decodeBinary(kind: BinaryKind, text: string): Uint8Array {
  const octets = new Uint8Array(octetCount(kind, text));
  if (kind === "hexBinary") return octets.map((_, i) => parseInt(text.slice(2 * i, 2 * i + 2), 16));
  const decoded = atob(text);
  return octets.map((_, i) => decoded.charCodeAt(i));
}

/** The canonical text. */
export function encodeBinary(kind: BinaryKind, octets: Uint8Array): string {
  if (kind === "base64Binary") return btoa(Array.from(octets, (octet) => String.fromCharCode(octet)).join(""));
  return Array.from(octets, (octet) => octet.toString(16).toUpperCase().padStart(2, "0")).join("");
}
