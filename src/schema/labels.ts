/** How messages name components. */
import type { Run } from "../fsm/index.js";
import { abridge, parseExpandedName, type QName, quote, XSD_NAMESPACE } from "../support/index.js";
import type { Term, TypeDefinition } from "./components.js";
import type { Range } from "./particles.js";

/** A schema writes a name or a namespace once, but any number of messages may repeat it, so a long one is cut. */
const SHOWN_LENGTH = 200;

export function shortened(text: string): string {
  return abridge(text, SHOWN_LENGTH);
}

/** "{urn:x}Address", or "Address" in no namespace. */
export function nameLabel({ namespace, local }: QName): string {
  return namespace === "" ? shortened(local) : `{${shortened(namespace)}}${shortened(local)}`;
}

/** "xs:string", "Address", "an anonymous type". */
export function typeLabel({ name }: TypeDefinition): string {
  if (name === undefined) return "an anonymous type";
  return name.namespace === XSD_NAMESPACE ? `xs:${name.local}` : shortened(name.local);
}

export function termLabel(term: Term): string {
  if (term.kind === "element") return `the element ${shortened(term.name.local)}`;
  if (term.kind === "wildcard") return `the wildcard ${abridge(term.names.toString(), 5 * SHOWN_LENGTH)}`;
  return term.kind === "all" ? "the all group" : `the ${term.kind}`;
}

/** "exactly once", "0 to 3 times", "1 or more times". */
export function rangeLabel({ min, max }: Range): string {
  if (min === max) return min === 1 ? "exactly once" : `exactly ${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}

export function namespaceLabel(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace ${quote(namespace, SHOWN_LENGTH)}`;
}

const MOST_SHOWN_CHILDREN = 30;

/** A sequence of children for a message: "(a, b ×3)". A very long one keeps its end. */
export function runLabel(run: Run): string {
  const steps = run
    .slice(-MOST_SHOWN_CHILDREN)
    .map(({ name, count }) => parseExpandedName(name).local + (count > 1 ? ` ×${count}` : ""));
  return `(${run.length > MOST_SHOWN_CHILDREN ? "…, " : ""}${steps.join(", ")})`;
}
