import { cutShort, describeCharacter, firstInvisible, revealInvisible, type SourceSpan } from "../support/index.js";

export type FaultCode = "xml-syntax" | "xml-encoding" | "xml-namespace" | "xml-entity" | "xml-doctype" | "xinclude";

export interface FaultDetails {
  readonly hint?: string | undefined;
  /** Left out where the thrower cannot know it: the reader then gives the place that the parser has reached. */
  readonly span?: SourceSpan | undefined;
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

  at(span: SourceSpan): XmlFault {
    return new XmlFault(this.code, this.message, { ...this.details, span });
  }

  /** A fault that already has a place keeps it: that is nearer to the cause, in a file that this one refers to. */
  orAt(span: () => SourceSpan): XmlFault {
    return this.details.span === undefined ? this.at(span()) : this;
  }

  inAttribute(attribute: string): XmlFault {
    return new XmlFault(this.code, this.message, { ...this.details, attribute });
  }
}

const SHOWN_LENGTH = 80;

/** A name for a message: cut short if it is long, and with invisible characters spelt out. */
export function shown(name: string): string {
  return revealInvisible(cutShort(name, SHOWN_LENGTH));
}

/** Git marks the start of a conflict with a line that begins with this. */
export const CONFLICT_MARKER = "<<<<<<<";

export function mergeConflict(code: FaultCode): XmlFault {
  return new XmlFault(code, `The file has an unresolved merge conflict, which starts at this "${CONFLICT_MARKER}".`, {
    hint: 'Keep the lines that you want, and delete the "<<<<<<<", "=======" and ">>>>>>>" lines.',
  });
}

/** A hint for a fault in `markup`, if an invisible character there may be its cause. */
export function invisibleCharacterHint(markup: string): string | undefined {
  const character = firstInvisible(markup);
  if (character === undefined) return undefined;
  const mend = /\p{Z}/u.test(character) ? "Replace it with an ordinary space, or remove it." : "Remove it.";
  return `The character ${describeCharacter(character)} is here, though an editor may not show it. ${mend}`;
}

export const HTML_PAGE =
  "This looks like an HTML page, perhaps a server's error or sign-in page that was saved in place of the XML.";

export function htmlPageHint(root: string | undefined): string | undefined {
  return root?.toLowerCase() === "html" ? HTML_PAGE : undefined;
}
