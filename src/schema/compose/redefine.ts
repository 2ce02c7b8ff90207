/** src-redefine and src-expredef: a redefinition takes over a name, and only its own reference sees the original. */
import type { Problems } from "../problems.js";
import { at, childNamed, descendantsOf, expand, globalName } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import type { Assembly } from "./assemble.js";
import { reportDuplicate, symbolSpaceOf } from "./definitions.js";
import type { Definitions } from "./definitions.js";

export interface Redefinition {
  readonly definition: SchemaNode;
  readonly directive: SchemaNode;
}

export function applyRedefinitions(
  redefinitions: readonly Redefinition[],
  definitions: Definitions,
  assembly: Assembly,
  problems: Problems,
): void {
  const directives = new Set(redefinitions.map(({ directive }) => directive));
  const reach = new Map(Array.from(directives, (directive) => [directive, reachOf(directive, assembly)]));
  // Nested redefinitions apply from the innermost outward. An inner directive reaches fewer documents than an outer
  // one.
  const inOrder = redefinitions.toSorted((a, b) => reach.get(a.directive)!.size - reach.get(b.directive)!.size);
  const applied = new Map<SchemaNode, ReadonlySet<SchemaDocument>>();

  for (const { definition, directive } of inOrder) {
    const documents = reach.get(directive)!;
    const original = definitions.namesake(definition);
    const what = symbolSpaceOf(definition)!;
    // Two redefinitions of one name conflict unless one lies within the other.
    const reachOfEarlier = original && applied.get(original);
    if (reachOfEarlier !== undefined && (reachOfEarlier.has(definition.home) || !documents.has(original!.home))) {
      reportDuplicate(what, definition, original!, problems);
    } else if (original?.tag === definition.tag && documents.has(original.home)) {
      if (!linkToOriginal(definition, original, definitions, problems)) continue;
      definitions.set(definition);
      applied.set(definition, documents);
    } else if (documents.size > 0) {
      const message = `There is no ${definition.tag} ${definition.attributes.name!} in ${directive.attributes.schemaLocation!} to redefine.`;
      problems.error("src-expredef", at(definition, "name"), message);
    }
  }
}

/** The documents that make up the schema that a directive names. */
function reachOf(directive: SchemaNode, { targets }: Assembly): ReadonlySet<SchemaDocument> {
  const reached = new Set<SchemaDocument>();
  const follow = (node: SchemaNode): void => {
    const target = targets.get(node);
    if (target !== undefined) reached.add(target);
  };
  follow(directive);
  for (const document of reached) document.root.children.forEach(follow);
  return reached;
}

function linkToOriginal(
  definition: SchemaNode,
  original: SchemaNode,
  definitions: Definitions,
  problems: Problems,
): boolean {
  const { expanded, local } = globalName(definition);
  const namesSelf = (node: SchemaNode, name: string | undefined): boolean =>
    name !== undefined && expand(node, name).expanded === expanded;

  if (symbolSpaceOf(definition) === "type") {
    const holder = childNamed(definition, "simpleContent") ?? childNamed(definition, "complexContent") ?? definition;
    const derivation = childNamed(holder, "restriction") ?? childNamed(holder, "extension");
    if (derivation !== undefined && namesSelf(derivation, derivation.attributes.base)) {
      definitions.selfReferences.set(derivation, original);
      return true;
    }
    if (!definition.hasErrors && !holder.hasErrors) {
      problems.error(
        "src-redefine.5",
        at(derivation ?? definition, "base"),
        `A redefinition of ${local} must have ${local} as its base.`,
      );
    }
    return false;
  }

  const references = descendantsOf(definition, ({ tag }) => tag !== "element").filter(
    (node) => node.tag === definition.tag && namesSelf(node, node.attributes.ref),
  );
  if (references.length === 0) definitions.restrictions.set(definition, original);
  references.forEach((reference, index) => {
    definitions.selfReferences.set(reference, original);
    const { minOccurs = "1", maxOccurs = "1" } = reference.attributes;
    if (index > 0) {
      const code = definition.tag === "group" ? "src-redefine.6.1.1" : "src-redefine.7.1";
      problems.error(code, at(reference), `A redefinition of ${local} can refer to ${local} only once.`);
    } else if (Number(minOccurs) !== 1 || Number(maxOccurs) !== 1) {
      problems.error(
        "src-redefine.6.1.2",
        at(reference),
        `In a redefinition of ${local}, the reference to it must occur exactly once.`,
      );
    }
  });
  return true;
}
