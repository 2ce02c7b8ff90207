/** The way in: chunks of a document go in, events come out, and the first fault becomes a diagnostic. */
import { detach, LimitError, overflowAsLimit, type Diagnostic, type Span } from "../support/index.js";
import type { XmlVersion } from "./dialect.js";
import { InputDecoder } from "./encoding/input.js";
import type { ReaderOptions, XmlHandler, XmlInput } from "./events.js";
import { htmlPageHint } from "./explain.js";
import { CONFLICT_MARKER, XmlFault } from "./fault.js";
import { Parser } from "./parser.js";

/** Bytes or characters taken at once: few enough that the text dies young, and that one wide character widens little else. */
const SLICE_LENGTH = 32_768;
/** Within a long construct, smaller chunks are joined: saxes spends a rope node on each. */
const SMALL_CHUNK = 4_096;

const NO_NAMES: ReadonlySet<string> = new Set();
const ignore = (): void => undefined;
const DEAF: XmlHandler = { startElement: ignore, text: ignore, endElement: ignore };

/** Any end is correct. One just after a tag spares saxes its paths for what is cut in two, and V8 compiling them. */
export function endOfSlice(chunk: XmlInput, start: number, length = SLICE_LENGTH): number {
  const limit = start + length;
  if (limit >= chunk.length) return chunk.length;
  const tail = limit - (length >> 2);
  const index =
    typeof chunk === "string"
      ? chunk.slice(tail, limit).lastIndexOf(">")
      : chunk.subarray(tail, limit).lastIndexOf(0x3e);
  return index < 0 ? limit : tail + index + 1;
}

/**
 * Reads one document. Bad input never throws: the first fault ends all events and sets `failure`. So does a
 * `LimitError` from the handler; any other exception of the handler's passes through.
 */
export class XmlReader {
  private readonly input = new InputDecoder();
  /** Made once the XML declaration, and so the version, is known. */
  private parser: Parser | undefined = undefined;
  private smallChunks: string[] = [];
  private smallLength = 0;
  private heldMarker = "";
  private finished = false;
  private endTagIsMissing = false;
  private diagnostic: Diagnostic | undefined = undefined;

  constructor(
    private readonly handler: XmlHandler,
    private readonly options: ReaderOptions,
  ) {}

  /** Failed, stopped or ended. */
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
    return this.parser?.source.dialect.version ?? "1.0";
  }

  get unparsedEntities(): ReadonlySet<string> {
    return this.parser?.doctype?.entities.unparsed ?? NO_NAMES;
  }

  write(chunk: XmlInput): void {
    try {
      for (let start = 0, end; start < chunk.length && !this.finished; start = end) {
        end = endOfSlice(chunk, start);
        const text =
          typeof chunk === "string"
            ? detach(this.input.fromString(chunk.slice(start, end)))
            : this.input.fromBytes(chunk.subarray(start, end));
        this.parse(text, false);
      }
    } catch (error) {
      this.fail(error);
    }
  }

  end(): void {
    if (this.finished) return;
    try {
      this.parse(this.input.end(), true);
      this.parser?.end();
      this.finished = true;
    } catch (error) {
      this.fail(error);
    }
  }

  /** No more events, and no failure. */
  stop(): void {
    this.finished = true;
    if (this.parser) this.parser.elements.handler = DEAF;
  }

  /** During `startElement`: from the name to the closing quotation mark. One that the DTD supplied has the tag's span. */
  attributeSpan(index: number): Span {
    const parser = this.parser!;
    const name = parser.elements.attributeNames[index];
    return (name && parser.attributeSpan(name.raw)) ?? parser.elements.span();
  }

  /** During `text`: that piece of text, without the white space around it. */
  textSpan(): Span {
    return this.parser!.textSpan();
  }

  /** During `endElement`: the end tag, or the start tag if it closes itself. */
  endTagSpan(): Span {
    return this.parser!.elements.span();
  }

  private parse(decoded: string, isLast: boolean): void {
    const { fault, declaration } = this.input;
    if (declaration === undefined) return;
    const parser = (this.parser ??= new Parser(this.handler, this.options, declaration));
    const mayWait = !isLast && fault === undefined;
    const text = this.holdMarker(this.joinSmall(decoded, mayWait && parser.longConstructs.wantsLargeChunks), mayWait);
    for (let index = 0; index < text.length && !this.finished;) index = parser.write(text, index);
    if (fault === undefined) return;
    const { line, column } = parser.source.positionAt(parser.source.length);
    throw parser.earlierFault() ?? fault.at({ line, column, endLine: line, endColumn: column + 1 });
  }

  /** Holds back what may be the start of a conflict marker, so that the parser never meets a part of one. */
  private holdMarker(text: string, mayWait: boolean): string {
    const whole = this.heldMarker === "" ? text : detach(this.heldMarker + text);
    const mayBeCut = mayWait && whole.endsWith("<") && !whole.endsWith(CONFLICT_MARKER);
    this.heldMarker = mayBeCut ? /<+$/.exec(whole.slice(-CONFLICT_MARKER.length))![0] : "";
    return mayBeCut ? detach(whole.slice(0, -this.heldMarker.length)) : whole;
  }

  private joinSmall(text: string, mayWait: boolean): string {
    if (!mayWait && this.smallLength === 0) return text;
    if (text !== "") this.smallChunks.push(text);
    this.smallLength += text.length;
    if (mayWait && this.smallLength < SMALL_CHUNK) return "";
    const joined = this.smallChunks.join("");
    this.smallChunks = [];
    this.smallLength = 0;
    return joined;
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
    return isMalformed ? htmlPageHint(this.parser!.rootName) : undefined;
  }

  private locate(error: XmlFault | LimitError): Span {
    const parser = this.parser!;
    if (error instanceof LimitError) return parser.referenceSpan ?? parser.limitSpan();
    const { span, attribute } = error.details;
    if (span) return span;
    const ofAttribute = attribute === undefined ? undefined : parser.attributeSpan(attribute);
    return ofAttribute ?? parser.referenceSpan ?? parser.constructSpan();
  }
}
