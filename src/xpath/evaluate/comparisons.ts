/** The three kinds of comparison (XPath 2.0 §3.5). */
import type { AtomicValue, DecimalValue } from "../../datatypes/index.js";
import type { Evaluate, Run } from "../run.js";
import type { ExpressionOf } from "../syntax/ast.js";
import { relates } from "../values/compare.js";
import { convertForComparison, someRelate } from "../values/general-comparison.js";
import { EMPTY, booleanSequence } from "../values/items.js";
import { atMostOne, atomize, nodesOf, optionalValue } from "../values/sequences.js";
import { someRelateAsInXPath1 } from "../values/xpath-1.js";
import { compile, type Condition } from "./compile.js";
import { compileBounds } from "./operators.js";
import type { Scope } from "./scope.js";

export function compileValueComparison(expression: ExpressionOf<"valueComparison">, scope: Scope): Evaluate {
  const { relation } = expression;
  const role = `An operand of "${relation}"`;
  const left = compile(expression.left, scope);
  const right = compile(expression.right, scope);
  return (run) => {
    run.charge(1);
    const a = optionalValue(left(run), run, role);
    const b = a && optionalValue(right(run), run, role);
    return a && b ? booleanSequence(relates(relation, a, b, run)) : EMPTY;
  };
}

export function compileGeneralComparison(expression: ExpressionOf<"generalComparison">, scope: Scope): Condition {
  const { relation } = expression;
  const left = compile(expression.left, scope);
  if (scope.context.isXPath1Compatible) {
    const right = compile(expression.right, scope);
    return (run) => someRelateAsInXPath1(relation, left(run), right(run), run);
  }
  if (relation === "eq" && expression.right.kind === "range") {
    // `@port = 1 to 65535` is an idiom, and need not count to 65535.
    const bounds = compileBounds(expression.right, scope);
    return (run) => {
      const range = bounds(run);
      return range !== undefined && atomize(left(run), run).some((value) => isInRange(value, ...range, run));
    };
  }
  const right = compile(expression.right, scope);
  return (run) => someRelate(relation, left(run), right(run), run);
}

function isInRange(given: AtomicValue, first: DecimalValue, last: DecimalValue, run: Run): boolean {
  const value = convertForComparison(given, first, run);
  if (!relates("ge", value, first, run) || !relates("le", value, last, run)) return false;
  return value.kind === "decimal" ? value.value.isInteger : Number.isInteger(value.value);
}

export function compileNodeComparison(expression: ExpressionOf<"nodeComparison">, scope: Scope): Evaluate {
  const { operator } = expression;
  const role = `An operand of "${operator}"`;
  const wanted = operator === "is" ? 0 : operator === "<<" ? -1 : 1;
  const left = compile(expression.left, scope);
  const right = compile(expression.right, scope);
  return (run) => {
    run.charge(1);
    const a = atMostOne(nodesOf(left(run), role), role);
    const b = atMostOne(nodesOf(right(run), role), role);
    return a && b ? booleanSequence(Math.sign(a.order - b.order) === wanted) : EMPTY;
  };
}
