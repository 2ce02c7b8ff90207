/** How findings name things. */
import type { Run } from "../fsm/index.js";
import { listOf, parseExpandedName, type QName } from "../support/index.js";
import type { SchemaAnalysis, TypeChoice } from "../sample/index.js";
import { labelOf, type Component } from "./components.js";
import type { ElementPair } from "./graph.js";

const MAX_RUNS = 20;

export function localOf(expanded: string): string {
  return parseExpandedName(expanded).local;
}

export function namespacePhrase(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace "${namespace}"`;
}

/** An example of what a wildcard takes. A namespace that was made up to stand for all others is not shown. */
export function undeclaredIn(namespace: string): string {
  return `an undeclared one in ${namespace.startsWith("urn:example:other") ? "another namespace" : namespacePhrase(namespace)}`;
}

/** Whether neither schema declares the element. Its name is then made up, and is not shown to the reader. */
function isUndeclared({ old, new: now }: ElementPair): boolean {
  return old.kind !== "element" && now.kind !== "element";
}

/** The element, or the type if the element names that in xsi:type. */
export function nameOf(element: ElementPair, choice?: TypeChoice): string {
  const { name, link, standsFor } = element;
  if (choice?.usesXsiType && choice.type.location) return `the type ${choice.type.name!.local}`;
  if (standsFor) return labelOf(standsFor.component);
  if (!isUndeclared(element) || link === undefined) return name.local;
  let { parent } = link;
  while (isUndeclared(parent.element) && !parent.choice.usesXsiType && parent.element.link)
    ({ parent } = parent.element.link);
  return `an undeclared element within ${nameOf(parent.element, parent.choice)}`;
}

/** The same, worded to start a sentence. A name keeps its case. */
export function subjectOf(element: ElementPair, choice?: TypeChoice): string {
  return nameOf(element, choice).replace(/^\w(?=\w* )/, (first) => first.toUpperCase());
}

/** Steps outside the root's namespace have the prefix that the schema uses. */
export function pathOf({ schema }: SchemaAnalysis, elements: readonly ElementPair[], last: string | undefined): string {
  const home = (elements[0]!.standsFor?.component ?? elements[0]!).name.namespace;
  const steps = elements.map((element) => {
    if (element.standsFor) return stepTo(element.standsFor.component);
    const { namespace, local } = element.name;
    const prefix = namespace === home ? undefined : schema.namespaces.get(namespace);
    return isUndeclared(element) ? "*" : prefix ? `${prefix}:${local}` : local;
  });
  const isAttribute = elements[0]!.standsFor?.component.kind === "attribute";
  return `/${[...steps, ...(last === undefined || isAttribute ? [] : [last])].join("/")}`;
}

/** The notation is that of XML Schema Component Designators. */
function stepTo({ kind, name: { local } }: Component): string {
  if (kind === "element" || kind === "attribute") return kind === "element" ? local : `@${local}`;
  return `${kind === "attribute group" ? "attributeGroup" : kind}::${local}`;
}

/** The hint for a child or an attribute that has kept its local name and changed its namespace. */
export function describeRequalifying(old: QName, now: QName): string | undefined {
  if (old.local !== now.local) return undefined;
  return `It is now in ${namespacePhrase(now.namespace)}; it was in ${namespacePhrase(old.namespace)}.`;
}

/** The hint for a global component that the new schema has only in another namespace. */
export function describeOtherNamespace(old: QName, now: QName | undefined): string | undefined {
  if (now?.local !== old.local) return undefined;
  return `The new schema has it in ${namespacePhrase(now.namespace)}. To compare the two, use --map-namespace ${old.namespace}=${now.namespace} or the option mapNamespaces.`;
}

/** "a, b × 3 and c", or "no children". */
export function showRun(run: Run): string {
  const items = run.map(({ name, count }) => (count === 1 ? localOf(name) : `${localOf(name)} × ${count}`));
  return run.length === 0 ? "no children" : `the children ${listOf(items, "and", MAX_RUNS)}`;
}
