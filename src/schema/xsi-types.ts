/** cvc-elt.4.3: the types that xsi:type can give an element. An element that a wildcard took may have no declaration. */
import { cached, memoize } from "../support/index.js";
import type { CompiledSchema, Derivation, ElementDeclaration, TypeDefinition } from "./components.js";
import { isAbstract, isAnyType, isDerivedFrom, NOTHING_BLOCKED } from "./derivation.js";

/** The other types that can take the place of `selected`, which is the one that the schema gives the element. */
export function xsiTypesFor(
  schema: CompiledSchema,
  element: ElementDeclaration | undefined,
  selected: TypeDefinition,
): TypeDefinition[] {
  return derivedFrom(schema, selected).filter((type) => mayOverride(schema, element, selected, type));
}

export function mayOverride(
  { xsdVersion }: CompiledSchema,
  element: ElementDeclaration | undefined,
  selected: TypeDefinition,
  type: TypeDefinition,
): boolean {
  return !isAbstract(type) && isDerivedFrom(type, selected, blockedFor(element, selected), xsdVersion);
}

/** The derivations that the element or its type blocks. */
export function blockedFor(element: ElementDeclaration | undefined, selected: TypeDefinition): ReadonlySet<Derivation> {
  const own = element?.block ?? NOTHING_BLOCKED;
  if (selected.kind === "simple" || selected.block.size === 0) return own;
  return own.size === 0 ? selected.block : new Set([...own, ...selected.block]);
}

/** The other named types that may be derived from this one or from its member types, whether blocked or not. */
function derivedFrom(schema: CompiledSchema, base: TypeDefinition): TypeDefinition[] {
  if (isAnyType(base)) return [...schema.types.values()].filter((type) => type !== base);
  const roots = new Set([base]);
  for (const root of roots) if (root.kind === "simple") for (const member of root.members) roots.add(member);
  const found = [...roots].flatMap((root) => descendantsIn(schema).get(root) ?? []);
  return [...new Set(found)].filter((type) => type !== base);
}

/** For each type, the named types that are derived from it, itself included. */
const descendantsIn = memoize(({ types }: CompiledSchema) => {
  const descendants = new Map<TypeDefinition, TypeDefinition[]>();
  for (const type of types.values()) {
    for (let at: TypeDefinition | undefined = type; at; at = at.base) cached(descendants, at, () => []).push(type);
  }
  return descendants;
});
