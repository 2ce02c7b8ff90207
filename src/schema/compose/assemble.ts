/**
 * Finds the documents of a schema (§4.2), depth first and in document order, as Xerces and libxml2 do. The first
 * document met for a namespace supplies it. An import of a namespace that is already supplied waits until the rest is
 * done, so that its document can be compared with all that the first supplier includes.
 */
import { BUILT_IN_NAMESPACES, cached, XML_NAMESPACE } from "../../support/index.js";
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import type { ParsedDocument } from "../read/document.js";
import { at, isInWsdl, walkTopLevel } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import type { Wsdl } from "../read/wsdl.js";
import type { LoadFailure, SchemaLoader, SchemaRequest, SchemaSource } from "../sources.js";
import type { DocumentCache } from "./document-cache.js";
import { DefinedNames, warnOfSkipped } from "./other-versions.js";
import { onlyImports, reportEmptyWsdl, schemaNamedBy, schemasOfWsdl } from "./wsdl.js";
import { XML_NAMESPACE_SOURCE } from "./xml-namespace.js";

/** A document that was named and is not part of the schema. */
export interface MissingDocument {
  readonly directive: SchemaNode | undefined;
  /**
   * The namespace that the document was wanted for. Undefined if that is unknown, as for an entry that cannot be
   * parsed.
   */
  readonly namespace: string | undefined;
  /** Why it could not be loaded. Absent when it was loaded and refused, which has been reported. */
  readonly failure: LoadFailure | undefined;
}

export interface Assembly {
  readonly documents: readonly SchemaDocument[];
  readonly entries: ReadonlySet<SchemaDocument>;
  readonly imported: ReadonlySet<SchemaDocument>;
  /** Other versions of a namespace that was already supplied, with what they include. None is part of the schema. */
  readonly skipped: ReadonlySet<SchemaDocument>;
  /** What each include, redefine and override leads to. */
  readonly targets: ReadonlyMap<SchemaNode, SchemaDocument>;
  /** What each import has loaded. One that has no location, for a namespace that was already supplied, loads nothing. */
  readonly importTargets: ReadonlyMap<SchemaNode, SchemaDocument>;
  readonly missingDocuments: readonly MissingDocument[];
}

export interface AssemblyContext {
  readonly cache: DocumentCache;
  readonly load: SchemaLoader;
  readonly problems: Problems;
}

const WRONG_NAMESPACE = {
  include: "src-include.2",
  redefine: "src-redefine.3",
  override: "src-override.2",
  import: "src-import.3",
} as const;

export function assemble(entries: readonly SchemaSource[], context: AssemblyContext): Assembly {
  return new Assembler(context).run(entries);
}

class Assembler {
  private readonly documents: SchemaDocument[] = [];
  private readonly entries = new Set<SchemaDocument>();
  private readonly imported = new Set<SchemaDocument>();
  private readonly skipped = new Set<SchemaDocument>();
  private readonly targets = new Map<SchemaNode, SchemaDocument>();
  private readonly importTargets = new Map<SchemaNode, SchemaDocument>();
  private readonly missingDocuments: MissingDocument[] = [];
  private readonly used = new Set<SchemaDocument>();
  private readonly walked = new Set<SchemaDocument>();
  /** By namespace, the first document for it. */
  private readonly suppliers = new Map<string, SchemaDocument>();
  private readonly postponed: SchemaNode[] = [];
  /** What the loader has answered for each directive. */
  private readonly loads = new Map<SchemaNode, SchemaSource | LoadFailure>();
  private readonly definedNames = new DefinedNames(this.documents);
  private readonly reportedAsSkipped = new Set<SchemaDocument>();
  private readonly importedWsdlFiles = new Set<Wsdl>();
  /** The schemas of WSDL files that an xs:import has named, until their own directives are followed. */
  private readonly unwalked: SchemaDocument[] = [];

  constructor(private readonly context: AssemblyContext) {}

  run(sources: readonly SchemaSource[]): Assembly {
    for (const source of sources) this.enter(source);
    for (const entry of this.entries) this.followAll(entry);
    for (const directive of this.postponed) this.followAll(this.import(directive));
    const wantsXml = this.missingDocuments.some(({ namespace }) => namespace === XML_NAMESPACE);
    if (wantsXml && !this.suppliers.has(XML_NAMESPACE)) this.importXmlNamespace();
    const { documents, entries, imported, skipped, targets, importTargets } = this;
    const missingDocuments = this.missingDocuments.filter((each) => this.matters(each));
    return { documents, entries, imported, skipped, targets, importTargets, missingDocuments };
  }

