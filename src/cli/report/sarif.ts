/** SARIF 2.1.0. Results are written as they come; the rules follow them, as only then are they known. */
import { pathToFileURL } from "node:url";
import { pathWithin } from "../files/paths.js";
import { packageVersion } from "../version.js";
import { type Finding, relatedOf, type Reporter, type ReporterContext, type Subject } from "./model.js";
import { printable, printableJson } from "../../support/printable.js";
import { truncationNotice } from "./wording.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const SOURCE_ROOT = "%SRCROOT%";

/** The prefixes of the names that XML Schema gives to its constraints. */
const SPECIFIED_CODE = /^(cvc|cos|src|sch|derivation|rcase)-|-props-correct|-valid-restriction/;

export function sarifReporter({ write, root }: ReporterContext): Reporter {
  const ruleIndexes = new Map<string, number>();
  const notifications: object[] = [];
  let executionSuccessful = true;
  let separator = "";

  function addResult(finding: Finding, subject: Subject): void {
    if (!ruleIndexes.has(finding.code)) ruleIndexes.set(finding.code, ruleIndexes.size);
    const result = {
      ruleId: finding.code,
      ruleIndex: ruleIndexes.get(finding.code),
      ...resultOf(finding, subject, root),
    };
    write(`${separator}\n    ${printableJson(result)}`);
    separator = ",";
  }

  write(`{\n  "$schema": "${SCHEMA}",\n  "version": "2.1.0",\n  "runs": [{"results": [`);
  return {
    add(subject) {
      for (const finding of subject.findings) addResult(finding, subject);
      if (subject.status === "error") executionSuccessful = false;
      if (!subject.truncated) return;
      const locations = [{ physicalLocation: physicalLocation(subject.file, {}, root) }];
      notifications.push({ level: "warning", message: message(truncationNotice(subject)), locations });
    },
    end() {
      const rest = {
        tool: { driver: { name: "xsdfa", version: packageVersion(), rules: Array.from(ruleIndexes.keys(), ruleOf) } },
        invocations: [{ executionSuccessful, toolExecutionNotifications: notifications }],
        originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(root).href.replace(/\/?$/, "/") } },
        columnKind: "unicodeCodePoints",
      };
      const members = Object.entries(rest).map(([key, value]) => `  "${key}": ${printableJson(value)}`);
      write(`\n  ],\n${members.join(",\n")}}]\n}\n`);
    },
  };
}

function ruleOf(id: string): object {
  const text = SPECIFIED_CODE.test(id) ? `XML Schema constraint ${id}` : `xsdfa rule ${id}`;
  return { id, shortDescription: { text } };
}

function resultOf(finding: Finding, subject: Subject, root: string): object {
  const { severity, file = subject.file, path, hint, expected, label, witness } = finding;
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

function physicalLocation(file: string, { line, column }: Pick<Finding, "line" | "column">, root: string): object {
  const relative = pathWithin(root, file);
  return {
    artifactLocation:
      relative === undefined
        ? { uri: pathToFileURL(file).href }
        : { uri: relativeUri(relative), uriBaseId: SOURCE_ROOT },
    region: line === undefined ? undefined : { startLine: line, startColumn: column },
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
