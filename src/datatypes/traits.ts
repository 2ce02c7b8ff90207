/** Questions about a type that look through lists and unions. */
import type { SimpleType } from "./simple-type.js";

/** The type itself, and its item type and members at any depth: each once, however often unions share it. */
export function constituentsOf(type: SimpleType): SimpleType[] {
  const found = new Set([type]);
  for (const { itemType, members } of found) {
    if (itemType !== undefined) found.add(itemType);
    for (const member of members) found.add(member);
  }
  return [...found];
}

/** Whether a value can be, or contain, an ID, an IDREF or an ENTITY. */
export function mayHoldIdentity(type: SimpleType): boolean {
  return constituentsOf(type).some(({ identity }) => identity !== undefined);
}

/** Whether the type is anySimpleType or anyAtomicType, which the specification calls special. */
export function isSpecial({ variety, primitive }: SimpleType): boolean {
  return variety === undefined || (variety === "atomic" && primitive === undefined);
}

/** Whether any facet can refuse a value. */
export function isConstrained({ facets }: SimpleType): boolean {
  return Object.keys(facets).some((name) => name !== "whiteSpace");
}

/** True only if every text is valid, so that a validator need not even collect it. */
export function acceptsAnything(type: SimpleType): boolean {
  return isSpecial(type) || (type.primitive === "string" && type.form === undefined && !isConstrained(type));
}

/** The nearest built-in type among the type and its ancestors. */
export function builtInAncestor(type: SimpleType): SimpleType {
  let ancestor = type;
  while (!ancestor.builtIn && ancestor.base !== undefined) ancestor = ancestor.base;
  return ancestor;
}
