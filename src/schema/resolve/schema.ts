/** Builds every definition of the schema, whether or not anything refers to it. */
import { builtInTypes } from "../../datatypes/index.js";
import type {
  AttributeGroupDefinition,
  CompiledSchema,
  ElementDeclaration,
  GroupDefinition,
  TypeDefinition,
} from "../components.js";
import type { Assembly } from "../compose/assemble.js";
import { at, globalName, walkTopLevel } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import { attributesOfGroup } from "./attribute-uses.js";
import { attributeDeclaredBy } from "./attributes.js";
import type { BuildContext } from "./context.js";
import { completeElements, topLevelElement } from "./elements.js";
import { attachIdentityConstraints } from "./identity-constraints.js";
import { groupDefinedBy } from "./particles.js";
import { referenceIn } from "./references.js";
import { gatherSubstitutes } from "./substitution-groups.js";
import { typeDefinedBy } from "./type-references.js";
import { wildcardOf } from "./wildcards.js";

/** A compiled schema, less what is known only from reading its documents. */
export type BuiltSchema = Omit<CompiledSchema, "versionDecidedBy" | "excludedEntries" | "inputs">;

export function buildSchema(assembly: Assembly, context: BuildContext): BuiltSchema {
  const { documents } = assembly;
  const { definitions, dialect, limits, globalElements, globalAttributes, anyType } = context;
  definitions.table("element").forEach((node, name) => globalElements.set(name, topLevelElement(node, context)));
  for (const [name, node] of definitions.table("attribute")) {
    globalAttributes.set(name, attributeDeclaredBy(node, context));
  }
  // Groups come before types, so that a fault within a group is reported as the group's.
  const attributeGroups = new Map<string, AttributeGroupDefinition>();
  for (const [name, node] of definitions.table("attribute group")) {
    attributeGroups.set(name, { name: globalName(node), location: at(node), ...attributesOfGroup(node, context) });
  }
  for (const node of groupDefinitions(context)) groupDefinedBy(node, context);
  for (const document of documents) checkDefaults(document, context);

  const builtIn = [anyType, ...builtInTypes(dialect.version).values()];
  const types = new Map<string, TypeDefinition>(builtIn.map((type) => [type.name!.expanded, type]));
  definitions.table("type").forEach((node, name) => types.set(name, typeDefinedBy(node, context)));
  completeElements(context);
  gatherSubstitutes(context);
  attachIdentityConstraints(context);

  return {
    xsdVersion: dialect.version,
    lenient: context.problems.lenient,
    limits,
    elements: globalElements,
    entryElements: entryElements(assembly, context),
    attributes: globalAttributes,
    types,
    complexTypes: context.complexTypes.map(({ component }) => component),
    groups: new Map(Array.from(definitions.table("group"), ([name, node]) => [name, namedGroup(node, context)])),
    attributeGroups,
    notations: new Set(definitions.table("notation").keys()),
    anyType,
    namespaces: prefixesByNamespace(documents),
  };
}

function namedGroup(node: SchemaNode, context: BuildContext): GroupDefinition {
  const location = at(node);
  const particle = { min: 1, max: 1, term: groupDefinedBy(node, context), location };
  return { name: globalName(node), content: context.models.content(false, particle, undefined), location };
}

function entryElements({ entries, targets }: Assembly, { globalElements }: BuildContext): ElementDeclaration[] {
  const elements = new Set<ElementDeclaration>();
  const walked = new Set<SchemaDocument>();
  for (const entry of entries) {
    walkTopLevel(entry, walked, (node) => {
      const element = node.tag === "element" ? globalElements.get(globalName(node).expanded) : undefined;
      if (element !== undefined) elements.add(element);
      return targets.get(node);
    });
  }
  return [...elements];
}

/** The named groups, and the originals that redefined groups will be compared with. */
function groupDefinitions({ definitions }: BuildContext): SchemaNode[] {
  const originals = [...definitions.restrictions].flat().filter(({ tag }) => tag === "group");
  return [...definitions.table("group").values(), ...originals];
}

/** A document's defaults must be sound even if no type takes them. */
function checkDefaults({ root, defaultOpenContent }: SchemaDocument, context: BuildContext): void {
  for (const any of defaultOpenContent?.children ?? []) wildcardOf(any, context);
  if (root.attributes.defaultAttributes === undefined) return;
  const reference = referenceIn(root, "defaultAttributes");
  if (!context.references.find(reference, "attribute group"))
    context.references.unresolved(reference, "attribute group");
}

function prefixesByNamespace(documents: readonly SchemaDocument[]): Map<string, string | undefined> {
  const prefixes = new Map<string, string | undefined>(documents.map((each) => [each.targetNamespace, undefined]));
  for (const { root } of documents) {
    for (const [prefix, namespace] of root.scope.bindings()) {
      if (prefix !== "" && prefixes.has(namespace)) prefixes.set(namespace, prefixes.get(namespace) ?? prefix);
    }
  }
  return prefixes;
}
