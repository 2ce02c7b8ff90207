/** Contexts such as `*[ends-with(name(), 'Amount') and …]` meet every element, but their first test needs only its name. */
import { type Expression, FUNCTION_NAMESPACE, isNeverNumeric, type Step } from "../../xpath/hosting.js";

const NAME_FUNCTIONS = ["name", "local-name", "namespace-uri"];
const TEXT_FUNCTIONS = ["not", "contains", "starts-with", "ends-with", "matches", "lower-case", "upper-case"];

/** The test that a step's predicates start with, if the name of a node decides it. */
export function nameTestOf({ test, predicates: [first] }: Step): Expression | undefined {
  const guard = first?.kind === "logical" && first.operator === "and" ? first.operands[0] : first;
  return guard && test.local === undefined && isNeverNumeric(guard) && needsOnlyName(guard) ? guard : undefined;
}

function needsOnlyName(expression: Expression): boolean {
  switch (expression.kind) {
    case "literal":
      return true;
    case "sequence":
    case "logical":
      return expression.operands.every(needsOnlyName);
    case "generalComparison":
    case "valueComparison":
      return needsOnlyName(expression.left) && needsOnlyName(expression.right);
    case "call": {
      const { name, operands } = expression;
      if (name.namespace !== FUNCTION_NAMESPACE) return false;
      if (NAME_FUNCTIONS.includes(name.local)) return operands.every(({ kind }) => kind === "context");
      return TEXT_FUNCTIONS.includes(name.local) && operands.every(needsOnlyName);
    }
    default:
      return false;
  }
}
