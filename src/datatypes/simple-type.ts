/** Simple type definitions and their facets (Datatypes §4), as read-only data. */
import type { Documentation, QName, SourceLocation, XsdVersion } from "../support/index.js";
import type { Pattern } from "./pattern/index.js";
import type { AtomicValue, PrimitiveName, Value } from "./values/index.js";

export interface SimpleType {
  readonly kind: "simple";
  readonly name: QName | undefined;
  readonly builtIn: boolean;
  /** The version of XSD whose lexical rules apply. */
  readonly version: XsdVersion;
  /** Undefined only for anySimpleType. The base of a list or a union is anySimpleType. */
  readonly base: SimpleType | undefined;
  readonly variety: "atomic" | "list" | "union" | undefined;
  readonly primitive: PrimitiveName | undefined;
  /** What a built-in ancestor adds to the primitive's lexical rules. */
  readonly form: LexicalForm | undefined;
  readonly itemType: SimpleType | undefined;
  /** The direct members, not flattened. A restriction keeps them. */
  readonly members: readonly SimpleType[];
  /** All the facets that apply, inherited ones included. */
  readonly facets: Facets;
  /** Whether this step of derivation added any facet. */
  readonly hasOwnFacets: boolean;
  /** The kinds of derivation that are forbidden: any of "restriction", "list", "union" and "extension". */
  readonly final: ReadonlySet<string>;
  /** Set on ID, IDREF and ENTITY, and on the atomic types derived from them. */
  readonly identity: "ID" | "IDREF" | "ENTITY" | undefined;
  readonly location: SourceLocation | undefined;
  readonly documentation: Documentation | undefined;
  /** An unresolved component that this type needs, itself or through its base, item type or members. */
  readonly missing: { readonly description: string; readonly location: SourceLocation } | undefined;
}

/** The built-in types that the specification defines by a pattern. Code checks these faster, and explains them better. */
export type LexicalForm =
  "language" | "NMTOKEN" | "Name" | "NCName" | "integer" | "yearMonthDuration" | "dayTimeDuration";

export type WhiteSpace = "preserve" | "replace" | "collapse";
export type ExplicitTimezone = "required" | "prohibited" | "optional";
export type CountFacetName = "length" | "minLength" | "maxLength" | "totalDigits" | "fractionDigits";
export type BoundFacetName = "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive";
export type FacetName =
  CountFacetName | BoundFacetName | "whiteSpace" | "explicitTimezone" | "enumeration" | "pattern" | "assertion";

export interface Facet<T> {
  readonly value: T;
  /** As the schema spells it. */
  readonly text: string;
  readonly fixed: boolean;
  /** Undefined on a built-in type's facet. */
  readonly location: SourceLocation | undefined;
}

export interface EnumerationFacet {
  /** In the schema's order. */
  readonly values: readonly Value[];
  /** The same values as the schema spells them. */
  readonly texts: readonly string[];
  /** What the schema says of each. */
  readonly documentation?: readonly (Documentation | undefined)[];
  /** The `valueKey` of each. */
  readonly keys: ReadonlySet<string>;
  readonly location: SourceLocation;
}

/** The patterns of one step of derivation, of which a value must match one. */
export interface PatternFacet {
  readonly alternatives: readonly Pattern[];
  readonly location: SourceLocation;
}

export interface ValueAssertion {
  readonly source: string;
  /** The author's own words for a failure. */
  readonly message: string | undefined;
  readonly location: SourceLocation;
  holds(value: Value): boolean;
}

export interface Facets
  extends
    Readonly<Partial<Record<CountFacetName, Facet<number>>>>,
    Readonly<Partial<Record<BoundFacetName, Facet<AtomicValue>>>> {
  readonly whiteSpace?: Facet<WhiteSpace>;
  readonly explicitTimezone?: Facet<ExplicitTimezone>;
  readonly enumeration?: EnumerationFacet;
  /** One for each step of derivation that has patterns; a value must satisfy them all. */
  readonly patterns?: readonly PatternFacet[];
  readonly assertions?: readonly ValueAssertion[];
}
