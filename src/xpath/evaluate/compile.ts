/**
 * Compiles syntax trees to closures. Names are resolved and strategies are chosen here, once, rather than at each
 * evaluation.
 */
import { Decimal } from "../../datatypes/index.js";
import type { Evaluate, Run } from "../run.js";
import type { Expression, ExpressionOf } from "../syntax/ast.js";
import { FUNCTION_NAMESPACE } from "../syntax/tokens.js";
import { decimalItem, floatItem, type Item, stringItem, booleanSequence } from "../values/items.js";
import { append, effectiveBoolean } from "../values/sequences.js";
import { compileCall } from "./calls.js";
import { compileGeneralComparison, compileNodeComparison, compileValueComparison } from "./comparisons.js";
import { compileFor, compileIf, compileLogical, compileQuantifier } from "./control.js";
import { compileArithmetic, compileRange, compileSet, compileSign } from "./operators.js";
import { compileFilter, compileFirstStep, compilePath, documentOfContext } from "./paths.js";
import type { Scope } from "./scope.js";
import { compileCast, compileInstance, compileTreat } from "./type-operators.js";

export type Condition = (run: Run) => boolean;

/** With `"any"`, an expression that selects nodes may stop at the first one it finds. */
export type Demand = "all" | "any";

export function compile(expression: Expression, scope: Scope, demand: Demand = "all"): Evaluate {
  const entry = scope.record(expression, demand, () => compileByKind(expression, scope, demand));
  scope.compiled.set(expression, entry);
  return entry.compiled;
}

function compileByKind(expression: Expression, scope: Scope, demand: Demand): Evaluate {
  switch (expression.kind) {
    case "literal":
      return compileSequence([expression], scope);
    case "sequence":
      return compileSequence(expression.operands, scope);
    case "variable":
      return scope.variable(expression.name);
    case "context":
      scope.dependencies.item = true;
      return (run) => [run.contextItem()];
    case "root":
      scope.dependencies.item = true;
      return documentOfContext;
    case "step":
      return compileFirstStep(expression, scope, demand);
    case "path":
      return compilePath(expression, scope, demand);
    case "filter":
      return compileFilter(expression, scope);
    case "call":
      return compileCall(expression, scope);
    case "if":
      return compileIf(expression, scope, demand);
    case "loop":
      return expression.keyword === "for"
        ? compileFor(expression, scope)
        : asSequence(compileQuantifier(expression, scope));
    case "logical":
      return asSequence(compileLogical(expression, scope));
    case "instance":
      return asSequence(compileInstance(expression, scope));
    case "generalComparison":
      return asSequence(compileGeneralComparison(expression, scope));
    case "valueComparison":
      return compileValueComparison(expression, scope);
    case "nodeComparison":
      return compileNodeComparison(expression, scope);
    case "range":
      return compileRange(expression, scope);
    case "arithmetic":
      return compileArithmetic(expression, scope);
    case "sign":
      return compileSign(expression, scope);
    case "set":
      return compileSet(expression, scope);
    case "treat":
      return compileTreat(expression, scope);
    case "cast":
      return compileCast(expression, scope);
  }
}

/** The effective boolean value. */
export function compileCondition(expression: Expression, scope: Scope): Condition {
  const compileDirectly = directConditionFor(expression, scope);
  if (compileDirectly) return scope.record(expression, "condition", compileDirectly).compiled;
  const evaluate = compile(expression, scope, "any");
  return (run) => effectiveBoolean(evaluate(run));
}

/** The commonest conditions need make no sequence of their result. */
function directConditionFor(expression: Expression, scope: Scope): (() => Condition) | undefined {
  if (expression.kind === "logical") return () => compileLogical(expression, scope);
  if (expression.kind === "generalComparison") return () => compileGeneralComparison(expression, scope);
  if (expression.kind !== "call" || expression.name.namespace !== FUNCTION_NAMESPACE) return undefined;
  const [operand, extra] = expression.operands;
  const { local } = expression.name;
  if (!operand || extra || (local !== "not" && local !== "exists" && local !== "empty")) return undefined;
  const selectsNodes = (operand.kind === "path" ? operand.steps.at(-1)! : operand).kind === "step";
  return () => {
    if (local === "not" && !selectsNodes) {
      const holds = compileCondition(operand, scope);
      return (run) => !holds(run);
    }
    const evaluate = compile(operand, scope, "any");
    return local === "exists" ? (run) => evaluate(run).length > 0 : (run) => evaluate(run).length === 0;
  };
}

function asSequence(holds: Condition): Evaluate {
  return (run) => booleanSequence(holds(run));
}

function literalItem({ type, text }: ExpressionOf<"literal">): Item {
  if (type === "string") return stringItem(text);
  return type === "double" ? floatItem(type, Number(text)) : decimalItem(Decimal.parse(text)!, type);
}

function compileSequence(operands: readonly Expression[], scope: Scope): Evaluate {
  if (operands.every((operand) => operand.kind === "literal")) {
    const constant = operands.map(literalItem);
    return () => constant;
  }
  const parts = operands.map((operand) => compile(operand, scope));
  return (run) => {
    const items: Item[] = [];
    run.charge(parts.length);
    for (const part of parts) append(items, part(run), run);
    return items;
  };
}
