/** enumeration-required-notation (1.1 Datatypes §3.3.19): only a NOTATION type with an enumeration can validate a value. */
import type { AtomicValue, SimpleType, Value } from "../../datatypes/index.js";
import { quote } from "../../support/index.js";
import type { Problem } from "../report/error-log.js";
import type { ValueSite } from "./site.js";

/** Whether a value of the type may come from NOTATION with no enumeration on the way. */
export function reachesBareNotation(type: SimpleType): boolean {
  const reached = new Set([type]);
  for (const { facets, primitive, itemType, members } of reached) {
    if (facets.enumeration !== undefined) continue;
    if (primitive === "NOTATION") return true;
    for (const part of itemType === undefined ? members : [itemType]) reached.add(part);
  }
  return false;
}

export function bareNotation(site: ValueSite, type: SimpleType, text: string, value: Value): Problem | undefined {
  const isBare = value.kind === "list" ? value.items.some(isUnlisted) : isUnlisted(value);
  if (!isBare || !reachesBareNotation(type)) return undefined;
  return {
    code: "enumeration-required-notation",
    message: `${site.subject()}: ${quote(text)} cannot be valid, since its NOTATION type enumerates no notations.`,
    hint: "In the schema, restrict xs:NOTATION with an xs:enumeration of the notations that are allowed.",
    declaration: site.declaration,
  };
}

function isUnlisted({ kind, type }: AtomicValue): boolean {
  return kind === "NOTATION" && type.facets.enumeration === undefined;
}
