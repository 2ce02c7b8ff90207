/** Takes the known findings out of a run's subjects, or records them. It knows nothing of any one command. */
import path from "node:path";
import { cached, countOf, groupBy } from "../../support/index.js";
import { type Inputs, replaceFiles } from "../files/output.js";
import { statOf, withSlashes } from "../files/paths.js";
import type { Finding, Status, Subject } from "../report/model.js";
import { DIAGNOSTICS, type Entry, type Matching } from "./entry.js";
import { baselineText, type Section } from "./format.js";
import type { BaselineSource } from "./open.js";

/** These tell of the run or the machine, and not of what a file holds. */
const NEVER_KNOWN = new Set([
  "file-unreadable",
  "catalog",
  "no-match",
  "ignored",
  "out-of-memory",
  "internal-error",
  "work-limit",
  "nothing-compared",
]);

const MOST_TWINS_SHOWN = 5;

/** Each document of a known bad schema has this finding, so that a new one is noticed. */
const BAD_SCHEMA: Finding = {
  severity: "error",
  code: "bad-schema",
  message: "The document is not validated, because its schema has errors.",
  hint: 'Run with --no-baseline, or use "xsdfa check", to see them all.',
};

/** By `keyOf`. */
type Counted = Map<string, Entry & { readonly count: number }>;

export interface BaselineEnd {
  /** The entry of the report for findings that no longer occur. */
  readonly stale?: Subject;
  readonly notices: readonly string[];
}

export class Baseline {
  private readonly known: Section;
  /** What this run found in each file that it examined. */
  private readonly found = new Map<string, Counted>();
  /** Files that were not examined to their end, so that a known finding may still be in them. */
  private readonly unfinished = new Set<string>();

  /**
   * @param command The section of the file to use.
   * @param isWholeRun The run covers all that the section does, so the entries of any other file are stale.
   * @param inputs The files that an update must not overwrite.
   */
  constructor(
    private readonly source: BaselineSource,
    private readonly command: string,
    private readonly isWholeRun: boolean,
    private readonly inputs: Inputs,
    private readonly matching: Matching = DIAGNOSTICS,
  ) {
    this.known = source.sections.get(command) ?? new Map();
  }

  /** The subject with only its new findings, and with the status that those give it. */
  apply(subject: Subject): Subject {
    const findings = subject.hasKnownBadSchema ? [...subject.findings, BAD_SCHEMA] : subject.findings;
    const own = nameIn(this.source, subject.file);
    const nameOf = (finding: Finding) => {
      const file = this.matching.fileOf(finding, subject);
      return file === subject.file ? own : nameIn(this.source, file);
    };
    const recordable = findings.filter(({ code }) => !NEVER_KNOWN.has(code));
    const news = new Map<Finding, Finding | undefined>();
    for (const [name, inFile] of groupBy(recordable, nameOf)) this.sift(name, inFile, news);
    const remaining = findings.flatMap((finding) => (news.has(finding) ? (news.get(finding) ?? []) : finding));
    const isCutShort =
      recordable.length < findings.length ||
      subject.truncated === true ||
      (subject.status === "skipped" && !subject.hasKnownBadSchema) ||
      remaining.some((finding) => endsExamination(finding, subject));
    for (const name of [own, ...(subject.parts ?? []).map((part) => nameIn(this.source, part))]) {
      if (isCutShort) this.unfinished.add(name);
      else cached(this.found, name, (): Counted => new Map());
    }
    const known = findings.length - remaining.length;
    return { ...subject, findings: remaining, status: statusOf(subject, remaining), known: known || undefined };
  }

  /** Keeps what is known of the files under codes that the run did not look for, so that it is not stale. */
  keep(files: Iterable<string>, codes: readonly string[]): void {
    for (const file of files) {
      const name = nameIn(this.source, file);
      const kept = (this.known.get(name) ?? []).filter(({ code }) => codes.includes(code));
      for (const [key, entry] of counted(kept, this.matching.keyOf)) this.found.get(name)?.set(key, entry);
    }
  }

  /** Maps each known finding of one file to undefined, and each new one to what is to be reported. */
  private sift(name: string, findings: readonly Finding[], news: Map<Finding, Finding | undefined>): void {
    const { entryOf, keyOf } = this.matching;
    const known = counted(this.known.get(name) ?? [], keyOf);
    const found = cached(this.found, name, (): Counted => new Map());
    for (const [key, alike] of groupBy(findings, (finding) => keyOf(entryOf(finding)))) {
      found.set(key, { ...entryOf(alike[0]!), count: Math.max(alike.length, found.get(key)?.count ?? 0) });
      const allowed = this.source.isUpdated ? Infinity : (known.get(key)?.count ?? 0);
      const twins = alike.slice(0, Math.min(allowed, MOST_TWINS_SHOWN));
      alike.forEach((finding, index) => news.set(finding, index < allowed ? undefined : withTwins(finding, twins)));
    }
  }

