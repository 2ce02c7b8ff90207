/**
 * Details of a schema document that few callers need: the positions of attributes, the ends of tags, and documentation.
 * The first parse does not keep them, so the document is parsed again when one is first asked for. Elements are
 * identified by their ordinals, which count the document's start tags.
 */
import { cached, detach, qName, XSD_NAMESPACE } from "../../support/index.js";
import type { Documentation, Limits, Position, Span } from "../../support/index.js";
import { valueOfAttribute, XmlReader } from "../../xml/index.js";
import type { XmlHandler } from "../../xml/index.js";
import type { SchemaSource } from "../sources.js";
import { NoteBuilder, textOfNotes, type Field } from "./notes.js";

const SOURCE = qName("", "source");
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
  private notes: Map<number, Field> | undefined;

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

  /** The text of an xs:documentation, named by its `source`. */
  note(ordinal: number): Field {
    return (this.notes ??= this.readNotes()).get(ordinal)!;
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

  private readNotes(): Map<number, Field> {
    const notes = new Map<number, Field>();
    let count = 0;
    let open: { ordinal: number; source: string | undefined; builder: NoteBuilder } | undefined;
    const reader = this.readerFor({
      startElement(tag) {
        const { local, namespace } = tag.name;
        if (open !== undefined) open.builder.startElement(local);
        else if (local === "documentation" && namespace === XSD_NAMESPACE) {
          open = { ordinal: count, source: valueOfAttribute(tag, SOURCE), builder: new NoteBuilder() };
        }
        count++;
      },
      text(text) {
        open?.builder.text(text);
      },
      endElement() {
        if (open?.builder.isInMarkup) open.builder.endElement();
        else if (open !== undefined) {
          notes.set(open.ordinal, { name: open.source && detach(open.source), text: detach(open.builder.finish()) });
          open = undefined;
        }
      },
    });
    this.feed(reader);
    return notes;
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
    const notes = [this.document.note(this.lastOrdinal)];
    for (let each = this.earlier; each; each = each.earlier) notes.push(this.document.note(each.lastOrdinal));
    return textOfNotes(notes.reverse());
  }
}
