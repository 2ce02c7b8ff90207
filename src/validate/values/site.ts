import type { SourceLocation } from "../../support/index.js";
import type { Frame } from "../frame.js";
import type { NodeAddress } from "../report/address.js";

/** Where a simple value stands: in an element's content or in one of its attributes. */
export interface ValueSite {
  readonly frame: Frame;
  /** The element that an ID here identifies (§3.17.5.2). */
  readonly owner: Frame;
  readonly declaration: SourceLocation | undefined;
  /** "Element <a>", or "Attribute "b" of <a>". */
  subject(): string;
  address(): NodeAddress;
}
