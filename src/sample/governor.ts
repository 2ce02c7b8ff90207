/** What governs an element, that is, decides its validity, given the particle that matched it (§3.3.4.6, §3.10.4.1). */
import { builtInTypes, type SimpleType } from "../datatypes/index.js";
import { buildContentAutomaton, NameSet } from "../fsm/index.js";
import { governorOfChild, isDerivedFrom, localDeclarations, NOTHING_BLOCKED } from "../schema/index.js";
import type {
  CompiledSchema,
  ComplexType,
  ElementDeclaration,
  LeafParticle,
  TypeDefinition,
  Wildcard,
} from "../schema/index.js";
import { mayOverride, xsiTypesFor } from "../schema/xsi-types.js";
import { cached, parseExpandedName } from "../support/index.js";

/** Governs an element that a wildcard matched and that has no declaration. Under `strict` it needs an xsi:type. */
export interface Undeclared {
  readonly kind: Wildcard["process"];
  readonly type: TypeDefinition;
}

export type Governor = ElementDeclaration | Undeclared;

export function declarationOf(governor: Governor): ElementDeclaration | undefined {
  return governor.kind === "element" ? governor : undefined;
}

/** cvc-elt.3: whether the element can have xsi:nil="true". */
export function mayBeNil(governor: Governor): boolean {
  return governor.kind === "element" && governor.nillable && governor.valueConstraint?.kind !== "fixed";
}

/** The type of an element's text, if it has simple content. */
export function valueTypeOf(type: TypeDefinition): SimpleType | undefined {
  if (type.kind === "simple") return type;
  return type.content.kind === "simple" ? type.content.type : undefined;
}

/** Finds the governors in one schema. Equal governors are the same object, so they can be keys of maps. */
export class Governors {
  readonly skipped: Undeclared;
  private readonly strict: Undeclared;
  private readonly lax = new Map<TypeDefinition, Undeclared>();

  constructor(private readonly schema: CompiledSchema) {
    this.skipped = { kind: "skip", type: skippedType(schema) };
    this.strict = { kind: "strict", type: schema.anyType };
  }

  ofChild(parent: ComplexType, particle: LeafParticle, name: string): Governor {
    const { schema } = this;
    const governor = governorOfChild(schema, parent, particle, parseExpandedName(name));
    if (governor === "skip") return this.skipped;
    if (governor === "strict") return this.strict;
    if (governor.kind !== "element") return this.laxWithType(governor);
    const local = particle.term.kind === "wildcard" ? this.declaredIn(parent).get(name) : undefined;
    if (local === undefined || isDerivedFrom(governor.type, local.type, NOTHING_BLOCKED, schema.xsdVersion))
      return governor;
    // The global declaration contradicts the local one, so the child is invalid whatever it holds.
    return this.laxWithType(builtInTypes(schema.xsdVersion).get("error")!);
  }

  /** The declarations that bind a name even where a wildcard takes it (1.1 cvc-complex-type.5). */
  declaredIn(type: ComplexType): ReadonlyMap<string, ElementDeclaration> {
    return localDeclarations(this.schema, type).elements;
  }

  /** The other types that xsi:type can give an element for which the schema selects `selected`. */
  xsiTypesFor(governor: Governor, selected: TypeDefinition): TypeDefinition[] {
    return xsiTypesFor(this.schema, declarationOf(governor), selected);
  }

  mayOverride(governor: Governor, selected: TypeDefinition, type: TypeDefinition): boolean {
    return mayOverride(this.schema, declarationOf(governor), selected, type);
  }

  private laxWithType(type: TypeDefinition): Undeclared {
    return cached(this.lax, type, () => ({ kind: "lax", type }));
  }
}

/** xs:anyType, but with wildcards that skip. */
function skippedType({ anyType, limits }: CompiledSchema): ComplexType {
  const wildcard: Wildcard = { ...anyType.attributeWildcard!, process: "skip" };
  const particle = { min: 0, max: Infinity, term: wildcard, location: undefined };
  const root = { kind: "wildcard", min: 0, max: Infinity, names: NameSet.ANY, label: particle } as const;
  const automaton = buildContentAutomaton<LeafParticle>({ root, elementsFirst: false }, limits);
  return {
    ...anyType,
    attributeWildcard: wildcard,
    content: { kind: "elements", mixed: true, particle, openContent: undefined, automaton: () => automaton },
  };
}
