/**
 * The general parser, which reads any document. It decodes the input, and gives saxes the text in pieces of a size and
 * form that saxes handles well. This folder holds all that works around saxes.
 */
import { detach, LimitError, type Position, type Span } from "../../support/index.js";
import type { Elements } from "../elements.js";
import { InputDecoder } from "../encoding/input.js";
import type { ReaderOptions, XmlInput } from "../events.js";
import { CONFLICT_MARKER, type XmlFault } from "../fault.js";
import type { Parser, Progress } from "../parser.js";
import { slicesOf } from "../slices.js";
import { Driver } from "./driver.js";

/** Within a long construct, smaller chunks are joined, since saxes spends a rope node on each. */
const SMALL_CHUNK = 4_096;

export class SaxesBasedParser implements Parser {
  /** Made once the XML declaration, and so the version, is known. */
  private driver: Driver | undefined = undefined;
  private smallChunks: string[] = [];
  private smallLength = 0;
  private heldMarker = "";

  constructor(
    private readonly elements: Elements,
    private readonly options: ReaderOptions,
    private readonly input = new InputDecoder(),
    private readonly progress?: Progress,
  ) {}

  get doctypeName(): string | undefined {
    return this.driver?.doctypeName;
  }

  get unparsedEntities(): ReadonlySet<string> | undefined {
    return this.driver?.doctype?.entities.unparsed;
  }

  get currentFile(): string | undefined {
    return this.driver?.referenceSpan?.file;
  }

  write(chunk: XmlInput): void {
    for (const slice of slicesOf(chunk)) {
      if (this.elements.isStopped) return;
      this.parse(typeof slice === "string" ? detach(this.input.fromString(slice)) : this.input.fromBytes(slice), false);
    }
  }

  /** Text that `input` has already given out. */
  writeDecoded(text: string): void {
    this.feed(detach(text), true);
  }

  /** Undefined unless all that was written has been reported. */
  positionBetweenConstructs(): Position | undefined {
    const source = this.driver?.source;
    return source?.length === 0 && this.smallLength === 0 ? source.start() : undefined;
  }

  end(): void {
    this.parse(this.input.end(), true);
    this.driver?.end();
  }

  attributeSpan(raw: string): Span | undefined {
    return this.driver!.attributeSpan(raw);
  }

  textSpan(): Span {
    return this.driver!.textSpan();
  }

  faultSpan(fault: XmlFault | LimitError): Span {
    const driver = this.driver!;
    return driver.referenceSpan ?? (fault instanceof LimitError ? driver.limitSpan() : driver.constructSpan());
  }

  private parse(decoded: string, isLast: boolean): void {
    const { fault } = this.input;
    this.feed(decoded, !isLast && fault === undefined);
    if (fault === undefined) return;
    const driver = this.driver!;
    const { line, column } = driver.source.positionAt(driver.source.length);
    throw driver.earlierFault() ?? fault.at({ line, column, endLine: line, endColumn: column + 1 });
  }

  private feed(decoded: string, mayWait: boolean): void {
    const { declaration } = this.input;
    if (declaration === undefined) return;
    const driver = (this.driver ??= new Driver(this.elements, this.options, declaration, this.progress));
    const text = this.holdMarker(this.joinSmall(decoded, mayWait && driver.longConstructs.wantsLargeChunks), mayWait);
    for (let index = 0; index < text.length && !this.elements.isStopped;) index = driver.write(text, index);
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
}
