/**
 * Drives saxes, and passes what it finds to `Elements`.
 *
 * Input is cut at fixed distances from the start of the current construct, wherever the caller's chunks end. All that
 * is done about a long construct is done at those checkpoints, so events and faults never depend on the chunking.
 */
import { SaxesParser, type SaxesTagPlain, type XMLDecl } from "saxes";
import { LimitError, type Position } from "../support/index.js";
import { detach, skipWhiteSpace } from "./characters.js";
import { dialectOf } from "./dialect.js";
import { readDoctype, type Doctype } from "./dtd/doctype.js";
import { DocumentReferences, REFERENCE_MARK } from "./dtd/document-references.js";
import { Elements } from "./elements.js";
import type { Declaration } from "./encoding/detect.js";
import type { ReaderOptions, XmlHandler } from "./events.js";
import { explainEnd, explainParserError, findEarlierFault, MISMATCHED_END_TAG, type Scene } from "./explain.js";
import { XmlFault } from "./fault.js";
import { checkNoColon } from "./namespaces.js";
import { attributesIn, firstSignificant, Source } from "./source.js";

/** The distance between checkpoints. */
const STRIDE = 65_536;
/** Past the first checkpoint, this many further places are tried for breaking a run of text. */
const BREAK_ATTEMPTS = 64;
/** A little under the longest string that V8 can make. */
const LONGEST_CONSTRUCT = 500_000_000;
const EMPTY_COMMENT = "<!---->";
const CDATA_OPENING = "<![CDATA[";

/** A plain SaxesParser falls into V8's dictionary mode at its eighth handler, and runs ten times slower. A subclass does not. */
class Saxes extends SaxesParser<{
  xmlns: false;
  forceXMLVersion: true;
  defaultXMLVersion: "1.0" | "1.1";
  position: false;
}> {}

export class Parser {
  readonly source: Source;
  readonly elements: Elements;
  doctype: Doctype | undefined = undefined;

  private readonly saxes: Saxes;
  private references: DocumentReferences | undefined = undefined;
  private inLeadingSpace = true;
  /** Characters that saxes has been given and the document does not have. */
  private inserted = 0;
  /** saxes reports an end tag before it checks the name, so the tag waits for the next event. 0: none is waiting. */
  private endTagLine = 0;
  private endTagColumn = 0;
  private endTagOffset = 0;
  private attributePositions: { readonly tag: number; readonly byName: Map<string, Position> } | undefined = undefined;

  constructor(
    handler: XmlHandler,
    private readonly options: ReaderOptions,
    private readonly declaration: Declaration,
  ) {
    const dialect = dialectOf(declaration.version);
    this.source = new Source(dialect);
    this.elements = new Elements(handler, options, dialect);
    const saxes = new Saxes({
      xmlns: false,
      forceXMLVersion: true,
      defaultXMLVersion: dialect.version,
      position: false,
    });
    this.saxes = saxes;
    saxes.on("text", this.onText);
    saxes.on("attribute", ({ name, value }) => this.onAttribute(name, value));
    saxes.on("opentag", (tag) => this.onStartTag(tag));
    saxes.on("closetag", (tag) => this.onEndTag(tag));
    saxes.on("cdata", (text) => this.onCdata(text));
    saxes.on("comment", (text) => this.onComment(text));
    saxes.on("processinginstruction", ({ target, body }) => this.onInstruction(target, body));
    saxes.on("xmldecl", (found) => this.onDeclaration(found));
    saxes.on("doctype", (text) => this.onDoctype(text));
    saxes.on("error", ({ message }) => this.onError(message));
  }

  /** True inside a construct so long that small chunks are better joined before they are written. */
  get inLongConstruct(): boolean {
    return this.source.end - this.source.offset > STRIDE + BREAK_ATTEMPTS;
  }

