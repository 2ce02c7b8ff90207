import type { DiagnosticCode } from "./codes.js";

/** A place in a text. Lines and columns count from 1, and a column is one Unicode code point. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A stretch of a text. Its end is the position just after its last character. */
export interface Span extends Position {
  readonly endLine: number;
  readonly endColumn: number;
}

/** A place in a document or a schema. */
export interface SourceLocation extends Position {
  readonly file?: string;
}

/** A stretch of a document. It has a `file` only if it lies in an external entity or an included file. */
export interface SourceSpan extends Span, SourceLocation {}

/** What a schema says of a component, for people. The text is fetched when it is asked for, and is never empty. */
export interface Documentation {
  readonly text: string;
}

/** One thing that is wrong with a document or a schema, as plain data. */
export interface Diagnostic {
  /**
   * The specification's constraint (`cvc-complex-type.2.4`), or ours (`xml-syntax`, `limit-depth`). The type
   * admits any string, since a later release may add codes, and a program may make diagnostics of its own.
   */
  code: DiagnosticCode | (string & {});
  /** Plain words, with the document's own prefixes. */
  message: string;
  file?: string;
  /** From 1: the line on which the offending tag or attribute starts. */
  line: number;
  /** From 1, in Unicode code points. */
  column: number;
  /** The line on which the offending tag, attribute or text ends. */
  endLine?: number;
  /** The column just after its last character, in Unicode code points. */
  endColumn?: number;
  /** The way from the root, such as `/Invoice/cac:InvoiceLine[3]/cbc:ID`. */
  path?: string;
  /** Exactly what may come next, counters considered: `{namespace}local`, `local`, or a wildcard. */
  expected?: string[];
  /** The likely mend. */
  hint?: string;
  /** The schema's side of it. */
  declaration?: SourceLocation;
  /** For a finding of Schematron: the assertion that gave it. */
  rule?: RuleInfo;
}

/** A Schematron `assert` or `report`. What it does not have is absent. */
export interface RuleInfo {
  /** Its identifier, such as `BR-CO-15`. */
  id?: string;
  /** Its own, or its rule's if it says nothing of its severity. */
  flag?: string;
  /** Its own, or its rule's if it says nothing of its severity. */
  role?: string;
  /** Its own, or its rule's if it says nothing of its severity. */
  severity?: string;
  /** Its XPath expression, with the parameters of an abstract pattern filled in. */
  test: string;
  /** Where its documentation is. */
  see?: string;
}
