/**
 * Expands the references to declared entities in a document's text and attributes (§4.4).
 *
 * saxes can only put text in a reference's place, and an entity may hold markup. So it is told to put the entity's
 * name there, between two marks that no document can contain, and the values that it reports are taken apart here.
 */
import type { Position, Span } from "../../support/index.js";
import type { Elements } from "../elements.js";
import { XmlFault } from "../fault.js";
import { spanWithin, textSpan } from "../source.js";
import { parseContent, type ContentToken } from "./content.js";
import type { Entities } from "./entities.js";

export const REFERENCE_MARK = "\uFFFF";

/** Small pieces of text are joined, up to this many, before the handler is told. */
const PIECES_AT_ONCE = 1_024;

export class DocumentReferences {
  /** While text is being expanded, the place in the document that the current events come from. */
  span: Span | undefined = undefined;

  private readonly contents = new Map<string, readonly ContentToken[]>();
  private pieces: string[] = [];

  constructor(
    private readonly entities: Entities,
    private readonly elements: Elements,
    parserEntities: Record<string, string>,
  ) {
    for (const name of entities.general.keys()) parserEntities[name] = REFERENCE_MARK + name + REFERENCE_MARK;
  }

  expandAttribute(attribute: string, value: string): string {
    if (!value.includes(REFERENCE_MARK)) return value;
    try {
      const parts = value.split(REFERENCE_MARK);
      return parts.map((part, index) => (index % 2 === 0 ? part : this.entities.attributeValue(`&${part};`))).join("");
    } catch (error) {
      throw error instanceof XmlFault
        ? new XmlFault(error.code, error.message, { ...error.details, attribute })
        : error;
    }
  }

  /** @param written The same text as the document has it, from `start`. */
  expandText(text: string, written: string, start: Position): void {
    const { dialect } = this.entities;
    const parts = text.split(REFERENCE_MARK);
    let position = start;
    let from = 0;
    for (let index = 0; index < parts.length; index += 2) {
      const name = parts[index + 1];
      const reference = name === undefined ? "" : `&${name};`;
      const before = written.slice(from, name === undefined ? undefined : written.indexOf(reference, from));
      if (parts[index] !== "") {
        this.span = textSpan(before, position, dialect);
        this.elements.text(parts[index]!);
      }
      const span = spanWithin(before + reference, position, before.length, Infinity, dialect);
      this.span = span;
      if (name !== undefined) this.include(name, span);
      position = { line: span.endLine, column: span.endColumn };
      from += before.length + reference.length;
    }
    this.span = undefined;
  }

  /** §4.4.2. */
  private include(entity: string, span: Span): void {
    const open = [this.enter(entity)];
    for (let frame; (frame = open.at(-1));) {
      const token = frame.tokens[frame.next++];
      if (token === undefined) this.entities.leave("&", open.pop()!.name);
      else if (token.kind === "reference") open.push(this.enter(token.name));
      else this.emit(token, span);
    }
    this.flushText();
  }

  private enter(name: string): { name: string; tokens: readonly ContentToken[]; next: number } {
    const text = this.entities.enter("&", name);
    let tokens = this.contents.get(name);
    if (tokens === undefined) this.contents.set(name, (tokens = parseContent(name, text, this.entities)));
    return { name, tokens, next: 0 };
  }

  private emit(token: Exclude<ContentToken, { kind: "reference" }>, span: Span): void {
    if (token.kind === "text") {
      if (this.pieces.push(token.text) === PIECES_AT_ONCE) this.flushText();
      return;
    }
    this.flushText();
    this.elements.locate(span.line, span.column, span.endLine, span.endColumn);
    if (token.kind === "end") {
      this.elements.end();
      return;
    }
    for (const [name, literal] of token.literals) this.elements.attribute(name, this.entities.attributeValue(literal));
    this.elements.start(token.name);
  }

  private flushText(): void {
    const text = this.pieces.join("");
    this.pieces = [];
    if (text !== "") this.elements.text(text);
  }
}
