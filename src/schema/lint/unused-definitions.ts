/** Types, groups and global attributes that no element can come to use. */
import { groupBy, XSD_NAMESPACE } from "../../support/index.js";
import type { ElementDeclaration, TypeDefinition } from "../components.js";
import { symbolSpaceOf, type SymbolSpace } from "../compose/definitions.js";
import { shortened } from "../labels.js";
import { locationKey } from "../problems.js";
import { at, descendantsOf, globalName, type SchemaDocument, type SchemaNode } from "../read/node.js";
import { wildcardAllows } from "../wildcards.js";
import type { LintContext } from "./context.js";
import { definitionsNamedBy, isPartlyRead } from "./references.js";

/** Any global element can be a document's root, so none is unused. */
const SPACES: readonly SymbolSpace[] = ["type", "group", "attribute group", "attribute"];

export function lintDefinitions(context: LintContext): void {
  const { assembly, build } = context;
  if (isPartlyRead(assembly)) return;
  const isOwn = ownDocuments(context);
  const definitions = SPACES.flatMap((space) => [...build.definitions.table(space).values()]);
  const candidates = new Set(definitions.filter((node) => node.parent!.tag === "schema" && isOwn(node.origin)));
  if (candidates.size === 0) return;
  const used = usedDefinitions(candidates, context);
  const unused = [...candidates].filter((node) => !used.has(node));
  const named = new Set(unused.flatMap((node) => referencesWithin(node, context).filter((other) => other !== node)));
  // A chameleon is read once for each namespace that includes it, and one use in any of them is enough.
  const readings = groupBy(used, ({ location }) => locationKey(location));
  for (const node of unused.filter(({ location }) => !readings.has(locationKey(location)))) {
    const subject = `the ${symbolSpaceOf(node)!} ${shortened(node.attributes.name!)}`;
    context.warn("lint-unused-definition", at(node, "name"), {
      message: named.has(node)
        ? `Only unused definitions refer to ${subject}.`
        : `Nothing in the schema refers to ${subject}.`,
      hint: "Refer to it, or remove it unless it is there for other schemas.",
    });
  }
}

/**
 * Tells the documents whose definitions should be used within this schema. One that was only included or imported may
 * serve other schemas too, and a namespace with no global element that a document can use is a library.
 */
function ownDocuments({ assembly, schema }: LintContext): (document: SchemaDocument) => boolean {
  const entries = new Set(Array.from(assembly.entries, ({ source }) => source.uri));
  const roots = [...schema.elements.values()].filter(({ abstract }) => !abstract);
  const namespaces = new Set(roots.map(({ name }) => name.namespace));
  return ({ source, targetNamespace }) => entries.has(source.uri) && namespaces.has(targetNamespace);
}

/** All that is not among the candidates counts as used, with whatever it leads to. */
function usedDefinitions(candidates: ReadonlySet<SchemaNode>, context: LintContext): Set<SchemaNode> {
  const { assembly, build, structure } = context;
  const typeNodes = new Map([...build.definitions.table("type").values()].map((node) => [node.component, node]));
  const topLevel = assembly.documents.flatMap(({ root }) => root.children);
  const used = new Set(topLevel.filter((node) => !candidates.has(node)));
  for (const { root } of assembly.documents) for (const defaults of definitionsNamedBy(root, build)) used.add(defaults);
  for (const node of attributesTakenByWildcards(context)) used.add(node);
  const visited = new Set<readonly TypeDefinition[]>();
  for (const definition of used) {
    for (const node of referencesWithin(definition, context)) used.add(node);
    for (const node of descendantsOf(definition)) {
      const element = node.tag === "element" ? (node.component as ElementDeclaration | undefined) : undefined;
      for (const type of element ? typesOpenToXsiType(node, element) : []) {
        const standIns = structure.standIns(element!, type);
        if (visited.has(standIns)) continue;
        visited.add(standIns);
        for (const standIn of standIns) if (typeNodes.has(standIn)) used.add(typeNodes.get(standIn)!);
      }
    }
  }
  return used;
}

/**
 * xsi:type could put almost any simple type in the place of xs:string, and any type on an element that names none. That
 * is taken as a use only where the element has one of the schema's own types, or asks for any type by name.
 */
function typesOpenToXsiType(node: SchemaNode, element: ElementDeclaration): TypeDefinition[] {
  const types = [element, ...element.alternatives].map(({ type }) => type);
  return types.filter(
    ({ name }) =>
      name?.namespace !== XSD_NAMESPACE || (node.attributes.type !== undefined && OPEN_TYPES.has(name.local)),
  );
}

const OPEN_TYPES: ReadonlySet<string> = new Set(["anyType", "anySimpleType", "anyAtomicType"]);

function attributesTakenByWildcards({ build, schema }: LintContext): SchemaNode[] {
  const types = new Set([...schema.complexTypes, ...build.elements.map(({ component }) => component.type)]);
  const wildcards = [...types].flatMap((type) => (type.kind === "complex" ? (type.attributeWildcard ?? []) : []));
  return [...build.definitions.table("attribute").values()].filter((node) =>
    wildcards.some(
      (wildcard) => wildcard.process !== "skip" && wildcardAllows(wildcard, globalName(node), schema.attributes),
    ),
  );
}

function referencesWithin(definition: SchemaNode, { build }: LintContext): SchemaNode[] {
  return descendantsOf(definition).flatMap((node) => definitionsNamedBy(node, build));
}
