/** Which expressions are likely to be asked the same question again, so that their results are worth remembering. */
import type { Run } from "../run.js";
import type { AxisName, Expression } from "../syntax/ast.js";
import type { Item, Sequence } from "../values/items.js";
import type { Dependencies, Scope, Stage } from "./scope.js";

const DOWNWARD_AXES: readonly AxisName[] = ["self", "child", "attribute", "descendant", "descendant-or-self"];

/** These bound the memory of one expression's remembered results. */
const MOST_ITEMS_REMEMBERED = 256;
const LONGEST_REMEMBERED = 16;

/** For an expression that occurs more than once. A lone step is found as quickly as it would be remembered. */
export function isWorthRemembering(expression: Expression, { item, position, size }: Dependencies): boolean {
  return item && !position && !size && (expression.kind !== "step" || expression.predicates.length > 0);
}

export function rememberedByItem<T>(evaluate: (run: Run) => T, slot: number): (run: Run) => T {
  return (run) => {
    const results = (run.memos[slot] ??= new Map()) as Map<Item | undefined, T>;
    let result = results.get(run.item);
    if (result !== undefined) return result;
    result = evaluate(run);
    if (results.size === MOST_ITEMS_REMEMBERED) results.clear();
    if (!Array.isArray(result) || result.length <= LONGEST_REMEMBERED) results.set(run.item, result);
    return result;
  };
}

export function rememberedLast(stage: Stage, inputSlot: number, resultSlot: number): Stage {
  return (items, run) => {
    const { memos } = run;
    const input = items.length === 1 ? items[0]! : items;
    if (memos[inputSlot] !== input) {
      memos[resultSlot] = stage(items, run);
      memos[inputSlot] = input;
    }
    return memos[resultSlot] as Sequence;
  };
}

/** Whether an expression may give the same sequence for many context items. */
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
