import type { Diagnostic, Position, SourceLocation } from "../../support/index.js";

/** A diagnostic that has not been given its place yet. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly expected?: string[] | undefined;
  readonly hint?: string | undefined;
  readonly declaration?: SourceLocation | undefined;
}

/** Collects one error more than it may return, which is how it knows that the list was cut short. */
export class ErrorLog {
  /** Errors found, kept or not. */
  count = 0;
  private readonly kept: Diagnostic[] = [];

  constructor(
    private readonly file: string | undefined,
    private readonly maxErrors: number,
  ) {}

  get overflowing(): boolean {
    return this.count > this.maxErrors;
  }

  add({ code, message, expected, hint, declaration }: Problem, { line, column }: Position, path: string): Diagnostic {
    const diagnostic = this.inFile({ code, message, line, column, path });
    if (expected !== undefined) diagnostic.expected = expected;
    if (hint !== undefined) diagnostic.hint = hint;
    // A copy, since the caller may change a diagnostic but never the schema.
    if (declaration !== undefined) diagnostic.declaration = { ...declaration };
    if (!this.overflowing) this.kept.push(diagnostic);
    this.count++;
    return diagnostic;
  }

  /** Some errors are found at an end tag, or later still, but belong to an earlier place; so they are sorted. */
  finish(failure: Diagnostic | undefined): { errors: Diagnostic[]; truncated: boolean } {
    const errors = this.kept.toSorted((a, b) => a.line - b.line || a.column - b.column);
    if (failure !== undefined) errors.push(this.inFile(failure));
    const truncated = errors.length > this.maxErrors;
    return { errors: truncated ? errors.slice(0, this.maxErrors) : errors, truncated };
  }

  private inFile(diagnostic: Diagnostic): Diagnostic {
    const { code, message, ...rest } = diagnostic;
    return this.file === undefined ? diagnostic : { code, message, file: this.file, ...rest };
  }
}
