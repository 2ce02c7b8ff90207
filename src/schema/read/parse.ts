import type { Diagnostic, Limits, SourceLocation } from "../../support/index.js";
import { XmlReader } from "../../xml/index.js";
import type { XmlHandler } from "../../xml/index.js";
import type { SchemaSource } from "../sources.js";
import { locate, TreeHandler } from "./tree.js";
import type { RawElement } from "./tree.js";

export class ParsedDocument {
  readonly root: RawElement | undefined;
  readonly failure: Diagnostic | undefined;
  private attributeLocations: SourceLocation[][] | undefined;

  constructor(
    readonly source: SchemaSource,
    private readonly limits: Limits,
  ) {
    const tree = new TreeHandler(source.file, limits.schemaNesting);
    this.failure = this.read(() => tree).failure;
    this.root = this.failure === undefined ? tree.root : undefined;
  }

  /** Only an error needs these, so the first error pays for them with a second reading. */
  attributeLocation(element: RawElement, index: number): SourceLocation {
    this.attributeLocations ??= this.locateAttributes();
    return this.attributeLocations[element.ordinal]?.[index] ?? element.location;
  }

  private locateAttributes(): SourceLocation[][] {
    const locations: SourceLocation[][] = [];
    this.read((reader) => ({
      startElement: ({ attributeCount }) => {
        const positions = Array.from({ length: attributeCount }, (_, index) => reader().attributePosition(index));
        locations.push(positions.map(({ line, column }) => locate(this.source.file, line, column)));
      },
      text: () => undefined,
      endElement: () => undefined,
    }));
    return locations;
  }

  private read(handlerFor: (reader: () => XmlReader) => XmlHandler): XmlReader {
    const reader: XmlReader = new XmlReader(
      handlerFor(() => reader),
      { limits: this.limits },
    );
    reader.write(this.source.content);
    reader.end();
    return reader;
  }
}
