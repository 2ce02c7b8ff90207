/** The findings of a comparison in the form that reporters take. Text formats shorten long witnesses and lists. */
import type { DiffFinding, DiffWitness } from "../../../api/diff.js";
import { cached, listOf } from "../../../support/index.js";
import { type Format, FORMATS_FOR_PROGRAMS } from "../../options.js";
import type { Finding } from "../../report/index.js";
import { formatLocation } from "../../report/wording.js";

const SEVERITIES = { breaking: "error", undecided: "warning", compatible: "note" } as const;
const SHOWN_PATHS = 7;
/** A path of up to four steps is shown to its end. */
const SHORT_PATH = 5;
const WHOLE_LINES = 20;
const LONGEST_LINE = 400;

export type ReportFinding = Finding &
  Partial<Pick<DiffFinding, "otherPaths" | "effects" | "value" | "children">> & { readonly mappedWitness?: string };

export function toReportFindings(findings: readonly DiffFinding[], format: Format): ReportFinding[] {
  // Many findings may share one long witness.
  const split = new Map<string, string[]>();
  const linesOf = (document: string) => cached(split, document, () => document.trimEnd().split("\n"));
  return findings.map((finding) => toReportFinding(finding, format, linesOf));
}

function toReportFinding(finding: DiffFinding, format: Format, linesOf: (document: string) => string[]): ReportFinding {
  const { verdict, code, message, path, otherPaths, effects, old, value, children, witness } = finding;
  const isOneLine = format === "compact" || (format === "pretty" && verdict === "compatible");
  const hints = [
    finding.hint,
    isOneLine &&
      `At ${path}${otherPaths.length > 0 ? " and elsewhere" : ""}${old ? `; old ${formatLocation(old)}` : ""}.`,
    !isOneLine && format !== "json" && otherPaths.length > 0 && describeOtherPaths(finding),
  ].filter(Boolean);
  return {
    severity: SEVERITIES[verdict],
    label: verdict,
    code,
    message,
    ...finding.new,
    path,
    otherPaths,
    effects,
    hint: hints.length > 0 ? hints.join(" ") : undefined,
    related: old && [{ label: "old", ...old }],
    value,
    children,
    witness:
      witness &&
      (FORMATS_FOR_PROGRAMS.includes(format) ? witness.document : excerptOf(witness, linesOf(witness.document))),
    mappedWitness: witness?.mappedDocument,
  };
}

/** Lists the first few other paths. Their common start, and each one's end that repeats the main path, become "…". */
function describeOtherPaths({ path, otherPaths }: DiffFinding): string {
  const [main, ...shown] = [path, ...otherPaths.slice(0, SHOWN_PATHS)].map((each) => each.split("/")) as [
    string[],
    ...string[][],
  ];
  const start = main.findIndex((step, i) => shown.some((steps) => steps[i] !== step));
  const paths = shown.map((steps) => {
    const own = start > 2 ? ["…", ...steps.slice(Math.min(start, steps.length - 1))] : steps;
    const end = own.findLastIndex((step, i) => step !== main.at(i - own.length));
    return (steps.length > SHORT_PATH && end > 0 && end < own.length - 2 ? [...own.slice(0, end + 1), "…"] : own).join(
      "/",
    );
  });
  const more = otherPaths.length > paths.length ? [`at least ${otherPaths.length - paths.length} more`] : [];
  return `Also at ${listOf([...paths, ...more], "and")}.`;
}

/** A long witness is cut down to the element in question. */
function excerptOf({ firstLine, lastLine }: DiffWitness, lines: readonly string[]): string {
  const cut = (line: string) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line);
  if (lines.length <= WHOLE_LINES) return lines.map(cut).join("\n");
  const own = lines.slice(firstLine - 1, lastLine);
  const indent = own[0]!.search(/\S/);
  const half = WHOLE_LINES / 2;
  const kept =
    own.length <= WHOLE_LINES ? own : [...own.slice(0, half), `${" ".repeat(indent)}  …`, ...own.slice(-half)];
  const note = `(from line ${firstLine} of ${lines.length}; --format json has the whole document)`;
  return [...kept.map((line) => cut(line.slice(indent))), note].join("\n");
}
