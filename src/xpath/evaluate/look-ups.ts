/** The steps that name their nodes in full, and so can be answered from an index. */
import { expandName, intern, isLongNamespace } from "../../support/index.js";
import type { Run } from "../run.js";
import type { Expression, NodeTest, Step } from "../syntax/ast.js";
import { attributeNamed } from "../tree/accessors.js";
import { isParent, rootOf } from "../tree/axes.js";
import { childrenNamed, namedBeside, namedWithin } from "../tree/name-index.js";
import type { Node } from "../tree/nodes.js";
import { EMPTY } from "../values/items.js";
import { append, inDocumentOrder } from "../values/sequences.js";
import type { Demand } from "./compile.js";

/** Gives nodes in document order, or undefined if the tree has no index and the axis must be walked. */
export type LookUp = (origin: Node, run: Run) => readonly Node[] | undefined;

/** The key in a `NameIndex` of the nodes that pass the test, if they are the elements or the attributes of one name. */
export function indexKeyOf({ kind, namespace, local, type }: NodeTest): string | undefined {
  if ((kind !== "element" && kind !== "attribute") || type || local === undefined) return undefined;
  return namespace === undefined || isLongNamespace(namespace) ? undefined : intern(expandName(namespace, local));
}

/** The key of a step that is only the name of a child. */
export function childNameOf(step: Expression | undefined): string | undefined {
  const isPlain = step?.kind === "step" && step.axis === "child" && step.predicates.length === 0;
  return isPlain && step.test.kind === "element" ? indexKeyOf(step.test) : undefined;
}

/** A run of such steps, as in `a/b/c`, from one node. */
export function followNames(origin: Node, names: readonly string[], run: Run): readonly Node[] {
  let nodes: readonly Node[] = childrenNamed(origin, names[0]!, run);
  for (let index = 1; index < names.length && nodes.length > 0; index++)
    nodes = childrenOfAll(nodes, names[index]!, run);
  return nodes;
}

/** The same from several nodes, which may lie within each other. */
export function followNamesFromAll(origins: readonly Node[], names: readonly string[], run: Run): readonly Node[] {
  run.charge(origins.length / 4);
  const root = rootOf(origins[0]!, run);
  if (lacksName(origins[0]!, names) && origins.every((origin) => rootOf(origin, run) === root)) return EMPTY;
  return inDocumentOrder(
    names.reduce((nodes, name) => childrenOfAll(nodes, name, run), origins),
    run,
  );
}

/** Whether the node's whole document has no element with one of the names. Many rules test for such elements. */
function lacksName(origin: Node, names: readonly string[]): boolean {
  const elements = origin.kind === "element" ? origin.document?.elements : undefined;
  return elements !== undefined && names.some((name) => !elements.has(name));
}

function childrenOfAll(parents: readonly Node[], name: string, run: Run): readonly Node[] {
  if (parents.length === 1) return childrenNamed(parents[0]!, name, run);
  const children: Node[] = [];
  for (const parent of parents) append(children, childrenNamed(parent, name, run), run);
  return children;
}

/** What the step selects before its predicates. */
export function compileLookUp({ axis, test, predicates }: Step, demand: Demand): LookUp | undefined {
  const key = indexKeyOf(test);
  if (key === undefined || (test.kind === "attribute") !== (axis === "attribute")) return undefined;
  if (axis === "child") return (origin, run) => childrenNamed(origin, key, run);
  if (axis === "descendant")
    return (origin, run) => (isParent(origin) ? namedWithin(origin, "elements", key, run) : EMPTY);
  // A walk that may stop at the nearest node is quicker than gathering all of them.
  if ((axis === "preceding" || axis === "following") && predicates.length === 0 && demand === "all") {
    return (origin, run) => (origin.kind === "element" ? namedBeside(origin, axis, key, run) : undefined);
  }
  if (axis !== "attribute") return undefined;
  return (origin, run) => {
    const attribute = origin.kind === "element" ? attributeNamed(origin, key, run) : undefined;
    return attribute ? [attribute] : EMPTY;
  };
}

/** For the "//" of `//a[1]`, `//@b` or `//(a|b)`: of the nodes that it selects, those from which the next step finds any. */
export function compileParentsOfNamed({ axis, test, predicates }: Step, next: Expression): LookUp | undefined {
  if (axis !== "descendant-or-self" || test.kind !== "node" || predicates.length > 0) return undefined;
  const names: { kind: "elements" | "attributes"; key: string }[] = [];
  for (const step of next.kind === "set" ? [next.first, ...next.rest.map(({ operand }) => operand)] : [next]) {
    if (step.kind !== "step" || (step.axis !== "child" && step.axis !== "attribute")) return undefined;
    const key = indexKeyOf(step.test);
    if (key === undefined) return undefined;
    names.push({ kind: step.axis === "child" ? "elements" : "attributes", key });
  }
  return (origin, run) => {
    if (!isParent(origin)) return EMPTY;
    const parents: Node[] = [];
    for (const { kind, key } of names) {
      const named = namedWithin(origin, kind, key, run);
      if (!named) return undefined;
      run.charge(named.length);
      for (const { parent } of named) if (parent !== parents.at(-1)) parents.push(parent!);
    }
    return inDocumentOrder(parents, run);
  };
}
