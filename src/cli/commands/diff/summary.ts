/** The verdict of a comparison, once the baseline has taken out the accepted changes. */
import type { DiffVerdict } from "../../../api/diff.js";
import { countOf } from "../../../support/index.js";
import { ExitCode } from "../../exit.js";
import type { Finding, Status, Summary } from "../../report/index.js";

interface Result {
  readonly oldFile: string;
  readonly newFile: string;
  readonly findings: readonly Finding[];
  /** How many findings the baseline took out. */
  readonly known: number | undefined;
  readonly notCovered: readonly string[];
}

export function countsOf(findings: readonly Finding[]): Record<DiffVerdict, number> {
  const counts = { breaking: 0, undecided: 0, compatible: 0 };
  for (const { label } of findings) counts[label as DiffVerdict]++;
  return counts;
}

export function outcomeOf(
  findings: readonly Finding[],
  known: number | undefined,
): { status: Status; exitCode: ExitCode } {
  const { breaking, undecided } = countsOf(findings);
  if (breaking > 0) return { status: "failed", exitCode: ExitCode.fault };
  if (undecided > 0) return { status: "skipped", exitCode: ExitCode.undecided };
  return { status: known ? "known" : "passed", exitCode: ExitCode.ok };
}

export function summaryOf(result: Result): Summary {
  const { findings, known, notCovered } = result;
  const { status, exitCode } = outcomeOf(findings, known);
  const counts = { ...countsOf(findings), ...(known && { accepted: known }) };
  const ok = exitCode === ExitCode.ok;
  if (findings.some(({ code }) => code === "nothing-compared"))
    return { text: `${result.oldFile} has nothing to compare, so there is no verdict.`, counts, ok, notCovered };
  const total = findings.length + (known ?? 0);
  const parts = Object.entries(counts).flatMap(([name, count]) => (count > 0 ? `${count} ${name}` : []));
  const tally = total === 0 ? "no changes" : `${countOf(total, "change")}: ${parts.join(", ")}`;
  const gaps = status === "failed" ? "" : ` Not covered: ${notCovered.join("; ")}.`;
  return { text: `${sentenceOf(status, result)} (${tally}).${gaps}`, counts, ok, notCovered };
}

function sentenceOf(status: Status, { oldFile, newFile, findings }: Result): string {
  const accepts = `${newFile} accepts the documents that ${oldFile} does`;
  if (status === "known") return `${accepts}, apart from the changes in the baseline`;
  if (status === "skipped") return `It is undecided whether ${accepts}`;
  if (status === "passed") return accepts;
  const isOfImporters = findings.every(({ severity, path = "" }) => severity !== "error" || /^\/(@|\w+::)/.test(path));
  return isOfImporters
    ? `${newFile} breaks what other schemas may use of ${oldFile}`
    : `${newFile} rejects documents that ${oldFile} accepts`;
}
