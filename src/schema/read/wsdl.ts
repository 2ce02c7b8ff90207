/**
 * Reads a WSDL file for the schemas in it (WSDL 1.1 §2.2, WSDL 2.0 §3.1) and the files that it names. Each schema is
 * read where it stands, so it has the namespaces of the elements around it, and its errors point into the WSDL file.
 */
import { collapse } from "../../datatypes/index.js";
import { detach, intern, qName, XSD_NAMESPACE } from "../../support/index.js";
import type { Diagnostic, QName, SourceLocation } from "../../support/index.js";
import { valueOfAttribute, XmlReader } from "../../xml/index.js";
import type { StartTag, XmlHandler } from "../../xml/index.js";
import type { Problems } from "../problems.js";
import type { SchemaRequest } from "../sources.js";
import type { ReadingSettings } from "./context.js";
import { DocumentHandler } from "./document.js";
import type { ParsedDocument } from "./document.js";
import { locate } from "./node.js";
import type { SchemaDocument, SchemaNode } from "./node.js";

const ROOTS: readonly string[] = [
  "{http://schemas.xmlsoap.org/wsdl/}definitions",
  "{http://www.w3.org/ns/wsdl}description",
];

/** A wsdl:import, a wsdl:include, or an xs:import that stands directly in wsdl:types. */
export interface WsdlReference {
  readonly request: SchemaRequest;
  readonly location: SourceLocation;
}

export interface Wsdl {
  readonly root: SchemaNode;
  readonly schemas: ParsedDocument[];
  readonly references: WsdlReference[];
}

export function isWsdlRoot({ expanded }: QName): boolean {
  return ROOTS.includes(expanded);
}

/**
 * @param file The WSDL file as `readDocument` gave it: a root with nothing in it.
 * @param includer The target namespace that a schema takes if it has none.
 */
export function readWsdl(
  file: SchemaDocument,
  includer: string,
  settings: ReadingSettings,
  problems: Problems,
): { wsdl: Wsdl; failure: Diagnostic | undefined } {
  const handler = new WsdlHandler(file, includer, settings, problems);
  const reader = new XmlReader(handler, { limits: settings.limits });
  reader.write(file.source.content);
  reader.end();
  return { wsdl: handler.wsdl, failure: reader.failure };
}

/** The depth of a child of the root, and of a child of wsdl:types. */
const SECTION = 2;
const SCHEMA = 3;

class WsdlHandler implements XmlHandler {
  readonly wsdl: Wsdl;
  private depth = 0;
  private count = 0;
  private inTypes = false;
  private schema: DocumentHandler | undefined = undefined;
  /** The schema that ended last, until the next start tag. */
  private ended: SchemaDocument | undefined = undefined;

  constructor(
    private readonly file: SchemaDocument,
    private readonly includer: string,
    private readonly settings: ReadingSettings,
    private readonly problems: Problems,
  ) {
    this.wsdl = { root: file.root, schemas: [], references: [] };
  }

  startElement(tag: StartTag): void {
    this.ended?.exclusions.push({ from: locate(this.file, tag.line, tag.column), to: undefined });
    this.ended = undefined;
    if (++this.depth === SECTION) this.startSection(tag);
    else if (this.depth === SCHEMA && this.inTypes && tag.name.namespace === XSD_NAMESPACE) this.startInTypes(tag);
    this.schema?.startElement(tag);
    this.count++;
  }

  skipsText(isBlank: boolean): boolean {
    return this.schema?.skipsText(isBlank) ?? true;
  }

  text(text: string): void {
    this.schema?.text(text);
  }

  endElement(): void {
    this.schema?.endElement();
    if (this.depth-- !== SCHEMA) return;
    this.ended = this.schema?.document;
    this.schema = undefined;
  }

  private startSection(tag: StartTag): void {
    const local = tag.name.namespace === this.file.root.name.namespace ? tag.name.local : "";
    this.inTypes = local === "types";
    if (local === "import" || local === "include") this.refer(local, tag, "location");
  }

  private startInTypes(tag: StartTag): void {
    if (tag.name.local === "import") this.refer("import", tag, "schemaLocation");
    if (tag.name.local !== "schema") return;
    const { source, rereading, root } = this.file;
    const problems = this.problems.separate();
    this.schema = new DocumentHandler(source, this.includer, this.settings, problems, rereading, this.count);
    const { document } = this.schema;
    document.exclusions.push({ from: root.location, to: locate(document, tag.line, tag.column) });
    this.wsdl.schemas.push({ document, problems });
  }

  private refer(kind: "import" | "include", tag: StartTag, attribute: string): void {
    const location = valueOn(tag, attribute);
    const namespace = intern(valueOn(tag, "namespace") ?? "");
    this.wsdl.references.push({
      request: { kind, location, namespace, base: this.file.source.uri },
      location: locate(this.file, tag.line, tag.column),
    });
  }
}

function valueOn(tag: StartTag, local: string): string | undefined {
  const value = valueOfAttribute(tag, qName("", local));
  return value && detach(collapse(value));
}
