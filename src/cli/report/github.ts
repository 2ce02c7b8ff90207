/** GitHub Actions' workflow commands, which become annotations on the lines of a pull request. */
import path from "node:path";
import { logLine, printable } from "../../support/printable.js";
import { pathWithin, withSlashes } from "../files/paths.js";
import { type Reporter, type ReporterContext, titleOf } from "./model.js";
import { detailLines, findingsToShow, formatLocation, summaryLines } from "./wording.js";

const COMMANDS = { error: "error", warning: "warning", note: "notice" } as const;

export function githubReporter({ write, quiet, root }: ReporterContext): Reporter {
  const inRepository = (file: string) => printable(pathWithin(root, file) ?? withSlashes(path.resolve(file)));
  return {
    add(subject) {
      const { findings, notices } = findingsToShow(subject, quiet);
      for (const finding of findings) {
        const { file = subject.file, line, column, label } = finding;
        const title = printable(label === undefined ? titleOf(finding) : `${label}: ${titleOf(finding)}`);
        // The log shows a command's message without its properties, so the message says where it is too.
        const lines = [printable(finding.message), `at: ${formatLocation(finding, file)}`, ...detailLines(finding)];
        write(command(COMMANDS[finding.severity], { file: inRepository(file), line, col: column, title }, lines));
      }
      for (const notice of notices) write(command("notice", { file: inRepository(subject.file) }, [notice]));
    },
    end(summary) {
      for (const line of summaryLines(summary, quiet)) write(logLine(line));
    },
  };
}

function command(name: string, properties: Record<string, string | number | undefined>, lines: string[]): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  return `::${name} ${pairs.join(",")}::${lines.join("\n").replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
