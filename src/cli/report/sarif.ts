/** SARIF 2.1.0. It is written at the end, since a late error may take the place of an earlier warning. */
import { pathToFileURL } from "node:url";
import { cutShort, type RuleInfo, type Span } from "../../support/index.js";
import { printable, printableJson } from "../../support/printable.js";
import { pathWithin } from "../files/paths.js";
import { packageVersion } from "../version.js";
import { type Finding, relatedOf, type Reporter, type ReporterContext, type Severity } from "./model.js";
import { generalHelpFor, helpFor } from "./rule-help.js";
import { truncationNotice } from "./wording.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const SOURCE_ROOT = "%SRCROOT%";

/** The prefixes of the names that XML Schema gives to its constraints. */
const SPECIFIED_CODE = /^(cvc|cos|src|sch|derivation|rcase)-|-props-correct|-valid-restriction/;

/** GitHub rejects a run that has more results than this. */
const MOST_RESULTS = 25_000;

/** GitHub shows no more of a rule's description. */
const LONGEST_DESCRIPTION = 1_000;

const WORST_FIRST: readonly Severity[] = ["error", "warning", "note"];

interface Result {
  /** How many findings came before it. */
  readonly index: number;
  readonly finding: Finding;
  readonly subjectFile: string;
}

export function sarifReporter({ write, warn, root, command }: ReporterContext): Reporter {
  const bySeverity: Record<Severity, Result[]> = { error: [], warning: [], note: [] };
  const notifications: object[] = [];
  let total = 0;
  let executionSuccessful = true;

  /** Writes the worst results that fit, in the order in which they came, and gives their rules. */
  function writeResults(): object[] {
    const kept = WORST_FIRST.flatMap((severity) => bySeverity[severity]).slice(0, MOST_RESULTS);
    const rules: object[] = [];
    const ruleIndexes = new Map<string, number>();
    for (const [position, { finding, subjectFile }] of kept.sort((a, b) => a.index - b.index).entries()) {
      const { code, rule } = finding;
      const ruleId = rule?.id ?? code;
      if (!ruleIndexes.has(ruleId)) {
        ruleIndexes.set(
          ruleId,
          rules.push(rule?.id === undefined ? ruleOf(code, command) : assertionOf(ruleId, rule)) - 1,
        );
      }
      const result = { ruleId, ruleIndex: ruleIndexes.get(ruleId), ...resultOf(finding, subjectFile, root) };
      write(`${position > 0 ? "," : ""}\n    ${printableJson(result)}`);
    }
    return rules;
  }

  function notify(text: string, file?: string): void {
    const locations = file === undefined ? undefined : [{ physicalLocation: physicalLocation(file, {}, root) }];
    notifications.push({ level: "warning", message: message(text), locations });
  }

  return {
    add(subject) {
      for (const finding of subject.findings) {
        const results = bySeverity[finding.severity];
        if (results.length < MOST_RESULTS) results.push({ index: total, finding, subjectFile: subject.file });
        total++;
      }
      if (subject.status === "error") executionSuccessful = false;
      if (subject.truncated) notify(truncationNotice(subject), subject.file);
    },
    end({ notices = [] }) {
      write(`{\n  "$schema": "${SCHEMA}",\n  "version": "2.1.0",\n  "runs": [{"results": [`);
      const rules = writeResults();
      for (const notice of notices) notify(notice);
      const overflow = total > MOST_RESULTS ? overflowNotice(total) : undefined;
      if (overflow !== undefined) notify(overflow);
      const rest = {
        tool: { driver: { name: "xsdfa", version: packageVersion(), rules } },
        invocations: [{ executionSuccessful, toolExecutionNotifications: notifications }],
        originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(root).href.replace(/\/?$/, "/") } },
        columnKind: "unicodeCodePoints",
      };
      const members = Object.entries(rest).map(([key, value]) => `  "${key}": ${printableJson(value)}`);
      write(`\n  ],\n${members.join(",\n")}}]\n}\n`);
      if (overflow !== undefined) warn(overflow);
    },
  };
}

function overflowNotice(total: number): string {
  return `The report holds ${MOST_RESULTS} of ${total} findings, the most that GitHub accepts. --format json has them all.`;
}

function ruleOf(id: string, command: string): object {
  const isSpecified = SPECIFIED_CODE.test(id);
  const text = helpFor(id) ?? generalHelpFor(command);
  const page = command === "diff" && helpFor(id) === undefined ? "diff.md" : "errors.md";
  const source = isSpecified ? ` The XML Schema specification calls this rule ${id.split(".")[0]!}.` : "";
  return {
    id,
    shortDescription: { text: isSpecified ? `XML Schema constraint ${id}` : `xsdfa rule ${id}` },
    fullDescription: { text },
    help: { text: `${text}${source} See docs/${page} in the xsdfa package.` },
  };
}

function assertionOf(id: string, { test, see }: RuleInfo): object {
  const text = `The Schematron assertion ${id} tests ${test.replace(/\s+/g, " ")}`;
  return {
    id,
    shortDescription: { text: `Schematron assertion ${id}` },
    fullDescription: message(cutShort(text, LONGEST_DESCRIPTION)),
    help: message(text),
    helpUri: see !== undefined && URL.canParse(see) ? new URL(see).href : undefined,
  };
}

function resultOf(finding: Finding, subjectFile: string, root: string): object {
  const { severity, file = subjectFile, path, hint, expected, label, witness } = finding;
  const related = relatedOf(finding).flatMap(({ file, label, ...position }, id) =>
    file === undefined
      ? []
      : [{ id, physicalLocation: physicalLocation(file, position, root), message: message(label) }],
  );
  return {
    level: severity,
    message: message(hint === undefined ? finding.message : `${finding.message} ${hint}`),
    locations: [
      {
        physicalLocation: physicalLocation(file, finding, root),
        logicalLocations: path === undefined ? undefined : [{ fullyQualifiedName: path }],
      },
    ],
    relatedLocations: related.length > 0 ? related : undefined,
    properties: (expected ?? label ?? witness) === undefined ? undefined : { expected, label, witness },
  };
}

function physicalLocation(file: string, { line, column, endLine, endColumn }: Partial<Span>, root: string): object {
  const relative = pathWithin(root, file);
  return {
    artifactLocation:
      relative === undefined
        ? { uri: pathToFileURL(file).href }
        : { uri: relativeUri(relative), uriBaseId: SOURCE_ROOT },
    region: line === undefined ? undefined : { startLine: line, startColumn: column, endLine, endColumn },
  };
}

function relativeUri(relative: string): string {
  // encodeURIComponent throws on the half of a surrogate pair, which a name on Windows may hold.
  return encodeURIComponent(relative.replace(/\p{Cs}/gu, "\uFFFD")).replaceAll("%2F", "/");
}

/** Even plain messages have syntax: braces are placeholders (§3.11.5), and `[text](target)` is a link (§3.11.6). */
function message(text: string): { text: string } {
  const plain = printable(text).replace(/[{}]/g, "$&$&");
  return { text: plain.includes("](") ? plain.replace(/[\\[\]]/g, "\\$&") : plain };
}
