import { logLine, printable } from "../../support/printable.js";
import type { Reporter, ReporterContext } from "./model.js";
import { findingsToShow, oneLine, summaryLines } from "./wording.js";

/** One line for each finding. */
export function compactReporter({ write, quiet }: ReporterContext): Reporter {
  return {
    add(subject) {
      const { findings, notices } = findingsToShow(subject, quiet);
      for (const finding of findings) write(logLine(oneLine(finding, subject)));
      for (const notice of notices) write(logLine(`${printable(subject.file)}: note: ${notice}`));
    },
    end(summary) {
      for (const line of summaryLines(summary, quiet)) write(logLine(line));
    },
  };
}
