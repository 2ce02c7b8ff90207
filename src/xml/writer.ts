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

function referenceTo(character: string): string {
  return NAMED_REFERENCES.get(character) ?? `&#${character.charCodeAt(0)};`;
}

/** The text as it must be written in an element, or in an attribute in double quotation marks, of XML or HTML. */
export function escapeXml(text: string): string {
  return text.replace(SPECIAL_ANYWHERE, referenceTo);
}

export type WrittenAttribute = readonly [name: string, value: string];

export interface WriterOptions {
  /** Puts each child element on a line of its own, indented by this many spaces for each level. */
  readonly indent?: number;
  /** Writes tabs and line feeds in text as references, so that each value stays on one line. */
  readonly oneLineText?: boolean;
}

/** Deeper elements are indented no further, which keeps the output linear in the number of elements. */
const DEEPEST_INDENT = 40;

/**
 * Writes one document, tag by tag, which `take` hands over whole or in pieces. Names are written as they are given, and
 * the caller sees to it that values have only characters that XML allows.
 */
export class XmlWriter {
  private output = '<?xml version="1.0" encoding="UTF-8"?>\n';
  private currentLine = 2;
  private readonly open: { readonly name: string; hasChildren: boolean }[] = [];
  /** The last start tag lacks its ">", since it may still become an empty-element tag. */
  private isInStartTag = false;

  constructor(private readonly options: WriterOptions = {}) {}

  /** The line, from 1, on which the output so far ends. */
  get line(): number {
    return this.currentLine;
  }

  /** Writes a DOCTYPE with these markup declarations as its internal subset. Call it before the root starts. */
  doctype(root: string, declarations: readonly string[]): void {
    this.append(`<!DOCTYPE ${root} [\n${declarations.map((line) => `${this.indentation(1)}${line}\n`).join("")}]>\n`);
  }

  startElement(name: string, attributes: Iterable<WrittenAttribute> = []): void {
    const parent = this.open.at(-1);
    if (parent) {
      parent.hasChildren = true;
      this.closeStartTag();
      this.breakLine();
    }
    this.output += `<${name}`;
    for (const [attribute, value] of attributes) this.output += ` ${attribute}="${escapeXml(value)}"`;
    this.open.push({ name, hasChildren: false });
    this.isInStartTag = true;
  }

  text(text: string): void {
    if (text === "") return;
    this.closeStartTag();
    this.append(text.replace(this.options.oneLineText ? SPECIAL_IN_ONE_LINE : SPECIAL_IN_TEXT, referenceTo));
  }

  /** The end of the root is followed by a line feed, which `line` does not count. */
  endElement(): void {
    const { name, hasChildren } = this.open.pop()!;
    if (hasChildren) this.breakLine();
    this.output += this.isInStartTag ? "/>" : `</${name}>`;
    this.isInStartTag = false;
    if (this.open.length === 0) this.output += "\n";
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
    if (this.options.indent !== undefined) this.append(`\n${this.indentation(this.open.length)}`);
  }

  private indentation(depth: number): string {
    return " ".repeat((this.options.indent ?? 0) * Math.min(depth, DEEPEST_INDENT));
  }

  private append(markup: string): void {
    this.output += markup;
    for (let index = -1; (index = markup.indexOf("\n", index + 1)) >= 0;) this.currentLine++;
  }
}
