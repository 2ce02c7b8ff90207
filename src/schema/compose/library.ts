import { XSD_NAMESPACE } from "../../support/index.js";
import type { Limits } from "../../support/index.js";
import { htmlPageHint } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import type { ReadingSettings } from "../read/context.js";
import { readDocument } from "../read/document.js";
import { Names } from "../read/names.js";
import { at, tagOf } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import { SoundValues } from "../read/values.js";
import type { SchemaSource } from "../sources.js";

/** A document with its own faults, which count only once it is made part of the schema. */
export interface Reading {
  readonly document: SchemaDocument;
  readonly problems: Problems;
}

/** Reads each source once for each target namespace that it takes, however often it is named. */
export class Library {
  private readonly settings: ReadingSettings;
  /** By URI; `undefined` for what is no schema document. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly readings = new Map<string, Reading>();

  constructor(
    dialect: Dialect,
    limits: Limits,
    yieldsToNewSyntax: boolean,
    private readonly problems: Problems,
  ) {
    this.settings = { dialect, limits, yieldsToNewSyntax, names: new Names(), values: new SoundValues(dialect) };
  }

  /**
   * Reports a source that is no schema document, and gives nothing for it.
   *
   * @param includer The target namespace that the document takes if it has none.
   */
  open(source: SchemaSource, includer: string): Reading | undefined {
    if (!this.declared.has(source.uri)) return this.read(source, includer);
    const declared = this.declared.get(source.uri);
    if (declared === undefined) return undefined;
    return this.readings.get(`${declared === "" ? includer : declared} ${source.uri}`) ?? this.read(source, includer);
  }

  private read(source: SchemaSource, includer: string): Reading | undefined {
    const problems = this.problems.aside();
    const document = readDocument(source, includer, this.settings, problems);
    this.declared.set(source.uri, undefined);
    if ("code" in document) {
      const { code, message, hint, line, column } = document;
      this.problems.error(code, { file: source.file, line, column }, message, { hint });
      return undefined;
    }
    if (document.root.tag !== "schema") {
      reportRoot(document.root, this.problems);
      return undefined;
    }
    const reading = { document, problems };
    this.declared.set(source.uri, document.chameleon ? "" : document.targetNamespace);
    this.readings.set(`${document.targetNamespace} ${source.uri}`, reading);
    return reading;
  }
}

function reportRoot(root: SchemaNode, problems: Problems): void {
  const { namespace, local } = root.name;
  const message = `This is not a schema document: its root is ${tagOf(root)} in ${namespaceLabel(namespace)}.`;
  problems.error("s4s-root", at(root), message, {
    hint:
      local === "schema"
        ? `The schema element belongs in ${namespaceLabel(XSD_NAMESPACE)}.`
        : (htmlPageHint(local) ?? "A schema's root is <xs:schema>. Was a document given in place of its schema?"),
  });
}
