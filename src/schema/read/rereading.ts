/**
 * Details of a schema document that few callers need: the positions of attributes, the ends of tags, and documentation.
 * The first parse does not keep them, so the document is parsed again when one is first asked for. Elements are
 * identified by their ordinals, which count the document's start tags.
 */
import { cached, detach, XSD_NAMESPACE } from "../../support/index.js";
import type { Documentation, Limits, Position, Span } from "../../support/index.js";
import { XmlReader } from "../../xml/index.js";
import type { XmlHandler } from "../../xml/index.js";
import type { SchemaSource } from "../sources.js";

const ignore = (): void => undefined;

interface Spans {
  /** By the element's ordinal and the attribute's local name. A namespace may be too long to make keys of. */
  readonly ofAttributes: Map<string, { readonly namespace: string; readonly span: Span }[]>;
  /** The spans of start tags and attributes, by `startKey`. */
  readonly byStart: Map<string, Span>;
}

function startKey({ line, column }: Position): string {
  return `${line}:${column}`;
}

export class Rereading {
  private spans: Spans | undefined;
  private paragraphs: Map<number, string> | undefined;

  constructor(
    private readonly source: SchemaSource,
    private readonly limits: Limits,
  ) {}

  attributePosition(ordinal: number, namespace: string, local: string): Position | undefined {
    const namesakes = (this.spans ??= this.readSpans()).ofAttributes.get(`${ordinal} ${local}`);
    return namesakes?.find((each) => each.namespace === namespace)?.span;
  }

  /** The start tag or attribute that begins at the position. */
  spanFrom(start: Position): Span | undefined {
    return (this.spans ??= this.readSpans()).byStart.get(startKey(start));
  }

  /** All the text inside an xs:documentation. */
  paragraph(ordinal: number): string {
    return (this.paragraphs ??= this.readParagraphs()).get(ordinal)!;
  }

  private readSpans(): Spans {
    const spans: Spans = { ofAttributes: new Map(), byStart: new Map() };
    let ordinal = 0;
    const reader = this.readerFor({
      startElement({ attributeCount, attributeNames, line, column, endLine, endColumn }) {
        const tag = { line, column, endLine, endColumn };
        spans.byStart.set(startKey(tag), tag);
        for (let index = 0; index < attributeCount; index++) {
          const span = reader.attributeSpan(index);
          const { namespace, local } = attributeNames[index]!;
          cached(spans.ofAttributes, `${ordinal} ${local}`, () => []).push({ namespace, span });
          spans.byStart.set(startKey(span), span);
        }
        ordinal++;
      },
      text: ignore,
      endElement: ignore,
    });
    this.feed(reader);
    return spans;
  }

  private readParagraphs(): Map<number, string> {
    const paragraphs = new Map<number, string>();
    let [count, ordinal, depth, paragraph] = [0, 0, 0, ""];
    const reader = this.readerFor({
      startElement({ name }) {
        if (depth > 0) depth++;
        else if (name.local === "documentation" && name.namespace === XSD_NAMESPACE) {
          [ordinal, depth, paragraph] = [count, 1, ""];
        }
        count++;
      },
      text(text) {
        if (depth > 0) paragraph += text;
      },
      endElement() {
        if (depth > 0 && --depth === 0) paragraphs.set(ordinal, detach(paragraph.trim()));
      },
    });
    this.feed(reader);
    return paragraphs;
  }

  private readerFor(handler: XmlHandler): XmlReader {
    return new XmlReader(handler, { limits: this.limits });
  }

  private feed(reader: XmlReader): void {
    reader.write(this.source.content);
    reader.end();
  }
}

/** The xs:documentation children of one annotation. They are most of a large schema, and a validator never reads them. */
export class Paragraphs implements Documentation {
  constructor(
    private readonly document: Rereading,
    private readonly lastOrdinal: number,
    private readonly earlier: Paragraphs | undefined,
  ) {}

  get text(): string {
    const texts = [this.document.paragraph(this.lastOrdinal)];
    for (let each = this.earlier; each; each = each.earlier) texts.push(this.document.paragraph(each.lastOrdinal));
    return texts.reverse().join("\n\n");
  }
}
