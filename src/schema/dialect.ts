/** Everything in this folder that differs between XSD 1.0 and 1.1. Syntax that 1.1 adds is marked in read/grammar.ts. */
import type { XsdVersion } from "../support/index.js";

export interface Dialect {
  readonly version: XsdVersion;
  /** The elements, attributes and values that 1.1 adds to schema documents may be used. */
  readonly has11Syntax: boolean;
  /** `mixed` must agree with the content, and a fixed attribute cannot be prohibited. */
  readonly refusesContradictions: boolean;
  /**
   * An empty extension in complexContent may keep simple content, and simple content may restrict xs:anySimpleType if
   * it adds no facets.
   */
  readonly simpleContentPassesThrough: boolean;
  /** xs:NOTATION without an enumeration is an error in the schema, rather than in a document that uses it. */
  readonly refusesBareNotation: boolean;
  /** An `all` group may be extended by another. */
  readonly allGroupsExtend: boolean;
  /** An element particle beats a wildcard, rather than clashing with it. */
  readonly elementsFirst: boolean;
  /** Abstract members count in a substitution group when particles are compared. */
  readonly abstractMembersCompete: boolean;
  /** A content model is restricted by language inclusion, rather than particle by particle. */
  readonly restrictsByInclusion: boolean;
  /**
   * A name that a type declares must keep a compatible type in every type derived from it, even where a wildcard takes
   * it.
   */
  readonly keepsLocalTypes: boolean;
  /** Any union or intersection of attribute wildcards can be expressed. */
  readonly anyWildcardIsExpressible: boolean;
  readonly attributeGroupsMayCycle: boolean;
  /** As in a DTD: one ID attribute to an element, and no default for an ID. */
  readonly idsAsInDtds: boolean;
  /** A member type counts as derived from its union only if the union has no facets. */
  readonly facetsHideUnionMembers: boolean;
}

function dialect(version: XsdVersion): Dialect {
  const modern = version === "1.1";
  return {
    version,
    has11Syntax: modern,
    refusesContradictions: modern,
    simpleContentPassesThrough: !modern,
    refusesBareNotation: !modern,
    allGroupsExtend: modern,
    elementsFirst: modern,
    abstractMembersCompete: modern,
    restrictsByInclusion: modern,
    keepsLocalTypes: modern,
    anyWildcardIsExpressible: modern,
    attributeGroupsMayCycle: modern,
    idsAsInDtds: !modern,
    facetsHideUnionMembers: modern,
  };
}

export const DIALECTS: Readonly<Record<XsdVersion, Dialect>> = { "1.0": dialect("1.0"), "1.1": dialect("1.1") };
