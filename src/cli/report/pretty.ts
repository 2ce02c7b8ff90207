/** The report for people: each finding with its source line, its hint and the line of the schema that it breaks. */
import type { SourceLocation } from "../../support/index.js";
import { logLine, printable } from "../../support/printable.js";
import { type Paint, painter, widthOf, wrap } from "../../support/terminal.js";
import { type Excerpt, findExcerpts } from "./excerpts.js";
import { frameOf } from "./frame.js";
import { type Finding, relatedOf, type Reporter, type ReporterContext, type Subject, titleOf } from "./model.js";
import { sourceText } from "./source.js";
import { findingsToShow, oneLine, formatLocation, witnessLines } from "./wording.js";

const LABEL_WIDTH = 8;
/** When the output is not a terminal, source lines are cut to this width. Prose stays whole, so it can be searched. */
const DEFAULT_WIDTH = 120;
const LEAST_WIDTH = 40;

interface Layout {
  readonly paint: Paint;
  readonly proseWidth: number;
  readonly sourceWidth: number;
  readonly excerptAt: (location: SourceLocation) => Excerpt | undefined;
}

export function prettyReporter({ write, quiet, colour, columns }: ReporterContext): Reporter {
  const paint = painter(colour);
  const sourceWidth = Math.max(LEAST_WIDTH, columns ?? DEFAULT_WIDTH);
  const proseWidth = columns === undefined ? Infinity : Math.min(sourceWidth, DEFAULT_WIDTH);
  // Many documents point at the same few lines of a schema, so those are kept; a document's own lines are not.
  const schemaLines: Excerpts = new Map();
  const print = (lines: string[]) => write(`${lines.map(logLine).join("")}\n`);

  return {
    add(subject) {
      const { findings, notices } = findingsToShow(subject, quiet);
      if (findings.length === 0) return;
      const located = findings.map((finding) => ({ ...finding, file: finding.file ?? subject.file }));
      const full = located.filter(
        ({ severity }) =>
          severity === "error" || !(subject.isSupporting || (subject.briefNotes && severity === "note")),
      );
      const ownLines = readExcerpts(full.filter(hasPosition), new Map(), subject);
      readExcerpts(full.flatMap(relatedOf), schemaLines, subject);
      const excerptAt = (at: SourceLocation) => ownLines.get(formatLocation(at)) ?? schemaLines.get(formatLocation(at));

      for (const finding of full) print(blockOf(finding, { paint, proseWidth, sourceWidth, excerptAt }));
      const briefLines = [
        ...located.slice(full.length).map((finding) => oneLine(finding, subject)),
        ...notices.map((notice) => `${printable(subject.file)}: ${notice}`),
      ];
      if (briefLines.length > 0) print(briefLines.map((line) => paint("dim", line)));
    },
    end({ ok, preface = [], text, notices = [] }) {
      if (!quiet) for (const line of preface) write(logLine(printable(line)));
      if (!quiet) write(logLine(paint(ok ? "good" : "error", printable(text))));
      for (const notice of notices) write(logLine(paint("warning", printable(notice))));
    },
  };
}

/** By `file:line:column`; undefined where the source has no such place or cannot be read. */
type Excerpts = Map<string, Excerpt | undefined>;

function readExcerpts(locations: readonly SourceLocation[], excerpts: Excerpts, subject: Subject): Excerpts {
  const unread = locations.filter((location) => !excerpts.has(formatLocation(location)));
  for (const file of new Set(unread.map((location) => location.file))) {
    if (file === undefined) continue;
    const wanted = unread.filter((location) => location.file === file);
    const found = findExcerpts(sourceText((file === subject.file ? subject.head : undefined) ?? file), wanted);
    for (const location of wanted) excerpts.set(formatLocation(location), found.get(location));
  }
  return excerpts;
}

function hasPosition<F extends Finding>(finding: F): finding is F & SourceLocation {
  return finding.line !== undefined && finding.column !== undefined;
}

function blockOf(finding: Finding, layout: Layout): string[] {
  const { paint, proseWidth } = layout;
  const { severity, label = severity, message } = finding;
  const source = sourceLines(finding, layout);
  const details = detailRows(finding, layout);
  return [
    `${paint("bold", `${formatLocation(finding)}:`)} ${paint(severity, label)} ${paint("dim", `[${printable(titleOf(finding))}]`)}`,
    ...wrap(printable(message), proseWidth - 2).map((line) => `  ${paint("bold", line)}`),
    ...(source.length > 0 ? ["", ...source] : []),
    ...details,
  ];
}

function sourceLines(finding: Finding, { paint, sourceWidth, excerptAt }: Layout): string[] {
  const excerpt = hasPosition(finding) ? excerptAt(finding) : undefined;
  if (excerpt === undefined || (excerpt.before + excerpt.after).trim() === "") return [];
  const gutter = `${String(finding.line).padStart(LABEL_WIDTH - 1)} | `;
  const { before, marked, after } = frameOf(excerpt, sourceWidth - gutter.length);
  const mark = paint(finding.severity, "^".repeat(Math.max(1, widthOf(marked))));
  return [
    paint("dim", gutter) + before + paint(finding.severity, marked) + after,
    paint("dim", "| ".padStart(gutter.length)) + " ".repeat(widthOf(before)) + mark,
  ];
}

function detailRows(finding: Finding, { paint, proseWidth, sourceWidth, excerptAt }: Layout): string[] {
  const indent = LABEL_WIDTH + 2;
  const row = (label: string, lines: string[]) =>
    lines.map((line, index) => paint("dim", (index === 0 ? `  ${label} ` : "").padEnd(indent)) + line);
  const quoted = (location: SourceLocation) => {
    const excerpt = excerptAt(location);
    if (excerpt === undefined) return [];
    const { marked, after } = frameOf({ ...excerpt, before: "", cutBefore: false }, sourceWidth - indent);
    return [paint("dim", marked + after)];
  };
  const { hint, path, witness } = finding;
  const hintLines = hint === undefined ? [] : wrap(printable(hint), proseWidth - indent);
  return [
    ...row(
      "hint",
      hintLines.map((line) => paint("hint", line)),
    ),
    ...row("path", path === undefined ? [] : [printable(path)]),
    ...relatedOf(finding).flatMap((related) => row(related.label, [formatLocation(related), ...quoted(related)])),
    ...row("witness", witness === undefined ? [] : witnessLines(witness)),
  ];
}
