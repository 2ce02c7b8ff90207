/** src-resolve: from a QName to the definition that it names, or to the reason why there is none. */
import { builtInTypes } from "../../datatypes/index.js";
import {
  cached,
  expandName,
  getByName,
  likelyMeant,
  parseExpandedName,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from "../../support/index.js";
import type { QName, SourceLocation } from "../../support/index.js";
import type { MissingComponent } from "../components.js";
import { NO_LOCATION } from "../compose/assemble.js";
import type { MissingDocument, Assembly } from "../compose/assemble.js";
import type { Definitions, SymbolSpace } from "../compose/definitions.js";
import { definitionsIn, kindOf, nameOf } from "../compose/other-versions.js";
import type { Dialect } from "../dialect.js";
import { nameLabel, namespaceLabel, shortened } from "../labels.js";
import type { Problems } from "../problems.js";
import type { AttributeName } from "../read/grammar.js";
import { at, expand } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";

/** A QName in an attribute of a schema document. */
export interface Reference {
  readonly node: SchemaNode;
  readonly attribute: AttributeName;
  readonly name: QName;
}

/** Each suggestion searches a whole symbol space, so suggestions stop after this many, or this many names searched. */
const MOST_SUGGESTIONS = 100;
const MOST_NAMES_SEARCHED = 500_000;

export function referenceIn(node: SchemaNode, attribute: AttributeName, text = node.attributes[attribute]!): Reference {
  return { node, attribute, name: expand(node, text) };
}

export function locationOf({ node, attribute }: Reference): SourceLocation {
  return at(node, attribute);
}

/** Marks a part that was reported as invalid, so that no later check reports its absence as well. */
export function invalidPart(node: SchemaNode): MissingComponent {
  return { description: `a sound ${node.tag}`, location: at(node) };
}

export class References {
  private readonly imports = new Map<SchemaDocument, ReadonlySet<string>>();
  /** The first component that was wanted from each absent document. */
  private readonly needs = new Map<MissingDocument, MissingComponent>();
  private readonly unimported = new Set<Reference>();
  private suggestions = 0;
  private namesSearched = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly assembly: Assembly,
    private readonly dialect: Dialect,
    private readonly problems: Problems,
  ) {}

  /**
   * The definition in the schema documents, if there is one. A caller that finds no built-in one either must call
   * `unresolved`.
   */
  find(reference: Reference, space: SymbolSpace): SchemaNode | undefined {
    const original = this.definitions.selfReferences.get(reference.node);
    if (original !== undefined) return original;
    this.checkImported(reference);
    return getByName(this.definitions.table(space), reference.name);
  }

  /** Clause 4. */
  checkImported(reference: Reference): void {
    const { node, name } = reference;
    const { namespace } = name;
    if (namespace === node.origin.targetNamespace || namespace === XSD_NAMESPACE || namespace === XSI_NAMESPACE) return;
    if (this.importsOf(node.origin).has(namespace) || this.importsOf(node.home).has(namespace)) return;
    this.unimported.add(reference);
    const directive = `<${node.name.prefix && `${node.name.prefix}:`}import namespace="${shortened(namespace)}"/>`;
    const own = shortened(node.origin.targetNamespace);
    this.problems.errorUnlessLenient(
      namespace === "" ? "src-resolve.4.1" : "src-resolve.4.2",
      locationOf(reference),
      `The name ${name.local} is in ${namespaceLabel(namespace)} here, which this document does not import.`,
      {
        hint:
          namespace === ""
            ? `For a definition of this document, declare xmlns="${own}" or use a prefix for that namespace.`
            : `Add ${directive} before the definitions.`,
      },
    );
  }

  /** Reports the reference, unless another error accounts for it. */
  unresolved(
    reference: Reference,
    what: SymbolSpace | "identity constraint",
    known?: Iterable<string>,
  ): MissingComponent {
    const { name } = reference;
    const missing = { description: `the ${what} ${nameLabel(name)}`, location: locationOf(reference) };
    if (this.unimported.has(reference)) return missing;
    const missingDocument = this.assembly.missingDocuments.find(
      ({ namespace = name.namespace }) => namespace === name.namespace,
    );
    if (missingDocument !== undefined) {
      if (!this.needs.has(missingDocument)) this.needs.set(missingDocument, missing);
      return missing;
    }
    const candidates = known ?? this.namesIn(what as SymbolSpace);
    const message = `There is no ${what} ${name.local} in ${namespaceLabel(name.namespace)}.`;
    this.problems.errorUnlessLenient("src-resolve", missing.location, message, {
      hint: this.suggestion(name, what, candidates),
    });
    return missing;
  }

  /** A document that cannot be loaded is no error in itself (§4.2.1), only once something in it is needed. */
  reportMissingDocuments(): void {
    for (const missingDocument of this.assembly.missingDocuments) {
      const { directive, failure, namespace = "" } = missingDocument;
      if (directive === undefined || failure === undefined) continue;
      const { problem, hint } = failure;
      const location = at(directive, "schemaLocation");
      const subject = directive.tag === "import" ? `The schema for ${namespaceLabel(namespace)}` : "This document";
      const message = `${subject} cannot be loaded: ${problem}.`;
      const need = this.needs.get(missingDocument);
      if (directive.tag === "redefine" && directive.children.length > 0) {
        this.problems.error("src-redefine.1", location, message, { hint });
      } else if (need !== undefined) {
        const details = { hint, declaration: need.location };
        this.problems.errorUnlessLenient(
          "src-resolve",
          location,
          `${message} It is needed for ${need.description}.`,
          details,
        );
      } else if (failure !== NO_LOCATION) {
        this.problems.warn("schema-location", location, message, { hint });
      }
    }
  }

  private importsOf(document: SchemaDocument): ReadonlySet<string> {
    return cached(this.imports, document, ({ root }) => {
      const directives = root.children.filter(({ tag }) => tag === "import");
      return new Set(directives.map(({ attributes }) => attributes.namespace ?? ""));
    });
  }

  private *namesIn(space: SymbolSpace): Generator<string> {
    yield* this.definitions.table(space).keys();
    if (space !== "type") return;
    for (const local of ["anyType", ...builtInTypes(this.dialect.version).keys()]) {
      yield expandName(XSD_NAMESPACE, local);
    }
  }

  private suggestion({ namespace, local }: QName, what: string, candidates: Iterable<string>): string | undefined {
    if (++this.suggestions > MOST_SUGGESTIONS || this.namesSearched > MOST_NAMES_SEARCHED) return undefined;
    const isWanted = (node: SchemaNode): boolean => node.attributes.name === local && kindOf(node) === what;
    const skipped = [...this.assembly.skipped].find(
      (document) => document.targetNamespace === namespace && definitionsIn(document).some(isWanted),
    );
    if (skipped !== undefined) return `It is in ${nameOf(skipped)}, which was skipped for another version.`;
    const names = Array.from(candidates, parseExpandedName);
    this.namesSearched += names.length;
    const namesake = names.find((name) => name.local === local);
    if (namesake !== undefined) return `There is one in ${namespaceLabel(namesake.namespace)}: check the prefix.`;
    const neighbours = names.filter((name) => name.namespace === namespace);
    const meant = likelyMeant(local, neighbours, (name) => name.local);
    return meant && `Did you mean ${shortened(meant.local)}?`;
  }
}
