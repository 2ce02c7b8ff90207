/** The units of a run. They are plain data, as they pass to and from worker threads. */
import type { Settings } from "../config/settings.js";
import type { Subject } from "../report/model.js";

/** One document to validate. */
export interface Task {
  readonly file: string;
  /** A pipe, like standard input, can be read only once. A missing file counts as `file`. */
  readonly source: "file" | "pipe" | "stdin";
  /** In bytes; 0 if it is not known. */
  readonly size: number;
  /** Changes whenever the file does. */
  readonly stamp: string;
  readonly settings: Settings;
  /** How many of its findings the baseline may hold. They do not count towards `maxErrors`. */
  readonly knownFindings?: number;
  /** The report is SVRL, which tells of every rule that fired. */
  readonly wantsTraces?: boolean;
}

export interface Outcome {
  readonly document: Subject;
  /** The entries for the document's schema and rules, of those that have errors or warnings. */
  readonly schemas?: readonly Subject[];
}
