/** Takes a document in chunks, gives events, and turns the first fault into a diagnostic. */
import { detach, LimitError, overflowAsLimit, type Diagnostic, type Span } from "../support/index.js";
import type { XmlVersion } from "./dialect.js";
import { Elements } from "./elements.js";
import type { ReaderOptions, XmlHandler, XmlInput } from "./events.js";
import { htmlPageHint, XmlFault } from "./fault.js";
import type { Parser } from "./parser.js";
import { SaxesBasedParser } from "./saxes/parser.js";
import { canScan, ScanningParser } from "./scanner/parser.js";

const NO_NAMES: ReadonlySet<string> = new Set();

/**
 * Reads one document. Bad input never throws: the first fault ends all events and sets `failure`. So does a
 * `LimitError` from the handler; any other exception of the handler's passes through.
 */
export class XmlReader {
  private readonly elements: Elements;
  private readonly parser: Parser;
  private finished = false;
  private endTagIsMissing = false;
  private diagnostic: Diagnostic | undefined = undefined;

  constructor(
    handler: XmlHandler,
    private readonly options: ReaderOptions,
  ) {
    this.elements = new Elements(handler, options);
    const usesScanner = options.withoutScanner !== true && canScan();
    this.parser = new (usesScanner ? ScanningParser : SaxesBasedParser)(this.elements, options);
  }

  /** Whether reading has failed, been stopped or reached the end. */
  get done(): boolean {
    return this.finished;
  }

  get failure(): Diagnostic | undefined {
    return this.diagnostic;
  }

  /** Whether the failure is an end tag that closes an ancestor, or the end of input with elements still open. */
  get lacksEndTag(): boolean {
    return this.endTagIsMissing;
  }

  get xmlVersion(): XmlVersion {
    return this.elements.dialect.version;
  }

  get unparsedEntities(): ReadonlySet<string> {
    return this.parser.unparsedEntities ?? NO_NAMES;
  }

  /** During an event: the external entity that it comes from, if any. */
  get currentFile(): string | undefined {
    return this.parser.currentFile;
  }

  /** Whether the DTD gives the attribute the type ID. Both names are as written. */
  isDeclaredId(element: string, attribute: string): boolean {
    return this.elements.attributeLists?.isId(element, attribute) ?? false;
  }

  write(chunk: XmlInput): void {
    if (this.finished || chunk.length === 0) return;
    try {
      this.parser.write(chunk);
    } catch (error) {
      this.fail(error);
    }
  }

  end(): void {
    if (this.finished) return;
    try {
      this.parser.end();
      this.finished = true;
    } catch (error) {
      this.fail(error);
    }
  }

  /** Ends the reading without a failure. No more events follow. */
  stop(): void {
    this.finished = true;
    this.elements.stop();
  }

  /** During `startElement`: from the name to the closing quotation mark. One that the DTD supplied has the tag's span. */
  attributeSpan(index: number): Span {
    const name = this.elements.attributeNames[index];
    return (name && this.parser.attributeSpan(name.raw)) ?? this.elements.span();
  }

  /** During `text`: that piece of text, without the white space around it. */
  textSpan(): Span {
    return this.parser.textSpan();
  }

  /** During `endElement`: the end tag, or the start tag if it closes itself. */
  endTagSpan(): Span {
    return this.elements.span();
  }

  private fail(thrown: unknown): void {
    const error = overflowAsLimit(thrown, this.options.limits);
    const stopped = this.finished;
    this.finished = true;
    if (!(error instanceof XmlFault || error instanceof LimitError)) throw error;
    if (stopped) return;
    this.endTagIsMissing = error instanceof XmlFault && error.details.lacksEndTag === true;
    const hint = error instanceof LimitError ? error.hint : (this.pageHint(error) ?? error.details.hint);
    this.diagnostic = { code: error.code, message: detach(error.message), ...this.locate(error) };
    if (hint !== undefined) this.diagnostic.hint = detach(hint);
  }

  private pageHint({ code }: XmlFault): string | undefined {
    const isMalformed = code === "xml-syntax" || (code === "xml-doctype" && this.options.forbidDoctype !== true);
    return isMalformed ? htmlPageHint(this.elements.root ?? this.parser.doctypeName) : undefined;
  }

  private locate(error: XmlFault | LimitError): Span {
    const { span, attribute } = error instanceof XmlFault ? error.details : {};
    const attributeSpan = attribute === undefined || span ? undefined : this.parser.attributeSpan(attribute);
    return span ?? attributeSpan ?? this.parser.faultSpan(error);
  }
}

/** What the reader of one file shares with one that also reads the files that it includes. */
export type DocumentReader = Pick<XmlReader, keyof XmlReader>;
