/**
 * The open elements. Takes tags and text as written, from the parser or from an entity's replacement text; applies
 * namespaces, the DTD's attribute lists and the limits; and tells the handler.
 */
import { LimitError, textLength, type Limits, type Position, type Span } from "../support/index.js";
import { Attributes } from "./attributes.js";
import { dialectOf, type XmlDialect } from "./dialect.js";
import type { AttributeLists } from "./dtd/attribute-lists.js";
import type { ByteCheck, ReaderOptions, StartTag, XmlHandler, XmlName } from "./events.js";
import { shown } from "./fault.js";
import { checkAttributesUnique, checkDeclaration, checkNameLength } from "./namespaces.js";
import type { Binding, Scope } from "./scope.js";
import { NameCache, type WrittenName } from "./name-cache.js";

const ignore = (): void => undefined;
const IGNORE_EVENTS: XmlHandler = { startElement: ignore, text: ignore, endElement: ignore };

/** Reused for every element at its depth. */
interface Frame {
  written: WrittenName;
  outerScope: Scope;
  line: number;
  column: number;
}

export interface OpenElement extends Position {
  readonly raw: string;
}

export class Elements implements StartTag {
  name!: XmlName;
  scope: Scope;
  /** The span of the current start or end tag. */
  line = 1;
  column = 1;
  endLine = 1;
  endColumn = 1;
  attributeCount = 0;
  readonly attributeNames: XmlName[] = [];

  depth = 0;
  /** The parser sets these two from the XML declaration and the DOCTYPE. */
  dialect: XmlDialect = dialectOf(undefined);
  attributeLists: AttributeLists | undefined = undefined;

  readonly nameCache: NameCache;
  /** Those of the current start tag, or else of the one that comes next. */
  readonly attributes = new Attributes();

  private readonly limits: Readonly<Limits>;
  private readonly frames: Frame[] = [];
  /** Characters of text since the last tag. */
  private textSoFar = 0;

  constructor(
    public handler: XmlHandler,
    options: ReaderOptions,
  ) {
    this.limits = options.limits;
    const { nameCache } = options;
    // The scanner does not measure a name that the cache predicts.
    this.nameCache =
      nameCache !== undefined && nameCache.longestName <= this.limits.nameLength ? nameCache : new NameCache();
    this.scope = this.nameCache.outermost;
  }

  get isStopped(): boolean {
    return this.handler === IGNORE_EVENTS;
  }

  /** The root's name as written, once its start tag has been read. */
  get root(): string | undefined {
    return this.frames[0]?.written.raw;
  }

  /** The handler hears nothing more, even of the chunk that is being parsed. */
  stop(): void {
    this.handler = IGNORE_EVENTS;
  }

  /** The name of the innermost open element, of which there must be one. */
  get innermost(): WrittenName {
    return this.frames[this.depth - 1]!.written;
  }

  openNames(): WrittenName[] {
    return this.frames.slice(0, this.depth).map(({ written }) => written);
  }

  /** Outermost first. */
  openElements(): OpenElement[] {
    return this.frames.slice(0, this.depth).map(({ written, line, column }) => ({ raw: written.raw, line, column }));
  }

  /** Adds an attribute to the start tag that comes next, and gives the interned copy of its name. */
  attribute(raw: string, value: string): string {
    const { limits, attributes } = this;
    if (attributes.count >= limits.attributes)
      throw new LimitError("attributes", limits.attributes, "An element has too many attributes");
    if (textLength(value) > limits.valueLength) throw this.tooLong(`The value of the attribute "${shown(raw)}"`);
    checkNameLength(raw, limits);
    const written = this.nameCache.lookUp(raw, true);
    attributes.add(written, value);
    return written.raw;
  }

  attributeValue(index: number): string {
    return this.attributes.valueAt(index);
  }

  attributePasses(index: number, check: ByteCheck): boolean {
    return this.attributes.passes(index, check);
  }

  leafText(start: number, end: number): string {
    return this.attributes.source!.text(start, end);
  }

  /** Says where the tag that comes next stands. */
  locate(line: number, column: number, endLine: number, endColumn: number): void {
    this.line = line;
    this.column = column;
    this.endLine = endLine;
    this.endColumn = endColumn;
  }

