/** Schemas that are named by a URL which nothing maps. One such URL may stop hundreds of files. */
import { cached, countOf } from "../../support/index.js";
import type { Finding, Reporter, Subject } from "./model.js";

/** The loader's reason, which the messages about hints, imports and includes all hold. */
const NOT_FETCHED = /(?:followed|loaded): (\S.*?) is not a local file, and nothing is fetched/;

export function missingUrlOf({ code, message }: { code: string; message: string }): string | undefined {
  return /^(schema|src)-/.test(code) ? NOT_FETCHED.exec(message)?.[1] : undefined;
}

/** Gives a finding about a missing URL that URL, and the command that mends it. */
export function withMissingUrl(finding: Finding, hasConfig: boolean): Finding {
  const missingUrl = missingUrlOf(finding);
  if (missingUrl === undefined) return finding;
  const command = hasConfig ? "xsdfa vendor" : "xsdfa init && xsdfa vendor";
  const advice = /^https?:/.test(missingUrl)
    ? `Run "${command}" to download it. `
    : hasConfig
      ? ""
      : 'Run "xsdfa init" to look for it in this repository. ';
  const others = finding.hint ?? "";
  const hint = advice === "" ? others : `${advice}Or ${others.charAt(0).toLowerCase()}${others.slice(1)}`;
  return { ...finding, missingUrl, hint };
}

interface Missing {
  /** The first finding, or the first that is an error, and its subject. */
  first: { readonly finding: Finding; readonly subject: Subject };
  readonly naming: Set<string>;
}

/** Holds back the findings about missing URLs, and ends the report with one for each URL. */
export function reportingMissingOnce(reporter: Reporter): Reporter {
  const missing = new Map<string, Missing>();
  const documents = new Map<string, Set<string>>();
  return {
    add(subject) {
      const { findings, file, kind, missingFromSchema = [] } = subject;
      for (const finding of findings) {
        const url = finding.missingUrl;
        if (url === undefined) continue;
        const entry = cached(missing, url, () => ({ first: { finding, subject }, naming: new Set<string>() }));
        if (finding.severity === "error" && entry.first.finding.severity !== "error")
          entry.first = { finding, subject };
        entry.naming.add(finding.file ?? file);
        if (kind === "document") cached(documents, url, () => new Set<string>()).add(file);
      }
      for (const url of missingFromSchema) cached(documents, url, () => new Set<string>()).add(file);
      reporter.add({ ...subject, findings: findings.filter(({ missingUrl }) => missingUrl === undefined) });
    },
    end(summary) {
      for (const [url, { first, naming }] of missing) {
        const { size } = documents.get(url) ?? naming;
        const message = `${first.finding.message} This affects ${countOf(size, "file")}.`;
        reporter.add({ ...first.subject, findings: [{ ...first.finding, message }], truncated: false });
      }
      reporter.end(summary);
    },
  };
}
