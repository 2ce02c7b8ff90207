/** SVRL, which Schematron's tools exchange. Its prefixes come first, so nothing is written until the end. */
import { type SvrlDocument, writeSvrl } from "../../schematron/svrl/write.js";
import { printable } from "../../support/printable.js";
import { withSlashes } from "../files/paths.js";
import type { Reporter, ReporterContext } from "./model.js";
import { truncationNotice } from "./wording.js";

export function svrlReporter({ write, warn }: ReporterContext): Reporter {
  const documents: SvrlDocument[] = [];
  return {
    add(subject) {
      const { file, kind, findings, traces = [] } = subject;
      if (subject.truncated) warn(`${printable(file)}: ${truncationNotice(subject)}`);
      // A warning about a schema would read as one about the document.
      if (kind !== "document" && findings.every(({ severity }) => severity !== "error")) return;
      documents.push({ file: withSlashes(file), traces, findings });
    },
    end: () => write(writeSvrl(documents)),
  };
}
