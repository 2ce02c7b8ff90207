/** Turns a reference to an entity into the tags and text that the entity holds. */
import { cached, type SourceSpan } from "../../support/index.js";
import { isWhiteSpace, skipWhiteSpace } from "../characters.js";
import type { Elements } from "../elements.js";
import type { ExternalText } from "../external/text.js";
import { XmlFault } from "../fault.js";
import { attributesIn } from "../positions.js";
import { parseContent, type ContentToken } from "./content.js";
import type { Entities } from "./entities.js";

/** Small pieces of text are joined, up to this many, before the handler is told. */
const PIECES_AT_ONCE = 1_024;

interface OpenEntity {
  readonly name: string;
  readonly tokens: Iterator<ContentToken, undefined>;
  /** Absent for an internal entity. */
  readonly file: ExternalText | undefined;
}

export class EntityExpander {
  /**
   * During `include`: where the current event comes from. That is its place in an external entity, and for an internal
   * one the place of the reference.
   */
  span: SourceSpan | undefined = undefined;

  private readonly contents = new Map<string, readonly ContentToken[]>();
  private pieces: string[] = [];
  /** The current start tag, if it stands in an external entity. */
  private tag: { readonly written: string; attributes?: Map<string, SourceSpan> } | undefined = undefined;

  constructor(
    private readonly entities: Entities,
    private readonly elements: Elements,
  ) {}

  /** §4.4.2, §4.4.3. */
  include(entity: string, span: SourceSpan): void {
    this.span = span;
    const open = [this.enter(entity)];
    for (let current; (current = open.at(-1));) {
      const token = current.tokens.next().value;
      if (current.file !== undefined) this.moveTo(current.file, token);
      if (token === undefined) this.entities.leave("&", open.pop()!.name);
      else if (token.kind === "reference") open.push(this.enter(token.name));
      else this.emit(token);
    }
    this.flushText();
    this.span = undefined;
  }

  /** During a start tag: the attribute's own span, if the tag stands in an external entity and has it in writing. */
  attributeSpan(raw: string): SourceSpan | undefined {
    const { tag, span } = this;
    if (tag === undefined || span === undefined) return undefined;
    tag.attributes ??= new Map(attributesIn(tag.written, span, this.entities.dialect));
    const found = tag.attributes.get(raw);
    return found && { file: span.file, ...found };
  }

  /** An external entity may be long, so its tokens are not kept. */
  private enter(name: string): OpenEntity {
    const text = this.entities.enter("&", name);
    if (typeof text !== "string") return { name, tokens: parseContent(name, text, this.entities), file: text };
    const tokens = cached(this.contents, name, () => [...parseContent(name, text, this.entities)]);
    return { name, tokens: tokens.values(), file: undefined };
  }

  private moveTo(file: ExternalText, token: ContentToken | undefined): void {
    this.flushText();
    this.tag = undefined;
    if (token === undefined) return;
    const written = file.text.slice(token.from, token.to);
    const isPadded = token.kind === "text" && !isWhiteSpace(written);
    this.span = isPadded
      ? file.span(token.from + skipWhiteSpace(written), token.from + written.trimEnd().length)
      : file.span(token.from, token.to);
    if (token.kind === "start") this.tag = { written };
  }

  private emit(token: Exclude<ContentToken, { kind: "reference" }>): void {
    if (token.kind === "text") {
      if (this.pieces.push(token.text) === PIECES_AT_ONCE) this.flushText();
      return;
    }
    this.flushText();
    const { line, column, endLine, endColumn } = this.span!;
    this.elements.locate(line, column, endLine, endColumn);
    if (token.kind === "end") {
      this.elements.end();
      return;
    }
    for (const [name, literal] of token.literals) this.elements.attribute(name, this.valueOf(name, literal));
    this.elements.start(token.name);
  }

  private valueOf(attribute: string, literal: string): string {
    try {
      return this.entities.attributeValue(literal);
    } catch (error) {
      throw error instanceof XmlFault ? error.inAttribute(attribute) : error;
    }
  }

  private flushText(): void {
    const text = this.pieces.join("");
    this.pieces = [];
    if (text !== "") this.elements.text(text);
  }
}
