/**
 * Which children and attributes an element can have, by the leaves of its automata. Elements are known only by the
 * types that they can have. The answers may hold too much, but never too little: xs:anyType stands for the unknown.
 */
import { NameSet, type Leaf } from "../../fsm/index.js";
import { cached, memoize, parseExpandedName, qName, XSI_NAMESPACE, type QName } from "../../support/index.js";
import type { CompiledSchema, ElementDeclaration, LeafParticle, NameTest, TypeDefinition } from "../components.js";
import { isAbstract, isAnyType } from "../derivation.js";
import { missingPartOf } from "../resolve/complex-types.js";
import type { BuildContext } from "../resolve/context.js";
import { xsiTypesFor } from "../xsi-types.js";

export type Types = ReadonlySet<TypeDefinition>;

export const ANY_NAME: NameTest = { namespace: undefined, local: undefined };

export class Structure {
  readonly unknown: Types;
  private readonly typesByElement = new Map<ElementDeclaration, Types>();
  private readonly standInsByType = new Map<TypeDefinition, Map<string, readonly TypeDefinition[]>>();

  constructor(
    private readonly schema: CompiledSchema,
    private readonly build: BuildContext,
  ) {
    this.unknown = new Set([schema.anyType]);
  }

  /** The types that an element can have: as declared, by an alternative or by xsi:type. */
  typesOf(element: ElementDeclaration): Types {
    return cached(this.typesByElement, element, () => {
      const selectable = [element, ...element.alternatives].map(({ type }) => type);
      if (element.missing !== undefined || selectable.some(isAnyType)) return this.unknown;
      return union(selectable.map((type) => this.family(this.standIns(element, type))));
    });
  }

  /** The type, and those that xsi:type can put in its place. Elements that block the same share one array. */
  standIns(element: ElementDeclaration, type: TypeDefinition): readonly TypeDefinition[] {
    const byBlock = cached(this.standInsByType, type, () => new Map<string, readonly TypeDefinition[]>());
    return cached(byBlock, [...element.block].join(), () => [type, ...xsiTypesFor(this.schema, element, type)]);
  }

  lacksConcreteType(element: ElementDeclaration): boolean {
    const { type, alternatives } = element;
    return isAbstract(type) && alternatives.length === 0 && this.standIns(element, type).length === 1;
  }

  /** A type with those that can stand in for it. If all are abstract, another schema is meant to supply one. */
  readonly family = memoize((types: readonly TypeDefinition[]): Types => {
    const concrete = types.filter((type) => !isAbstract(type));
    return concrete.length === 0 || concrete.some((type) => this.isIncomplete(type)) ? this.unknown : new Set(concrete);
  });

  /** Whether `lenient` has let a part of the type go unresolved. */
  isIncomplete(type: TypeDefinition): boolean {
    return (
      (type.missing ?? (type.kind === "complex" ? missingPartOf(type.content, this.build) : undefined)) !== undefined
    );
  }

  /** The types of the children that pass the test. It is empty only if there can be no such child. */
  children(parents: Types, test: NameTest): Types {
    if (parents.has(this.schema.anyType)) return this.unknown;
    const name = nameOf(test);
    const found = new Set<Types>();
    for (const parent of parents) {
      for (const leaf of leavesIn(parent)) for (const types of this.matches(leaf, test, name)) found.add(types);
    }
    return union(found);
  }

  /** The types of the elements themselves, and of all that can be inside them. */
  readonly withDescendants = memoize((types: Types): Types => {
    const all = new Set(types);
    for (const type of all) {
      if (isAnyType(type)) return this.unknown;
      for (const child of this.children(new Set([type]), ANY_NAME)) all.add(child);
    }
    return all;
  });

  hasAttribute(owners: Types, test: NameTest): boolean {
    if (owners.size === 0) return false;
    // Every element may have the xsi attributes.
    if (this.schema.attributes.has(qName(XSI_NAMESPACE, test.local ?? "type").expanded)) {
      if ((test.namespace ?? XSI_NAMESPACE) === XSI_NAMESPACE) return true;
    }
    const isOpen = (type: TypeDefinition) =>
      type.kind === "complex" && type.attributeWildcard !== undefined && admits(type.attributeWildcard.names, test);
    return [...owners].some(isOpen) || this.attributeNames(owners).some((name) => passes(name, test));
  }

  /** The names of the children that the types declare. */
  childNames(parents: Types): QName[] {
    const names = [...parents].flatMap(leavesIn).flatMap((leaf) => (leaf.kind === "element" ? leaf.names : []));
    return Array.from(new Set(names), parseExpandedName);
  }

  attributeNames(owners: Types): QName[] {
    const names = [...owners].flatMap((type) => (type.kind === "complex" ? [...type.attributes.keys()] : []));
    return Array.from(new Set(names), parseExpandedName);
  }

  /** The element declarations that the types' particles name, abstract ones too. */
  childDeclarations(parents: Types): ElementDeclaration[] {
    return [...parents].flatMap(leavesIn).flatMap(({ label: { term } }) => (term.kind === "element" ? term : []));
  }

  /** The types of each element that the leaf takes and that passes the test. */
  private matches(leaf: Leaf<LeafParticle>, test: NameTest, name: QName | undefined): Types[] {
    const { term } = leaf.label;
    if (term.kind === "wildcard") {
      if (!admits(leaf.names as NameSet, test)) return [];
      const declaration = name && term.process !== "skip" ? this.schema.elements.get(name.expanded) : undefined;
      return [declaration ? this.typesOf(declaration) : this.unknown];
    }
    const members = membersOf(term).filter((member) => passes(member.name, test));
    const types = members.map((member) => this.typesOf(member));
    return this.mayComeFromElsewhere(term, name) ? [...types, this.unknown] : types;
  }

  /** Whether a schema that is not loaded is needed to say what can stand for the element. */
  private mayComeFromElsewhere(element: ElementDeclaration, name: QName | undefined): boolean {
    if (element.missing !== undefined) return true;
    if (!isExtensionPoint(element)) return false;
    return name === undefined || (name.namespace !== "" && !this.schema.namespaces.has(name.namespace));
  }
}

/** The declarations that a document can use where a particle names this one. */
export function membersOf(element: ElementDeclaration): readonly ElementDeclaration[] {
  return element.abstract ? element.substitutes : [element, ...element.substitutes];
}

/** An abstract element with no substitutes, to which another schema can add one. */
export function isExtensionPoint({ abstract, substitutes, block }: ElementDeclaration): boolean {
  return abstract && substitutes.length === 0 && !block.has("substitution");
}

export function union(sets: Iterable<Types>): Types {
  const all = [...new Set(sets)];
  return all.length === 1 ? all[0]! : new Set(all.flatMap((types) => [...types]));
}

/** The one name that passes the test, unless it has a wildcard. */
export function nameOf({ namespace, local }: NameTest): QName | undefined {
  return namespace === undefined || local === undefined ? undefined : qName(namespace, local);
}

function leavesIn(type: TypeDefinition): readonly Leaf<LeafParticle>[] {
  return type.kind === "complex" && type.content.kind === "elements" ? type.content.automaton().leaves : [];
}

function passes(name: QName, { namespace = name.namespace, local = name.local }: NameTest): boolean {
  return local === name.local && namespace === name.namespace;
}

function admits(names: NameSet, test: NameTest): boolean {
  const name = nameOf(test);
  if (name !== undefined) return names.has(name);
  return names.overlaps(test.namespace === undefined ? NameSet.ANY : NameSet.inNamespaces([test.namespace]));
}
