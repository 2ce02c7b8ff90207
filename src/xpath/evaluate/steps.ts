/** Axis steps (XPath 2.0 §3.2.1). A walk stops as soon as it can, so `following-sibling::*[1]` costs one node. */
import type { Run } from "../run.js";
import type { Step } from "../syntax/ast.js";
import { type Axis, AXIS_WALKS, isParent } from "../tree/axes.js";
import type { Node } from "../tree/nodes.js";
import { EMPTY, isNode, type Item } from "../values/items.js";
import { append, inDocumentOrder, mismatch } from "../values/sequences.js";
import type { Demand } from "./compile.js";
import { compileLookUp, type LookUp } from "./look-ups.js";
import { applyPredicates, compilePredicate, passes, type Predicate } from "./predicates.js";
import type { Scope, Stage } from "./scope.js";
import { compileNodeTest, type NodeMatcher } from "./type-operators.js";

interface Walk {
  readonly axis: Axis;
  readonly matches: NodeMatcher;
  readonly lookUp: LookUp | undefined;
  readonly predicates: readonly Predicate[];
  /** The walk stops once it has found this many nodes. */
  readonly enough: number;
}

export function originOf(item: Item): Node {
  if (!isNode(item)) throw mismatch('Each item before "/"', "a node", [item], "XPTY0019");
  return item;
}

export function compileStep(step: Step, scope: Scope, demand: Demand): Stage {
  const axis = AXIS_WALKS[step.axis];
  const matches = compileNodeTest(step.test, scope);
  const select = compileSelection(step, scope, demand);
  const merges = axis.walksOverlap && step.predicates.length === 0;
  return (origins, run) => {
    if (origins.length === 1) return select(originOf(origins[0]!), run);
    if (merges && step.axis !== "descendant") return walkFromAll(axis, matches, origins.map(originOf), run);
    const nodes: Node[] = [];
    for (const origin of merges ? outermost(origins.map(originOf), run) : origins) {
      run.charge(1);
      const found = select(originOf(origin), run);
      if (demand === "any" && found.length > 0) return found;
      if (found.length === 1) nodes.push(found[0]!);
      else if (found.length > 1) append(nodes, found, run);
    }
    return inDocumentOrder(nodes, run);
  };
}

/** The nodes that lie within none of the others, and so have all their descendants between them. */
function outermost(nodes: readonly Node[], run: Run): Node[] {
  let end = -Infinity;
  run.charge(nodes.length);
  return inDocumentOrder(nodes, run).filter((node) => {
    if (node.order <= end || !isParent(node)) return false;
    end = node.lastOrder;
    return true;
  });
}

/** What the step selects from one origin, in document order. */
export function compileSelection(
  step: Step,
  scope: Scope,
  demand: Demand,
): (origin: Node, run: Run) => readonly Node[] {
  const axis = AXIS_WALKS[step.axis];
  const matches = compileNodeTest(step.test, scope);
  const lookUp = compileLookUp(step, demand);
  const predicates = step.predicates.map((predicate) => compilePredicate(predicate, scope));
  // An index pays off only on axes that tend to be walked from the same node again. On the others it is better to stop
  // early.
  const joins = step.axis === "child" || step.axis === "descendant";
  const firstDeferred = predicates.findIndex(
    ({ testsDuringWalk, join }) => !testsDuringWalk || (joins && join !== undefined),
  );
  const inOrder = (nodes: readonly Node[]) => (axis.reverse && nodes.length > 1 ? nodes.toReversed() : nodes);
  if (firstDeferred < 0) {
    const plan: Walk = { axis, matches, lookUp, predicates, enough: demand === "any" ? 1 : Infinity };
    if (lookUp && predicates.length === 0)
      return (origin, run) => lookUp(origin, run) ?? inOrder(walk(plan, origin, run));
    return axis.reverse ? (origin, run) => inOrder(walk(plan, origin, run)) : (origin, run) => walk(plan, origin, run);
  }
  // The remaining predicates need all the nodes on the axis. Caching those makes `item[$i]` in a loop as cheap as an
  // array look-up.
  const immediate = predicates.slice(0, firstDeferred);
  const deferred = predicates.slice(firstDeferred);
  const plan: Walk = { axis, matches, lookUp, predicates: immediate, enough: Infinity };
  const gather: Stage = (origin, run) => walk(plan, origin[0] as Node, run);
  const candidates = immediate.every(({ invariant }) => invariant) ? scope.cachedInLoop(() => gather) : gather;
  return (origin: Node, run: Run) => {
    const nodes = applyPredicates(deferred, candidates([origin], run) as readonly Node[], run);
    run.charge(nodes.length);
    return inOrder(nodes);
  };
}

function walk({ axis, matches, lookUp, predicates, enough }: Walk, origin: Node, run: Run): readonly Node[] {
  const named = lookUp?.(origin, run);
  if (named?.length === 0) return EMPTY;
  const nodes: Node[] = [];
  const positions = new Array<number>(predicates.length);
  let node = named ? named[0] : axis.first(origin, run);
  for (let count = 1; node; node = named ? named[count++] : axis.next(node, origin, run)) {
    run.charge(1);
    if (!named && !matches(node, run)) continue;
    let passed = true;
    let exhausted = false;
    for (let index = 0; passed && index < predicates.length; index++) {
      const position = (positions[index] = (positions[index] ?? 0) + 1);
      passed = passes(predicates[index]!, node, position, NaN, run);
      exhausted ||= position >= predicates[index]!.lastPosition;
    }
    if (passed) nodes.push(node);
    if (exhausted || nodes.length >= enough) break;
  }
  return nodes;
}

/** Visits each node once, where walking from each origin in turn would be quadratic. */
function walkFromAll(axis: Axis, matches: NodeMatcher, origins: readonly Node[], run: Run): readonly Node[] {
  const visited = new Set<Node>();
  const nodes: Node[] = [];
  run.charge(origins.length);
  for (const origin of inDocumentOrder(origins, run)) {
    for (let node = axis.first(origin, run); node && !visited.has(node); node = axis.next(node, origin, run)) {
      run.charge(2);
      visited.add(node);
      if (matches(node, run)) nodes.push(node);
    }
  }
  return inDocumentOrder(nodes, run);
}
