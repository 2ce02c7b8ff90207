/** The parser that every document starts with. It feeds the scanner UTF-8, and when that gives up, saxes takes over. */
import type { LimitError, Span } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import type { Elements } from "../elements.js";
import { looseUtf8, Utf8Decoder } from "../encoding/decoders.js";
import { InputDecoder } from "../encoding/input.js";
import { canEncodeUtf8 } from "../encoding/platform.js";
import type { ReaderOptions, XmlInput } from "../events.js";
import type { XmlFault } from "../fault.js";
import type { Parser } from "../parser.js";
import { SaxesBasedParser } from "../saxes/parser.js";
import { slicesOf } from "../slices.js";
import { Scanner } from "./scanner.js";

export function canScan(): boolean {
  return looseUtf8() !== undefined && canEncodeUtf8();
}

export class ScanningParser implements Parser {
  private readonly input = new InputDecoder();
  private readonly scanner: Scanner;
  private general: SaxesBasedParser | undefined = undefined;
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

  get unparsedEntities(): ReadonlySet<string> | undefined {
    return this.general?.unparsedEntities;
  }

  get currentFile(): string | undefined {
    return this.general?.currentFile;
  }

  write(chunk: XmlInput): void {
    if (this.general !== undefined) this.general.write(chunk);
    else if (typeof chunk !== "string") this.writeBytes(chunk);
    else if (this.isUndecoded) this.handOver().write(chunk);
    else this.scanText(this.input.fromString(chunk));
  }

  end(): void {
    if (this.general === undefined && !this.isUndecoded) this.scanText(this.input.end());
    if (this.general !== undefined || !this.scanner.end()) (this.general ?? this.handOver()).end();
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

  private get isScannable(): boolean {
    return dialectOf(this.input.declaration?.version).version === "1.0";
  }

  private writeBytes(chunk: Uint8Array): void {
    const bytes = this.input.afterDetection(chunk);
    if (bytes === undefined) return;
    if (this.input.isUtf8 && this.isScannable) {
      this.isUndecoded = true;
      const taken = this.scanner.write(bytes);
      if (taken !== undefined) this.handOver().write(bytes.subarray(taken));
    } else {
      for (const slice of slicesOf(bytes)) {
        if (this.elements.isStopped) return;
        if (this.general === undefined) this.scanText(this.input.fromBytes(slice));
        else this.general.write(slice);
      }
    }
  }

  private scanText(text: string): void {
    const taken = this.isScannable ? this.scanner.write(text) : 0;
    if (taken !== undefined || this.input.fault !== undefined) this.handOver(text.slice(taken ?? text.length));
  }

  /** @param decoded Text that the scanner has not taken. */
  private handOver(decoded = ""): SaxesBasedParser {
    const { progress, unread } = this.scanner.handOver();
    const general = (this.general = new SaxesBasedParser(this.elements, this.options, this.input, progress));
    if (this.isUndecoded) general.write(unread);
    else general.writeDecoded([...decodeInSlices(unread), ...slicesOf(decoded)]);
    return general;
  }
}

function decodeInSlices(bytes: Uint8Array): string[] {
  const decoder = new Utf8Decoder();
  return Array.from(slicesOf(bytes), (slice) => decoder.decode(slice));
}
