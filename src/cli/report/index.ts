/** Reports in seven formats, from one model. A command opens one, adds its subjects in order and ends it. */
import { type Inputs, openDeferredOutput } from "../files/output.js";
import { type Io, isTerminal, type Sink, usesColour, widthOfTerminal } from "../io.js";
import { type Format, FORMATS_FOR_PROGRAMS, type ReportFlags } from "../options.js";
import { compactReporter } from "./compact.js";
import { githubReporter } from "./github.js";
import { jsonReporter } from "./json.js";
import { junitReporter } from "./junit.js";
import { reportingMissingOnce } from "./missing.js";
import type { Reporter, ReporterContext, Subject } from "./model.js";
import { prettyReporter } from "./pretty.js";
import { sarifReporter } from "./sarif.js";
import { svrlReporter } from "./svrl.js";

export * from "./model.js";

/** In JSON, JUnit and SVRL each file has an entry, which must say why the file was not validated. */
const REPORTERS: Record<Format, (context: ReporterContext) => Reporter> = {
  pretty: (context) => reportingMissingOnce(prettyReporter(context)),
  compact: (context) => reportingMissingOnce(compactReporter(context)),
  json: jsonReporter,
  sarif: (context) => reportingMissingOnce(sarifReporter(context)),
  junit: junitReporter,
  svrl: svrlReporter,
  github: (context) => reportingMissingOnce(githubReporter(context)),
};

/** For a command whose standard output is its product: says what is wrong with these subjects, if anything is. */
export function reportOnStderr(command: string, subjects: readonly Subject[], io: Io): void {
  const report = openReport(command, { format: "pretty" }, { ...io, stdout: io.stderr });
  for (const subject of subjects) report.add(subject);
}

/** @param inputs The files that `--output` must not overwrite. More may be added until the report ends. */
export function openReport(command: string, flags: ReportFlags, io: Io, inputs: Inputs = []): Reporter {
  const { format, output, quiet = false } = flags;
  const file = output === undefined || output === "-" ? undefined : openDeferredOutput(output, inputs);
  const contextFor = (sink: Sink): ReporterContext => ({
    command,
    quiet,
    write: (text) => void sink.write(text),
    warn: (message) => void io.stderr.write(`xsdfa: ${message}\n`),
    colour: sink !== file && usesColour(sink, io.env),
    columns: isTerminal(sink, io.env) ? widthOfTerminal(sink) : undefined,
    root: io.env.GITHUB_WORKSPACE ?? process.cwd(),
  });
  const report = REPORTERS[format](contextFor(file ?? io.stdout));
  if (file === undefined && !FORMATS_FOR_PROGRAMS.includes(format)) return report;

  // This report goes to a file or a program, so what could not be examined is repeated on standard error. That waits
  // until the end, since both streams may share a terminal and the report may be in the middle of a line.
  const unexamined: Subject[] = [];
  return {
    add(subject) {
      report.add(subject);
      if (subject.status === "error" || subject.missingFromSchema)
        unexamined.push(subject.status === "error" ? subject : { ...subject, findings: [], truncated: false });
    },
    end(summary) {
      report.end(summary);
      const onStderr = REPORTERS.compact({ ...contextFor(io.stderr), quiet: true });
      for (const subject of unexamined) onStderr.add(subject);
      onStderr.end(file ? { ...summary, notices: [] } : summary);
      file?.close();
      if (file) compactReporter(contextFor(io.stdout)).end(summary);
    },
  };
}
