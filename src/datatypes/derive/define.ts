/** The one place where SimpleType objects are made, so that they all have one shape. Nothing is checked here. */
import type { Facet, SimpleType } from "../simple-type.js";
import type { TypeHeader } from "./context.js";

export type Traits = Partial<Omit<SimpleType, "kind" | "base" | keyof TypeHeader>>;

export function builtInFacet<T extends string | number>(value: T, fixed = false): Facet<T> {
  return { value, text: String(value), fixed, location: undefined };
}

/** A type that is like its base in all but the given traits. Only anySimpleType has no base. */
export function defineType(base: SimpleType | undefined, header: TypeHeader, traits: Traits): SimpleType {
  const itemType = traits.itemType ?? base?.itemType;
  const members = traits.members ?? base?.members ?? [];
  return {
    kind: "simple",
    name: header.name,
    builtIn: traits.builtIn ?? false,
    version: traits.version ?? base!.version,
    base,
    variety: traits.variety ?? base?.variety,
    primitive: traits.primitive ?? base?.primitive,
    form: traits.form ?? base?.form,
    itemType,
    members,
    facets: traits.facets ?? base?.facets ?? {},
    hasOwnFacets: traits.hasOwnFacets ?? false,
    final: header.final,
    identity: traits.identity ?? base?.identity,
    location: header.location,
    documentation: header.documentation,
    missing: header.missing ?? base?.missing ?? itemType?.missing ?? members.find(({ missing }) => missing)?.missing,
  };
}
