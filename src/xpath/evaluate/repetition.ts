/** Which expressions may give the same result for many context items, so that what is made of it is worth remembering. */
import type { AxisName, Expression } from "../syntax/ast.js";
import type { Scope } from "./scope.js";

const DOWNWARD_AXES: readonly AxisName[] = ["self", "child", "attribute", "descendant", "descendant-or-self"];

export function mayRepeat(expression: Expression, scope: Scope): boolean {
  return scope.repeatsFocus || !staysBelowContext(expression);
}

/** Whether the result is made from the context item and what lies below it. */
export function staysBelowContext(expression: Expression): boolean {
  switch (expression.kind) {
    case "context":
      return true;
    case "step":
      return DOWNWARD_AXES.includes(expression.axis);
    case "path":
      return expression.steps.every(staysBelowContext);
    case "filter":
      return staysBelowContext(expression.operand);
    case "set":
      return staysBelowContext(expression.first) && expression.rest.every(({ operand }) => staysBelowContext(operand));
    case "call":
      return expression.operands.length === 0
        ? ["name", "local-name", "string", "normalize-space"].includes(expression.name.local)
        : expression.operands.length === 1 &&
            expression.name.local !== "root" &&
            staysBelowContext(expression.operands[0]!);
    default:
      return false;
  }
}
