import { countOf, type Diagnostic } from "../support/index.js";
import type { ValidationResult } from "./options.js";

const ERRORS_IN_MESSAGE = 5;

/** Thrown when a schema cannot be read or breaks the rules of XML Schema. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  /** Every error of the schema. An entry file that could not be read has the code `file-unreadable`. */
  readonly errors: Diagnostic[];
  /** What would have been `schema.warnings`. */
  readonly warnings: Diagnostic[];

  constructor(errors: Diagnostic[], warnings: Diagnostic[] = []) {
    super(summary("The schema has", errors));
    this.errors = errors;
    this.warnings = warnings;
  }
}

/** Thrown where there is no result to hold the errors: by a stream, and by `encode`. `validate` never throws it. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  /** The errors of the document. */
  readonly errors: Diagnostic[];
  /** Whether validation stopped at `maxErrors`. */
  readonly truncated: boolean;

  constructor(result: ValidationResult) {
    super(summary("The document has", result.errors));
    this.errors = result.errors;
    this.truncated = result.truncated;
  }
}

/** An uncaught error should be enough to act on, so its message carries the first diagnostics whole. */
export function summary(opening: string, errors: readonly Diagnostic[], placeOf = placeInFile): string {
  const lines = errors.slice(0, ERRORS_IN_MESSAGE).map((error) => oneLine(placeOf(error), error));
  if (errors.length > lines.length) lines.push(`and ${errors.length - lines.length} more.`);
  return [`${opening} ${countOf(errors.length, "error")}:`, ...lines].join("\n  ");
}

function placeInFile({ file, line, column }: Diagnostic): string {
  return file === undefined ? `${line}:${column}` : `${file}:${line}:${column}`;
}

function oneLine(place: string, { message, hint, code }: Diagnostic): string {
  return `${place}: ${message}${hint === undefined ? "" : ` ${hint}`} [${code}]`;
}
