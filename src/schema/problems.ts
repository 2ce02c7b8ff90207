import {
  type Diagnostic,
  type DiagnosticCode,
  revealInvisible,
  type SourceLocation,
  type Span,
} from "../support/index.js";
import type { Xsd11Construct } from "./components.js";

export interface Details {
  readonly hint?: string | undefined;
  /** A related location, such as the first definition, the base type or the competing particle. */
  readonly declaration?: SourceLocation | undefined;
}

const LENIENT_HINT = "If the schema is not yours to change, the option lenient (--lenient) makes this a warning.";

/** Collects what is wrong with a schema. A fault that is reached by several routes is kept once. */
export class Problems {
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** The constructs of XSD 1.1 that were met while reading as 1.0. */
  readonly xsd11Constructs: Xsd11Construct[] = [];
  private readonly seen = new Set<string>();

  constructor(readonly lenient: boolean) {}

  error(code: DiagnosticCode, location: SourceLocation, message: string, details: Details = {}): void {
    this.add(this.errors, code, location, message, details);
  }

  warn(code: DiagnosticCode, location: SourceLocation, message: string, details: Details = {}): void {
    this.add(this.warnings, code, location, message, details);
  }

  /** Reports an error whose hint mentions `lenient`, or under that option a warning. */
  errorUnlessLenient(code: DiagnosticCode, location: SourceLocation, message: string, details: Details = {}): void {
    if (this.lenient) this.warn(code, location, message, details);
    else this.error(code, location, message, { ...details, hint: addHint(details.hint, LENIENT_HINT) });
  }

  noteXsd11Construct(location: SourceLocation, construct: string): void {
    this.xsd11Constructs.push({ location, construct });
  }

  /** A separate collection, for problems that are reported only if `merge` is later called with it. */
  separate(): Problems {
    return new Problems(this.lenient);
  }

  merge({ errors, warnings, xsd11Constructs }: Problems): void {
    for (const error of errors) if (this.isNew(error, error.message)) this.errors.push(error);
    for (const warning of warnings) if (this.isNew(warning, warning.message)) this.warnings.push(warning);
    for (const each of xsd11Constructs) this.xsd11Constructs.push(each);
  }

  private isNew(location: SourceLocation, message: string): boolean {
    return this.seen.size < this.seen.add(`${locationKey(location)} ${message}`).size;
  }

  private add(
    list: Diagnostic[],
    code: DiagnosticCode,
    location: SourceLocation,
    message: string,
    details: Details,
  ): void {
    if (this.isNew(location, message)) list.push(diagnosticAt(code, location, message, details));
  }
}

export function diagnosticAt(
  code: DiagnosticCode,
  location: SourceLocation & Partial<Span>,
  message: string,
  details: Details,
): Diagnostic {
  const { file, line, column, endLine, endColumn } = location;
  const { hint, declaration } = details;
  return {
    code,
    // XML allows a few invisible characters in names, and two names that differ by one look the same.
    message: revealInvisible(message),
    ...(file !== undefined && { file }),
    line,
    column,
    ...(endLine !== undefined && { endLine, endColumn }),
    ...(hint !== undefined && { hint: revealInvisible(hint) }),
    ...(declaration !== undefined && { declaration: { ...declaration } }),
  };
}

export function addHint(...hints: (string | undefined)[]): string {
  return hints.filter((hint) => hint !== undefined).join(" ");
}

export function locationKey({ file, line, column }: SourceLocation): string {
  return `${file ?? ""}:${line}:${column}`;
}

/** File by file, in the order in which the files first come up, and from top to bottom in each. */
export function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = new Map(Array.from(new Set(diagnostics.map(({ file }) => file)), (file, rank) => [file, rank]));
  return diagnostics.toSorted(
    (a, b) => files.get(a.file)! - files.get(b.file)! || a.line - b.line || a.column - b.column,
  );
}

/** Why something is not a valid restriction of its base. */
export interface RestrictionFault {
  readonly code: DiagnosticCode;
  /** A clause. */
  readonly reason: string;
  /** The part of the restriction at fault, where one can be singled out. */
  readonly location?: SourceLocation | undefined;
  /** Its counterpart in the base. */
  readonly declaration?: SourceLocation | undefined;
}
