/** The public result of comparing two schemas. */
import type { Diagnostic, SourceLocation } from "../support/index.js";

/**
 * `breaking`: a document that the old schema accepts is refused by the new one. `compatible`: none is.
 * `undecided`: neither could be shown.
 */
export type DiffVerdict = "breaking" | "undecided" | "compatible";

/** A whole document that the validator has found valid under the old schema and invalid under the new one. */
export interface DiffWitness {
  /** The document, in the old schema's namespaces. */
  document: string;
  /** The same with its namespaces replaced, if a mapping changed any. It is this that the new schema was given. */
  mappedDocument?: string;
  /** The line on which the element that the finding is about starts, from 1. */
  firstLine: number;
  /** The line on which that element ends. */
  lastLine: number;
  /** What the new schema says of the document. */
  error: Diagnostic;
}

/** One edit to a schema. */
export interface DiffFinding {
  /** What it means for existing documents. */
  verdict: DiffVerdict;
  /** The kind of change, such as `element-required`. docs/diff.md lists them. */
  code: string;
  /** What has changed, in plain words. */
  message: string;
  /** What else is worth knowing: the likely successor of an element, or why there is no witness. */
  hint?: string;
  /** The messages of the edit's other effects, such as those on each further element that shares a group. */
  effects?: string[];
  /** A shortest path to where it applies, from a root or a named component: `/Order/line/@unit`, `/type::Money`. */
  path: string;
  /** Other paths to the same change, shortest first. At most 100 are listed. */
  otherPaths: string[];
  /** Its location in the old schema. */
  old?: SourceLocation;
  /** Its location in the new schema. */
  new?: SourceLocation;
  /** A value that the old type accepts and the new one refuses. */
  value?: string;
  /** Children that the old content model accepts and the new one refuses: expanded names, each `count` times. */
  children?: { name: string; count: number }[];
  /** Present on a breaking finding, unless its hint says that no whole document could be made. */
  witness?: DiffWitness;
}

/** The outcome of comparing two schemas. */
export interface SchemaDiff {
  /** The worst verdict of any finding; `compatible` if there is none. It is `undecided` if nothing was compared. */
  verdict: DiffVerdict;
  /** Breaking findings first, then undecided, then compatible. Within each, those nearest to a root come first. */
  findings: DiffFinding[];
  /** What the verdict says nothing about, as phrases such as "documents whose root is not Order". */
  notCovered: string[];
}
