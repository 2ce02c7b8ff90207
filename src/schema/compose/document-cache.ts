import { cached, XSD_NAMESPACE } from "../../support/index.js";
import type { Diagnostic, DiagnosticCode, Limits } from "../../support/index.js";
import { htmlPageHint, UNLESS_ASKED } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { CheckedValues, type ReadingSettings } from "../read/context.js";
import { readDocument, type ParsedDocument } from "../read/document.js";
import { Names } from "../read/names.js";
import { at, tagOf } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import { isWsdlRoot, readWsdl, type Wsdl } from "../read/wsdl.js";
import type { SchemaSource } from "../sources.js";

/** Parses each source once for each target namespace that it takes, however often it is named. */
export class DocumentCache {
  private readonly settings: ReadingSettings;
  /** By URI, the target namespace that a source declares; "" for a chameleon. */
  private readonly declared = new Map<string, string>();
  /** By URI, why a source is no schema document. */
  private readonly refusals = new Map<string, Problems>();
  private readonly parsedDocuments = new Map<string, ParsedDocument>();
  /** By URI. */
  private readonly wsdlFiles = new Map<string, Wsdl>();
  /** By the includer's namespace and the URI, the readings of WSDL files that their chameleons have needed. */
  private readonly wsdlRereadings = new Map<string, Wsdl>();
  /** By the name that diagnostics give it, each document that was read, refused or not. */
  private readonly byFile = new Map<string | undefined, SchemaDocument>();

  constructor(
    dialect: Dialect,
    limits: Limits,
    stopsAtXsd11Construct: boolean,
    private readonly problems: Problems,
  ) {
    this.settings = { dialect, limits, stopsAtXsd11Construct, names: new Names(), values: new CheckedValues(dialect) };
  }

  /**
   * Gives nothing for a source that is neither a schema document nor a WSDL file, and reports why to `problems`.
   *
   * @param includer The target namespace that the document takes if it has none.
   */
  open(source: SchemaSource, includer: string, problems: Problems): ParsedDocument | Wsdl | undefined {
    const parsed =
      this.alreadyParsed(source, includer) ?? this.wsdlFiles.get(source.uri) ?? this.read(source, includer);
    if (parsed === undefined) problems.merge(this.refusals.get(source.uri)!);
    return parsed;
  }

  /** A schema of a WSDL file, as it is when a document for `includer` includes it. */
  asIncluded(schema: ParsedDocument, wsdl: Wsdl, includer: string): ParsedDocument {
    if (includer === "" || schema.document.targetNamespace !== "") return schema;
    const file = wsdl.root.origin;
    const reread = () => readWsdl(file, includer, this.settings, this.problems).wsdl;
    return cached(this.wsdlRereadings, `${includer} ${file.source.uri}`, reread).schemas[wsdl.schemas.indexOf(schema)]!;
  }

  /** Adds the end of the tag or attribute that the diagnostic points at. Nodes keep only their starts, to save memory. */
  withEnd(diagnostic: Diagnostic): Diagnostic {
    if (diagnostic.endLine !== undefined) return diagnostic;
    const span = this.byFile.get(diagnostic.file)?.rereading.spanFrom(diagnostic);
    return span === undefined ? diagnostic : { ...diagnostic, endLine: span.endLine, endColumn: span.endColumn };
  }

  private alreadyParsed({ uri }: SchemaSource, includer: string): ParsedDocument | undefined {
    const declared = this.declared.get(uri);
    return declared === undefined
      ? undefined
      : this.parsedDocuments.get(`${declared === "" ? includer : declared} ${uri}`);
  }

  private read(source: SchemaSource, includer: string): ParsedDocument | Wsdl | undefined {
    if (this.refusals.has(source.uri)) return undefined;
    const problems = this.problems.separate();
    const { document, failure } = readDocument(source, includer, this.settings, problems);
    if (!this.byFile.has(source.file)) this.byFile.set(source.file, document);
    if (failure === undefined && isWsdlRoot(document.root.name)) return this.readAsWsdl(document);
    if (failure !== undefined || document.root.tag !== "schema") {
      this.refuse(document, failure);
      return undefined;
    }
    const parsed = { document, problems };
    this.declared.set(source.uri, document.chameleon ? "" : document.targetNamespace);
    this.parsedDocuments.set(`${document.targetNamespace} ${source.uri}`, parsed);
    return parsed;
  }

  private readAsWsdl(file: SchemaDocument): Wsdl | undefined {
    const { wsdl, failure } = readWsdl(file, "", this.settings, this.problems);
    if (failure !== undefined) {
      this.refuse(file, failure);
      return undefined;
    }
    this.wsdlFiles.set(file.source.uri, wsdl);
    return wsdl;
  }

  private refuse({ source, root }: SchemaDocument, failure: Diagnostic | undefined): void {
    const refusal = this.problems.separate();
    this.refusals.set(source.uri, refusal);
    if (failure === undefined) reportRoot(root, refusal);
    else {
      // No option makes a schema's external entities load.
      const [message, hint] = [failure.message, failure.hint].map((text) =>
        text?.replace(UNLESS_ASKED, " for a schema"),
      );
      refusal.error(failure.code as DiagnosticCode, { ...failure, file: source.file }, message!, { hint });
    }
  }
}

function reportRoot(root: SchemaNode, problems: Problems): void {
  const { namespace, local } = root.name;
  const message = `This is not a schema document: its root is ${tagOf(root)} in ${namespaceLabel(namespace)}.`;
  problems.error("s4s-root", at(root), message, {
    hint:
      local === "schema"
        ? namespace.endsWith("/schematron")
          ? "These are Schematron rules. Give them to --schematron, or to loadSchematron."
          : `The schema element belongs in ${namespaceLabel(XSD_NAMESPACE)}.`
        : (htmlPageHint(local) ?? "A schema's root is <xs:schema>. Was a document given in place of its schema?"),
  });
}
