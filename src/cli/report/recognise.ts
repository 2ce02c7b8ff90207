import { statOf } from "../files/paths.js";
import { sourceText } from "./source.js";

/** How our reports begin: JUnit, SVRL, JSON, SARIF, GitHub's commands, a finding, and the summary of a run with none. */
const REPORT_STARTS = [
  /^<\?xml .*\n<testsuites name="xsdfa /,
  /^<\?xml .*\n<svrl:schematron-output /,
  /^\{\n {2}"version": \d+,\n {2}"command": /,
  /^\{\n {2}"\$schema": ".*\/sarif-schema-/,
  /^::(error|warning|notice) /,
  /^(<stdin>|[^<\n]+).*: (error|warning)[: ]/,
  /^((<stdin>|[^<\n]+) (is|are) valid[ .]|There are no files in this shard|Not checked)/,
];

/** Whether a file is empty or holds one of our reports, so that nothing is lost if a new report replaces it. */
export function holdsReport(file: string): boolean {
  const [head] = sourceText(file);
  if (head === undefined) return statOf(file)?.size === 0;
  return REPORT_STARTS.some((start) => start.test(head.slice(0, 4096)));
}
