/** The prefixes that the root declares whether or not they are used. */
import type { CompiledSchema } from "../../schema/index.js";
import { describe, quote, XML_NAMESPACE, type QName } from "../../support/index.js";
import { firstUnwritable, isNCName, type Binding } from "../../xml/index.js";
import { isRecord } from "../data.js";
import { shapeOf } from "../shape.js";

/** The bindings in an object that goes from prefixes to namespaces, or the other way. A string says what is wrong. */
export function readBindings(given: unknown): Binding[] | string {
  if (!isRecord(given)) return `must be an object, not ${describe(given)}`;
  const isPrefix = (text: string) => text === "" || isNCName(text);
  const bindings: Binding[] = [];
  for (const [key, value] of Object.entries(given)) {
    const binding =
      typeof value !== "string" ? undefined : isPrefix(key) ? ([key, value] as const) : ([value, key] as const);
    if (binding === undefined || !isPrefix(binding[0]) || !mayBeDeclared(binding))
      return `cannot bind ${quote(key, 200)} to ${describe(value)}`;
    bindings.push(binding);
  }
  return bindings;
}

/** Namespaces §3 and §5. */
function mayBeDeclared([prefix, namespace]: Binding): boolean {
  const isReserved = prefix === "xmlns" || (prefix === "xml") !== (namespace === XML_NAMESPACE);
  return !isReserved && firstUnwritable(namespace) === undefined && (namespace !== "" || prefix === "");
}

/** Unless it has a prefix, the root's namespace is the default. That would not suit children in no namespace. */
export function withDefault(bindings: readonly Binding[], root: QName, schema: CompiledSchema): Binding[] {
  const { children } = shapeOf(schema.elements.get(root.expanded)?.type ?? schema.anyType);
  const isSettled = bindings.some(([prefix, namespace]) => prefix === "" || namespace === root.namespace);
  const suits = root.namespace !== XML_NAMESPACE && [...children.values()].every(({ name }) => name.namespace !== "");
  return [...new Map(bindings), ...(!isSettled && suits ? [["", root.namespace] as const] : [])];
}
