/** What a command tells a reporter. It is all plain data, so that a worker thread can send it. */
import type { Trace } from "../../schematron/index.js";
import type { Diagnostic, SourceLocation, XsdVersion } from "../../support/index.js";

export type Severity = "error" | "warning" | "note";

/** Another location that a finding concerns. */
export interface RelatedLocation extends SourceLocation {
  /** One short word: "schema", "old". */
  readonly label: string;
}

/**
 * A diagnostic or a change. `file` defaults to the subject's file. A finding with no `line` is about the whole
 * file.
 */
export interface Finding extends Readonly<Omit<Diagnostic, "line" | "column">> {
  readonly severity: Severity;
  readonly line?: number;
  readonly column?: number;
  /** The command's own word for the severity, such as "breaking". */
  readonly label?: string;
  readonly related?: readonly RelatedLocation[];
  /** A text of any number of lines that proves the finding. */
  readonly witness?: string;
  /** The finding is that nothing maps this URL to a local schema. */
  readonly missingUrl?: string;
}

/**
 * `failed`: invalid. `error`: it could not be examined. `skipped`: it is ignored or undecided, or its schema is
 * bad, or the baseline says that it cannot be examined. `well-formed`: it has no schema, and needs none. `known`: it is
 * invalid only as the baseline says.
 */
export type Status = "passed" | "failed" | "error" | "skipped" | "well-formed" | "known";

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
  /** The command only needed it, as `validate` needs a schema. Text formats show only its first few warnings. */
  readonly isSupporting?: boolean;
  /** Its notes follow its other findings and may be many, so the pretty format gives each just one line. */
  readonly briefNotes?: boolean;
  /** The first bytes of a source that cannot be read a second time, such as standard input. */
  readonly head?: Uint8Array;
  /** Namespaces that a hint or an import named, and for which no schema could be loaded. */
  readonly uncheckedNamespaces?: readonly string[];
  /** The languages of the schemas that it names, and that were not applied. */
  readonly unsupportedLanguages?: readonly string[];
  /** It was skipped because its schema has errors, all of which the baseline holds. */
  readonly hasKnownBadSchema?: boolean;
  /** The missing URLs that its schema names. */
  readonly missingFromSchema?: readonly string[];
  /** The other files that were examined as parts of it. */
  readonly parts?: readonly string[];
  /** What its Schematron rules did, if the report is SVRL. */
  readonly traces?: readonly Trace[];
  /** How many findings the baseline took out. */
  readonly known?: number;
}

export interface Summary {
  /** Sentences that come before `text`, and are left out with it under `--quiet`. */
  readonly preface?: readonly string[];
  /** The verdict in one sentence, for people. */
  readonly text: string;
  /** Sentences that are printed even with `--quiet`: what went unchecked, and that there are too many warnings. */
  readonly notices?: readonly string[];
  /** What the verdict does not cover, for programs. `text` says it to people. */
  readonly notCovered?: readonly string[];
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

/** The other locations that a finding concerns, starting with the declaration in the schema. */
export function relatedOf(finding: Finding): readonly RelatedLocation[] {
  const { declaration, related = [] } = finding;
  return declaration ? [{ label: isOfRule(finding) ? "rule" : "schema", ...declaration }, ...related] : related;
}

/** Whether a Schematron rule gave the finding. */
export function isOfRule({ code, rule }: Finding): boolean {
  return rule !== undefined || code === "schematron-evaluation";
}

/** The code, followed by the identifier of a Schematron assertion. */
export function titleOf({ code, rule }: Finding): string {
  return rule?.id === undefined ? code : `${code} ${rule.id}`;
}

/** A document with one finding, which is about the whole file. */
export function subjectWithFinding(file: string, status: Status, finding: Omit<Finding, "severity">): Subject {
  const severity = status === "error" ? "error" : "warning";
  return { file, kind: "document", status, findings: [{ severity, ...finding }] };
}

/** A file, link or folder that a search met and could not read. */
export function unreadable(file: string, message: string): Subject {
  return subjectWithFinding(file, "error", { code: "file-unreadable", message });
}
