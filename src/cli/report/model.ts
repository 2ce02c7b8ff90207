/** What a command tells a reporter. It is plain data, so it crosses from a worker thread as it is. */
import type { Diagnostic, SourceLocation, XsdVersion } from "../../support/index.js";

export type Severity = "error" | "warning" | "note";

/** A second place that a finding concerns. */
export interface RelatedLocation extends SourceLocation {
  /** One short word: "schema", "old". */
  readonly label: string;
}

/** A diagnostic, or something like one. With no `file` it is in its subject's; with no `line` it is about all of it. */
export interface Finding extends Readonly<Omit<Diagnostic, "line" | "column">> {
  readonly severity: Severity;
  readonly line?: number;
  readonly column?: number;
  /** The command's own word for the severity, such as "breaking". */
  readonly label?: string;
  readonly related?: readonly RelatedLocation[];
  /** A text of any number of lines that proves the finding. */
  readonly witness?: string;
}

/** `failed`: it is at fault. `error`: it could not be examined. `skipped`: there is no verdict, for another reason. */
export type Status = "passed" | "failed" | "error" | "skipped";

/** The version of XML Schema that a schema was read as. */
export interface VersionFields {
  readonly xsdVersion?: XsdVersion;
  /** The construct that made the schema 1.1, if no version was asked for. */
  readonly xsdVersionDecidedBy?: SourceLocation & { readonly construct: string };
}

/** One thing that was examined: a document, a schema, a comparison. It is one test case in JUnit. */
export interface Subject extends VersionFields {
  readonly file: string;
  readonly kind: "document" | "schema" | "config";
  readonly status: Status;
  readonly findings: readonly Finding[];
  /** There were more errors than these. */
  readonly truncated?: boolean;
  /** It is not what was asked about, like the schema in `validate`: people see only its first few warnings. */
  readonly incidental?: boolean;
  /** Its notes come last and may be many, so people see one line for each. */
  readonly briefNotes?: boolean;
  /** The first bytes of a source that cannot be read a second time, such as standard input. */
  readonly head?: Uint8Array;
  /** Namespaces that a hint or an import named, and for which no schema could be loaded. */
  readonly uncheckedNamespaces?: readonly string[];
}

export interface Summary {
  /** Sentences that come before `text`, and are left out with it under `--quiet`. */
  readonly preface?: readonly string[];
  /** The verdict in one sentence, for people. */
  readonly text: string;
  /** Sentences that are printed even with `--quiet`: what went unchecked, and a bound on warnings that was passed. */
  readonly notices?: readonly string[];
  /** The figures of `text`, for programs. */
  readonly counts: Readonly<Record<string, number>>;
  /** Whether the command exits with 0. */
  readonly ok: boolean;
}

/** Takes the subjects in order and then the summary. Each writes as early as its format allows. */
export interface Reporter {
  add(subject: Subject): void;
  end(summary: Summary): void;
}

export interface ReporterContext {
  /** The command's name: "validate". */
  readonly command: string;
  readonly write: (text: string) => void;
  /** Tells whoever ran the command something about the report itself. */
  readonly warn: (message: string) => void;
  readonly quiet: boolean;
  readonly colour: boolean;
  /** The terminal's width; undefined if the report does not go to one. */
  readonly columns: number | undefined;
  /** The folder that paths in SARIF and in GitHub's annotations are relative to. */
  readonly root: string;
}

export function findingsOf(diagnostics: readonly Diagnostic[], severity: Severity): Finding[] {
  return diagnostics.map((diagnostic) => ({ severity, ...diagnostic }));
}

/** Every second place of a finding, the schema's side first. */
export function relatedOf({ declaration, related = [] }: Finding): readonly RelatedLocation[] {
  return declaration ? [{ label: "schema", ...declaration }, ...related] : related;
}

/** A subject of which there is just one thing to say, and no position to say it at. */
export function remarkOn(file: string, status: Status, finding: Omit<Finding, "severity">): Subject {
  const severity = status === "error" ? "error" : "warning";
  return { file, kind: "document", status, findings: [{ severity, ...finding }] };
}

/** A file, link or folder that a search met and could not read. */
export function unreadable(file: string, message: string): Subject {
  return remarkOn(file, "error", { code: "file-unreadable", message });
}
