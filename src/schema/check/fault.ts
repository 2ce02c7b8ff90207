import type { DiagnosticCode, SourceLocation } from "../../support/index.js";

/** Why something is not a valid restriction of its base. */
export interface Fault {
  readonly code: DiagnosticCode;
  /** A clause. */
  readonly reason: string;
  /** The part of the restriction at fault, where one can be singled out. */
  readonly location?: SourceLocation | undefined;
  /** Its counterpart in the base. */
  readonly declaration?: SourceLocation | undefined;
}
