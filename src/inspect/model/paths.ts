/** Gives each local element and anonymous type an address: a shortest path to it from a named component. */
import { leavesOf } from "../../schema/index.js";
import type { CompiledSchema, ElementDeclaration, TypeDefinition } from "../../schema/index.js";
import type { Spelling } from "./spelling.js";

export type Component = ElementDeclaration | TypeDefinition;

export interface Address {
  readonly path: string;
  /** The namespace of the named component at which the path starts. `##other` is printed relative to it. */
  readonly namespace: string;
}

/** The elements that a type's content model declares or refers to, each once. */
export function childrenOf(type: TypeDefinition): ElementDeclaration[] {
  if (type.kind === "simple" || type.content.kind !== "elements") return [];
  return [...new Set(leavesOf(type.content.particle).flatMap(({ term }) => (term.kind === "element" ? term : [])))];
}

export function addressesOf(schema: CompiledSchema, spelling: Spelling): ReadonlyMap<Component, Address> {
  const addresses = new Map<Component, Address>();
  for (const component of [...schema.elements.values(), ...schema.types.values()]) {
    addresses.set(component, { path: spelling.of(component.name!), namespace: component.name!.namespace });
  }
  addParts(addresses, spelling);
  // An attribute that only a wildcard lets in is part of no type.
  const attributes = [...schema.attributes.values()].filter(({ type }) => !addresses.has(type));
  for (const { name, type } of attributes)
    addresses.set(type, { path: `@${spelling.of(name)}`, namespace: name.namespace });
  addParts(addresses, spelling, new Set(attributes.map(({ type }) => type)));
  return addresses;
}

function addParts(addresses: Map<Component, Address>, spelling: Spelling, starts = new Set(addresses.keys())): void {
  // A set's iterator reaches the members that are added on the way, so this is a breadth-first walk.
  for (const component of starts) {
    const { path, namespace } = addresses.get(component)!;
    for (const [part, suffix] of partsOf(component, spelling)) {
      if (part === undefined || addresses.has(part)) continue;
      addresses.set(part, { path: path + suffix, namespace });
      starts.add(part);
    }
  }
}

function* partsOf(component: Component, spelling: Spelling): Iterable<[Component | undefined, string]> {
  if (component.kind === "element") {
    yield [component.type, ""];
    for (const [index, { type }] of component.alternatives.entries()) yield [type, ` (alternative ${index + 1})`];
    return;
  }
  yield [component.base, " (base)"];
  if (component.kind === "simple") {
    yield [component.itemType, " (item)"];
    for (const [index, member] of component.members.entries()) yield [member, ` (member ${index + 1})`];
    return;
  }
  if (component.content.kind === "simple") yield [component.content.type, " (text)"];
  for (const child of childrenOf(component)) yield [child, `/${spelling.of(child.name)}`];
  for (const { declaration } of component.attributes.values()) {
    yield [declaration.type, `/@${spelling.of(declaration.name)}`];
  }
}
