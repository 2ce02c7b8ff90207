/** The steps that name their nodes in full, and so can be answered from an index. */
import { expandName, intern, isLongNamespace } from "../../support/index.js";
import type { Run } from "../run.js";
import type { Expression, NodeTest, Step } from "../syntax/ast.js";
import { attributeNamed } from "../tree/accessors.js";
import { isParent } from "../tree/axes.js";
import { childrenNamed, namedWithin } from "../tree/name-index.js";
import type { Node } from "../tree/nodes.js";
import { EMPTY } from "../values/items.js";
import { inDocumentOrder } from "../values/sequences.js";

/** Gives nodes in document order, or undefined if the tree has no index and the axis must be walked. */
export type LookUp = (origin: Node, run: Run) => readonly Node[] | undefined;

/** The key in a `NameIndex` of the nodes that pass the test, if they are the elements or the attributes of one name. */
export function indexKeyOf({ kind, namespace, local, type }: NodeTest): string | undefined {
  if ((kind !== "element" && kind !== "attribute") || type || local === undefined) return undefined;
  return namespace === undefined || isLongNamespace(namespace) ? undefined : intern(expandName(namespace, local));
}

/** What the step selects before its predicates. */
export function compileLookUp({ axis, test }: Step): LookUp | undefined {
  const key = indexKeyOf(test);
  if (key === undefined || (test.kind === "attribute") !== (axis === "attribute")) return undefined;
  if (axis === "child") return (origin, run) => childrenNamed(origin, key, run);
  if (axis === "descendant")
    return (origin, run) => (isParent(origin) ? namedWithin(origin, "elements", key, run) : EMPTY);
  if (axis !== "attribute") return undefined;
  return (origin, run) => {
    const attribute = origin.kind === "element" ? attributeNamed(origin, key, run) : undefined;
    return attribute ? [attribute] : EMPTY;
  };
}

/** For the "//" of `//a[1]` or `//@b`: of all the nodes that it selects, those from which the next step finds any. */
export function compileParentsOfNamed({ axis, test, predicates }: Step, next: Expression): LookUp | undefined {
  if (axis !== "descendant-or-self" || test.kind !== "node" || predicates.length > 0) return undefined;
  if (next.kind !== "step" || (next.axis !== "child" && next.axis !== "attribute")) return undefined;
  const key = indexKeyOf(next.test);
  if (key === undefined) return undefined;
  const kind = next.axis === "child" ? "elements" : "attributes";
  return (origin, run) => {
    const parents = isParent(origin) ? namedWithin(origin, kind, key, run)?.map(({ parent }) => parent!) : EMPTY;
    run.charge(parents?.length ?? 0);
    return parents && inDocumentOrder(parents, run);
  };
}
