/** Which types and elements may stand in for which. */
import type { SimpleType } from "../datatypes/index.js";
import type { XsdVersion } from "../support/index.js";
import type { Derivation, ElementDeclaration, TypeDefinition } from "./components.js";
import { DIALECTS } from "./dialect.js";

export const NOTHING_BLOCKED: ReadonlySet<Derivation> = new Set();
export const ONLY_BY_RESTRICTION: ReadonlySet<Derivation> = new Set(["extension", "list", "union"]);

export function isAnyType(type: TypeDefinition): boolean {
  return type.kind === "complex" && type.base === undefined;
}

export function isAbstract(type: TypeDefinition): boolean {
  return type.kind === "complex" && type.abstract;
}

/** cos-ct-derived-ok and cos-st-derived-ok. */
export function isDerivedFrom(
  derived: TypeDefinition,
  base: TypeDefinition,
  blocked: ReadonlySet<Derivation>,
  version: XsdVersion,
): boolean {
  if (derived === base) return true;
  const members = base.kind === "simple" && base.variety === "union" ? membersStandingIn(base, version) : undefined;
  for (let type: TypeDefinition | undefined = derived; type !== undefined; type = type.base) {
    if (type === base) return true;
    if (blocked.has(type.kind === "complex" ? type.derivation : "restriction")) return false;
    if (type.kind === "simple" && members?.has(type)) return true;
  }
  // The chain of a simple type ends at xs:anySimpleType, whose base is xs:anyType.
  return isAnyType(base);
}

/** cos-st-derived-ok, clause 2.2.4. */
function membersStandingIn(union: SimpleType, version: XsdVersion): ReadonlySet<SimpleType> {
  const reached = new Set([union]);
  for (const type of reached) {
    if (DIALECTS[version].facetsHideUnionMembers && hasFacets(type)) continue;
    for (const member of type.members) reached.add(member);
  }
  return reached;
}

function hasFacets(union: SimpleType): boolean {
  for (let type: SimpleType | undefined = union; type?.variety === "union"; type = type.base) {
    if (type.hasOwnFacets) return true;
  }
  return false;
}

/**
 * cos-equiv-derived-ok-rec: whether a direct or indirect member of the head's substitution group may stand in for it.
 */
export function isSubstitutable(member: ElementDeclaration, head: ElementDeclaration, version: XsdVersion): boolean {
  if (head.block.has("substitution")) return false;
  let blocked = head.block;
  for (let type: TypeDefinition | undefined = member.type; type !== undefined && type !== head.type;) {
    type = type.base;
    if (type?.kind === "complex" && type.block.size > 0) blocked = new Set([...blocked, ...type.block]);
  }
  return isDerivedFrom(member.type, head.type, blocked, version);
}
