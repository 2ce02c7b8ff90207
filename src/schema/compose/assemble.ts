/**
 * Finds the documents of a schema (§4.2). The walk uses queues, not recursion: real sets chain hundreds of includes.
 * An import of a namespace that is already supplied waits until the rest is done, so that the first supplier wins.
 */
import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/index.js";
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { at } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import type { LoadFailure, SchemaLoader, SchemaRequest, SchemaSource } from "../sources.js";
import type { Library, Reading } from "./library.js";
import { XML_NAMESPACE_SOURCE } from "./xml-namespace.js";

/** A document that was named and is not part of the schema. */
export interface Absence {
  readonly directive: SchemaNode | undefined;
  /** Unknown for an entry that could not be parsed. */
  readonly namespace: string | undefined;
  /** Why it could not be loaded. Absent when it was loaded and refused, which has been reported. */
  readonly failure: LoadFailure | undefined;
}

export interface Assembly {
  readonly documents: readonly SchemaDocument[];
  readonly entries: ReadonlySet<SchemaDocument>;
  readonly imported: ReadonlySet<SchemaDocument>;
  /** Those reached only by importing a namespace that others supply. */
  readonly latecomers: ReadonlySet<SchemaDocument>;
  /** What each include, redefine and override leads to. */
  readonly targets: ReadonlyMap<SchemaNode, SchemaDocument>;
  readonly absences: readonly Absence[];
}

export interface AssemblyContext {
  readonly library: Library;
  readonly load: SchemaLoader;
  readonly problems: Problems;
}

/** What the loader has answered for each directive. */
type Loads = Map<SchemaNode, SchemaSource | LoadFailure>;

const BUILT_IN_NAMESPACES = [XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE];

const WRONG_NAMESPACE = {
  include: "src-include.2",
  redefine: "src-redefine.3",
  override: "src-override.2",
  import: "src-import.3",
};

/** A first walk gets the documents read. Only the second counts, since it sees each of them whole. */
export function assemble(entries: readonly SchemaSource[], context: AssemblyContext): Assembly {
  const loads: Loads = new Map();
  const { library, problems } = context;
  library.smallestFirst(() => new Assembler({ ...context, problems: problems.aside() }, loads).run(entries));
  return new Assembler(context, loads).run(entries);
}

class Assembler implements Assembly {
  readonly documents: SchemaDocument[] = [];
  readonly entries = new Set<SchemaDocument>();
  readonly imported = new Set<SchemaDocument>();
  readonly latecomers = new Set<SchemaDocument>();
  readonly targets = new Map<SchemaNode, SchemaDocument>();
  readonly absences: Absence[] = [];
  private readonly used = new Set<SchemaDocument>();
  private readonly supplied = new Set<string>();
  private readonly postponed: SchemaNode[] = [];
  private followed = 0;

  constructor(
    private readonly context: AssemblyContext,
    private readonly loads: Loads,
  ) {}

  run(sources: readonly SchemaSource[]): Assembly {
    for (const source of sources) this.enter(source);
    this.followDirectives();
    for (const directive of this.postponed) {
      this.import(directive);
      this.followDirectives();
    }
    const wantsXml = this.absences.some(({ namespace }) => namespace === XML_NAMESPACE);
    if (wantsXml && !this.supplied.has(XML_NAMESPACE)) this.enter(XML_NAMESPACE_SOURCE);
    const { documents, entries, imported, latecomers, targets } = this;
    return {
      documents,
      entries,
      imported,
      latecomers,
      targets,
      absences: this.absences.filter((each) => this.matters(each)),
    };
  }

  /** The location of an import is only a hint: the namespace may come from elsewhere. */
  private matters({ directive, namespace = "", failure }: Absence): boolean {
    if (directive?.tag !== "import" || failure === undefined) return true;
    return !this.supplied.has(namespace) && !BUILT_IN_NAMESPACES.includes(namespace);
  }

  private enter(source: SchemaSource): void {
    const reading = this.context.library.open(source, "", this.context.problems);
    if (reading === undefined) this.absences.push({ directive: undefined, namespace: undefined, failure: undefined });
    else this.entries.add(this.use(reading, false));
  }

  private use({ document, problems }: Reading, late: boolean): SchemaDocument {
    if (this.used.has(document)) return document;
    this.used.add(document);
    this.context.problems.adopt(problems);
    this.documents.push(document);
    this.supplied.add(document.targetNamespace);
    if (late) this.latecomers.add(document);
    return document;
  }

  private followDirectives(): void {
    for (; this.followed < this.documents.length; this.followed++) {
      for (const node of this.documents[this.followed]!.root.children) {
        if (node.tag === "include" || node.tag === "redefine" || node.tag === "override") this.include(node, node.tag);
        if (node.tag !== "import" || !this.mayImport(node)) continue;
        const { namespace = "", schemaLocation } = node.attributes;
        if (schemaLocation === undefined || this.supplied.has(namespace)) this.postponed.push(node);
        else this.import(node);
      }
    }
  }

  private include(directive: SchemaNode, kind: SchemaRequest["kind"]): void {
    const { targetNamespace } = directive.home;
    const reading = this.fetch(directive, kind, targetNamespace);
    if (reading === undefined) return;
    if (reading.document.targetNamespace === targetNamespace) {
      this.targets.set(directive, this.use(reading, this.latecomers.has(directive.home)));
    } else {
      this.refuse(directive, kind, reading.document, targetNamespace);
    }
  }

  /** src-import, clause 1. */
  private mayImport(directive: SchemaNode): boolean {
    const { namespace = "" } = directive.attributes;
    if (directive.damaged) {
      this.absences.push({ directive, namespace: undefined, failure: undefined });
      return false;
    }
    if (namespace !== directive.home.targetNamespace) return true;
    const code = namespace === "" ? "src-import.1.2" : "src-import.1.1";
    const message = `A document for ${namespaceLabel(namespace)} cannot import that same namespace.`;
    this.context.problems.error(code, at(directive, "namespace"), message, { hint: "Use include." });
    this.absences.push({ directive, namespace, failure: undefined });
    return false;
  }

  private import(directive: SchemaNode): void {
    const { namespace = "", schemaLocation } = directive.attributes;
    const late = this.supplied.has(namespace);
    if (late && schemaLocation === undefined) return;
    const reading = this.fetch(directive, "import", namespace);
    if (reading === undefined) return;
    if (reading.document.targetNamespace === namespace) this.imported.add(this.use(reading, late));
    else this.refuse(directive, "import", reading.document, namespace);
  }

  private fetch(directive: SchemaNode, kind: SchemaRequest["kind"], namespace: string): Reading | undefined {
    const { load, library, problems } = this.context;
    const location = directive.attributes.schemaLocation;
    const base = directive.origin.source.uri;
    const loaded = this.loads.get(directive) ?? load({ kind, location, namespace, base }) ?? NO_LOCATION;
    this.loads.set(directive, loaded);
    const reading =
      "problem" in loaded ? undefined : library.open(loaded, kind === "import" ? "" : namespace, problems);
    if (reading === undefined)
      this.absences.push({ directive, namespace, failure: "problem" in loaded ? loaded : undefined });
    return reading;
  }

  private refuse(directive: SchemaNode, kind: SchemaRequest["kind"], document: SchemaDocument, wanted: string): void {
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
    this.absences.push({ directive, namespace: wanted, failure: undefined });
    this.absences.push({ directive, namespace: targetNamespace, failure: undefined });
  }
}

export const NO_LOCATION: LoadFailure = {
  problem: "its import has no schemaLocation",
  hint: "Give the schema for that namespace as one more entry, or map the namespace in a catalog.",
};
