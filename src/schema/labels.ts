/** How messages name components. */
import { XSD_NAMESPACE } from "../support/index.js";
import type { Term, TypeDefinition } from "./components.js";
import type { Range } from "./particles.js";

/** "xs:string", "Address", "an anonymous type". */
export function typeLabel({ name }: TypeDefinition): string {
  if (name === undefined) return "an anonymous type";
  return name.namespace === XSD_NAMESPACE ? `xs:${name.local}` : name.local;
}

export function termLabel(term: Term): string {
  if (term.kind === "element") return `the element ${term.name.local}`;
  if (term.kind === "wildcard") return `the wildcard ${term.names.toString()}`;
  return term.kind === "all" ? "the all group" : `the ${term.kind}`;
}

/** "exactly once", "0 to 3 times", "1 or more times". */
export function rangeLabel({ min, max }: Range): string {
  if (min === max) return min === 1 ? "exactly once" : `exactly ${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}

export function namespaceLabel(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace "${namespace}"`;
}
