/** Counts what is reported, for the summary and the exit code. */
import { cached, countOf, groupBy, listOf } from "../../support/index.js";
import type { Baseline } from "../baseline/baseline.js";
import type { Settings } from "../config/settings.js";
import { ExitCode } from "../exit.js";
import { withMissingUrl } from "./missing.js";
import type { Reporter, Severity, Subject, VersionFields } from "./model.js";
import { versionSentence } from "./wording.js";

export interface TallyOptions {
  readonly maxWarnings: number | undefined;
  readonly baseline: Baseline | undefined;
  /** Whether the run has a config file, on which the advice for a missing schema depends. */
  readonly hasConfig: boolean;
}

const COUNTED_AS = {
  passed: "valid",
  failed: "invalid",
  error: "unchecked",
  skipped: "unchecked",
  "well-formed": "wellFormed",
  known: "knownInvalid",
} as const;

/**
 * Passes subjects on to a reporter, less what the baseline holds. Only subjects of the given `kind` count as files in
 * the summary.
 */
export class Tally {
  private readonly counts = { files: 0, valid: 0, invalid: 0, unchecked: 0, errors: 0, warnings: 0 };
  /** These are in the summary only if they are not 0. */
  private readonly rareCounts = { wellFormed: 0, knownInvalid: 0, known: 0 };
  private exitCode: ExitCode = ExitCode.ok;
  private lastName = "";
  private truncated = false;
  private badSchemas = 0;
  private readonly uncheckedNamespaces = new Set<string>();
  private partlyChecked = 0;
  private readonly unsupportedLanguages = new Set<string>();
  private withUnsupported = 0;
  private knownUnchecked = 0;
  /** The severity of each finding about a missing URL, by that URL. */
  private readonly missing = new Map<string, Severity[]>();
  private readonly versions: (VersionFields & { readonly name: string })[] = [];
  private readonly warningsByRule = new Map<Settings, { readonly firstFile: string; count: number }>();

  constructor(
    private readonly kind: Subject["kind"],
    private readonly reporter: Reporter,
    private readonly options: TallyOptions,
  ) {}

  /**
   * @param name What the summary calls the subject if it is the only one.
   * @returns The subject as it was reported.
   */
  add(subject: Subject, name = subject.file): Subject {
    const { baseline, hasConfig } = this.options;
    const news = baseline?.apply(subject) ?? subject;
    const reported = { ...news, findings: news.findings.map((finding) => withMissingUrl(finding, hasConfig)) };
    this.report(reported, name);
    return reported;
  }

  private report(subject: Subject, name: string): void {
    const { kind, status, findings, truncated = false, uncheckedNamespaces = [], unsupportedLanguages = [] } = subject;
    this.reporter.add(subject);
    for (const { severity, missingUrl } of findings) {
      this.counts[severity === "error" ? "errors" : "warnings"]++;
      if (missingUrl !== undefined) cached(this.missing, missingUrl, () => []).push(severity);
    }
    this.rareCounts.known += subject.known ?? 0;
    this.truncated ||= truncated;
    if (status === "error") this.exitCode = ExitCode.trouble;
    if (status === "failed" && this.exitCode === ExitCode.ok) this.exitCode = ExitCode.fault;
    if (kind !== this.kind) {
      if (status === "error") this.badSchemas++;
      return;
    }
    this.counts.files++;
    const count = COUNTED_AS[status];
    if (count === "wellFormed" || count === "knownInvalid") this.rareCounts[count]++;
    else this.counts[count]++;
    if (status === "skipped" && subject.known) this.knownUnchecked++;
    this.lastName = name;
    const { xsdVersion, xsdVersionDecidedBy } = subject;
    if (kind === "schema" && xsdVersion) this.versions.push({ name, xsdVersion, xsdVersionDecidedBy });
    for (const namespace of uncheckedNamespaces) this.uncheckedNamespaces.add(namespace);
    if (uncheckedNamespaces.length > 0) this.partlyChecked++;
    for (const language of unsupportedLanguages) this.unsupportedLanguages.add(language);
    if (unsupportedLanguages.length > 0) this.withUnsupported++;
  }

  /** Counts a subject's warnings against the `maxWarnings` of the rule that has these settings. */
  countForRule(settings: Settings, { file, findings }: Subject): void {
    const count = findings.filter(({ severity }) => severity === "warning").length;
    const earlier = this.warningsByRule.get(settings);
    if (earlier) earlier.count += count;
    else if (count > 0) this.warningsByRule.set(settings, { firstFile: file, count });
  }

