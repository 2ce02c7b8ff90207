/** What governs an element, that is, decides its validity, given the particle that matched it (§3.3.4.6, §3.10.4.1). */
import { builtInTypes, type SimpleType } from "../datatypes/index.js";
import { buildContentAutomaton, NameSet } from "../fsm/index.js";
import {
  governorOfChild,
  isAbstract,
  isAnyType,
  isDerivedFrom,
  localDeclarations,
  NOTHING_BLOCKED,
} from "../schema/index.js";
import type {
  CompiledSchema,
  ComplexType,
  ElementDeclaration,
  LeafParticle,
  TypeDefinition,
  Wildcard,
} from "../schema/index.js";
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
  private descendants: ReadonlyMap<TypeDefinition, readonly TypeDefinition[]> | undefined = undefined;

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

  /** cvc-elt.4.3: the other types that xsi:type can give an element for which the schema selects `selected`. */
  xsiTypesFor(governor: Governor, selected: TypeDefinition): TypeDefinition[] {
    return this.derivedFrom(selected).filter((type) => this.mayOverride(governor, selected, type));
  }

  mayOverride(governor: Governor, selected: TypeDefinition, type: TypeDefinition): boolean {
    const blocked = [...(declarationOf(governor)?.block ?? []), ...(selected.kind === "complex" ? selected.block : [])];
    return !isAbstract(type) && isDerivedFrom(type, selected, new Set(blocked), this.schema.xsdVersion);
  }

  /** The other named types that may be derived from this one or from its member types, whether blocked or not. */
  private derivedFrom(base: TypeDefinition): readonly TypeDefinition[] {
    if (isAnyType(base)) return [...this.schema.types.values()].filter((type) => type !== base);
    const descendants = (this.descendants ??= descendantsIn(this.schema));
    const roots = new Set([base]);
    for (const root of roots) if (root.kind === "simple") for (const member of root.members) roots.add(member);
    const found = [...roots].flatMap((root) => descendants.get(root) ?? []);
    return [...new Set(found)].filter((type) => type !== base);
  }

  private laxWithType(type: TypeDefinition): Undeclared {
    return cached(this.lax, type, () => ({ kind: "lax", type }));
  }
}

/** For each type, the named types that are derived from it, itself included. */
function descendantsIn({ types }: CompiledSchema): Map<TypeDefinition, TypeDefinition[]> {
  const descendants = new Map<TypeDefinition, TypeDefinition[]>();
  for (const type of types.values()) {
    for (let at: TypeDefinition | undefined = type; at; at = at.base) cached(descendants, at, () => []).push(type);
  }
  return descendants;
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
