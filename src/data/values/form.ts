/** Which kind of JSON value a simple type has. */
import { constituentsOf, type SimpleType } from "../../datatypes/index.js";

export type ValueForm = "text" | "boolean" | "float" | "integer" | "name" | "list" | "union";

/** A pattern says how a value is spelt, so such a value stays text. A name cannot, because its prefix is not kept. */
export function formOf(type: SimpleType): ValueForm {
  return type.facets.patterns === undefined || mayHoldName(type) ? formWithoutPattern(type) : "text";
}

export function formWithoutPattern(type: SimpleType): ValueForm {
  if (type.variety === "list" || type.variety === "union") return type.variety;
  if (type.form === "integer") return "integer";
  if (isName(type)) return "name";
  if (type.primitive === "float" || type.primitive === "double") return "float";
  return type.primitive === "boolean" ? "boolean" : "text";
}

export function mayHoldName(type: SimpleType): boolean {
  return constituentsOf(type).some(isName);
}

function isName({ primitive }: SimpleType): boolean {
  return primitive === "QName" || primitive === "NOTATION";
}

/** The members of a union that are not unions themselves, in the order in which they are tried. */
export function basicMembersOf(union: SimpleType): SimpleType[] {
  const seen = new Set<SimpleType>();
  const visit = (type: SimpleType): SimpleType[] => {
    if (seen.has(type)) return [];
    seen.add(type);
    return type.variety === "union" ? type.members.flatMap(visit) : [type];
  };
  return visit(union);
}
