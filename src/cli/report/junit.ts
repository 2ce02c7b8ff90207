/** JUnit XML, within Jenkins' junit-10.xsd. The counts come first in it, so nothing is written until the end. */
import { countOf } from "../../support/index.js";
import { logLine, printable } from "../../support/printable.js";
import { XmlWriter, type WrittenAttribute } from "../../xml/index.js";
import type { Reporter, ReporterContext, Status, Subject } from "./model.js";
import { detailLines, oneLine, truncationNotice } from "./wording.js";

const VERDICT_ELEMENTS = { failed: "failure", error: "error", skipped: "skipped", known: "skipped" } as const;

/** The one child of a test case. */
interface Outcome {
  readonly element: string;
  readonly attributes: readonly WrittenAttribute[];
  readonly text: string;
}

export function junitReporter({ write, command }: ReporterContext): Reporter {
  const cases: { file: string; outcome: Outcome | undefined }[] = [];
  const counts: Record<Status, number> = { passed: 0, failed: 0, error: 0, skipped: 0, "well-formed": 0, known: 0 };
  return {
    add(subject) {
      counts[subject.status]++;
      cases.push({ file: subject.file, outcome: outcomeOf(subject) });
    },
    end() {
      const writer = new XmlWriter({ indent: 2 });
      const totals = { name: `xsdfa ${command}`, tests: cases.length, failures: counts.failed, errors: counts.error };
      writer.startElement("testsuites", attributes(totals));
      writer.startElement("testsuite", attributes({ ...totals, skipped: counts.skipped + counts.known }));
      for (const { file, outcome } of cases) {
        writer.startElement("testcase", attributes({ name: file, classname: `xsdfa.${command}` }));
        if (outcome) {
          writer.startElement(outcome.element, outcome.attributes);
          writer.text(outcome.text);
          writer.endElement();
        }
        writer.endElement();
        write(writer.take());
      }
      writer.endElement();
      writer.endElement();
      write(writer.take());
    },
  };
}

/** A test case has one verdict, since many readers show only the first; all of its findings are in that one's text. */
function outcomeOf(subject: Subject): Outcome | undefined {
  const lines = subject.findings.flatMap((finding) => [
    oneLine({ ...finding, hint: undefined }, subject),
    ...detailLines(finding).map((line) => `  ${line}`),
  ]);
  if (subject.truncated) lines.push(truncationNotice(subject));
  if (subject.known) lines.push(`The baseline holds ${countOf(subject.known, "finding")} of this file.`);
  if (subject.status === "well-formed") lines.push("The file has no schema, so only its form was checked.");
  const text = lines.map(logLine).join("").trimEnd();
  if (subject.status === "passed" || subject.status === "well-formed")
    return text === "" ? undefined : { element: "system-out", attributes: [], text };
  const first = subject.findings.find(({ severity }) => severity === "error") ?? subject.findings[0];
  const summary = first ? attributes({ message: first.message, type: first.rule?.id ?? first.code }) : [];
  return { element: VERDICT_ELEMENTS[subject.status], attributes: summary, text };
}

function attributes(values: Record<string, string | number>): WrittenAttribute[] {
  return Object.entries(values).map(([name, value]) => [name, printable(String(value))]);
}
