import type { XsdVersion } from "../support/index.js";

/** What differs between the validation rules of 1.0 and 1.1. Codes use the clause numbers of 1.0 in both. */
export interface Dialect {
  /** An ID names the element that has it as an attribute or child, and may do so twice (1.1 §3.17.5.2). */
  readonly idsBindToOwner: boolean;
  /** A wildcard may not give an element a second ID attribute (1.0 cvc-complex-type.5). */
  readonly oneIdAttribute: boolean;
  /** Under xsi:type, a default or fixed value is read afresh from its canonical form (1.0 cvc-elt.5). */
  readonly canonicalValueConstraints: boolean;
  /** A NOTATION type with no enumeration is a fault of the value that meets it; in 1.0 it is one of the schema. */
  readonly refusesBareNotation: boolean;
}

export const DIALECTS: Readonly<Record<XsdVersion, Dialect>> = {
  "1.0": {
    idsBindToOwner: false,
    oneIdAttribute: true,
    canonicalValueConstraints: true,
    refusesBareNotation: false,
  },
  "1.1": {
    idsBindToOwner: true,
    oneIdAttribute: false,
    canonicalValueConstraints: false,
    refusesBareNotation: true,
  },
};