  /** Parses `text` from an index up to the next checkpoint, and returns the index reached. */
  write(text: string, from: number): number {
    const { source } = this;
    if (source.end - source.offset >= STRIDE) this.checkLongConstruct(text.charAt(from));
    const length = Math.max(0, source.end - source.offset);
    const room = length >= STRIDE && length < STRIDE + BREAK_ATTEMPTS ? 1 : STRIDE - (length % STRIDE);
    let slice = text.slice(from, from + room);
    if (this.inLeadingSpace) slice = slice.slice(0, skipWhiteSpace(slice) + 1);
    source.add(slice);
    if (this.inLeadingSpace) this.leaveLeadingSpace(slice);
    this.saxes.write(slice);
    this.releaseEndTag();
    return from + slice.length;
  }

  end(): void {
    const fault = explainEnd(this.scene(this.source.end));
    if (fault) throw fault;
  }

  /** The fault that the parser has run past without noticing, if there is one. */
  earlierFault(): XmlFault | undefined {
    return findEarlierFault(this.scene(this.source.end));
  }

  /** Where the entity reference that is being expanded stands, if one is. */
  get referencePosition(): Position | undefined {
    return this.references?.position;
  }

  /** The markup that is being read, or the tag before the text that is. */
  limitPosition(): Position {
    const { source, elements } = this;
    const opening = source.text(source.offset + CDATA_OPENING.length);
    const inMarkup = opening.startsWith("<") && opening !== CDATA_OPENING;
    return inMarkup && this.endTagLine === 0 ? source : elements;
  }

  attributePosition(raw: string): Position | undefined {
    const { source } = this;
    if (this.referencePosition) return this.referencePosition;
    if (this.attributePositions?.tag !== source.offset) {
      const byName = new Map(attributesIn(source.text(this.offset), source, source.dialect));
      this.attributePositions = { tag: source.offset, byName };
    }
    return this.attributePositions.byName.get(raw);
  }

  textPosition(): Position {
    const { source } = this;
    if (this.referencePosition) return this.referencePosition;
    const text = source.text(this.offset);
    const isCdata = text.startsWith(CDATA_OPENING);
    return source.positionAt(
      isCdata ? skipWhiteSpace(text, CDATA_OPENING.length) : firstSignificant(text, source.dialect),
    );
  }

  /** How far saxes has read. Good only during an event. */
  private get offset(): number {
    return this.saxes.position - this.inserted;
  }

  private scene(until: number): Scene {
    const { source, elements, doctype } = this;
    return { source, text: source.text(until), open: elements.openElements(), root: elements.root, doctype };
  }

  /** Notes that the next construct starts this many characters from where saxes is. */
  private mark(distance: number): void {
    const { source, saxes } = this;
    source.line = saxes.line;
    source.column = saxes.column + 1 + distance;
    source.offset = saxes.position - this.inserted + distance;
  }

  /** saxes reports nothing for the white space at the start of a document. */
  private leaveLeadingSpace(slice: string): void {
    if (skipWhiteSpace(slice) === slice.length) return;
    const { source } = this;
    this.inLeadingSpace = false;
    const fault = this.earlierFault();
    if (fault) throw fault;
    ({ line: source.line, column: source.column } = source.positionAt(source.end - 1 - source.offset));
    source.offset = source.end - 1;
  }

  private checkLongConstruct(next: string): void {
    const length = this.source.end - this.source.offset;
    const limit = Math.min(this.options.limits.valueLength, LONGEST_CONSTRUCT);
    if (length < STRIDE + BREAK_ATTEMPTS) {
      const fault = this.earlierFault();
      if (fault) throw fault;
      if (!this.inLeadingSpace && canBreak(this.source.text(), next)) this.breakText();
    } else if (length % STRIDE === 0 && length - STRIDE >= limit) {
      throw this.earlierFault() ?? new LimitError("valueLength", limit, "A value or a piece of markup is too long");
    }
  }

  /** Makes saxes hand over the text so far, which it holds as a rope with a node for each reference and line end. */
  private breakText(): void {
    const { saxes, source } = this;
    saxes.on("text", (text) => this.onText(detach(text)));
    saxes.write(EMPTY_COMMENT);
    saxes.on("text", this.onText);
    this.inserted += EMPTY_COMMENT.length;
    saxes.column -= EMPTY_COMMENT.length;
    source.column -= EMPTY_COMMENT.length;
    source.offset = source.end;
  }

