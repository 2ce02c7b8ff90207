/** JUnit XML, within Jenkins' junit-10.xsd. The counts come first in it, so nothing is written until the end. */
import type { Reporter, ReporterContext, Status, Subject } from "./model.js";
import { logLine, printable } from "../../support/printable.js";
import { detailLines, oneLine, truncationNotice } from "./wording.js";

const VERDICT_ELEMENTS = { failed: "failure", error: "error", skipped: "skipped" } as const;

export function junitReporter({ write, command }: ReporterContext): Reporter {
  const name = `xsdfa ${command}`;
  const cases: string[] = [];
  const counts: Record<Status, number> = { passed: 0, failed: 0, error: 0, skipped: 0 };
  return {
    add(subject) {
      counts[subject.status]++;
      const start = `    <testcase${attributes({ name: subject.file, classname: `xsdfa.${command}` })}`;
      const content = contentOf(subject);
      cases.push(content === "" ? `${start}/>\n` : `${start}>\n      ${content}\n    </testcase>\n`);
    },
    end() {
      const totals = attributes({ name, tests: cases.length, failures: counts.failed, errors: counts.error });
      write(`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${totals}>\n`);
      write(`  <testsuite${totals} skipped="${counts.skipped}">\n`);
      for (const testCase of cases) write(testCase);
      write("  </testsuite>\n</testsuites>\n");
    },
  };
}

/** A test case has one verdict, since many readers show only the first; all of its findings are in that one's text. */
function contentOf(subject: Subject): string {
  const lines = subject.findings.flatMap((finding) => [
    oneLine({ ...finding, hint: undefined }, subject),
    ...detailLines(finding).map((line) => `  ${line}`),
  ]);
  if (subject.truncated) lines.push(truncationNotice(subject));
  const text = escape(lines.map(logLine).join("").trimEnd());
  if (subject.status === "passed") return text === "" ? "" : `<system-out>${text}</system-out>`;
  const element = VERDICT_ELEMENTS[subject.status];
  const first = subject.findings.find(({ severity }) => severity === "error") ?? subject.findings[0];
  return `<${element}${first ? attributes({ message: first.message, type: first.code }) : ""}>${text}</${element}>`;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escape(printable(String(value))).replaceAll('"', "&quot;")}"`)
    .join("");
}

function escape(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
