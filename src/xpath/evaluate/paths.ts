/** Paths and filters (XPath 2.0 §3.2, §3.3.2), as stages that each turn one sequence into the next. */
import { XPathError } from "../errors.js";
import type { Evaluate, Run } from "../run.js";
import type { Expression, ExpressionOf, Step } from "../syntax/ast.js";
import { rootOf } from "../tree/axes.js";
import { childrenNamed } from "../tree/name-index.js";
import type { Node } from "../tree/nodes.js";
import { isNode, type Item, type Sequence } from "../values/items.js";
import { appendResults, inDocumentOrder, mismatch } from "../values/sequences.js";
import { compile, type Demand } from "./compile.js";
import { childNameOf, compileParentsOfNamed, followNames, followNamesFromAll } from "./look-ups.js";
import { applyPredicates, compilePredicate } from "./predicates.js";
import { mayRepeat, staysBelowContext } from "./repetition.js";
import type { Scope, Stage } from "./scope.js";
import { compileSelection, compileStep, originOf } from "./steps.js";

function contextNode(run: Run): Node {
  const item = run.contextItem();
  if (!isNode(item)) throw mismatch("The context item of a path", "a node", [item], "XPTY0020");
  return item;
}

/** A leading "/" wants a document node, and the tree of an assertion has none. */
export function documentOfContext(run: Run): Sequence {
  const root = rootOf(contextNode(run), run);
  if (root.kind === "document-node") return [root];
  throw new XPathError(
    "XPDY0050",
    'A path cannot start with "/" or "//", as only the element is in view: write ".//".',
  );
}

export function compileFirstStep(step: Step, scope: Scope, demand: Demand): Evaluate {
  scope.dependencies.item = true;
  if (scope.repeatsFocus) {
    const stage = scope.cachedInLoop(() => compileStep(step, scope, demand));
    return (run) => stage([contextNode(run)], run);
  }
  const name = childNameOf(step);
  if (name !== undefined) return (run) => childrenNamed(contextNode(run), name, run);
  const select = compileSelection(step, scope, demand);
  return (run) => select(contextNode(run), run);
}

export function compilePath({ steps }: ExpressionOf<"path">, scope: Scope, demand: Demand): Evaluate {
  const leadingNames = scope.repeatsFocus ? [] : namesFrom(steps, 0);
  const start = leadingNames.length > 1 ? compileNamesFromContext(leadingNames, scope) : compile(steps[0]!, scope);
  const stages: Stage[] = [];
  let repeats = mayRepeat(steps[0]!, scope);
  for (let index = Math.max(1, leadingNames.length); index < steps.length;) {
    const [step, next] = [steps[index]!, steps[index + 1]];
    const names = namesFrom(steps, index);
    const compileOne = () => (names.length > 0 ? compileNames(names) : compileStage(step, next, scope, demand));
    stages.push(scope.cachedInLoop(compileOne, repeats));
    repeats ||= !staysBelowContext(step);
    index += Math.max(1, names.length);
  }
  return stages.length === 0 ? start : throughStages(start, stages);
}

function throughStages(start: Evaluate, stages: readonly Stage[]): Evaluate {
  return (run) => {
    let items = start(run);
    run.charge(stages.length / 2);
    for (let index = 0; index < stages.length && items.length > 0; index++) items = stages[index]!(items, run);
    return items;
  };
}

/** The steps from `start` on that are only names of children. They make one stage. */
function namesFrom(steps: readonly Expression[], start: number): string[] {
  const names: string[] = [];
  for (let name; (name = childNameOf(steps[start + names.length])) !== undefined;) names.push(name);
  return names;
}

function compileNamesFromContext(names: readonly string[], scope: Scope): Evaluate {
  scope.dependencies.item = true;
  return (run) => followNames(contextNode(run), names, run);
}

function compileNames(names: readonly string[]): Stage {
  return (origins, run) =>
    origins.length === 1
      ? followNames(originOf(origins[0]!), names, run)
      : followNamesFromAll(origins.map(originOf), names, run);
}

export function compileFilter(expression: ExpressionOf<"filter">, scope: Scope): Evaluate {
  const operand = compile(expression.operand, scope);
  const filter = scope.cachedInLoop(
    () => {
      const predicates = expression.predicates.map((predicate) => compilePredicate(predicate, scope));
      return (items, run) => applyPredicates(predicates, items, run);
    },
    mayRepeat(expression.operand, scope),
  );
  return (run) => filter(operand(run), run);
}

function compileStage(step: Expression, next: Expression | undefined, scope: Scope, demand: Demand): Stage {
  if (step.kind !== "step") return compileMapping(step, scope);
  const stage = compileStep(step, scope, next ? "all" : demand);
  const lookUp = next && compileParentsOfNamed(step, next);
  if (!lookUp) return stage;
  return (origins, run) => (origins.length === 1 && lookUp(originOf(origins[0]!), run)) || stage(origins, run);
}

/** Any other expression after "/". */
function compileMapping(expression: Expression, scope: Scope): Stage {
  const { compiled } = scope.withFocus(() => compile(expression, scope));
  return (input, run) => {
    const items: Item[] = [];
    let position = 0;
    for (const origin of input) {
      const results = run.focused(compiled, originOf(origin), ++position, input.length);
      if (input.length === 1 && results.length <= 1) return results;
      appendResults(items, results, run);
    }
    if (items.every(isNode)) return inDocumentOrder(items, run);
    if (items.some(isNode)) throw new XPathError("XPTY0018", "The last step of a path gives both nodes and values.");
    return items;
  };
}
