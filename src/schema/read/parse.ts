/** A schema document as written: a tree of elements, with no meaning given to them yet. */
import { LimitError, XSD_NAMESPACE } from "../../support/index.js";
import type { Diagnostic, Limits, SourceLocation } from "../../support/index.js";
import { isWhiteSpace, XmlReader } from "../../xml/index.js";
import type { NamespaceScope, StartTag, XmlHandler, XmlName } from "../../xml/index.js";
import type { SchemaSource } from "../sources.js";

export interface RawElement {
  /** Its number among the document's start tags. */
  readonly ordinal: number;
  readonly name: XmlName;
  readonly scope: NamespaceScope;
  readonly location: SourceLocation;
  readonly attributeNames: readonly XmlName[];
  readonly attributeValues: readonly string[];
  readonly children: RawElement[];
  /** All the text inside xs:documentation. Elsewhere, any text that is not white space. */
  text: string;
}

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

function locate(file: string | undefined, line: number, column: number): SourceLocation {
  return file === undefined ? { line, column } : { file, line, column };
}

class TreeHandler implements XmlHandler {
  root: RawElement | undefined;
  private readonly open: RawElement[] = [];
  private tags = 0;
  /** Elements open in free-form content, counting the xs:appinfo or xs:documentation that holds it. */
  private freeDepth = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly nesting: number,
  ) {}

  startElement(tag: StartTag): void {
    const ordinal = this.tags++;
    if (this.freeDepth > 0) {
      this.freeDepth++;
      return;
    }
    if (this.open.length >= this.nesting) {
      throw new LimitError("schemaNesting", this.nesting, "The schema's elements are nested too deeply");
    }
    const { name, scope, attributeCount } = tag;
    const element: RawElement = {
      ordinal,
      name,
      scope,
      location: locate(this.file, tag.line, tag.column),
      attributeNames: tag.attributeNames.slice(0, attributeCount),
      attributeValues: tag.attributeValues.slice(0, attributeCount),
      children: [],
      text: "",
    };
    this.open.at(-1)?.children.push(element);
    this.root ??= element;
    this.open.push(element);
    if (name.local === "documentation" || name.local === "appinfo" || name.namespace !== XSD_NAMESPACE) {
      this.freeDepth = 1;
    }
  }

  text(text: string): void {
    const element = this.open.at(-1)!;
    if (this.freeDepth > 0 ? element.name.local === "documentation" : !isWhiteSpace(text)) element.text += text;
  }

  endElement(): void {
    if (this.freeDepth <= 1) this.open.pop();
    if (this.freeDepth > 0) this.freeDepth--;
  }
}
