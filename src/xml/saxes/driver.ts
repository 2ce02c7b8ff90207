/** Drives saxes, notes where each construct starts, and passes what it finds to `Elements`. */
import type { SaxesAttributePlain, SaxesTagPlain, XMLDecl } from "saxes";
import { detach, type SourceSpan, type Span } from "../../support/index.js";
import { isWhiteSpace, skipWhiteSpace } from "../characters.js";
import { dialectOf } from "../dialect.js";
import { readDoctype, type Doctype } from "../dtd/doctype.js";
import { Entities } from "../dtd/entities.js";
import type { Elements } from "../elements.js";
import type { Declaration } from "../encoding/detect.js";
import type { ReaderOptions } from "../events.js";
import { CONFLICT_MARKER, XmlFault } from "../fault.js";
import { checkNoColon } from "../namespaces.js";
import type { Progress } from "../parser.js";
import { attributesIn, CDATA_OPENING, spanWithin, textSpan } from "../positions.js";
import { EntityMarks, REFERENCE_MARK } from "./entity-marks.js";
import { explainEnd, explainParserError, findEarlierFault, MISMATCHED_END_TAG, type ParserState } from "./explain.js";
import { LongConstructs, type Splitter } from "./long-constructs.js";
import { createSaxes, type PatchedSaxes } from "./patched.js";
import { Source } from "./source.js";

export class Driver implements Splitter {
  readonly source: Source;
  readonly longConstructs: LongConstructs;
  doctype: Doctype | undefined = undefined;
  doctypeName: string | undefined = undefined;

  private readonly saxes: PatchedSaxes;
  private references: EntityMarks | undefined = undefined;
  private isStandalone = false;
  private inLeadingSpace = true;
  /** The first few characters after the slice that is being parsed. */
  private afterSlice = "";
  /** Characters that saxes has been given and the document does not have. */
  private inserted = 0;
  /** The pieces of the current CDATA section that were split off. */
  private cdata = "";
  /** saxes reports an end tag before it checks the name, so the tag waits for the next event. */
  private hasPendingEndTag = false;
  private endTagOffset = 0;
  private attributeSpans: { readonly tag: number; readonly byName: Map<string, Span> } | undefined = undefined;

  constructor(
    private readonly elements: Elements,
    private readonly options: ReaderOptions,
    private readonly declaration: Declaration,
    progress: Progress | undefined,
  ) {
    const dialect = dialectOf(declaration.version);
    this.source = new Source(dialect);
    elements.dialect = dialect;
    this.longConstructs = new LongConstructs(this.source, this, options.limits.valueLength);
    const saxes = createSaxes(dialect.version);
    this.saxes = saxes;
    saxes.on("xmldecl", (found) => this.onDeclaration(found));
    saxes.on("doctype", (text) => this.onDoctype(text));
    if (progress !== undefined) this.resume(progress);
    saxes.on("text", this.onText);
    saxes.on("attribute", this.onAttribute);
    saxes.on("opentag", this.onStartTag);
    saxes.on("closetag", this.onEndTag);
    saxes.on("cdata", this.onCdata);
    saxes.on("comment", this.onComment);
    saxes.on("processinginstruction", ({ target, body }) => this.onInstruction(target, body));
    saxes.on("error", ({ message }) => this.onError(message));
  }

  /** Parses `text` from an index up to the next checkpoint, and returns the index reached. */
  write(text: string, from: number): number {
    let slice = this.longConstructs.nextSlice(text, from);
    if (this.source.end === 0 && slice.startsWith("<")) this.inLeadingSpace = false;
    if (this.inLeadingSpace) slice = slice.slice(0, skipWhiteSpace(slice) + 1);
    this.source.add(slice);
    this.afterSlice = text.slice(from + slice.length, from + slice.length + CONFLICT_MARKER.length);
    if (this.inLeadingSpace) this.leaveLeadingSpace(slice);
    this.saxes.feed(slice.length < text.length ? detach(slice) : slice);
    this.flushEndTag();
    return from + slice.length;
  }

  end(): void {
    const fault = explainEnd(this.stateAt(this.source.end));
    if (fault) throw fault;
  }

  /** The fault that the parser has run past without noticing, if there is one. */
  earlierFault(): XmlFault | undefined {
    return findEarlierFault(this.stateAt(this.source.end));
  }

  splitText(): void {
    if (this.inLeadingSpace) return;
    const { saxes } = this;
    saxes.on("text", (text) => this.onText(detach(text)));
    saxes.off("comment");
    this.insert("<!---->");
    saxes.on("text", this.onText);
    saxes.on("comment", this.onComment);
    this.startConstruct(0);
    this.source.offset = this.source.end;
  }

