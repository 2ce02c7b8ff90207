/** xs:simpleType (§3.16.2). The rules of derivation are in src/datatypes. */
import { listType, restrictType, unionType } from "../../datatypes/index.js";
import type { DerivationContext, FacetName, FacetSpec, SimpleType, TypeHeader } from "../../datatypes/index.js";
import type { Derivation } from "../components.js";
import { FACETS } from "../read/grammar.js";
import { at, flag, tokensOf } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { valueAssertionOf } from "./assertions.js";
import type { BuildContext } from "./context.js";
import { derivationsIn, typeName } from "./properties.js";
import { referenceIn, invalidPart } from "./references.js";
import { resolveSimpleType, simpleTypeOf, unknownType } from "./type-references.js";

const FINALS: readonly Derivation[] = ["extension", "restriction", "list", "union"];

export function simpleTypeDefinedBy(node: SchemaNode, context: BuildContext): SimpleType {
  return context.nesting.buildOnce(node, buildSimpleType, context);
}

function buildSimpleType(node: SchemaNode, context: BuildContext): SimpleType {
  const [derivation] = node.children;
  const header: TypeHeader = {
    name: typeName(node),
    final: derivationsIn(node, "final", FINALS),
    location: at(node),
    documentation: node.documentation,
    missing: derivation?.hasErrors ? invalidPart(derivation) : undefined,
  };
  if (derivation === undefined) return restrictBy(node, unknownType(invalidPart(node), context), header, context);
  if (derivation.tag === "restriction") {
    return restrictBy(derivation, simpleTypeOf(derivation, "base", context)!, header, context);
  }
  const rules = derivationContext(derivation, context);
  if (derivation.tag === "list") return listType(simpleTypeOf(derivation, "itemType", context)!, header, rules);
  return unionType(membersOf(derivation, context), header, rules);
}

export function hasFacets(restriction: SchemaNode): boolean {
  return restriction.children.some(isFacet);
}

/** Applies the facets that `restriction` holds. */
export function restrictBy(
  restriction: SchemaNode,
  base: SimpleType,
  header: TypeHeader,
  context: BuildContext,
): SimpleType {
  const facets = restriction.children.filter(isFacet).map((facet): FacetSpec => ({
    name: facet.tag as FacetName,
    value: facet.attributes.value ?? "",
    fixed: flag(facet, "fixed") ?? false,
    scope: facet.scope,
    location: at(facet),
    documentation: facet.documentation,
    assertion: facet.tag === "assertion" ? valueAssertionOf(facet, context) : undefined,
  }));
  return restrictType(base, facets, header, derivationContext(restriction, context));
}

function isFacet({ tag }: SchemaNode): boolean {
  return Object.hasOwn(FACETS, tag);
}

function membersOf(union: SchemaNode, context: BuildContext): SimpleType[] {
  const named = tokensOf(union.attributes.memberTypes).map((text) => referenceIn(union, "memberTypes", text));
  return [
    ...named.map((reference) => resolveSimpleType(reference, context)),
    ...union.children.map((child) => simpleTypeDefinedBy(child, context)),
  ];
}

function derivationContext(node: SchemaNode, context: BuildContext): DerivationContext {
  const { dialect, limits, definitions, problems } = context;
  return {
    version: dialect.version,
    limits,
    notations: definitions.table("notation"),
    report: ({ code, message, hint, location = at(node), tolerable }) => {
      // A facet that widens its base is an illegal restriction, which `lenient` lets pass.
      problems[tolerable || code.includes("-valid-restriction") ? "errorUnlessLenient" : "error"](
        code,
        location,
        message,
        {
          hint,
        },
      );
    },
  };
}
