/**
 * The form of a baseline file. Files in this form must open for ever, so keys may be added but never changed or
 * removed. Each command has a section, which maps the path of a file to its known findings.
 */
import { OBJECT, objectWith, type OptionRules, STRING, wholeNumber } from "../../support/index.js";
import { printableJson } from "../../support/printable.js";
import { faultsOfStored, listOfEach, readStored, VERSION_1 } from "../files/stored.js";
import type { Entry } from "./entry.js";

export const BASELINE_NAME = "xsdfa.baseline.json";

/** By the file's path from the baseline's folder, with forward slashes. */
export type Section = ReadonlyMap<string, readonly Entry[]>;

/** By the command's name. Sections that this release has no use for are kept as they are. */
export type Sections = ReadonlyMap<string, Section>;

const ENTRY: OptionRules<Entry> = {
  code: STRING,
  path: STRING,
  rule: STRING,
  message: STRING,
  effects: STRING,
  count: wholeNumber(1),
};
const ENTRIES = listOfEach(objectWith(ENTRY, ["code", "message"]));

export function readBaseline(file: string): Sections {
  const data = readStored(file, "baseline", faultsOfBaseline) as { findings: Record<string, Record<string, Entry[]>> };
  return new Map(Object.entries(data.findings).map(([command, files]) => [command, new Map(Object.entries(files))]));
}

function faultsOfBaseline(data: unknown): string[] {
  const { findings } = (data ?? {}) as { findings?: unknown };
  const sections = eachMember(findings, (files) => eachMember(files, () => ENTRIES));
  return faultsOfStored(data, objectWith({ version: VERSION_1, findings: sections }, ["version", "findings"]));
}

/** The rule for an object whose keys are free. */
function eachMember(value: unknown, ruleFor: (member: unknown) => typeof OBJECT): typeof OBJECT {
  if (!OBJECT.accepts(value)) return OBJECT;
  return objectWith(Object.fromEntries(Object.entries(value as object).map(([key, member]) => [key, ruleFor(member)])));
}

/** Everything is sorted, and each entry has one line, so that a change to the file is easy to review and to merge. */
export function baselineText(sections: Sections): string {
  const entries = (list: readonly Entry[]) => block("[]", list.map(printableJson).sort(), 3);
  const section = (files: Section) => block("{}", members(files, entries), 2);
  const used = new Map([...sections].filter(([, files]) => files.size > 0));
  return `${block("{}", ['"version": 1', `"findings": ${block("{}", members(used, section), 1)}`], 0)}\n`;
}

function members<Value>(values: ReadonlyMap<string, Value>, show: (value: Value) => string): string[] {
  return [...values.keys()].sort().map((key) => `${printableJson(key)}: ${show(values.get(key)!)}`);
}

function block(brackets: "[]" | "{}", items: readonly string[], depth: number): string {
  if (items.length === 0) return brackets;
  const indent = "  ".repeat(depth);
  return `${brackets[0]!}\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}${brackets[1]!}`;
}
