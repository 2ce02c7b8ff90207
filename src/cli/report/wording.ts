/** The pieces of text that several formats share. All that is returned here is already printable. */
import { countOf } from "../../support/index.js";
import { printable } from "../../support/printable.js";
import { type Finding, isOfRule, relatedOf, type Subject, type Summary, type VersionFields } from "./model.js";

const SUPPORTING_WARNINGS_SHOWN = 3;

/** `file:line:column`, as far as it is known. */
export function formatLocation(
  { file, line, column }: Pick<Finding, "file" | "line" | "column">,
  fallback = "",
): string {
  return printable([file ?? fallback, line, column].filter((part) => part !== undefined).join(":"));
}

/** `file:line:column: severity: message hint [code]`, the form that editors and `grep` know from compilers. */
export function oneLine(finding: Finding, subject: Subject): string {
  const { severity, label, message, hint, code, rule, declaration } = finding;
  const words = `${label === undefined ? "" : `${label}: `}${message}${hint === undefined ? "" : ` ${hint}`}`;
  const source =
    isOfRule(finding) && declaration
      ? ` (rule ${rule?.id === undefined ? "" : `${rule.id} `}at ${formatLocation(declaration)})`
      : "";
  return `${formatLocation(finding, subject.file)}: ${severity}: ${printable(`${words}${source} [${code}]`)}`;
}

/** The lines that follow a message where there is room for them. */
export function detailLines(finding: Finding): string[] {
  const { hint, path, witness } = finding;
  return [
    ...(hint === undefined ? [] : [`hint: ${printable(hint)}`]),
    ...(path === undefined ? [] : [`path: ${printable(path)}`]),
    ...relatedOf(finding).map((related) => `${related.label}: ${formatLocation(related)}`),
    ...(witness === undefined ? [] : ["witness:", ...witnessLines(witness)]),
  ];
}

export function witnessLines(witness: string): string[] {
  return witness.trimEnd().split("\n").map(printable);
}

export function truncationNotice({ findings }: Subject): string {
  const errors = findings.filter(({ severity }) => severity === "error");
  return `Stopped after ${countOf(errors.length, "error")}, and there are more. Raise --max-errors to see them.`;
}

/** Names the version that the schema called `name` was read as, and the line that decided it if one did. */
export function versionSentence(name: string, { xsdVersion, xsdVersionDecidedBy: cause }: VersionFields): string {
  const reason = cause ? `, because of ${cause.construct} at ${formatLocation(cause)}` : "";
  return `${name} was read as XSD ${xsdVersion!}${reason}.`;
}

export function summaryLines({ preface = [], text, notices = [] }: Summary, quiet: boolean): string[] {
  return (quiet ? notices : [...preface, text, ...notices]).map(printable);
}

/** The findings that a text format shows, and notices about those that it leaves out. */
export function findingsToShow(subject: Subject, quiet: boolean): { findings: readonly Finding[]; notices: string[] } {
  const notices = subject.truncated ? [truncationNotice(subject)] : [];
  if (!quiet && !subject.isSupporting) return { findings: subject.findings, notices };
  const errors = subject.findings.filter(({ severity }) => severity === "error");
  if (quiet) return { findings: errors, notices };
  const others = subject.findings.filter(({ severity }) => severity !== "error");
  const hidden = others.length - SUPPORTING_WARNINGS_SHOWN;
  if (hidden > 0) notices.push(`The schema has ${countOf(hidden, "more warning")}; "xsdfa check" shows them all.`);
  return { findings: [...errors, ...others.slice(0, SUPPORTING_WARNINGS_SHOWN)], notices };
}
