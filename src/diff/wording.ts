/** How findings name things. */
import type { Run } from "../fsm/index.js";
import { listOf, parseExpandedName } from "../support/index.js";
import type { Guide } from "../sample/index.js";
import type { ElementPair } from "./graph.js";

const MOST_RUNS = 20;

export function localOf(expanded: string): string {
  return parseExpandedName(expanded).local;
}

export function namespacePhrase(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace "${namespace}"`;
}

/** The name of an element that neither schema declares is made up, and would mean nothing to the reader. */
function isNameless({ old, new: now }: ElementPair): boolean {
  return old.kind !== "element" && now.kind !== "element";
}

/** It starts a sentence. */
export function subjectOf(element: ElementPair): string {
  const { name, entry } = element;
  if (!isNameless(element) || entry === undefined) return name.local;
  return `An undeclared element in ${isNameless(entry.parent.element) ? "another" : entry.parent.element.name.local}`;
}

/** Steps outside the root's namespace have the prefix that the schema uses. */
export function pathOf({ schema }: Guide, line: readonly ElementPair[], last: string | undefined): string {
  const steps = line.map((element) => {
    const { namespace, local } = element.name;
    const prefix = namespace === line[0]!.name.namespace ? undefined : schema.namespaces.get(namespace);
    return isNameless(element) ? "*" : prefix ? `${prefix}:${local}` : local;
  });
  return `/${[...steps, ...(last === undefined ? [] : [last])].join("/")}`;
}

/** "a, b × 3 and c", or "no children". */
export function showRun(run: Run): string {
  const items = run.map(({ name, count }) => (count === 1 ? localOf(name) : `${localOf(name)} × ${count}`));
  return run.length === 0 ? "no children" : `the children ${listOf(items, "and", MOST_RUNS)}`;
}