  /** @param advice Sentences for the end of the report. */
  end(advice: readonly string[] = []): ExitCode {
    const baseline = this.options.baseline?.end(this.exitCode !== ExitCode.ok);
    if (baseline?.stale) this.report(baseline.stale, "");
    const excesses = this.excessWarnings();
    if (excesses.length > 0 && this.exitCode === ExitCode.ok) this.exitCode = ExitCode.fault;
    const notices = [...this.uncheckedParts(), ...excesses, ...advice, ...(baseline?.notices ?? [])];
    const counts = { ...this.counts, ...Object.fromEntries(Object.entries(this.rareCounts).filter(([, n]) => n > 0)) };
    const ok = this.exitCode === ExitCode.ok;
    this.reporter.end({ preface: this.versionSentences(), text: this.sentence(), notices, counts, ok });
    return this.exitCode;
  }

  /** A schema whose version a line decided gets a sentence of its own. The others share one for each version. */
  private versionSentences(): string[] {
    const groups = groupBy(this.versions, (each) => (each.xsdVersionDecidedBy ? each : each.xsdVersion));
    return Array.from(groups.values(), (group) =>
      versionSentence(group.length > 1 ? `Each of ${group.length} schemas` : group[0]!.name, group[0]!),
    );
  }

  private uncheckedParts(): string[] {
    const where = (files: number) => `Not checked${this.counts.files > 1 ? ` in ${countOf(files, "file")}` : ""}`;
    const names = Array.from(this.uncheckedNamespaces, (name) => (name === "" ? "no namespace" : name));
    const languages = listOf([...this.unsupportedLanguages], "and");
    const namer = this.unsupportedLanguages.has("XSD") ? "the XML" : "<?xml-model?>";
    return [
      this.partlyChecked > 0 &&
        `${where(this.partlyChecked)}: anything in ${listOf(names, "or", 5)}, for which no schema was loaded.`,
      this.withUnsupported > 0 && `${where(this.withUnsupported)}: the ${languages} schemas that ${namer} names.`,
      this.knownUnchecked > 0 &&
        `Not checked: ${countOf(this.knownUnchecked, "file")} with a missing or bad schema, which the baseline allows.`,
    ].filter((sentence) => sentence !== false);
  }

  private excessWarnings(): string[] {
    const bounds = [
      { scope: "", count: this.counts.warnings, most: this.options.maxWarnings ?? Infinity },
      ...Array.from(this.warningsByRule, ([{ maxWarnings = Infinity }, { firstFile, count }]) => {
        return { scope: ` under the rule for ${firstFile}`, count, most: maxWarnings };
      }),
    ];
    return bounds
      .filter(({ count, most }) => count > most)
      .map(({ scope, count, most }) => `Too many warnings${scope}: ${count}, where the most allowed is ${most}.`);
  }

  private sentence(): string {
    let { errors, warnings } = this.counts;
    // A missing URL counts once, as it is shown once.
    for (const severities of this.missing.values()) {
      const asErrors = severities.filter((severity) => severity === "error").length;
      errors -= Math.max(0, asErrors - 1);
      warnings -= severities.length - (asErrors || 1);
    }
    const { known } = this.rareCounts;
    const found = [
      errors > 0 && `${this.truncated ? "more than " : ""}${countOf(errors, "error")}`,
      warnings > 0 && countOf(warnings, "warning"),
      known > 0 && `${countOf(known, "finding")} in the baseline`,
    ].filter(Boolean);
    const cause = this.badSchemas > 0 ? `; ${countOf(this.badSchemas, "schema")} could not be used` : "";
    return `${this.verdict()}${cause}${found.length > 0 ? ` (${found.join(", ")})` : ""}.`;
  }

  private verdict(): string {
    const { files, valid, invalid, unchecked } = this.counts;
    const [noun, done] = this.kind === "schema" ? ["schema", "checked"] : ["file", "validated"];
    if (files === 0) return "There are no files in this shard";
    const { wellFormed, knownInvalid } = this.rareCounts;
    if (files === 1) {
      if (wellFormed) return `${this.lastName} is well-formed, and has no schema`;
      if (knownInvalid) return `${this.lastName} has only known errors`;
      return `${this.lastName} ${valid ? "is valid" : invalid ? "is invalid" : `was not ${done}`}`;
    }
    if (files === valid) return `${files === 2 ? "Both" : `All ${files}`} ${noun}s are valid`;
    if (files === unchecked) return `No ${noun} was ${done}`;
    const parts = [
      valid && `${valid} valid`,
      invalid && `${invalid} invalid`,
      knownInvalid && `${knownInvalid} with known errors`,
      wellFormed && `${wellFormed} well-formed with no schema`,
      unchecked && `${unchecked} not ${done}`,
    ];
    return `${countOf(files, noun)}: ${parts.filter(Boolean).join(", ")}`;
  }
}
