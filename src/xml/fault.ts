import type { Span } from "../support/index.js";

export type FaultCode = "xml-syntax" | "xml-encoding" | "xml-namespace" | "xml-entity" | "xml-doctype";

export interface FaultDetails {
  readonly hint?: string | undefined;
  /** Left out where the thrower cannot know it: the reader then gives the place that it has reached. */
  readonly span?: Span;
  /** The name, as written, of the current tag's attribute that is at fault. */
  readonly attribute?: string | undefined;
  /** An open element should have been closed before this. */
  readonly lacksEndTag?: boolean;
}

/** A fatal error (§1.2). Throwing is the only way to leave the parser in the middle of a chunk; the reader catches it. */
export class XmlFault extends Error {
  constructor(
    readonly code: FaultCode,
    message: string,
    readonly details: FaultDetails = {},
  ) {
    super(message);
  }

  at(span: Span): XmlFault {
    return new XmlFault(this.code, this.message, { ...this.details, span });
  }
}

const SHOWN_LENGTH = 80;

/** A name, cut to a length that a message can carry. */
export function shown(name: string): string {
  return name.length > SHOWN_LENGTH ? `${name.slice(0, SHOWN_LENGTH).replace(/[\uD800-\uDBFF]$/, "")}…` : name;
}
