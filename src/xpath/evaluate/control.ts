/** `and`, `or`, `for`, `if`, `some` and `every` (XPath 2.0 §3.6 to §3.9). */
import type { Evaluate } from "../run.js";
import type { ExpressionOf } from "../syntax/ast.js";
import type { Item } from "../values/items.js";
import { appendResults } from "../values/sequences.js";
import { compile, compileCondition, type Condition, type Demand } from "./compile.js";
import type { Scope } from "./scope.js";

export function compileLogical({ operator, operands }: ExpressionOf<"logical">, scope: Scope): Condition {
  const conditions = operands.map((operand) => compileCondition(operand, scope));
  const decisive = operator === "or";
  return (run) => {
    for (const holds of conditions) {
      run.charge(1);
      if (holds(run) === decisive) return decisive;
    }
    return !decisive;
  };
}

export function compileIf(expression: ExpressionOf<"if">, scope: Scope, demand: Demand): Evaluate {
  const branches = expression.branches.map(({ condition, result }) => ({
    holds: compileCondition(condition, scope),
    result: compile(result, scope, demand),
  }));
  const otherwise = compile(expression.otherwise, scope, demand);
  return (run) => {
    for (const { holds, result } of branches) {
      run.charge(1);
      if (holds(run)) return result(run);
    }
    return otherwise(run);
  };
}

export function compileFor({ variable, source, body }: ExpressionOf<"loop">, scope: Scope): Evaluate {
  const items = compile(source, scope);
  const slot = scope.depth;
  const evaluate = scope.withVariable(variable, () => compile(body, scope));
  return (run) => {
    const results: Item[] = [];
    for (const item of items(run)) {
      run.variables[slot] = [item];
      appendResults(results, evaluate(run), run);
    }
    return results;
  };
}

export function compileQuantifier({ keyword, variable, source, body }: ExpressionOf<"loop">, scope: Scope): Condition {
  const items = compile(source, scope);
  const slot = scope.depth;
  const holds = scope.withVariable(variable, () => compileCondition(body, scope));
  const decisive = keyword === "some";
  return (run) => {
    for (const item of items(run)) {
      run.charge(1);
      run.variables[slot] = [item];
      if (holds(run) === decisive) return decisive;
    }
    return !decisive;
  };
}
