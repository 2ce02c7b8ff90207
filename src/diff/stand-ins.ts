/**
 * Stand-ins let a named component be compared, and shown, as if an element used it. A document can name an ordinary type
 * in xsi:type on an undeclared root. For anything else it would need a schema that uses the component, so a type is made
 * up, and added to a copy of the schema.
 */
import { NOTHING_BLOCKED, isAbstract } from "../schema/index.js";
import type { CompiledSchema, ElementDeclaration, TypeDefinition } from "../schema/index.js";
import { qName } from "../support/index.js";
import { typeWith, type Component } from "./components.js";

const NAMESPACE = "urn:xsdfa:stand-in";

export function isStandIn({ name }: TypeDefinition): boolean {
  return name?.namespace === NAMESPACE;
}

/** A copy of a schema, to which types can be added. */
export type OpenSchema = CompiledSchema & { readonly types: Map<string, TypeDefinition> };

export function opened(schema: CompiledSchema): OpenSchema {
  return { ...schema, types: new Map(schema.types) };
}

/** Whether a document can show the component without another schema. */
export function standsAlone({ kind, type }: Component): boolean {
  return kind === "type" && !isAbstract(type);
}

/** Adds a type that has the component's content, is not abstract, and that nothing derives from. */
export function addStandInType(schema: OpenSchema, { type, location }: Component, id: number): TypeDefinition {
  const name = qName(NAMESPACE, `type${id}`);
  const complex = type.kind === "complex" ? type : typeWith(schema, location, { content: { kind: "simple", type } });
  const copy = { ...complex, name, location, abstract: false, base: schema.anyType };
  schema.types.set(name.expanded, copy);
  return copy;
}

export function standInElement(local: string, { location }: Component, type: TypeDefinition): ElementDeclaration {
  return {
    kind: "element",
    name: qName("", local),
    global: false,
    type,
    alternatives: [],
    nillable: false,
    abstract: false,
    valueConstraint: undefined,
    identityConstraints: [],
    block: NOTHING_BLOCKED,
    final: NOTHING_BLOCKED,
    substitutionHeads: [],
    substitutes: [],
    abstractSubstitutes: [],
    missing: undefined,
    location,
    documentation: undefined,
  };
}
