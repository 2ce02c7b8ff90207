/** Paths and filters (XPath 2.0 §3.2, §3.3.2), as stages that each turn one sequence into the next. */
import { XPathError } from "../errors.js";
import type { Evaluate, Run } from "../run.js";
import type { Expression, ExpressionOf, Step } from "../syntax/ast.js";
import { isNode, type Item } from "../values/items.js";
import { appendResults, inDocumentOrder, nodesOf } from "../values/sequences.js";
import { compile, type Demand } from "./compile.js";
import { applyPredicates, compilePredicate } from "./predicates.js";
import type { Scope, Stage } from "./scope.js";
import { compileStep, originOf } from "./steps.js";

function contextNode(run: Run) {
  return nodesOf([run.contextItem()], "The context item of a path", "XPTY0020");
}

/** A leading "/" wants a document node, and the tree of an assertion has none. */
export function noDocument(run: Run): never {
  contextNode(run);
  throw new XPathError(
    "XPDY0050",
    'A path cannot start with "/" or "//", as only the element is in view: write ".//".',
  );
}

export function compileFirstStep(step: Step, scope: Scope, demand: Demand): Evaluate {
  scope.dependencies.item = true;
  const stage = compileStage(step, scope, demand);
  return (run) => stage(contextNode(run), run);
}

export function compilePath({ steps }: ExpressionOf<"path">, scope: Scope, demand: Demand): Evaluate {
  const start = compile(steps[0]!, scope);
  const stages = steps
    .slice(1)
    .map((step, index) => compileStage(step, scope, index === steps.length - 2 ? demand : "all"));
  return (run) => {
    let items = start(run);
    run.charge(stages.length / 2);
    for (const stage of stages) items = stage(items, run);
    return items;
  };
}

export function compileFilter(expression: ExpressionOf<"filter">, scope: Scope): Evaluate {
  const operand = compile(expression.operand, scope);
  const filter = scope.cachedInLoop(() => {
    const predicates = expression.predicates.map((predicate) => compilePredicate(predicate, scope));
    return (items, run) => applyPredicates(predicates, items, run);
  });
  return (run) => filter(operand(run), run);
}

function compileStage(step: Expression, scope: Scope, demand: Demand): Stage {
  return scope.cachedInLoop(() =>
    step.kind === "step" ? compileStep(step, scope, demand) : compileMapping(step, scope),
  );
}

/** Any other expression after "/". */
function compileMapping(expression: Expression, scope: Scope): Stage {
  const { compiled } = scope.withFocus(() => compile(expression, scope));
  return (input, run) => {
    const items: Item[] = [];
    let position = 0;
    for (const origin of input)
      appendResults(items, run.focused(compiled, originOf(origin), ++position, input.length), run);
    if (items.every(isNode)) return inDocumentOrder(items, run);
    if (items.some(isNode)) throw new XPathError("XPTY0018", "The last step of a path gives both nodes and values.");
    return items;
  };
}
