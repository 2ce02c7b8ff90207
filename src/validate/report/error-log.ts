import {
  abridge,
  revealInvisible,
  type Diagnostic,
  type SourceLocation,
  type SourceSpan,
} from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";

/** Messages quote names and namespaces, which a document may make very long. */
const LONGEST_MESSAGE = 4_000;

/** A diagnostic that has not been given its place yet. */
export interface Problem {
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly expected?: string[] | undefined;
  readonly hint?: string | undefined;
  readonly declaration?: SourceLocation | undefined;
}

/** Thrown by the error after `maxErrors`, so that no more work is done, even within one tag or one value. */
export class TooManyErrors extends Error {}

/**
 * The errors of one document, in the order in which things went wrong. That is not the order of their positions: an
 * incomplete element is shown at its start tag, but is incomplete only at its end, after any mistake among its children.
 */
export class ErrorLog {
  count = 0;
  private isFull = false;
  /** Each error, with the number of tags that had been read when it arose. */
  private readonly moments = new Map<Diagnostic, number>();

  constructor(
    private readonly file: string | undefined,
    private readonly maxErrors: number,
  ) {}

  add(
    { code, message, expected, hint, declaration }: Problem,
    span: SourceSpan,
    path: string,
    moment: number,
  ): Diagnostic {
    if (this.count === this.maxErrors) {
      this.isFull = true;
      throw new TooManyErrors();
    }
    const { file, line, column, endLine, endColumn } = span;
    const diagnostic = this.inFile({ code, message, file, line, column, endLine, endColumn, path });
    if (expected !== undefined) diagnostic.expected = expected;
    if (hint !== undefined) diagnostic.hint = hint;
    // A copy, since the caller may change a diagnostic but never the schema.
    if (declaration !== undefined) diagnostic.declaration = { ...declaration };
    this.moments.set(diagnostic, moment);
    this.count++;
    return diagnostic;
  }

  /** Puts an error after those that had arisen by `moment`. */
  postpone(diagnostic: Diagnostic, moment: number): void {
    this.moments.set(diagnostic, Math.max(moment, this.moments.get(diagnostic)!));
  }

  /**
   * @param failure The fault of form that ended the reading.
   * @param consequence The first error that this fault caused, if it caused any.
   */
  finish(failure?: Diagnostic, consequence?: Diagnostic): { errors: Diagnostic[]; truncated: boolean } {
    const errors = [...this.moments].sort((a, b) => a[1] - b[1]).map(([diagnostic]) => diagnostic);
    if (failure !== undefined) {
      errors.splice(consequence === undefined ? errors.length : errors.indexOf(consequence), 0, this.inFile(failure));
    }
    return {
      errors: errors.slice(0, this.maxErrors).map(readable),
      truncated: this.isFull || errors.length > this.maxErrors,
    };
  }

  private inFile(diagnostic: Diagnostic): Diagnostic {
    const { code, message, file = this.file, ...rest } = diagnostic;
    return file === undefined ? { code, message, ...rest } : { code, message, file, ...rest };
  }
}

/** Done last, because a later element can still change the hint of an error. */
function readable(diagnostic: Diagnostic): Diagnostic {
  const tidy = (text: string) => revealInvisible(abridge(text, LONGEST_MESSAGE));
  diagnostic.message = tidy(diagnostic.message);
  if (diagnostic.hint !== undefined) diagnostic.hint = tidy(diagnostic.hint);
  return diagnostic;
}
