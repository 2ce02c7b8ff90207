/** Decides whether a node matches a pattern (XSLT 2.0 §5.5.3), by looking from the node upward. */
import { cached } from "../../support/index.js";
import {
  compile,
  compileNodeTest,
  effectiveBoolean,
  type Evaluate,
  type Expression,
  HOST_VARIABLE,
  indexKeyOf,
  isNeverNumeric,
  isNumeric,
  type Item,
  type Node,
  type NodeTest,
  NotANumberError,
  rootOf,
  type Run,
  type Scope,
  type Step,
  XPathError,
} from "../../xpath/hosting.js";
import type { Environment } from "../expressions/environment.js";
import type { RuleElement } from "../read/element.js";
import { branchesOf, type Chain, chainsOf, ROOT } from "./chains.js";
import { nameTestOf } from "./name-guard.js";

export type Matcher = (node: Node, run: Run) => boolean;

/** One of the ways in which a pattern can match. */
export interface Alternative {
  /** Every node that matches passes this test. */
  readonly test: NodeTest;
  /** The expanded name of the parent of every node that matches. */
  readonly parentName?: string | undefined;
  /** False for every node of a name that cannot match. */
  readonly hasFittingName?: Matcher | undefined;
  readonly matches: Matcher;
}

export function compileMatchPattern(element: RuleElement, attribute: string, environment: Environment): Alternative[] {
  const alternatives = environment.compileWith(element, attribute, undefined, (pattern, scope) =>
    branchesOf(pattern).flatMap((branch) => {
      const chains = chainsOf(
        branch,
        (predicate) => isNeverNumeric(predicate) && !compileFocused(predicate, scope).usesPosition,
      );
      return chains?.map((chain) => compileChain(chain, scope)) ?? compileBySelecting(branch, scope);
    }),
  );
  return alternatives ?? [];
}

function compileFocused(expression: Expression, scope: Scope) {
  const { compiled, dependencies } = scope.withFocus(() => compile(expression, scope, "any"));
  const { position, size, variable } = dependencies;
  return { evaluate: compiled, usesPosition: position || size, usesCurrent: variable === HOST_VARIABLE };
}

/** @param isLenient A predicate that raises an error is taken to hold. */
type StepMatcher = (node: Node, run: Run, isLenient: boolean) => boolean;

/** All names are tested before any predicate, and the predicates from left to right, so that one can guard the next. */
function compileChain(chain: Chain, scope: Scope): Alternative {
  const [first, second] = chain;
  // Every node of a document lies below its root.
  const steps = first === ROOT && second?.axis.startsWith("descendant") ? chain.slice(1) : chain;
  let matchesSoFar: StepMatcher = () => true;
  for (const [index, step] of steps.entries()) {
    const passesTest = compileNodeTest(step.test, scope);
    const isReached = compileAxis(step, matchesSoFar);
    const passes = compilePredicates(step, index < steps.length - 1, scope);
    matchesSoFar = (node, run, isLenient) =>
      passesTest(node, run) && isReached(node, run, isLenient) && (!passes || passes(node, run, isLenient));
  }
  const matches: Matcher = (node, run) => {
    try {
      return matchesSoFar(node, run, false);
    } catch (error) {
      // Published rules write `a[code = 30]` where "ZZZ" is a valid code, and rely on that being no match (XSLT 2.0 §5.5.4).
      if (error instanceof NotANumberError) return false;
      // The error is of no account if another predicate rules the node out (XPath 2.0 §2.3.4).
      if (error instanceof XPathError && !matchesSoFar(node, run, true)) return false;
      throw error;
    }
  };
  const [last, parent] = [steps.at(-1)!, steps.at(-2)];
  const isBelowElement = (last.axis === "child" || last.axis === "attribute") && parent?.test.kind === "element";
  return {
    test: last.axis === "attribute" && last.test.kind === "node" ? { kind: "attribute" } : last.test,
    parentName: isBelowElement ? indexKeyOf(parent.test) : undefined,
    hasFittingName: compileNameGuard(last, scope),
    matches,
  };
}

function compileNameGuard(step: Step, scope: Scope): Matcher | undefined {
  const test = nameTestOf(step);
  if (!test) return undefined;
  const { evaluate } = compileFocused(test, scope);
  const holds: Matcher = (node, run) => effectiveBoolean(run.focused(evaluate, node, 1, 1));
  return (node, run) => mayPass(holds, node, run);
}

