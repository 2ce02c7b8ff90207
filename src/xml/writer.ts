/** Writes XML: the one escaper, and the one writer of elements. */

const NAMED_REFERENCES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
]);

// Besides markup, each class has the white space that a reader would normalise there (§2.11, §3.3.3).
const SPECIAL_IN_TEXT = /[&<>\r\x85\u2028]/g;
const SPECIAL_IN_ONE_LINE = /[&<>\t\n\r\x85\u2028]/g;
const SPECIAL_ANYWHERE = /[&<>"\t\n\r\x85\u2028]/g;
const UNWRITABLE = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

// Most texts have no such character, and these find that out in a fraction of the time.
const MAY_BE_SPECIAL = new RegExp(SPECIAL_ANYWHERE.source);
const MAY_BE_UNWRITABLE = /[^ -\uD7FF]/;

function referenceTo(character: string): string {
  return NAMED_REFERENCES.get(character) ?? `&#${character.charCodeAt(0)};`;
}

/** The text as it must be written in an element, or in an attribute in double quotation marks, of XML or HTML. */
export function escapeXml(text: string): string {
  return MAY_BE_SPECIAL.test(text) ? text.replace(SPECIAL_ANYWHERE, referenceTo) : text;
}

/** The first character that XML 1.0 cannot hold (§2.2), or half of one, if the text has any. */
export function firstUnwritable(text: string): string | undefined {
  return MAY_BE_UNWRITABLE.test(text) ? UNWRITABLE.exec(text)?.[0] : undefined;
}

export type WrittenAttribute = readonly [name: string, value: string];

/** The attribute that binds a prefix, or the default namespace for "". */
export function declarationOf(prefix: string, namespace: string): WrittenAttribute {
  return [prefix === "" ? "xmlns" : `xmlns:${prefix}`, namespace];
}

export interface WriterOptions {
  /** Puts each child element on a line of its own, indented by this many spaces for each level. */
  readonly indent?: number | undefined;
  /** Writes tabs and line feeds in text as references, so that each value stays on one line. */
  readonly oneLineText?: boolean;
  /** Leaves out the XML declaration and the last line feed. */
  readonly isFragment?: boolean;
}

/** Deeper elements are indented no further, which keeps the output linear in the number of elements. */
const DEEPEST_INDENT = 40;

/**
 * Writes one document, tag by tag, which `take` hands over whole or in pieces. Names are written as they are given, and
 * the caller sees to it that values have only characters that XML allows.
 */
export class XmlWriter {
  private output = "";
  private currentLine = 1;
  private readonly open: string[] = [];
  /** The last start tag lacks its ">", since it may still become an empty-element tag. */
  private isInStartTag = false;
  private isAfterEndTag = false;
  /** The content of the open elements down to this depth is indented. */
  private indentedDepth: number;
  /** By depth: a line feed and the indentation. */
  private readonly lineBreaks: string[] = [];

  constructor(private readonly options: WriterOptions = {}) {
    this.indentedDepth = options.indent === undefined ? 0 : Infinity;
    if (options.isFragment !== true) this.append('<?xml version="1.0" encoding="UTF-8"?>\n');
  }

  /** The line, from 1, on which the output so far ends. */
  get line(): number {
    return this.currentLine;
  }

  /** The length of what `take` would give. */
  get length(): number {
    return this.output.length;
  }

  /** Writes a DOCTYPE with these markup declarations as its internal subset. Call it before the root starts. */
  doctype(root: string, declarations: readonly string[]): void {
    this.append(`<!DOCTYPE ${root} [${declarations.map((line) => this.lineBreak(1) + line).join("")}\n]>\n`);
  }

  startElement(name: string, attributes?: Iterable<WrittenAttribute>): void {
    const { length: depth } = this.open;
    this.closeStartTag();
    if (depth > 0 && depth <= this.indentedDepth) this.breakLine();
    this.output += "<" + name;
    this.open.push(name);
    this.isInStartTag = true;
    this.isAfterEndTag = false;
    if (attributes !== undefined) for (const [attribute, value] of attributes) this.attribute(attribute, value);
  }

  /** Adds to the start tag that has just been written. */
  attribute(name: string, value: string): void {
    this.output += ` ${name}="${escapeXml(value)}"`;
  }

  /** Adds no white space anywhere within the innermost open element, where it would become text. */
  stopIndenting(): void {
    this.indentedDepth = Math.min(this.indentedDepth, this.open.length - 1);
  }

  text(text: string): void {
    if (text === "") return;
    this.closeStartTag();
    if (!MAY_BE_SPECIAL.test(text)) this.output += text;
    else this.append(text.replace(this.options.oneLineText ? SPECIAL_IN_ONE_LINE : SPECIAL_IN_TEXT, referenceTo));
  }

  /** The end of the root is followed by a line feed, which `line` does not count. */
  endElement(): void {
    const name = this.open.pop()!;
    const { length: depth } = this.open;
    if (this.isAfterEndTag && depth < this.indentedDepth) this.breakLine();
    if (depth === this.indentedDepth && this.options.indent !== undefined) this.indentedDepth = Infinity;
    this.output += this.isInStartTag ? "/>" : `</${name}>`;
    this.isInStartTag = false;
    this.isAfterEndTag = true;
    if (depth === 0 && this.options.isFragment !== true) this.output += "\n";
  }

  /** What has been written since the last call. */
  take(): string {
    const { output } = this;
    this.output = "";
    return output;
  }

  private closeStartTag(): void {
    if (this.isInStartTag) this.output += ">";
    this.isInStartTag = false;
  }

  private breakLine(): void {
    this.output += this.lineBreak(Math.min(this.open.length, DEEPEST_INDENT));
    this.currentLine++;
  }

  private lineBreak(depth: number): string {
    return (this.lineBreaks[depth] ??= "\n".padEnd(1 + (this.options.indent ?? 0) * depth));
  }

  private append(markup: string): void {
    this.output += markup;
    for (let index = -1; (index = markup.indexOf("\n", index + 1)) >= 0;) this.currentLine++;
  }
}
