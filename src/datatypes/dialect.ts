/** Everything in this folder that differs between XSD 1.0 and 1.1. */
import type { XsdVersion } from "../support/index.js";

export interface Dialect {
  /** anyAtomicType, error, dateTimeStamp and the two ordered durations, and the facets explicitTimezone and assertion. */
  readonly has11TypesAndFacets: boolean;
  readonly yearZero: boolean;
  /** `+INF` is a float. */
  readonly signedInfinity: boolean;
  /** NaN satisfies an inclusive bound of NaN. */
  readonly nanEqualsItself: boolean;
  /** An anyURI must be a URI reference once it is escaped, rather than any string. */
  readonly uriSyntax: boolean;
  /**
   * A union that is a member of another is replaced by its own members, and so loses its facets (1.0 Datatypes
   * §4.1.2.3).
   */
  readonly flattensUnions: boolean;
  /** anySimpleType may be a member of a union; 1.1 was the first to exclude it (1.1 Datatypes §2.4.1). */
  readonly specialMembers: boolean;
  /** In a character class, a hyphen after a range or a class escape stands for itself: `[a-z-0-9]`. */
  readonly innerHyphens: boolean;
  /** `\p{IsX}` with an unknown block is any character, rather than an error (1.1 Datatypes §G.4.2.4). */
  readonly unknownBlocks: boolean;
  /** Blocks have the extent that they had in Unicode 3.1, which 1.0 Datatypes §F.1.1 tabulates. */
  readonly formerBlockRanges: boolean;
}

function dialect(is11: boolean): Dialect {
  return {
    has11TypesAndFacets: is11,
    yearZero: is11,
    signedInfinity: is11,
    nanEqualsItself: !is11,
    uriSyntax: !is11,
    flattensUnions: !is11,
    specialMembers: !is11,
    innerHyphens: is11,
    unknownBlocks: is11,
    formerBlockRanges: !is11,
  };
}

const XSD_1_0 = dialect(false);
const XSD_1_1 = dialect(true);

export function dialectOf(version: XsdVersion): Dialect {
  return version === "1.0" ? XSD_1_0 : XSD_1_1;
}