/** Whether the axis leads to a node from one that matches the steps before. */
function compileAxis({ axis, test }: Step, matchesOrigin: StepMatcher): StepMatcher {
  const parentOfChild = (node: Node) => (node.kind === "attribute" ? undefined : node.parent);
  const hasAncestor: StepMatcher = (node, run, isLenient) => {
    for (let at = parentOfChild(node); at; at = at.parent) {
      run.charge(1);
      if (matchesOrigin(at, run, isLenient)) return true;
    }
    return false;
  };
  if (axis === "self" || test.kind === "document-node") return matchesOrigin;
  if (axis === "descendant") return hasAncestor;
  if (axis === "descendant-or-self") {
    return (node, run, isLenient) => matchesOrigin(node, run, isLenient) || hasAncestor(node, run, isLenient);
  }
  return (node, run, isLenient) => {
    const origin = (node.kind === "attribute") === (axis === "attribute") ? node.parent : undefined;
    return origin !== undefined && matchesOrigin(origin, run, isLenient);
  };
}

/** @param isAskedAgain The step is not the last, so all the nodes below one ask about it. */
function compilePredicates(step: Step, isAskedAgain: boolean, scope: Scope): StepMatcher | undefined {
  if (step.predicates.length === 0) return undefined;
  const predicates = step.predicates.map((predicate) => compileFocused(predicate, scope));
  const isStable = predicates.every(({ usesCurrent }) => !usesCurrent);
  const usesPosition = predicates.some((predicate) => predicate.usesPosition);
  const mayCount = usesPosition || !step.predicates.every(isNeverNumeric);
  const selects = mayCount ? compileMembership(compileWhole(step, scope), isStable, scope) : undefined;
  const isAmongSiblings: Matcher = (node, run) => selects!(node.parent!, run).has(node);
  const tests = usesPosition
    ? [isAmongSiblings]
    : predicates.map(({ evaluate }): Matcher => (node, run) => {
        const result = run.focused(evaluate, node, 1, 1);
        return mayCount && result.length === 1 && isNumeric(result[0]!)
          ? isAmongSiblings(node, run)
          : effectiveBoolean(result);
      });
  const passesAll: Matcher = tests.length === 1 ? tests[0]! : (node, run) => tests.every((test) => test(node, run));
  const passes = isAskedAgain && isStable ? remembered(passesAll, scope) : passesAll;
  return (node, run, isLenient) => (isLenient ? tests.every((test) => mayPass(test, node, run)) : passes(node, run));
}

function mayPass(test: Matcher, node: Node, run: Run): boolean {
  try {
    return test(node, run);
  } catch (error) {
    if (error instanceof XPathError) return true;
    throw error;
  }
}

/** For the rare pattern that is no chain: a node matches if it is in `root(.)//(pattern)`, which is the definition. */
function compileBySelecting(pattern: Expression, scope: Scope): Alternative {
  if (!selectsNodes(pattern))
    throw new XPathError("XTSE0340", "It must be a pattern, such as a/b[@c], which selects nodes.");
  const anywhere: Step = { kind: "step", axis: "descendant-or-self", test: { kind: "node" }, predicates: [] };
  const whole: Expression = isAnchored(pattern) ? pattern : { kind: "path", steps: [anywhere, pattern] };
  const selects = compileMembership(compileWhole(whole, scope), !compileFocused(pattern, scope).usesCurrent, scope);
  return { test: { kind: "node" }, matches: (node, run) => selects(rootOf(node, run), run).has(node) };
}

function selectsNodes(pattern: Expression): boolean {
  if (pattern.kind === "path") return selectsNodes(pattern.steps.at(-1)!);
  if (pattern.kind === "filter") return selectsNodes(pattern.operand);
  if (pattern.kind === "call") return ["id", "key", "root", "element-with-id"].includes(pattern.name.local);
  return ["root", "step", "set", "context", "variable"].includes(pattern.kind);
}

/** Whether it selects the same from every node of a document. */
function isAnchored(pattern: Expression): boolean {
  if (pattern.kind === "path") return isAnchored(pattern.steps[0]!);
  if (pattern.kind === "filter") return isAnchored(pattern.operand);
  if (pattern.kind === "set")
    return isAnchored(pattern.first) && pattern.rest.every(({ operand }) => isAnchored(operand));
  return pattern.kind === "root" || pattern.kind === "call" || pattern.kind === "variable";
}

function compileWhole(expression: Expression, scope: Scope): Evaluate {
  return scope.withFocus(() => compile(expression, scope)).compiled;
}

function compileMembership(select: Evaluate, isStable: boolean, scope: Scope) {
  const selects = (origin: Node, run: Run): ReadonlySet<Item> => {
    const items = run.focused(select, origin, 1, 1);
    run.charge(items.length);
    return new Set(items);
  };
  return isStable ? remembered(selects, scope) : selects;
}

function remembered<T>(compute: (node: Node, run: Run) => T, scope: Scope): (node: Node, run: Run) => T {
  const slot = scope.newSlot();
  return (node, run) => cached((run.memos[slot] ??= new Map()) as Map<Node, T>, node, () => compute(node, run));
}
