/** Imports that can be removed: their document names nothing in the namespace, and needs nothing that they load. */
import { cached, memoize } from "../../support/index.js";
import type { ComplexType, ElementDeclaration, Wildcard } from "../components.js";
import { symbolSpaceOf } from "../compose/definitions.js";
import { namespaceLabel } from "../labels.js";
import { leavesOf } from "../particles.js";
import { at, descendantsOf, type SchemaDocument, type SchemaNode } from "../read/node.js";
import type { LintContext } from "./context.js";
import { definitionsNamedBy, hasUnreadParts, namespacesOfMarkup, namesUsedBy } from "./references.js";

export function lintImports(context: LintContext): void {
  const { assembly } = context;
  const graph = new ImportGraph(context);
  const unloaded = new Set(assembly.missingDocuments.map(({ directive }) => directive));
  const markup = memoize((document: SchemaDocument) => namespacesOfMarkup(document, context.schema.limits));
  for (const document of graph.includedBy(assembly.entries)) {
    // A document with no definitions of its own is there to gather others.
    if (hasUnreadParts(document) || !document.root.children.some(symbolSpaceOf)) continue;
    for (const directive of importsOf(document)) {
      const { namespace = "" } = directive.attributes;
      if (isReferredTo(directive) || unloaded.has(directive) || hasWildcardFor(document, namespace)) continue;
      if (graph.loadsSomethingNeeded(directive) || markup(document).has(namespace)) continue;
      context.warn("lint-unused-import", at(directive), {
        message: `This document imports ${namespaceLabel(namespace)}, but refers to nothing in it.`,
        hint: "Remove the import, unless it is there to load elements for use as a document's root.",
      });
    }
  }
}

class ImportGraph {
  private readonly needed = new Map<SchemaDocument, ReadonlySet<SchemaDocument>>();

  constructor(private readonly context: LintContext) {}

  includedBy(documents: Iterable<SchemaDocument>): Set<SchemaDocument> {
    return this.reach(documents, () => false);
  }

  /** Whether the import loads a document that the schema makes use of, and that the importer's other needs do not load. */
  loadsSomethingNeeded(directive: SchemaNode): boolean {
    const { assembly } = this.context;
    const target = assembly.importTargets.get(directive);
    if (target === undefined) return false;
    const needed = cached(this.needed, directive.origin, (importer) => this.reach([importer], isReferredTo));
    const loaded = [...this.reach([target], () => true)].filter((document) => !needed.has(document));
    if (loaded.length === 0) return false;
    const extra = new Set(loaded);
    const others = assembly.documents.filter((document) => !extra.has(document));
    const namespaces = new Set(loaded.map(({ targetNamespace }) => targetNamespace));
    return (
      others.some((other) => this.reliesOn(other, extra, namespaces)) ||
      loaded.some((document) => this.extends(document, extra) || this.fillsWildcard(document, others))
    );
  }

  /** The documents, with what they include and what the chosen imports load. */
  private reach(start: Iterable<SchemaDocument>, follows: (directive: SchemaNode) => boolean): Set<SchemaDocument> {
    const { targets, importTargets } = this.context.assembly;
    const reached = new Set(start);
    for (const { root } of reached) {
      for (const node of root.children) {
        const target = node.tag !== "import" ? targets.get(node) : follows(node) ? importTargets.get(node) : undefined;
        if (target !== undefined) reached.add(target);
      }
    }
    return reached;
  }

  /** Whether the document refers to something in the extra documents without loading that itself. */
  private reliesOn(
    document: SchemaDocument,
    extra: ReadonlySet<SchemaDocument>,
    namespaces: ReadonlySet<string>,
  ): boolean {
    if (![...namespacesUsedIn(document)].some((namespace) => namespaces.has(namespace))) return false;
    const own = cached(this.needed, document, () => this.reach([document], isReferredTo));
    const named = descendantsOf(document.root).flatMap((node) => definitionsNamedBy(node, this.context.build));
    return named.some(({ origin }) => extra.has(origin) && !own.has(origin));
  }

  /** Whether the document adds a substitute, a derived type, a redefinition or a notation to the rest of the schema. */
  private extends(document: SchemaDocument, extra: ReadonlySet<SchemaDocument>): boolean {
    const { assembly, build } = this.context;
    return descendantsOf(document.root).some((node) => {
      if (node.tag === "notation") return true;
      if (node.tag === "redefine" || node.tag === "override") return !extra.has(assembly.targets.get(node)!);
      if (node.attributes.substitutionGroup === undefined && node.attributes.base === undefined) return false;
      return definitionsNamedBy(node, build).some(({ origin }) => !extra.has(origin));
    });
  }

  /** Whether a wildcard of the other documents takes a declaration of this one, or an xsi:type that names its types. */
  private fillsWildcard({ root, targetNamespace }: SchemaDocument, others: readonly SchemaDocument[]): boolean {
    const declares = (...tags: string[]) => root.children.some(({ tag }) => tags.includes(tag));
    const admits = ({ names }: Wildcard) => names.allowsNamespace(targetNamespace);
    return others.map(wildcardsIn).some(({ elements, attributes }) => {
      if (declares("attribute") && attributes.some(admits)) return true;
      if (declares("element") && elements.some(admits)) return true;
      return declares("simpleType", "complexType") && elements.length > 0;
    });
  }
}

function importsOf({ root }: SchemaDocument): SchemaNode[] {
  return root.children.filter(({ tag }) => tag === "import");
}

function isReferredTo({ origin, attributes: { namespace = "" } }: SchemaNode): boolean {
  return namespacesUsedIn(origin).has(namespace);
}

function hasWildcardFor(document: SchemaDocument, namespace: string): boolean {
  const { elements, attributes } = wildcardsIn(document);
  // The wildcards of xs:anyType have no location, and say nothing of what the author meant the import for.
  return [...elements, ...attributes].some(({ names, location }) => location && names.allowsNamespace(namespace));
}

const namespacesUsedIn = memoize(
  ({ root }: SchemaDocument): ReadonlySet<string> =>
    new Set(descendantsOf(root).flatMap((node) => namesUsedBy(node).map(({ name }) => name.namespace))),
);

/** The wildcards that validate what they take, in the types of the document's elements and definitions. */
const wildcardsIn = memoize(({ root }: SchemaDocument) => {
  const [elements, attributes]: [Wildcard[], Wildcard[]] = [[], []];
  for (const { content, attributeWildcard } of new Set(descendantsOf(root).flatMap(complexTypeOf))) {
    if (attributeWildcard) attributes.push(attributeWildcard);
    if (content.kind !== "elements") continue;
    if (content.openContent) elements.push(content.openContent.wildcard);
    for (const { term } of leavesOf(content.particle)) if (term.kind === "wildcard") elements.push(term);
  }
  const validates = ({ process }: Wildcard) => process !== "skip";
  return { elements: elements.filter(validates), attributes: attributes.filter(validates) };
});

function complexTypeOf({ tag, component }: SchemaNode): ComplexType[] {
  if (component === undefined) return [];
  if (tag === "complexType") return [component as ComplexType];
  const type = tag === "element" ? (component as ElementDeclaration).type : undefined;
  return type?.kind === "complex" ? [type] : [];
}
