import type { LimitError, Position, Span } from "../support/index.js";
import type { XmlInput } from "./events.js";
import type { XmlFault } from "./fault.js";

/**
 * Finds the tags and text in one document, checks their syntax, and passes them as written to the `Elements` that it
 * was given. That applies namespaces, the DTD's defaults and the limits, so every parser shares them. Events, faults and
 * positions must not depend on where the chunks end.
 */
export interface Parser {
  /** Throws an `XmlFault` or a `LimitError` at the first fault, and is then given no more input. */
  write(chunk: XmlInput): void;
  /** Throws like `write`, and also if the document is not complete. */
  end(): void;
  /** During a start tag: from the attribute's name to its closing quotation mark, if the tag has it in writing. */
  attributeSpan(raw: string): Span | undefined;
  /** During text: that piece of text, without the white space around it. */
  textSpan(): Span;
  /** Where the parser was when this was thrown, for a fault that has no span of its own. */
  faultSpan(fault: XmlFault | LimitError): Span;
  /** The root's name as the DOCTYPE gives it, even if the DOCTYPE is malformed. */
  readonly doctypeName: string | undefined;
  /** During an event: the external entity that it comes from, if any. */
  readonly currentFile: string | undefined;
  readonly unparsedEntities: ReadonlySet<string> | undefined;
}

/** How far one parser has read a document when another takes over. The open elements are in `Elements`. */
export interface Progress extends Position {
  /** The XML declaration and the DOCTYPE as written, if they have been read. */
  readonly prolog: string;
}