  splitCdata(): void {
    this.saxes.on("cdata", (text) => (this.cdata += detach(text)));
    this.insert(`]]>${CDATA_OPENING}`);
    this.saxes.on("cdata", this.onCdata);
  }

  /** Where the entity reference that is being expanded stands, if one is. */
  get referenceSpan(): SourceSpan | undefined {
    return this.references?.span;
  }

  /** During an event: the current construct, as far as it has been read. */
  constructSpan(): Span {
    return this.source.spanOf(0, this.offset - this.source.offset);
  }

  /** Where a limit was passed: the current markup (its opening, if it is long), or the tag before the text. */
  limitSpan(): Span {
    const { source, elements } = this;
    const longOpening = this.longConstructs.opening;
    const opening = longOpening ?? source.text(source.offset + CDATA_OPENING.length);
    const inMarkup = opening.startsWith("<") && opening !== CDATA_OPENING;
    const isWholeTag = elements.line === source.line && elements.column === source.column && elements.endColumn > 1;
    if (!inMarkup || isWholeTag || this.hasPendingEndTag) return elements.span();
    return longOpening === undefined
      ? this.constructSpan()
      : spanWithin(opening, source, 0, opening.length, source.dialect);
  }

  attributeSpan(raw: string): Span | undefined {
    const { source } = this;
    if (this.referenceSpan) return this.references!.attributeSpan(raw);
    if (this.attributeSpans?.tag !== source.offset) {
      const byName = new Map(attributesIn(source.text(this.offset), source, source.dialect));
      this.attributeSpans = { tag: source.offset, byName };
    }
    return this.attributeSpans.byName.get(raw);
  }

  textSpan(): Span {
    return this.referenceSpan ?? textSpan(this.writtenText(), this.source, this.source.dialect);
  }

  /** During an event: the text or CDATA section as written. saxes reports text once it has read the "<" after it. */
  private writtenText(): string {
    const written = this.source.text(this.offset);
    return written.endsWith("<") ? written.slice(0, -1) : written;
  }

  /** How far saxes has read. It is valid only during an event. */
  private get offset(): number {
    return this.saxes.position - this.inserted;
  }

  private stateAt(until: number): ParserState {
    const { source, elements, doctype } = this;
    const text = source.text(until);
    const lookahead = source.text(until + CONFLICT_MARKER.length).slice(text.length) + this.afterSlice;
    return { source, text, lookahead, open: elements.openElements(), root: elements.root, doctype };
  }

  /** Notes that the next construct starts this many characters from where saxes is. */
  private startConstruct(distance: number): void {
    const { source, saxes } = this;
    source.line = saxes.line;
    source.column = saxes.column + 1 + distance;
    source.offset = saxes.position - this.inserted + distance;
  }

  /** Brings saxes to where the scanner gave up, with markup that has the same effect as what the scanner read. */
  private resume({ prolog, line, column }: Progress): void {
    const { saxes, source, elements } = this;
    const openTags = elements.openElements().map(({ raw }) => `<${raw}>`);
    const closedRoot = elements.depth === 0 && elements.root !== undefined ? "<root/>" : "";
    const markup = `${prolog}<!---->${openTags.join("")}${closedRoot}`;
    saxes.feed(detach(markup));
    this.inLeadingSpace = false;
    source.line = saxes.line = line;
    source.column = column;
    saxes.column = column - 1;
    source.offset = source.end = markup.length;
  }

  /** saxes reports nothing for the white space at the start of a document. */
  private leaveLeadingSpace(slice: string): void {
    if (isWhiteSpace(slice)) return;
    const { source } = this;
    this.inLeadingSpace = false;
    const fault = this.earlierFault();
    if (fault) throw fault;
    ({ line: source.line, column: source.column } = source.positionAt(source.end - 1 - source.offset));
    source.offset = source.end - 1;
  }

  /** Gives saxes markup that is not in the document, without moving any position. */
  private insert(markup: string): void {
    this.saxes.feed(markup);
    this.saxes.column -= markup.length;
    this.inserted += markup.length;
  }

  private flushEndTag(): void {
    if (!this.hasPendingEndTag) return;
    this.elements.end();
    this.hasPendingEndTag = false;
  }

  private locateTag(): void {
    const { source, saxes } = this;
    this.elements.locate(source.line, source.column, saxes.line, saxes.column + 1);
  }

