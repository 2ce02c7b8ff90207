/** Counts what is reported, for the summary and the exit code. */
import { countOf } from "../../support/index.js";
import { ExitCode } from "../exit.js";
import type { Reporter, Subject, Summary } from "../report/model.js";

/** Passes subjects on to a reporter. Those of the `kind` that was asked about are the ones counted as files. */
export class Tally {
  private readonly counts = { files: 0, valid: 0, invalid: 0, unchecked: 0, errors: 0, warnings: 0 };
  private exitCode: ExitCode = ExitCode.ok;
  private lastName = "";
  private truncated = false;
  private badSchemas = 0;

  constructor(
    private readonly kind: Subject["kind"],
    private readonly reporter: Reporter,
  ) {}

  /** @param name What the summary calls the subject if it is the only one. */
  add(subject: Subject, name = subject.file): void {
    const { kind, status, findings, truncated = false } = subject;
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
  }

  /** Ends the report. */
  end(): ExitCode {
    const summary: Summary = { text: this.sentence(), counts: this.counts, ok: this.exitCode === ExitCode.ok };
    this.reporter.end(summary);
    return this.exitCode;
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
