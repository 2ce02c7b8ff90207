/**
 * What few callers want of a schema document is not kept by the first reading. Whoever first asks pays for another.
 * Elements are known by their ordinals, which count the document's start tags.
 */
import { detach, XSD_NAMESPACE } from "../../support/index.js";
import type { Documentation, Limits, Position } from "../../support/index.js";
import { XmlReader } from "../../xml/index.js";
import type { XmlHandler } from "../../xml/index.js";
import type { SchemaSource } from "../sources.js";

const ignore = (): void => undefined;

export class Rereading {
  private positions: Map<string, Position> | undefined;
  private paragraphs: Map<number, string> | undefined;

  constructor(
    private readonly source: SchemaSource,
    private readonly limits: Limits,
  ) {}

  attributePosition(ordinal: number, expandedName: string): Position | undefined {
    return (this.positions ??= this.readPositions()).get(`${ordinal} ${expandedName}`);
  }

  /** All the text inside an xs:documentation. */
  paragraph(ordinal: number): string {
    return (this.paragraphs ??= this.readParagraphs()).get(ordinal)!;
  }

  private readPositions(): Map<string, Position> {
    const positions = new Map<string, Position>();
    let ordinal = 0;
    const reader = this.readerFor({
      startElement({ attributeCount, attributeNames }) {
        for (let index = 0; index < attributeCount; index++) {
          positions.set(`${ordinal} ${attributeNames[index]!.expanded}`, reader.attributeSpan(index));
        }
        ordinal++;
      },
      text: ignore,
      endElement: ignore,
    });
    this.feed(reader);
    return positions;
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