  private releaseEndTag(): void {
    const line = this.endTagLine;
    if (line === 0) return;
    this.elements.end(line, this.endTagColumn);
    this.endTagLine = 0;
  }

  private readonly onText = (text: string): void => {
    this.releaseEndTag();
    if (this.elements.depth === 0) {
      const fault = findEarlierFault(this.scene(this.offset));
      if (fault) throw fault;
    } else if (this.references !== undefined && text.includes(REFERENCE_MARK)) {
      this.references.expandText(text, this.source.text(this.offset), this.source);
    } else {
      this.elements.text(text);
    }
    this.mark(-1);
  };

  private onAttribute(raw: string, value: string): void {
    this.releaseEndTag();
    this.elements.attribute(raw, this.references === undefined ? value : this.references.expandAttribute(raw, value));
  }

  private onStartTag(tag: SaxesTagPlain): void {
    this.releaseEndTag();
    this.elements.start(tag.name, this.source.line, this.source.column);
    if (!tag.isSelfClosing) this.mark(0);
  }

  private onEndTag(tag: SaxesTagPlain): void {
    const { line, column } = this.source;
    this.releaseEndTag();
    if (tag.isSelfClosing) {
      this.elements.end(line, column);
    } else {
      this.endTagLine = line;
      this.endTagColumn = column;
      this.endTagOffset = this.source.offset;
    }
    this.mark(0);
  }

  private onCdata(text: string): void {
    this.releaseEndTag();
    if (text !== "") this.elements.text(text);
    this.mark(0);
  }

  private onComment(text: string): void {
    this.releaseEndTag();
    if (text.length > this.options.limits.valueLength) throw this.elements.tooLong("A comment");
    // Reported before its ">" is read.
    this.mark(1);
  }

  private onInstruction(target: string, body: string): void {
    this.releaseEndTag();
    if (body.length > this.options.limits.valueLength) throw this.elements.tooLong("A processing instruction");
    checkNoColon(target, "processing instruction's target");
    // §2.6; saxes lets <?a?b?> pass.
    if (body.startsWith("?") && this.source.text(this.offset).startsWith(`<?${target}?`)) {
      throw new XmlFault("xml-syntax", "White space must follow the target of a processing instruction.");
    }
    this.mark(0);
  }

  private onDeclaration({ version, encoding }: XMLDecl): void {
    if (version !== this.declaration.version || encoding !== this.declaration.encoding) {
      throw new XmlFault("xml-syntax", "The XML declaration is too long, or has characters in it that are not ASCII.");
    }
    this.mark(0);
  }

  private onDoctype(text: string): void {
    const { source, options, elements } = this;
    if (options.forbidDoctype) {
      throw new XmlFault("xml-doctype", "The document has a DOCTYPE, and those are refused here.", {
        hint: "Remove the <!DOCTYPE …> declaration, or turn off the option forbidDoctype.",
      });
    }
    if (text.length > options.limits.valueLength) throw elements.tooLong("The DOCTYPE");
    const doctype = readDoctype(`<!DOCTYPE${text}>`, source.start(), source.dialect, options.limits);
    this.doctype = doctype;
    if (!doctype.attributeLists.isEmpty) elements.attributeLists = doctype.attributeLists;
    if (doctype.entities.general.size > 0) {
      this.references = new DocumentReferences(doctype.entities, elements, this.saxes.ENTITIES);
    }
    this.mark(0);
  }

  private onError(message: string): never {
    const { source } = this;
    if (message === MISMATCHED_END_TAG) {
      source.line = this.endTagLine;
      source.column = this.endTagColumn;
      source.offset = this.endTagOffset;
    } else {
      this.releaseEndTag();
    }
    throw explainParserError(message, this.scene(this.offset));
  }
}

/** Whether this is a run of text, and a comment before `next` would split no reference, line end, character or "]]>". */
function canBreak(construct: string, next: string): boolean {
  if (construct.startsWith("<") || construct.lastIndexOf("&") > construct.lastIndexOf(";")) return false;
  return !/[\]>\n\x85\uDC00-\uDFFF]/.test(next);
}