  /** @param hasTrouble Some of the run's work could not be done, for a reason that no baseline can hold. */
  end(hasTrouble: boolean): BaselineEnd {
    const { file, isUpdated } = this.source;
    if (isUpdated)
      return { notices: hasTrouble ? [`${file} was not updated, because of these errors.`] : this.update() };
    const findings = Array.from(this.known).flatMap(([name, entries]) =>
      this.staleIn(name, entries).map((entry) => staleFinding(name, entry)),
    );
    const stale: Subject = { file, kind: "config", status: "passed", findings };
    return { stale: findings.length > 0 ? stale : undefined, notices: [] };
  }

  private staleIn(name: string, entries: readonly Entry[]): Entry[] {
    if (!this.isSettled(name)) return [];
    const remaining = (key: string) => this.found.get(name)?.get(key)?.count ?? 0;
    const gone = Array.from(counted(entries, this.matching.keyOf), ([key, entry]) => ({
      ...entry,
      count: entry.count - remaining(key),
    }));
    return gone.filter(({ count }) => count > 0);
  }

  /** Whether this run shows what findings the file has. */
  private isSettled(name: string): boolean {
    if (this.unfinished.has(name)) return false;
    return this.found.has(name) || this.isWholeRun || !statOf(path.resolve(path.dirname(this.source.file), name));
  }

  private update(): string[] {
    const { file, sections, isUnnamed } = this.source;
    const section = new Map([...this.known].filter(([name]) => !this.isSettled(name)));
    for (const [name, found] of this.found) {
      const entries = Array.from(found.values(), ({ count, ...entry }) => (count > 1 ? { ...entry, count } : entry));
      if (entries.length > 0) section.set(name, entries);
    }
    replaceFiles(new Map([[file, baselineText(new Map(sections).set(this.command, section))]]), this.inputs);
    const total = totalOf([...section.values()].flat());
    const removed = totalOf(Array.from(this.known).flatMap(([name, entries]) => this.staleIn(name, entries)));
    const added = total + removed - totalOf([...this.known.values()].flat());
    return [
      `${file} now holds ${countOf(total, "finding")} in ${countOf(section.size, "file")}: ${added} added, ${removed} removed.`,
      ...(isUnnamed ? [`To use it, give --baseline ${file}, or name it as "baseline" in the config file.`] : []),
    ];
  }
}

/** How many findings of a file the baseline may take out, which must not count towards a bound on errors. */
export function knownCountIn(source: BaselineSource, command: string, file: string): number {
  return source.isUpdated ? Infinity : totalOf(source.sections.get(command)?.get(nameIn(source, file)) ?? []);
}

/** macOS may give a name with its accents decomposed, where Git has them composed. */
function nameIn(source: BaselineSource, file: string): string {
  return withSlashes(path.relative(path.dirname(source.file), file)).normalize();
}

function counted(entries: readonly Entry[], keyOf: Matching["keyOf"]): Counted {
  const groups = groupBy(entries, keyOf);
  return new Map(Array.from(groups, ([key, alike]) => [key, { ...alike[0]!, count: totalOf(alike) }]));
}

function totalOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, { count = 1 }) => sum + count, 0);
}

function endsExamination({ severity, code }: Finding, { status }: Subject): boolean {
  return severity === "error" && (status !== "failed" || /^(xml-|limit-|xinclude$)/.test(code));
}

function statusOf({ status, hasKnownBadSchema, truncated }: Subject, remaining: readonly Finding[]): Status {
  if (truncated || remaining.some(({ severity }) => severity === "error")) return hasKnownBadSchema ? "error" : status;
  return status === "failed" ? "known" : status === "error" ? "skipped" : status;
}

/** Nothing tells which of several equal findings is the new one, so the last is reported with the others' places. */
function withTwins(finding: Finding, twins: readonly Finding[]): Finding {
  if (twins.length === 0) return finding;
  const places = twins.flatMap(({ file, line, column }) =>
    line === undefined || column === undefined ? [] : [{ label: "alike", file, line, column }],
  );
  const advice = "The baseline has fewer of these than the file now has; the new one may be any that is alike.";
  const hint = finding.hint === undefined ? advice : `${finding.hint} ${advice}`;
  return { ...finding, hint, related: [...(finding.related ?? []), ...places] };
}

function staleFinding(name: string, { code, path, message, count = 1 }: Entry): Finding {
  const subject = count === 1 ? "A known finding no longer occurs" : `${count} known findings no longer occur`;
  return {
    severity: "warning",
    code: "baseline-stale",
    message: `${subject} in ${name}${path === undefined ? "" : ` at ${path}`} (${code}): ${message}`,
    hint: "Run again with --update-baseline to remove it.",
  };
}
