/** Turns a reference to an entity into the tags and text that the entity holds. */
import { cached, type Span } from "../../support/index.js";
import type { Elements } from "../elements.js";
import { parseContent, type ContentToken } from "./content.js";
import type { Entities } from "./entities.js";

/** Small pieces of text are joined, up to this many, before the handler is told. */
const PIECES_AT_ONCE = 1_024;

export class EntityExpander {
  private readonly contents = new Map<string, readonly ContentToken[]>();
  private pieces: string[] = [];

  constructor(
    private readonly entities: Entities,
    private readonly elements: Elements,
  ) {}

  /** §4.4.2. Every event that results has the span of the reference. */
  include(entity: string, span: Span): void {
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
    const tokens = cached(this.contents, name, () => parseContent(name, text, this.entities));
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
