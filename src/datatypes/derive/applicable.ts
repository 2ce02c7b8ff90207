/** Applicable Facets (Datatypes §4.1.5). */
import { BOUND_FACETS } from "../check/facets.js";
import { dialectOf } from "../dialect.js";
import type { FacetName, SimpleType } from "../simple-type.js";
import { isDateTimeKind } from "../values/index.js";

function particularFacets({ variety, primitive }: SimpleType): FacetName[] {
  if (variety === "union") return ["enumeration"];
  if (primitive === "boolean") return ["whiteSpace"];
  const ordered: FacetName[] = ["enumeration", ...BOUND_FACETS, "whiteSpace"];
  if (primitive === "decimal") return [...ordered, "totalDigits", "fractionDigits"];
  if (isDateTimeKind(primitive)) return [...ordered, "explicitTimezone"];
  if (primitive === "float" || primitive === "double" || primitive === "duration") return ordered;
  return ["enumeration", "length", "minLength", "maxLength", "whiteSpace"];
}

/** The facets that may restrict the type. Not for anySimpleType or anyAtomicType, which take none. */
export function applicableFacets(type: SimpleType): FacetName[] {
  const facets: FacetName[] = ["pattern", ...particularFacets(type), "assertion"];
  if (dialectOf(type.version).laterTypesAndFacets) return facets;
  return facets.filter((name) => name !== "assertion" && name !== "explicitTimezone");
}
