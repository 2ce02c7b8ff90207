/** The algebra of wildcards (§3.10.6): that of their name sets, with the two keywords carried along. */
import type { QName } from "../support/index.js";
import type { Wildcard } from "./components.js";

/** cvc-wildcard, clauses 1 and 2. `declared` holds the global declarations of the wildcard's own kind. */
export function wildcardAllows(wildcard: Wildcard, name: QName, declared: ReadonlyMap<string, unknown>): boolean {
  return wildcard.names.has(name) && !(wildcard.notDefined && declared.has(name.expanded));
}

/** cos-ns-subset. */
export function isWildcardSubset(sub: Wildcard, sup: Wildcard): boolean {
  return (
    sub.names.subsetOf(sup.names) &&
    (sub.notDefined || !sup.notDefined) &&
    (sub.notDefinedSibling || !sup.notDefinedSibling)
  );
}

/** cos-aw-union. The first wildcard says how to process. */
export function wildcardUnion(first: Wildcard, second: Wildcard): Wildcard {
  return {
    ...first,
    names: first.names.union(second.names),
    notDefined: first.notDefined && second.notDefined,
    notDefinedSibling: first.notDefinedSibling && second.notDefinedSibling,
  };
}

/** cos-aw-intersect. The first wildcard says how to process. */
export function wildcardIntersection(first: Wildcard, second: Wildcard): Wildcard {
  return { ...first, names: first.names.intersect(second.names), notDefined: first.notDefined || second.notDefined };
}

/** XSD 1.0 can negate one namespace at most, and then always leaves out unqualified names too. */
export function isExpressibleIn10({ names }: Wildcard): boolean {
  return !names.negated || names.namespaces.size === 0 || (names.namespaces.has("") && names.namespaces.size <= 2);
}

const STRENGTH = { skip: 0, lax: 1, strict: 2 };

export function processesAtLeastAsStrictly(wildcard: Wildcard, other: Wildcard): boolean {
  return STRENGTH[wildcard.process] >= STRENGTH[other.process];
}