  /**
   * Whether a missing document matters. The location of an import is only a hint, so it does not if the namespace came
   * from elsewhere.
   */
  private matters({ directive, namespace = "", failure }: MissingDocument): boolean {
    if (directive?.tag !== "import" || failure === undefined) return true;
    return !this.suppliers.has(namespace) && !BUILT_IN_NAMESPACES.includes(namespace);
  }

  private enter(source: SchemaSource): void {
    const parsed = this.context.cache.open(source, "", this.context.problems);
    if (parsed === undefined)
      this.missingDocuments.push({ directive: undefined, namespace: undefined, failure: undefined });
    else if ("schemas" in parsed) this.enterWsdl(parsed);
    else this.entries.add(this.use(parsed));
  }

  private enterWsdl(wsdl: Wsdl): void {
    const schemas = schemasOfWsdl(wsdl, this.context);
    if (schemas.length === 0) reportEmptyWsdl(wsdl, this.context);
    for (const schema of schemas) if (!this.repeatsAnotherFile(schema)) this.entries.add(this.use(schema));
  }

  /** All the schemas of the file come too, since they import each other by namespace alone. */
  private importWsdl(wsdl: Wsdl): void {
    if (this.importedWsdlFiles.has(wsdl)) return;
    this.importedWsdlFiles.add(wsdl);
    for (const schema of schemasOfWsdl(wsdl, this.context)) {
      if (this.used.has(schema.document) || this.repeatsAnotherFile(schema)) continue;
      this.imported.add(this.use(schema));
      this.unwalked.push(schema.document);
    }
  }

  /** The WSDL files of related services often each embed a copy of the schema that they share. */
  private repeatsAnotherFile({ document }: ParsedDocument): boolean {
    const supplier = this.suppliers.get(document.targetNamespace);
    if (supplier === undefined || supplier.source.uri === document.source.uri) return false;
    return this.skipIfOtherVersion(document.root, document, supplier);
  }

  private importXmlNamespace(): void {
    const parsed = this.context.cache.open(XML_NAMESPACE_SOURCE, "", this.context.problems) as ParsedDocument;
    this.imported.add(this.use(parsed));
  }

  private use({ document, problems }: ParsedDocument): SchemaDocument {
    if (this.used.has(document)) return document;
    this.used.add(document);
    this.skipped.delete(document);
    this.context.problems.merge(problems);
    this.documents.push(document);
    if (!this.suppliers.has(document.targetNamespace)) this.suppliers.set(document.targetNamespace, document);
    return document;
  }

  private followAll(document: SchemaDocument | undefined): void {
    for (let next = document ?? this.unwalked.shift(); next; next = this.unwalked.shift()) this.followDirectives(next);
  }

  private followDirectives(document: SchemaDocument | undefined): void {
    walkTopLevel(document, this.walked, (node) => {
      if (isInclusion(node)) return this.include(node);
      if (node.tag !== "import" || !this.mayImport(node)) return undefined;
      const { namespace = "", schemaLocation } = node.attributes;
      if (schemaLocation !== undefined && !this.suppliers.has(namespace)) return this.import(node);
      this.postponed.push(node);
      return undefined;
    });
  }

  private include(directive: SchemaNode): SchemaDocument | undefined {
    const parsed = this.fetch(directive, directive.home.targetNamespace);
    if (parsed !== undefined) this.targets.set(directive, this.use(parsed));
    return parsed?.document;
  }

  /** src-import, clause 1. */
  private mayImport(directive: SchemaNode): boolean {
    const { namespace = "" } = directive.attributes;
    if (directive.hasErrors) {
      this.missingDocuments.push({ directive, namespace: undefined, failure: undefined });
      return false;
    }
    if (namespace !== directive.home.targetNamespace) return true;
    const code = namespace === "" ? "src-import.1.2" : "src-import.1.1";
    const message = `A document for ${namespaceLabel(namespace)} cannot import that same namespace.`;
    this.context.problems.error(code, at(directive, "namespace"), message, { hint: "Use include." });
    this.missingDocuments.push({ directive, namespace, failure: undefined });
    return false;
  }

  private import(directive: SchemaNode): SchemaDocument | undefined {
    const { namespace = "", schemaLocation } = directive.attributes;
    const supplier = this.suppliers.get(namespace);
    if (supplier !== undefined && schemaLocation === undefined) return undefined;
    const parsed = this.fetch(directive, namespace);
    if (parsed === undefined) return undefined;
    if (supplier !== undefined && this.skipIfOtherVersion(directive, parsed.document, supplier)) return undefined;
    this.imported.add(this.use(parsed));
    this.importTargets.set(directive, parsed.document);
    if (this.entries.has(directive.origin) && onlyImports(directive.origin)) this.entries.add(parsed.document);
    return parsed.document;
  }

