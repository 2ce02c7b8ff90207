/**
 * What a schema says of an element's children. The validator, the views, the sample generator and the comparison of
 * schemas all ask here, so that they cannot disagree.
 */
import { getByName, isSameName, memoize, type QName } from "../support/index.js";
import type {
  AttributeDeclaration,
  CompiledSchema,
  ComplexType,
  ElementDeclaration,
  LeafParticle,
  TypeDefinition,
} from "./components.js";
import { DIALECTS } from "./dialect.js";
import { leavesOf } from "./particles.js";

/**
 * What decides the validity of a child, before its xsi:type is read (§3.3.4.6, §3.10.4.1):
 * - its declaration;
 * - a type, if a wildcard took the child and it has no declaration;
 * - "strict", if it has neither, and so is invalid unless it has an xsi:type;
 * - "skip", if it is not validated at all.
 */
export type ChildGovernor = ElementDeclaration | TypeDefinition | "strict" | "skip";

/** What governs the child called `name`, which `particle` took in the content of the type `parent`. */
export function governorOfChild(
  schema: CompiledSchema,
  parent: TypeDefinition,
  particle: LeafParticle,
  name: QName,
): ChildGovernor {
  const { term } = particle;
  const declaration = declarationOfChild(schema.elements, particle, name);
  if (term.kind === "element") return declaration!;
  if (term.process === "skip") return "skip";
  return (
    declaration ??
    getByName(localDeclarations(schema, parent).elements, name)?.type ??
    (term.process === "lax" ? schema.anyType : "strict")
  );
}

/**
 * The declaration of the child called `name`, which `particle` took. That is the particle's own declaration, or else a
 * global one: a member of its substitution group, or what a wildcard finds.
 */
export function declarationOfChild(
  globalElements: CompiledSchema["elements"],
  { term }: LeafParticle,
  name: QName,
): ElementDeclaration | undefined {
  if (term.kind === "wildcard" && term.process === "skip") return undefined;
  return term.kind === "element" && isSameName(term.name, name) ? term : getByName(globalElements, name);
}

/** Both tables are keyed by expanded name. */
export interface LocalDeclarations {
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly attributes: ReadonlyMap<string, AttributeDeclaration>;
}

const NO_DECLARATIONS: LocalDeclarations = { elements: new Map(), attributes: new Map() };

/**
 * The declarations that give each name its Locally Declared Type (1.1 §3.4.4.1): the type's own, or else those of its
 * nearest ancestor. What a wildcard takes under such a name must have a type derived from that one
 * (cvc-complex-type.5). XSD 1.0 has no such rule, so there the tables are empty.
 */
export function localDeclarations({ xsdVersion }: CompiledSchema, type: TypeDefinition): LocalDeclarations {
  return DIALECTS[xsdVersion].keepsLocalTypes ? nearestDeclarations(type) : NO_DECLARATIONS;
}

const nearestDeclarations = memoize((type: TypeDefinition): LocalDeclarations => {
  const elements = new Map<string, ElementDeclaration>();
  const attributes = new Map<string, AttributeDeclaration>();
  const lineage: ComplexType[] = [];
  for (let at: TypeDefinition | undefined = type; at?.kind === "complex"; at = at.base) lineage.push(at);
  for (const { content, attributes: uses } of lineage.reverse()) {
    for (const [name, use] of uses) attributes.set(name, use.declaration);
    for (const { term } of content.kind === "elements" ? leavesOf(content.particle) : []) {
      if (term.kind === "wildcard") continue;
      for (const element of term.substitutes.concat(term)) elements.set(element.name.expanded, element);
    }
  }
  return { elements, attributes };
});
