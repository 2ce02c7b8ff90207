/** From a name, or a definition written in place, to a type. */
import { builtInTypes } from "../../datatypes/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import { XSD_NAMESPACE } from "../../support/index.js";
import type { MissingComponent, TypeDefinition } from "../components.js";
import { typeLabel } from "../labels.js";
import type { AttributeName } from "../read/grammar.js";
import { at, childNamed, inlineTypeIn } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { complexTypeDefinedBy } from "./complex-types.js";
import type { BuildContext } from "./context.js";
import { isUnfinished } from "./nesting.js";
import { locationOf, referenceIn, invalidPart } from "./references.js";
import type { Reference } from "./references.js";
import { simpleTypeDefinedBy } from "./simple-types.js";

export function typeDefinedBy(node: SchemaNode, context: BuildContext): TypeDefinition {
  return node.tag === "simpleType" ? simpleTypeDefinedBy(node, context) : complexTypeDefinedBy(node, context);
}

/** A placeholder for an unresolved or invalid type. Every type that is built on it inherits `missing`. */
export function unknownType(missing: MissingComponent, { dialect }: BuildContext): SimpleType {
  const base = builtInTypes(dialect.version).get("string")!;
  return { ...base, name: undefined, builtIn: false, base, hasOwnFacets: false, missing };
}

export function resolveType(reference: Reference, context: BuildContext): TypeDefinition {
  const node = context.references.find(reference, "type");
  return node === undefined ? builtInType(reference, context) : userType(node, reference, context);
}

export function resolveSimpleType(reference: Reference, context: BuildContext): SimpleType {
  const node = context.references.find(reference, "type");
  if (node?.tag === "simpleType") return userType(node, reference, context) as SimpleType;
  const type = node === undefined ? builtInType(reference, context) : undefined;
  if (type?.kind === "simple") return type;
  const message = `${reference.name.local} is a complex type, and a simple one is needed here.`;
  context.problems.error("src-resolve", locationOf(reference), message, { declaration: node && at(node) });
  return unknownType(invalidPart(reference.node), context);
}

/** The type that the node names in `attribute` or holds, if it does either. */
export function simpleTypeOf(
  node: SchemaNode,
  attribute: AttributeName,
  context: BuildContext,
): SimpleType | undefined {
  if (node.attributes[attribute] !== undefined) return resolveSimpleType(referenceIn(node, attribute), context);
  const inline = childNamed(node, "simpleType");
  return inline && simpleTypeDefinedBy(inline, context);
}

/** The type that an element or an alternative names or holds, if it does either. */
export function typeOf(node: SchemaNode, context: BuildContext): TypeDefinition | undefined {
  if (node.attributes.type !== undefined) return resolveType(referenceIn(node, "type"), context);
  const inline = inlineTypeIn(node);
  return inline && typeDefinedBy(inline, context);
}

/** enumeration-required-notation, for the type of a declaration. */
export function checkNotationUse(node: SchemaNode, type: SimpleType, { dialect, problems }: BuildContext): void {
  if (type.primitive !== "NOTATION" || type.facets.enumeration !== undefined) return;
  const message = `A NOTATION type must enumerate its notations, and ${typeLabel(type)} does not.`;
  problems[dialect.refusesBareNotation ? "error" : "warn"]("enumeration-required-notation", at(node, "type"), message);
}

function userType(node: SchemaNode, reference: Reference, context: BuildContext): TypeDefinition {
  if (!isUnfinished(node)) return typeDefinedBy(node, context);
  const message = `The type ${reference.name.local} is defined in terms of itself.`;
  const code = node.tag === "simpleType" ? "st-props-correct.2" : "ct-props-correct.3";
  context.problems.error(code, locationOf(reference), message, { declaration: at(node) });
  return unknownType(invalidPart(node), context);
}

function builtInType(reference: Reference, context: BuildContext): TypeDefinition {
  const { namespace, local } = reference.name;
  if (namespace === XSD_NAMESPACE) {
    const type = local === "anyType" ? context.anyType : builtInTypes(context.dialect.version).get(local);
    if (type !== undefined) return type;
    if (builtInTypes("1.1").has(local))
      context.problems.noteXsd11Construct(locationOf(reference), `the type xs:${local}`);
  }
  return unknownType(context.references.unresolved(reference, "type"), context);
}
