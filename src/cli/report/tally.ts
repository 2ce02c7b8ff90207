/** Counts what is reported, for the summary and the exit code. */
import { countOf, groupBy, listOf } from "../../support/index.js";
import type { Settings } from "../config/settings.js";
import { ExitCode } from "../exit.js";
import type { Reporter, Subject, VersionFields } from "./model.js";
import { versionSentence } from "./wording.js";

/** Passes subjects on to a reporter. Only subjects of the given `kind` count as files in the summary. */
export class Tally {
  private readonly counts = { files: 0, valid: 0, invalid: 0, unchecked: 0, errors: 0, warnings: 0 };
  private exitCode: ExitCode = ExitCode.ok;
  private lastName = "";
  private truncated = false;
  private badSchemas = 0;
  private readonly uncheckedNamespaces = new Set<string>();
  private partlyChecked = 0;
  private readonly versions: (VersionFields & { readonly name: string })[] = [];
  private readonly warningsByRule = new Map<Settings, { readonly firstFile: string; count: number }>();

  constructor(
    private readonly kind: Subject["kind"],
    private readonly reporter: Reporter,
    private readonly maxWarnings = Infinity,
  ) {}

  /** @param name What the summary calls the subject if it is the only one. */
  add(subject: Subject, name = subject.file): void {
    const { kind, status, findings, truncated = false, uncheckedNamespaces = [] } = subject;
    this.reporter.add(subject);
    for (const { severity } of findings) this.counts[severity === "error" ? "errors" : "warnings"]++;
    this.truncated ||= truncated;
    if (status === "error") this.exitCode = ExitCode.trouble;
    if (status === "failed" && this.exitCode === ExitCode.ok) this.exitCode = ExitCode.fault;
    if (kind !== this.kind) {
      if (status === "error") this.badSchemas++;
      return;
    }
    this.counts.files++;
    this.counts[status === "passed" ? "valid" : status === "failed" ? "invalid" : "unchecked"]++;
    this.lastName = name;
    const { xsdVersion, xsdVersionDecidedBy } = subject;
    if (kind === "schema" && xsdVersion) this.versions.push({ name, xsdVersion, xsdVersionDecidedBy });
    for (const namespace of uncheckedNamespaces) this.uncheckedNamespaces.add(namespace);
    if (uncheckedNamespaces.length > 0) this.partlyChecked++;
  }

  /** Counts a subject's warnings against the `maxWarnings` of the rule that has these settings. */
  countForRule(settings: Settings, { file, findings }: Subject): void {
    const count = findings.filter(({ severity }) => severity === "warning").length;
    const earlier = this.warningsByRule.get(settings);
    if (earlier) earlier.count += count;
    else if (count > 0) this.warningsByRule.set(settings, { firstFile: file, count });
  }

  /** Ends the report. */
  end(): ExitCode {
    const excesses = this.excessWarnings();
    if (excesses.length > 0 && this.exitCode === ExitCode.ok) this.exitCode = ExitCode.fault;
    const notices = [...this.uncheckedParts(), ...excesses];
    const ok = this.exitCode === ExitCode.ok;
    this.reporter.end({ preface: this.versionSentences(), text: this.sentence(), notices, counts: this.counts, ok });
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
    if (this.partlyChecked === 0) return [];
    const names = Array.from(this.uncheckedNamespaces, (name) => (name === "" ? "no namespace" : name));
    const where = this.counts.files > 1 ? ` in ${countOf(this.partlyChecked, "file")}` : "";
    return [`Not checked${where}: anything in ${listOf(names, "or", 5)}, for which no schema was loaded.`];
  }

  private excessWarnings(): string[] {
    const bounds = [
      { scope: "", count: this.counts.warnings, most: this.maxWarnings },
      ...Array.from(this.warningsByRule, ([{ maxWarnings = Infinity }, { firstFile, count }]) => {
        return { scope: ` under the rule for ${firstFile}`, count, most: maxWarnings };
      }),
    ];
    return bounds
      .filter(({ count, most }) => count > most)
      .map(({ scope, count, most }) => `Too many warnings${scope}: ${count}, where the most allowed is ${most}.`);
  }

  private sentence(): string {
    const { errors, warnings } = this.counts;
    const found = [
      errors > 0 && `${this.truncated ? "more than " : ""}${countOf(errors, "error")}`,
      warnings > 0 && countOf(warnings, "warning"),
    ].filter(Boolean);
    const cause = this.badSchemas > 0 ? `; ${countOf(this.badSchemas, "schema")} could not be used` : "";
    return `${this.verdict()}${cause}${found.length > 0 ? ` (${found.join(", ")})` : ""}.`;
  }

  private verdict(): string {
    const { files, valid, invalid, unchecked } = this.counts;
    const [noun, done] = this.kind === "schema" ? ["schema", "checked"] : ["file", "validated"];
    if (files === 0) return "There are no files in this shard";
    if (files === 1) return `${this.lastName} ${valid ? "is valid" : invalid ? "is invalid" : `was not ${done}`}`;
    if (files === valid) return `${files === 2 ? "Both" : `All ${files}`} ${noun}s are valid`;
    if (files === unchecked) return `No ${noun} was ${done}`;
    const parts = [valid && `${valid} valid`, invalid && `${invalid} invalid`, unchecked && `${unchecked} not ${done}`];
    return `${countOf(files, noun)}: ${parts.filter(Boolean).join(", ")}`;
  }
}
