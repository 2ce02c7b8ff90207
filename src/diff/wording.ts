/** How findings name things. */
import type { Run } from "../fsm/index.js";
import { listOf, parseExpandedName } from "../support/index.js";
import type { SchemaAnalysis } from "../sample/index.js";
import type { ElementPair } from "./graph.js";

const MAX_RUNS = 20;

export function localOf(expanded: string): string {
  return parseExpandedName(expanded).local;
}

export function namespacePhrase(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace "${namespace}"`;
}

/** Whether neither schema declares the element. Its name is then made up, and is not shown to the reader. */
function isUndeclared({ old, new: now }: ElementPair): boolean {
  return old.kind !== "element" && now.kind !== "element";
}

/** The element, worded to start a sentence. */
export function subjectOf(element: ElementPair): string {
  const { name, link } = element;
  if (!isUndeclared(element) || link === undefined) return name.local;
  return `An undeclared element in ${isUndeclared(link.parent.element) ? "another" : link.parent.element.name.local}`;
}

/** Steps outside the root's namespace have the prefix that the schema uses. */
export function pathOf({ schema }: SchemaAnalysis, elements: readonly ElementPair[], last: string | undefined): string {
  const steps = elements.map((element) => {
    const { namespace, local } = element.name;
    const prefix = namespace === elements[0]!.name.namespace ? undefined : schema.namespaces.get(namespace);
    return isUndeclared(element) ? "*" : prefix ? `${prefix}:${local}` : local;
  });
  return `/${[...steps, ...(last === undefined ? [] : [last])].join("/")}`;
}

/** "a, b × 3 and c", or "no children". */
export function showRun(run: Run): string {
  const items = run.map(({ name, count }) => (count === 1 ? localOf(name) : `${localOf(name)} × ${count}`));
  return run.length === 0 ? "no children" : `the children ${listOf(items, "and", MAX_RUNS)}`;
}
