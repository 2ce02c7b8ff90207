/** Checks on the documents that callers pass in. */
import { describe, tagOf } from "../support/index.js";
import type { XmlInput } from "../xml/index.js";

/** @param subject Such as "The document". */
export function toXmlInput(content: unknown, subject: string): XmlInput {
  if (typeof content === "string" || content instanceof Uint8Array) return content;
  // Bytes from another realm (a test runner's sandbox, an iframe) fail `instanceof`.
  if (ArrayBuffer.isView(content) && tagOf(content) === "Uint8Array") {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  if (tagOf(content) === "ArrayBuffer") return new Uint8Array(content as ArrayBuffer);
  throw new TypeError(`${subject} must be a string or bytes, not ${describe(content)}.`);
}
