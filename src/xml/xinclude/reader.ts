/**
 * Reads a document with its inclusions in place (XInclude 1.0 §4). Each included file has a reader of its own, which
 * runs to its end during the start tag of the xi:include. No xml:base or xml:lang is added: few schemas allow them.
 */
import { LimitError, quote, type Diagnostic, type Limits, type SourceSpan, type Span } from "../../support/index.js";
import { skipWhiteSpace } from "../characters.js";
import { dialectOf, type XmlVersion } from "../dialect.js";
import type { ReaderOptions, XmlHandler, XmlInput } from "../events.js";
import type { ExternalFile, Origin, UnreadFile } from "../external/files.js";
import { readPlainText, type ExternalText } from "../external/text.js";
import { XmlFault } from "../fault.js";
import { XmlReader, type DocumentReader } from "../reader.js";
import { IncludeFilter, type Includer, type Inclusion } from "./includes.js";
import { MergedDocument, notOneRoot } from "./merged.js";
import { PointerFilter, type Pointer } from "./pointer.js";

/** A file that is being read. */
interface OpenFile {
  readonly reader: XmlReader;
  readonly uri: string;
  readonly xpointer: string | undefined;
}

export class IncludingReader implements DocumentReader, Includer {
  private readonly main: XmlReader;
  private readonly merged: MergedDocument;
  /** The document, and then each file that is being included. */
  private readonly open: OpenFile[];
  private includedText: ExternalText | undefined = undefined;
  /** A fault that the document's own reader does not know of. */
  private fault: Diagnostic | undefined = undefined;
  private faultLacksEndTag = false;

  constructor(
    handler: XmlHandler,
    private readonly options: ReaderOptions,
    private readonly origin: Origin,
  ) {
    this.merged = new MergedDocument(handler, options.limits);
    this.main = new XmlReader(new IncludeFilter(this, this.merged), options);
    this.open = [{ reader: this.main, uri: origin.uri, xpointer: undefined }];
  }

  get done(): boolean {
    return this.main.done;
  }

  get failure(): Diagnostic | undefined {
    return this.fault ?? this.main.failure;
  }

  get lacksEndTag(): boolean {
    return this.faultLacksEndTag || this.main.lacksEndTag;
  }

  get xmlVersion(): XmlVersion {
    return this.current.reader.xmlVersion;
  }

  get unparsedEntities(): ReadonlySet<string> {
    return this.current.reader.unparsedEntities;
  }

  get currentFile(): string | undefined {
    const { reader, uri } = this.current;
    return reader.currentFile ?? (uri === this.origin.uri ? undefined : uri);
  }

  get limits(): Readonly<Limits> {
    return this.options.limits;
  }

  get currentUri(): string {
    return this.currentFile ?? this.origin.uri;
  }

  private get current(): OpenFile {
    return this.open.at(-1)!;
  }

  isDeclaredId(element: string, attribute: string): boolean {
    return this.current.reader.isDeclaredId(element, attribute);
  }

  write(chunk: XmlInput): void {
    this.main.write(chunk);
  }

  end(): void {
    if (this.done) return;
    this.main.end();
    if (this.failure !== undefined || this.merged.hasRoot) return;
    const { code, message } = notOneRoot("none");
    this.fault = { code, message, ...this.main.endTagSpan() };
  }

  stop(): void {
    for (const { reader } of this.open) reader.stop();
  }

  attributeSpan(index: number): SourceSpan {
    return this.spanOf(this.current.reader.attributeSpan(index));
  }

  textSpan(): SourceSpan {
    const { includedText: file } = this;
    if (file === undefined) return this.spanOf(this.current.reader.textSpan());
    return file.span(skipWhiteSpace(file.text), file.text.trimEnd().length);
  }

  endTagSpan(): Span {
    return this.current.reader.endTagSpan();
  }

  spanOf({ line, column, endLine, endColumn }: Span): SourceSpan {
    const file = this.currentFile;
    return { ...(file !== undefined && { file }), line, column, endLine, endColumn };
  }

  include(inclusion: Inclusion, next: XmlHandler): UnreadFile | undefined {
    const { href, textEncoding, xpointer, pointers } = inclusion;
    const base = href === "" ? this.current.uri : inclusion.base;
    // Each pointer that is tried reads the file again, and so counts toward the limit.
    for (const pointer of pointers.length > 0 ? pointers : [undefined]) {
      const file = this.origin.files.use({ kind: "xinclude", location: href, publicId: undefined, base });
      if ("problem" in file) return file;
      if (textEncoding !== undefined) this.includeText(file, textEncoding, next);
      else if (!this.includeXml(file, xpointer, pointer, next)) continue;
      return undefined;
    }
    return { problem: `no element in it matches the pointer ${quote(xpointer!)}` };
  }

  private includeText(file: ExternalFile, encoding: string, next: XmlHandler): void {
    this.includedText = readPlainText(file, encoding, dialectOf(this.xmlVersion));
    if (this.includedText.text !== "") next.text(this.includedText.text);
    this.includedText = undefined;
  }

  /** False if the pointer identifies nothing. */
  private includeXml(
    file: ExternalFile,
    xpointer: string | undefined,
    pointer: Pointer | undefined,
    next: XmlHandler,
  ): boolean {
    this.checkNesting(file.uri, xpointer);
    if (pointer === undefined) {
      this.read(file, xpointer, new IncludeFilter(this, next));
      return true;
    }
    // §4.2: a pointer applies to another file once its own inclusions are in place, and to the same file before.
    const isSameFile = file.uri === this.current.uri;
    const isId = (element: string, attribute: string) => this.isDeclaredId(element, attribute);
    const filter = new PointerFilter(pointer, isSameFile ? new IncludeFilter(this, next) : next, isId);
    this.read(file, xpointer, isSameFile ? filter : new IncludeFilter(this, filter));
    return filter.hasFound || this.done;
  }

  /** §4.2.7. */
  private checkNesting(uri: string, xpointer: string | undefined): void {
    const { open } = this;
    const start = open.findIndex((each) => each.uri === uri && each.xpointer === xpointer);
    if (start >= 0) {
      const loop = [...open.slice(start).map((each) => each.uri), uri].join(" includes ");
      throw new XmlFault("xinclude", `The inclusions go round in a loop: ${loop}.`);
    }
    const { includeDepth } = this.limits;
    if (open.length > includeDepth)
      throw new LimitError("includeDepth", includeDepth, "Inclusions are nested too deeply");
  }

  private read({ uri, content }: ExternalFile, xpointer: string | undefined, handler: XmlHandler): void {
    const origin = { uri, files: this.origin.files };
    const reader = new XmlReader(handler, { ...this.options, nameCache: undefined, origin });
    this.open.push({ reader, uri, xpointer });
    reader.write(content);
    reader.end();
    this.open.pop();
    if (reader.failure === undefined) return;
    const { code, message, ...rest } = reader.failure;
    this.fault = { code, message, ...(uri !== this.origin.uri && { file: uri }), ...rest };
    this.faultLacksEndTag = reader.lacksEndTag;
    this.stop();
  }
}
