/** The report for programs. Each file is written on a line of its own as it comes, so that none is held in memory. */
import { printableJson } from "../../support/printable.js";
import type { Reporter, ReporterContext, Severity, Subject } from "./model.js";

/** Raised only when a field is removed or changes its meaning. */
const FORMAT_VERSION = 1;

export function jsonReporter({ write, command }: ReporterContext): Reporter {
  let separator = "";
  write(`{\n  "version": ${FORMAT_VERSION},\n  "command": ${printableJson(command)},\n  "files": [`);
  return {
    add(subject) {
      write(`${separator}\n    ${printableJson(entryOf(subject))}`);
      separator = ",";
    },
    end({ ok, counts, notCovered, notices = [] }) {
      write(`\n  ],\n  "valid": ${String(ok)},\n  "summary": ${printableJson(counts)}`);
      if (notCovered) write(`,\n  "notCovered": ${printableJson(notCovered)}`);
      write(notices.length > 0 ? `,\n  "notices": ${printableJson(notices)}\n}\n` : "\n}\n");
    },
  };
}

function entryOf(subject: Subject): object {
  const { file, kind, status, findings, truncated = false } = subject;
  const { xsdVersion, xsdVersionDecidedBy, uncheckedNamespaces, known } = subject;
  const having = (severity: Severity) =>
    findings
      .filter((finding) => finding.severity === severity)
      .map((finding) => ({ ...finding, file: finding.file ?? file, severity: undefined }));
  const [errors, warnings, notes] = [having("error"), having("warning"), having("note")];
  const schema = { xsdVersion, xsdVersionDecidedBy, uncheckedNamespaces };
  return { file, kind, status, valid: status === "passed", errors, warnings, notes, truncated, known, ...schema };
}
