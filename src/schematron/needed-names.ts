/**
 * Most assertions of a large rule set only forbid an element, as `not(a/b/c)` does. One that names an element which the
 * document does not have can give no finding, and is not evaluated.
 */
import { type Expression, FUNCTION_NAMESPACE, indexKeyOf } from "../xpath/hosting.js";

/** The expanded names of elements without any one of which the test cannot have this outcome. */
export function namesNeededFor(outcome: boolean, test: Expression): string[] {
  if (test.kind === "call" && test.name.namespace === FUNCTION_NAMESPACE && test.operands.length === 1) {
    const { local } = test.name;
    const negates = local === "not" || local === "empty";
    const operand = test.operands[0]!;
    if (negates || local === "exists") return outcome === negates ? [] : namesIn(operand);
  }
  return outcome ? namesIn(test) : [];
}

/** The last step comes first, since it is the likeliest to be absent. */
function namesIn(path: Expression): string[] {
  const steps = path.kind === "path" ? path.steps : [path];
  if (!steps.every(isPlain)) return [];
  return steps
    .flatMap((step) => (step.kind === "step" && step.test.kind === "element" && indexKeyOf(step.test)) || [])
    .reverse();
}

/** It stays in the document, and can raise no error. */
function isPlain(step: Expression): boolean {
  if (step.kind === "set") return isPlain(step.first) && step.rest.every(({ operand }) => isPlain(operand));
  return step.kind === "root" || (step.kind === "step" && step.predicates.length === 0);
}
