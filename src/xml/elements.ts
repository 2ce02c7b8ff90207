/**
 * The open elements. Takes tags and text as written, from the parser or from an entity's replacement text; applies
 * namespaces, the DTD's attribute lists and the limits; and tells the handler.
 */
import { LimitError, textLength, type Limits, type Position, type Span } from "../support/index.js";
import { dialectOf, type XmlDialect } from "./dialect.js";
import type { AttributeLists } from "./dtd/attribute-lists.js";
import type { ReaderOptions, StartTag, XmlHandler, XmlName } from "./events.js";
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
  readonly attributeValues: string[] = [];

  depth = 0;
  /** The parser sets these two from the XML declaration and the DOCTYPE. */
  dialect: XmlDialect = dialectOf(undefined);
  attributeLists: AttributeLists | undefined = undefined;

  private readonly limits: Readonly<Limits>;
  private readonly nameCache: NameCache;
  private readonly frames: Frame[] = [];
  /** The next start tag's attributes as written; their values wait in `attributeValues`. */
  private readonly writtenNames: WrittenName[] = [];
  private writtenCount = 0;
  private hasDeclarations = false;
  /** Characters of text since the last tag. */
  private textSoFar = 0;

  constructor(
    private handler: XmlHandler,
    options: ReaderOptions,
  ) {
    this.limits = options.limits;
    this.nameCache = options.nameCache ?? new NameCache();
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

  /** Outermost first. */
  openElements(): OpenElement[] {
    return this.frames.slice(0, this.depth).map(({ written, line, column }) => ({ raw: written.raw, line, column }));
  }

  /** Adds an attribute to the start tag that comes next, and gives the interned copy of its name. */
  attribute(raw: string, value: string): string {
    const { limits } = this;
    const index = this.writtenCount++;
    if (index >= limits.attributes)
      throw new LimitError("attributes", limits.attributes, "An element has too many attributes");
    if (textLength(value) > limits.valueLength) throw this.tooLong(`The value of the attribute "${shown(raw)}"`);
    checkNameLength(raw, limits);
    const written = this.nameCache.lookUp(raw, true);
    if (written.declares !== undefined) this.hasDeclarations = true;
    this.writtenNames[index] = written;
    this.attributeValues[index] = value;
    return written.raw;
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
    if (this.depth >= this.limits.depth)
      throw new LimitError("depth", this.limits.depth, "Elements are nested too deeply");
    checkNameLength(raw, this.limits);
    const written = this.nameCache.lookUp(raw, false);
    const outerScope = this.scope;
    this.attributeLists?.apply(raw, this.writtenNames, this.attributeValues, this.writtenCount, this);
    const count = this.hasDeclarations ? this.takeDeclarations(written) : this.writtenCount;
    this.writtenCount = 0;
    this.name = this.nameCache.resolve(written, this.scope);
    this.attributeCount = count;
    if (count > 0) this.resolveAttributes(count);
    this.push(written, outerScope);
    this.handler.startElement(this);
  }

  text(text: string): void {
    this.textSoFar += textLength(text);
    if (this.textSoFar > this.limits.valueLength) throw this.tooLong("A text value");
    this.handler.text(text);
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

  /** Enters the scope of the tag's namespace declarations, and counts the attributes that remain. */
  private takeDeclarations(element: WrittenName): number {
    const { attributeValues, nameCache, writtenNames } = this;
    let declared: Binding[] | undefined;
    let count = 0;
    for (let index = 0; index < this.writtenCount; index++) {
      const value = attributeValues[index]!;
      const written = writtenNames[index]!;
      const prefix = written.declares;
      if (prefix === undefined) {
        writtenNames[count] = written;
        attributeValues[count++] = value;
      } else if (this.scope.resolve(prefix) !== value) {
        // A declaration that repeats the one in scope makes no new scope, so resolved names stay valid.
        checkDeclaration(written.raw, prefix, value, this.dialect);
        checkNameLength(value, this.limits, "namespace");
        (declared ??= []).push([prefix, value]);
      }
    }
    if (declared !== undefined) this.scope = nameCache.enter(this.scope, element, declared);
    this.hasDeclarations = false;
    return count;
  }

  private resolveAttributes(count: number): void {
    let prefixed = 0;
    for (let index = 0; index < count; index++) {
      const name = this.nameCache.resolve(this.writtenNames[index]!, this.scope);
      this.attributeNames[index] = name;
      if (name.prefix !== "") prefixed++;
    }
    if (prefixed > 1) checkAttributesUnique(this.attributeNames, count);
  }
}
