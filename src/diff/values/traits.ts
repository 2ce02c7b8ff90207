/** Small questions about simple types, and the types that the comparison derives from them. */
import { builtInTypes, valueKey, type Facets, type SimpleType, type Value } from "../../datatypes/index.js";

const STRENGTH = { preserve: 0, replace: 1, collapse: 2 };

/** How much white space the type removes: 0 for preserve, 1 for replace and 2 for collapse. */
export function whiteSpaceLevelOf({ facets }: SimpleType): number {
  return STRENGTH[facets.whiteSpace?.value ?? "preserve"];
}

/** The atomic types that a value can be made of, in the order in which they are tried. */
export function atomsOf(type: SimpleType): SimpleType[] {
  const seen = new Set<SimpleType>();
  const visit = (at: SimpleType): SimpleType[] => {
    if (seen.size === seen.add(at).size) return [];
    if (at.itemType !== undefined) return visit(at.itemType);
    return at.variety === "union" ? at.members.flatMap(visit) : [at];
  };
  return visit(type);
}

export function isAtomic({ variety }: SimpleType): boolean {
  return variety !== "list" && variety !== "union";
}

export function lengthRangeOf({ facets: { length, minLength, maxLength } }: SimpleType): [min: number, max: number] {
  return [length?.value ?? minLength?.value ?? 0, length?.value ?? maxLength?.value ?? Infinity];
}

/** Whether the type has a facet that can refuse a value, other than those named. */
export function hasFacetsBesides({ facets }: SimpleType, ...names: (keyof Facets)[]): boolean {
  return Object.entries<unknown>({ ...facets }).some(
    ([name, facet]) => facet !== undefined && name !== "whiteSpace" && !names.includes(name as keyof Facets),
  );
}

export function withFacets(type: SimpleType, facets: Facets): SimpleType {
  return { ...type, builtIn: false, facets: { ...type.facets, ...facets } };
}

/** A string type without the empty text. Any other type stays as it is. */
export function withoutEmpty(type: SimpleType): SimpleType {
  if (type.primitive !== "string" || whiteSpaceLevelOf(type) === STRENGTH.collapse || lengthRangeOf(type)[0] > 0)
    return type;
  return withFacets(type, { minLength: { value: 1, text: "1", fixed: false, location: undefined } });
}

/** The type with one value only, or with none if it has no such value. */
export function fixedAt(type: SimpleType, value: Value | undefined, text: string): SimpleType {
  const base = isAtomic(type) && type.primitive === undefined ? builtInTypes(type.version).get("string")! : type;
  const values = value !== undefined && type.facets.enumeration?.keys.has(valueKey(value)) !== false ? [value] : [];
  const location = type.location ?? { line: 1, column: 1 };
  const keys = new Set(values.map(valueKey));
  return withFacets(base, { enumeration: { values, texts: values.map(() => text), keys, location } });
}

function blank(name: string): SimpleType {
  const type = builtInTypes("1.1").get(name)!;
  return fixedAt(type, { kind: "string", type, value: "" }, "");
}

/** The texts of empty content. */
export const NO_TEXT = blank("string");
/** The texts of element-only content. */
export const WHITE_SPACE = blank("token");

/** `now` with only the assertions that `old` has too; itself if that is all of them. */
export function withAssertionsOf(old: SimpleType, now: SimpleType): SimpleType {
  const { assertions = [] } = now.facets;
  const shared = assertions.filter(({ source }) => old.facets.assertions?.some((other) => other.source === source));
  return shared.length === assertions.length
    ? now
    : withFacets(now, { assertions: shared.length > 0 ? shared : undefined });
}
