import { XSD_NAMESPACE } from "../../support/index.js";
import type { Limits } from "../../support/index.js";
import { htmlPageHint } from "../../xml/index.js";
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { ParsedDocument } from "../read/parse.js";
import type { RawElement } from "../read/tree.js";
import type { SchemaSource } from "../sources.js";

/** Parses each source once, however often it is named and under whichever version it is read. */
export class Library {
  private readonly parsed = new Map<string, ParsedDocument>();

  constructor(private readonly limits: Limits) {}

  /** Reports a source that is no schema document, and gives nothing for it. */
  open(source: SchemaSource, problems: Problems): ParsedDocument | undefined {
    const document = this.parsed.get(source.uri) ?? new ParsedDocument(source, this.limits);
    this.parsed.set(source.uri, document);
    const { failure, root } = document;
    if (failure !== undefined) {
      const { code, message, hint, line, column } = failure;
      problems.error(code, { file: source.file, line, column }, message, { hint });
      return undefined;
    }
    if (root!.tag === "schema") return document;
    reportRoot(root!, problems);
    return undefined;
  }
}

function reportRoot({ name, location }: RawElement, problems: Problems): void {
  const root = `<${name.raw}> in ${namespaceLabel(name.namespace)}`;
  problems.error("s4s-root", location, `This is not a schema document: its root is ${root}.`, {
    hint:
      name.local === "schema"
        ? `The schema element belongs in ${namespaceLabel(XSD_NAMESPACE)}.`
        : (htmlPageHint(name.local) ?? "A schema's root is <xs:schema>. Was a document given in place of its schema?"),
  });
}