  /** The span of the current construct, which ends this many characters from where saxes is. */
  private spanUpTo(distance: number): Span {
    const { source, saxes } = this;
    return { line: source.line, column: source.column, endLine: saxes.line, endColumn: saxes.column + 1 + distance };
  }

  private readonly onText = (text: string): void => {
    this.flushEndTag();
    if (this.elements.depth === 0) {
      const fault = isWhiteSpace(text) ? undefined : findEarlierFault(this.stateAt(this.offset));
      if (fault) throw fault;
    } else if (this.references !== undefined && text.includes(REFERENCE_MARK)) {
      this.references.expandText(text, this.writtenText(), this.source);
    } else {
      this.elements.text(text);
    }
    this.startConstruct(-1);
  };

  private readonly onAttribute = (attribute: SaxesAttributePlain): void => {
    const { name, value } = attribute;
    this.flushEndTag();
    const expanded = this.references === undefined ? value : this.references.expandAttribute(name, value);
    // saxes goes on to use the name as a key, which is much quicker with the interned copy.
    attribute.name = this.elements.attribute(name, expanded);
  };

  private readonly onStartTag = (tag: SaxesTagPlain): void => {
    this.flushEndTag();
    this.locateTag();
    this.elements.start(tag.name);
    // saxes will compare it with the end tag, which is quicker with a flat string.
    tag.name = this.elements.name.raw;
    if (!tag.isSelfClosing) this.startConstruct(0);
  };

  private readonly onEndTag = (tag: SaxesTagPlain): void => {
    if (tag.isSelfClosing) {
      this.elements.end();
    } else {
      this.flushEndTag();
      this.locateTag();
      this.hasPendingEndTag = true;
      this.endTagOffset = this.source.offset;
    }
    this.startConstruct(0);
  };

  private readonly onCdata = (lastPiece: string): void => {
    this.flushEndTag();
    const text = this.cdata + lastPiece;
    this.cdata = "";
    if (text !== "") this.elements.text(text);
    this.startConstruct(0);
  };

  private readonly onComment = (text: string): void => {
    this.flushEndTag();
    if (text.length > this.options.limits.valueLength) throw this.elements.tooLong("A comment");
    // saxes reports a comment before it has read the ">".
    this.elements.handler.comment?.(text, this.spanUpTo(1));
    this.startConstruct(1);
  };

  private onInstruction(target: string, body: string): void {
    this.flushEndTag();
    if (body.length > this.options.limits.valueLength) throw this.elements.tooLong("A processing instruction");
    checkNoColon(target, "processing instruction's target");
    // §2.6; saxes lets <?a?b?> pass.
    if (body.startsWith("?") && this.source.text(this.offset).startsWith(`<?${target}?`)) {
      throw new XmlFault("xml-syntax", "White space must follow the target of a processing instruction.");
    }
    this.elements.handler.instruction?.(target, body, this.spanUpTo(0));
    this.startConstruct(0);
  }

  private onDeclaration({ version, encoding, standalone }: XMLDecl): void {
    this.isStandalone = standalone === "yes";
    if (version !== this.declaration.version || encoding !== this.declaration.encoding) {
      throw new XmlFault("xml-syntax", "The XML declaration is too long, or has characters in it that are not ASCII.");
    }
    this.startConstruct(0);
  }

  private onDoctype(text: string): void {
    const { source, options, elements } = this;
    if (options.forbidDoctype) {
      throw new XmlFault("xml-doctype", "The document has a DOCTYPE, and those are refused here.", {
        hint: "Remove the <!DOCTYPE …> declaration, or turn off the option forbidDoctype.",
      });
    }
    if (text.length > options.limits.valueLength) throw elements.tooLong("The DOCTYPE");
    this.doctypeName = /^\s*([^\s[]*)/.exec(text)![1];
    const entities = new Entities(source.dialect, options.limits, this.isStandalone, options.origin);
    const doctype = readDoctype(`<!DOCTYPE${text}>`, source.start(), entities);
    this.doctype = doctype;
    if (!doctype.attributeLists.isEmpty) elements.attributeLists = doctype.attributeLists;
    if (doctype.entities.general.size > 0) {
      this.references = new EntityMarks(doctype.entities, elements, this.saxes.ENTITIES);
    }
    this.startConstruct(0);
  }

  private onError(message: string): never {
    const { source } = this;
    if (message === MISMATCHED_END_TAG) {
      source.line = this.elements.line;
      source.column = this.elements.column;
      source.offset = this.endTagOffset;
    } else {
      this.flushEndTag();
    }
    throw explainParserError(message, this.stateAt(this.offset));
  }
}
