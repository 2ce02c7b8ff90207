/** Ranges, set operators and arithmetic (XPath 2.0 §3.3, §3.4). */
import { Decimal, type DecimalValue } from "../../datatypes/index.js";
import type { Evaluate, Run } from "../run.js";
import type { Expression, ExpressionOf, SetOperator } from "../syntax/ast.js";
import type { Node } from "../tree/nodes.js";
import { applySign, calculate } from "../values/arithmetic.js";
import { cast } from "../values/cast.js";
import { decimalItem, EMPTY, integerItem, isInteger, type Sequence } from "../values/items.js";
import { inDocumentOrder, mismatch, nodesOf, optionalValue } from "../values/sequences.js";
import { isUntyped, xs } from "../values/types.js";
import { firstAsOperand } from "../values/xpath-1.js";
import { compile } from "./compile.js";
import type { Scope } from "./scope.js";

type Bounds = readonly [first: DecimalValue, last: DecimalValue];

/** The ends of a range; nothing if it is empty. */
export function compileBounds({ left, right }: ExpressionOf<"range">, scope: Scope): (run: Run) => Bounds | undefined {
  const from = compile(left, scope);
  const to = compile(right, scope);
  return (run) => {
    const first = boundOf(from(run), run);
    const last = boundOf(to(run), run);
    return first && last && first.value.compare(last.value) <= 0 ? [first, last] : undefined;
  };
}

function boundOf(items: Sequence, run: Run): DecimalValue | undefined {
  const role = 'An operand of "to"';
  const given = optionalValue(items, run, role);
  if (!given) return undefined;
  const value = isUntyped(given) ? cast(given, xs("integer"), run) : given;
  if (value.kind !== "decimal" || !isInteger(value)) throw mismatch(role, "an integer", [value]);
  run.charge(1);
  run.chargeValue(value);
  return value;
}

export function compileRange(expression: ExpressionOf<"range">, scope: Scope): Evaluate {
  const bounds = compileBounds(expression, scope);
  return (run) => {
    const range = bounds(run);
    if (!range) return EMPTY;
    const [first, last] = range;
    const count = last.value.subtract(first.value).toNumber() + 1;
    run.allocate(count);
    run.chargeText(count * first.value.totalDigits);
    const start = first.value.toNumber();
    const small = Number.isSafeInteger(start) && Number.isSafeInteger(start + count);
    return Array.from({ length: count }, (_, index) =>
      small ? integerItem(start + index) : decimalItem(first.value.add(Decimal.of(index)), "integer"),
    );
  };
}

function compileOperand(operand: Expression, scope: Scope): Evaluate {
  const evaluate = compile(operand, scope);
  return scope.context.isXPath1Compatible ? (run) => firstAsOperand(evaluate(run), run) : evaluate;
}

export function compileArithmetic({ first, rest }: ExpressionOf<"arithmetic">, scope: Scope): Evaluate {
  const start = compileOperand(first, scope);
  const terms = rest.map(({ operator, operand }) => ({
    operator,
    role: `An operand of "${operator}"`,
    evaluate: compileOperand(operand, scope),
  }));
  return (run) => {
    let result = optionalValue(start(run), run, terms[0]!.role);
    for (const { operator, role, evaluate } of terms) {
      if (!result) break;
      const operand = optionalValue(evaluate(run), run, role);
      result = operand && calculate(operator, result, operand, run);
    }
    run.charge(1);
    return result ? [result] : EMPTY;
  };
}

export function compileSign({ negative, operand }: ExpressionOf<"sign">, scope: Scope): Evaluate {
  const evaluate = compileOperand(operand, scope);
  return (run) => {
    const value = optionalValue(evaluate(run), run, "What follows a sign");
    return value ? [applySign(negative, value, run)] : EMPTY;
  };
}

export function compileSet({ first, rest }: ExpressionOf<"set">, scope: Scope): Evaluate {
  const start = compile(first, scope);
  const terms = rest.map(({ operator, operand }) => ({
    operator,
    role: `Each item of an operand of "${operator}"`,
    evaluate: compile(operand, scope),
  }));
  return (run) => {
    let nodes = nodesOf(start(run), terms[0]!.role);
    for (const { operator, role, evaluate } of terms) {
      const others = nodesOf(evaluate(run), role);
      run.charge(1 + nodes.length + others.length);
      nodes = combine(operator, nodes, others);
    }
    return inDocumentOrder(nodes, run);
  };
}

function combine(operator: SetOperator, nodes: readonly Node[], others: readonly Node[]): readonly Node[] {
  if (operator === "union") return others.length === 0 ? nodes : nodes.length === 0 ? others : nodes.concat(others);
  const members = new Set(others);
  return nodes.filter((node) => members.has(node) === (operator === "intersect"));
}
