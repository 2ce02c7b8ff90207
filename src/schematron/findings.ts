import type { Diagnostic } from "../support/index.js";
import { TooManyErrors } from "../validate/report/error-log.js";
import type { Trace } from "./svrl/trace.js";

/** What the rules have found in one document, in document order for each schema. */
export class Findings {
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  isFull = false;

  /** @param traces If present, it is given what SVRL needs. */
  constructor(
    readonly file: string | undefined,
    private readonly maxErrors: number,
    readonly traces: Trace[] | undefined,
  ) {}

  add(diagnostic: Diagnostic, isWarning: boolean): void {
    this.isFull ||= !isWarning && this.errors.length === this.maxErrors;
    if (this.isFull) throw new TooManyErrors();
    (isWarning ? this.warnings : this.errors).push(diagnostic);
  }
}
