/** Names that stand for a wildcard in a witness or a sample. */
import { expandName } from "../../support/index.js";
import type { NameSet } from "./name-set.js";

/** `stem`, or else `stem2`, `stem3`…: the first that is free. */
function firstFree(stem: string, isTaken: (candidate: string) => boolean): string {
  let candidate = stem;
  for (let suffix = 2; isTaken(candidate); suffix++) candidate = `${stem}${suffix}`;
  return candidate;
}

export function madeUpNamespace(taken: ReadonlySet<string>): string {
  return firstFree("urn:example:other", (namespace) => taken.has(namespace));
}

export function madeUpName(namespace: string, isTaken: (expanded: string) => boolean): string {
  return firstFree(expandName(namespace, "any"), isTaken);
}

/** A member of the set, one that is not taken if there is a choice. */
export function memberOf(names: NameSet, isTaken: (expanded: string) => boolean = () => false): string | undefined {
  const [namespace] = names.negated ? [madeUpNamespace(names.namespaces)] : names.namespaces;
  if (namespace !== undefined) return madeUpName(namespace, (name) => names.excluded.has(name) || isTaken(name));
  const listed = [...names.included];
  return listed.find((name) => !isTaken(name)) ?? listed[0];
}
