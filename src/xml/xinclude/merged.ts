import { LimitError, type Limits, type Span } from "../../support/index.js";
import { isWhiteSpace } from "../characters.js";
import type { StartTag, XmlHandler } from "../events.js";
import { XmlFault } from "../fault.js";

/** Holds a document with its inclusions to the rules and limits that each reader applies only to its own file. */
export class MergedDocument implements XmlHandler {
  hasRoot = false;
  private depth = 0;
  private textSoFar = 0;

  constructor(
    private readonly next: XmlHandler,
    private readonly limits: Readonly<Limits>,
  ) {}

  startElement(tag: StartTag): void {
    const { depth } = this.limits;
    if (this.depth === 0 && this.hasRoot) throw notOneRoot("a second element");
    if (this.depth++ >= depth) throw new LimitError("depth", depth, "Elements are nested too deeply");
    this.hasRoot = true;
    this.textSoFar = 0;
    this.next.startElement(tag);
  }

  text(text: string): void {
    const { valueLength } = this.limits;
    this.textSoFar += text.length;
    if (this.textSoFar > valueLength) throw new LimitError("valueLength", valueLength, "A text value is too long");
    if (this.depth > 0) this.next.text(text);
    else if (!isWhiteSpace(text)) throw notOneRoot("text");
  }

  comment(text: string, span: Span): void {
    this.next.comment?.(text, span);
  }

  instruction(target: string, data: string, span: Span): void {
    this.next.instruction?.(target, data, span);
  }

  endElement(): void {
    this.depth--;
    this.textSoFar = 0;
    this.next.endElement();
  }
}

/** XInclude §4.5. */
export function notOneRoot(found: string): XmlFault {
  const message = `An include that is the document's root must give exactly one element, but it gives ${found}.`;
  return new XmlFault("xinclude", message);
}
