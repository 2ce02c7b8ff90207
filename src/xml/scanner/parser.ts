/**
 * The parser that every document starts with. It feeds the scanner UTF-8, and when that gives up, saxes takes over. If
 * the cause was only a construct too long for the scanner's window, the scanner takes over again soon after it.
 */
import type { LimitError, Span } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import type { Elements } from "../elements.js";
import { looseUtf8 } from "../encoding/decoders.js";
import { InputDecoder } from "../encoding/input.js";
import { canEncodeUtf8 } from "../encoding/platform.js";
import type { ReaderOptions, XmlInput } from "../events.js";
import type { XmlFault } from "../fault.js";
import type { Parser } from "../parser.js";
import { SaxesBasedParser } from "../saxes/parser.js";
import { sliceAt, slicesOf } from "../slices.js";
import { GREATER_THAN } from "./bytes.js";
import { Scanner } from "./scanner.js";

export function canScan(): boolean {
  return looseUtf8() !== undefined && canEncodeUtf8();
}

export class ScanningParser implements Parser {
  private readonly input = new InputDecoder();
  private readonly scanner: Scanner;
  /** Present while saxes is reading. */
  private general: SaxesBasedParser | undefined = undefined;
  private mayResume = false;
  /** The scanner is being given the document's own bytes, which `input` has not checked. */
  private isUndecoded = false;

  constructor(
    private readonly elements: Elements,
    private readonly options: ReaderOptions,
  ) {
    this.scanner = new Scanner(elements, options);
  }

  get doctypeName(): string | undefined {
    return (this.general ?? this.scanner).doctypeName;
  }

  get currentFile(): string | undefined {
    return this.general?.currentFile;
  }

  get unparsedEntities(): ReadonlySet<string> | undefined {
    return this.general?.unparsedEntities;
  }

  write(chunk: XmlInput): void {
    if (typeof chunk === "string") this.writeString(chunk);
    else this.writeBytes(chunk);
  }

  end(): void {
    if (!this.isUndecoded) this.takeDecoded(this.input.end());
    if (this.general !== undefined || !this.scanner.end()) this.handOver().end();
  }

  attributeSpan(raw: string): Span | undefined {
    return (this.general ?? this.scanner).attributeSpan(raw);
  }

  textSpan(): Span {
    return (this.general ?? this.scanner).textSpan();
  }

  /** The scanner finds no faults itself. Those that are found in what it reports belong to the latest tag. */
  faultSpan(fault: XmlFault | LimitError): Span {
    return this.general?.faultSpan(fault) ?? this.elements.span();
  }

  private writeString(chunk: string): void {
    // Only the decoder can tell whether the bytes before a string end between two characters.
    if (this.isUndecoded) this.handOver();
    this.isUndecoded = false;
    this.takeDecoded(this.input.fromString(chunk));
  }

  private writeBytes(chunk: Uint8Array): void {
    const { input } = this;
    const bytes = input.afterDetection(chunk);
    if (bytes === undefined) return;
    this.isUndecoded = input.isUtf8;
    if (input.isUtf8) this.take(bytes);
    else for (const slice of slicesOf(bytes)) if (!this.elements.isStopped) this.takeDecoded(input.fromBytes(slice));
  }

  private takeDecoded(text: string): void {
    this.take(text);
    if (this.input.fault !== undefined) this.handOver().end();
  }

  /** @param chunk The document's own UTF-8, or text that `input` has given. */
  private take(chunk: XmlInput): void {
    if (dialectOf(this.input.declaration?.version).version !== "1.0") this.handOver();
    for (let index = 0; index < chunk.length && !this.elements.isStopped;) {
      index = this.general === undefined ? this.scan(chunk, index) : this.parseSlice(this.general, chunk, index);
    }
  }

  private scan(chunk: XmlInput, from: number): number {
    const stop = this.scanner.write(chunk, from);
    if (stop !== undefined) this.handOver();
    return stop ?? chunk.length;
  }

  private parseSlice(general: SaxesBasedParser, chunk: XmlInput, from: number): number {
    const slice = sliceAt(chunk, from);
    if (typeof slice === "string") general.writeDecoded(slice);
    else general.write(slice);
    const last = slice.at(-1);
    if (this.mayResume && (last === ">" || last === GREATER_THAN)) this.tryToResume(general);
    return from + slice.length;
  }

  private tryToResume(general: SaxesBasedParser): void {
    const position = general.positionBetweenConstructs();
    if (position === undefined || this.elements.depth === 0 || general.doctypeName !== this.scanner.doctypeName) return;
    this.general = undefined;
    this.scanner.resume(position);
  }

  private handOver(): SaxesBasedParser {
    if (this.general !== undefined) return this.general;
    const { progress, unread, isTooLong } = this.scanner.handOver();
    const general = (this.general = new SaxesBasedParser(this.elements, this.options, this.input, progress));
    this.mayResume = isTooLong;
    if (this.isUndecoded) general.write(unread);
    else general.writeDecoded(looseUtf8()!.decode(unread));
    return general;
  }
}