  span(): Span {
    const { line, column, endLine, endColumn } = this;
    return { line, column, endLine, endColumn };
  }

  start(raw: string): void {
    this.checkDepth();
    checkNameLength(raw, this.limits);
    const written = this.nameCache.lookUp(raw, false);
    this.attributeLists?.apply(raw, this.attributes, this);
    this.open(written);
  }

  /** Like `start`, for a name that is known to be within the limit, in a document with no attribute lists. */
  open(written: WrittenName): void {
    const { attributes, scope: outerScope } = this;
    this.checkDepth();
    if (attributes.hasDeclarations) this.takeDeclarations(written);
    this.resolveNames(written);
    this.push(written, outerScope);
    this.handler.startElement(this);
    attributes.clear();
  }

  /** Offers the handler a whole element with this text, within the limit, and no children. If false, `open` it instead. */
  offerLeaf(written: WrittenName, bytes: Uint8Array, start: number, end: number): boolean {
    const { attributes, handler } = this;
    const isOrdinary = this.depth > 0 && this.depth < this.limits.depth && !attributes.hasDeclarations;
    if (handler.takesLeaf === undefined || !isOrdinary) return false;
    this.resolveNames(written);
    if (!handler.takesLeaf(this, bytes, start, end)) return false;
    attributes.clear();
    this.textSoFar = 0;
    return true;
  }

  text(text: string): void {
    this.countText(textLength(text));
    this.handler.text(text);
  }

  skipsText(isWhiteSpace: boolean): boolean {
    const { handler } = this;
    return handler.skipsText !== undefined && handler.skipsText(isWhiteSpace);
  }

  /** Text that the handler skips counts towards the limit too. */
  countText(length: number): void {
    this.textSoFar += length;
    if (this.textSoFar > this.limits.valueLength) throw this.tooLong("A text value");
  }

  end(): void {
    const frame = this.frames[--this.depth]!;
    this.scope = frame.outerScope;
    this.textSoFar = 0;
    this.handler.endElement();
  }

  tooLong(what: string): LimitError {
    return new LimitError("valueLength", this.limits.valueLength, `${what} is too long`);
  }

  private push(written: WrittenName, outerScope: Scope): void {
    const { frames, line, column } = this;
    if (this.depth === frames.length) {
      frames.push({ written, outerScope, line, column });
    } else {
      const frame = frames[this.depth]!;
      frame.written = written;
      frame.outerScope = outerScope;
      frame.line = line;
      frame.column = column;
    }
    this.depth++;
    this.textSoFar = 0;
  }

  private checkDepth(): void {
    if (this.depth >= this.limits.depth) throw this.tooDeep();
  }

  private tooDeep(): LimitError {
    return new LimitError("depth", this.limits.depth, "Elements are nested too deeply");
  }

  /** Enters the scope of the tag's namespace declarations, and takes them out of its attributes. */
  private takeDeclarations(element: WrittenName): void {
    const { attributes } = this;
    let declared: Binding[] | undefined;
    for (let index = 0; index < attributes.count; index++) {
      const { raw, declares: prefix } = attributes.nameAt(index);
      if (prefix === undefined) continue;
      const namespace = attributes.valueAt(index);
      // A declaration that repeats the one in scope makes no new scope, so resolved names stay valid.
      if (this.scope.resolve(prefix) === namespace) continue;
      checkDeclaration(raw, prefix, namespace, this.dialect);
      checkNameLength(namespace, this.limits, "namespace");
      (declared ??= []).push([prefix, namespace]);
    }
    if (declared !== undefined) this.scope = this.nameCache.enter(this.scope, element, declared);
    attributes.removeDeclarations();
  }

  private resolveNames(written: WrittenName): void {
    const { count } = this.attributes;
    this.name = this.nameCache.resolve(written, this.scope);
    this.attributeCount = count;
    if (count > 0) this.resolveAttributes(count);
  }

  private resolveAttributes(count: number): void {
    let prefixed = 0;
    for (let index = 0; index < count; index++) {
      const name = this.nameCache.resolve(this.attributes.nameAt(index), this.scope);
      this.attributeNames[index] = name;
      if (name.prefix !== "") prefixed++;
    }
    if (prefixed > 1) checkAttributesUnique(this.attributeNames, count);
  }
}