  /** A second document for a namespace is another version of it if it defines any of the namespace's names again. */
  private skipIfOtherVersion(directive: SchemaNode, document: SchemaDocument, supplier: SchemaDocument): boolean {
    if (this.used.has(document)) return false;
    if (this.reportedAsSkipped.has(document)) return true;
    const parts = this.unusedPartsOf(document);
    const clash = this.definedNames.clashWith(parts, document.targetNamespace);
    if (clash === undefined) return false;
    for (const part of parts) this.skipped.add(part);
    this.reportedAsSkipped.add(document);
    warnOfSkipped(directive, document, supplier, clash, this.context.problems);
    return true;
  }

  /** The document and all that it includes, less what the schema has already. Their faults are not reported. */
  private unusedPartsOf(document: SchemaDocument): SchemaDocument[] {
    const { targetNamespace } = document;
    const parts = new Set<SchemaDocument>();
    walkTopLevel(document, parts, (node) => {
      if (!isInclusion(node)) return undefined;
      const opened = this.open(node, targetNamespace, this.context.problems.separate());
      const part = opened === undefined || "problem" in opened ? undefined : opened.document;
      return part?.targetNamespace === targetNamespace && !this.used.has(part) ? part : undefined;
    });
    return [...parts];
  }

  private load(directive: SchemaNode, namespace: string): SchemaSource | LoadFailure {
    const location = directive.attributes.schemaLocation;
    const { source } = directive.origin;
    if (isInWsdl(directive.origin) && location?.startsWith("#")) return source;
    const request = { kind: kindOf(directive), location, namespace, base: source.uri };
    return cached(this.loads, directive, () => this.context.load(request) ?? NO_LOCATION);
  }

  /** Gives nothing for a document that is loaded and refused, and reports why to `problems`. */
  private open(directive: SchemaNode, namespace: string, problems: Problems): ParsedDocument | LoadFailure | undefined {
    const { cache } = this.context;
    const loaded = this.load(directive, namespace);
    if ("problem" in loaded) return loaded;
    const includer = isInclusion(directive) ? namespace : "";
    const opened = cache.open(loaded, includer, problems);
    if (opened === undefined || !("schemas" in opened)) return opened;
    const schema = schemaNamedBy(directive, namespace, opened);
    if ("problem" in schema) return schema;
    if (directive.tag === "import") this.importWsdl(opened);
    return cache.asIncluded(schema, opened, includer);
  }

  /** The document that a directive names, if it can be read and is for the namespace. */
  private fetch(directive: SchemaNode, namespace: string): ParsedDocument | undefined {
    const opened = this.open(directive, namespace, this.context.problems);
    if (opened === undefined || "problem" in opened)
      this.missingDocuments.push({ directive, namespace, failure: opened });
    else if (opened.document.targetNamespace === namespace) return opened;
    else this.refuse(directive, opened.document, namespace);
    return undefined;
  }

  private refuse(directive: SchemaNode, document: SchemaDocument, wanted: string): void {
    const kind = kindOf(directive);
    const { source, targetNamespace, root } = document;
    const message =
      `The document ${directive.attributes.schemaLocation ?? source.uri} is for ` +
      `${namespaceLabel(targetNamespace)}, but one for ${namespaceLabel(wanted)} is needed here.`;
    const hint =
      kind === "import"
        ? "The import must name the document's targetNamespace."
        : "A document for another namespace is brought in by import.";
    const details = { hint, declaration: at(root) };
    this.context.problems.error(WRONG_NAMESPACE[kind], at(directive, "schemaLocation"), message, details);
    this.missingDocuments.push({ directive, namespace: wanted, failure: undefined });
    this.missingDocuments.push({ directive, namespace: targetNamespace, failure: undefined });
  }
}

function isInclusion({ tag }: SchemaNode): boolean {
  return tag === "include" || tag === "redefine" || tag === "override";
}

function kindOf(directive: SchemaNode): SchemaRequest["kind"] {
  return directive.tag as SchemaRequest["kind"];
}

export const NO_LOCATION: LoadFailure = {
  problem: "its import has no schemaLocation",
  hint: "Give the schema for that namespace as one more entry, or map the namespace in a catalog.",
};
