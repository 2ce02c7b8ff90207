/**
 * The open elements. Takes tags and text as written, from the parser or from an entity's replacement text; applies
 * namespaces, the DTD's attribute lists and the limits; and tells the handler.
 */
import { LimitError, textLength, type Limits, type Position, type Span } from "../support/index.js";
import type { XmlDialect } from "./dialect.js";
import type { AttributeLists } from "./dtd/attribute-lists.js";
import type { ReaderOptions, StartTag, XmlHandler, XmlName } from "./events.js";
import { shown } from "./fault.js";
import { checkAttributesUnique, checkDeclaration, checkNameLength } from "./namespaces.js";
import type { Binding, Scope } from "./scope.js";
import { Vocabulary, type Spelling } from "./vocabulary.js";

/** Reused for every element at its depth. */
interface Frame {
  spelling: Spelling;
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
  /** Of the current tag, be it a start tag or an end tag. */
  line = 1;
  column = 1;
  endLine = 1;
  endColumn = 1;
  attributeCount = 0;
  readonly attributeNames: XmlName[] = [];
  readonly attributeValues: string[] = [];

  depth = 0;
  attributeLists: AttributeLists | undefined = undefined;

  private readonly limits: Readonly<Limits>;
  private readonly vocabulary: Vocabulary;
  private readonly frames: Frame[] = [];
  /** The next start tag's attributes as written; their values wait in `attributeValues`. */
  private readonly spellings: Spelling[] = [];
  private writtenCount = 0;
  private hasDeclarations = false;
  /** Characters of text since the last tag. */
  private textSoFar = 0;

  constructor(
    public handler: XmlHandler,
    options: ReaderOptions,
    private readonly dialect: XmlDialect,
  ) {
    this.limits = options.limits;
    this.vocabulary = options.vocabulary ?? new Vocabulary();
    this.scope = this.vocabulary.outermost;
  }

  /** The root's name as written, once its start tag has been read. */
  get root(): string | undefined {
    return this.frames[0]?.spelling.raw;
  }

  /** Outermost first. */
  openElements(): OpenElement[] {
    return this.frames.slice(0, this.depth).map(({ spelling, line, column }) => ({ raw: spelling.raw, line, column }));
  }

  /** Adds an attribute to the start tag that comes next, and gives the interned copy of its name. */
  attribute(raw: string, value: string): string {
    const { limits } = this;
    const index = this.writtenCount++;
    if (index >= limits.attributes)
      throw new LimitError("attributes", limits.attributes, "An element has too many attributes");
    if (textLength(value) > limits.valueLength) throw this.tooLong(`The value of the attribute "${shown(raw)}"`);
    checkNameLength(raw, limits);
    const spelling = this.vocabulary.spell(raw, true);
    if (spelling.declares !== undefined) this.hasDeclarations = true;
    this.spellings[index] = spelling;
    this.attributeValues[index] = value;
    return spelling.raw;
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
    const spelling = this.vocabulary.spell(raw, false);
    const outerScope = this.scope;
    this.attributeLists?.apply(raw, this.spellings, this.attributeValues, this.writtenCount, this);
    const count = this.hasDeclarations ? this.takeDeclarations(spelling) : this.writtenCount;
    this.writtenCount = 0;
    this.name = this.vocabulary.resolve(spelling, this.scope);
    this.attributeCount = count;
    if (count > 0) this.resolveAttributes(count);
    this.push(spelling, outerScope);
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

  private push(spelling: Spelling, outerScope: Scope): void {
    const { frames, line, column } = this;
    if (this.depth === frames.length) {
      frames.push({ spelling, outerScope, line, column });
    } else {
      const frame = frames[this.depth]!;
      frame.spelling = spelling;
      frame.outerScope = outerScope;
      frame.line = line;
      frame.column = column;
    }
    this.depth++;
    this.textSoFar = 0;
  }

  /** Enters the scope of the tag's namespace declarations, and counts the attributes that remain. */
  private takeDeclarations(element: Spelling): number {
    const { attributeValues, vocabulary, spellings } = this;
    let declared: Binding[] | undefined;
    let count = 0;
    for (let index = 0; index < this.writtenCount; index++) {
      const value = attributeValues[index]!;
      const spelling = spellings[index]!;
      const prefix = spelling.declares;
      if (prefix === undefined) {
        spellings[count] = spelling;
        attributeValues[count++] = value;
      } else if (this.scope.resolve(prefix) !== value) {
        // A declaration that repeats the one in scope makes no new scope, so resolved names stay good.
        checkDeclaration(spelling.raw, prefix, value, this.dialect);
        checkNameLength(value, this.limits, "namespace");
        (declared ??= []).push([prefix, value]);
      }
    }
    if (declared !== undefined) this.scope = vocabulary.enter(this.scope, element, declared);
    this.hasDeclarations = false;
    return count;
  }

  private resolveAttributes(count: number): void {
    let prefixed = 0;
    for (let index = 0; index < count; index++) {
      const name = this.vocabulary.resolve(this.spellings[index]!, this.scope);
      this.attributeNames[index] = name;
      if (name.prefix !== "") prefixed++;
    }
    if (prefixed > 1) checkAttributesUnique(this.attributeNames, count);
  }
}
