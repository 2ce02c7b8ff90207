/**
 * Inclusion and equivalence. Two content models are compared by the schema compiler's check, with its cheap tests.
 * Anything else goes straight to the walk over the product.
 */
import { OutOfWork } from "../algebra/budget.js";
import { walk, type Completion, type Goal } from "../algebra/walk.js";
import { checkInclusion } from "../content/inclusion/index.js";
import { widenModel, widenBounds } from "../content/inclusion/widened.js";
import { toRun, type Run } from "../content/model.js";
import { lengthOf } from "../core/word.js";
import { engineOf } from "./engine.js";
import type { Form } from "./form.js";
import { productOfEngines } from "./product.js";
import { tryShortcut, type Work } from "./work.js";
import { writeForm } from "./write.js";

/** An engine has no dead states, so every configuration can be completed. A verdict does not need to know how. */
const ANY_COMPLETION: Completion<string> = { length: () => 0, word: () => undefined };

export function isSubset(sub: Form, sup: Form, work: Work): boolean {
  return search(sub, sup, "verdict", work) === undefined;
}

export function isEquivalent(a: Form, b: Form, work: Work): boolean {
  // One direction may be too much work while the other fails at once.
  const [forward, backward] = [
    tryShortcut(work, (share) => isSubset(a, b, share)),
    tryShortcut(work, (share) => isSubset(b, a, share)),
  ];
  if (forward === false || backward === false) return false;
  return (forward ?? isSubset(a, b, work)) && (backward ?? isSubset(b, a, work));
}

export function shortestNotIn(sub: Form, sup: Form, work: Work): Run | undefined {
  const run = search(sub, sup, "shortest", work);
  if (run === undefined || Number.isSafeInteger(lengthOf(run))) return run;
  throw new RangeError("The shortest such sequence has more than 2^53 - 1 names.");
}

export function shortestDifference(a: Form, b: Form, work: Work): Run | undefined {
  const [onlyA, onlyB] = [shortestNotIn(a, b, work), shortestNotIn(b, a, work)];
  return onlyA === undefined || (onlyB !== undefined && lengthOf(onlyB) < lengthOf(onlyA)) ? onlyB : onlyA;
}

function search(subForm: Form, supForm: Form, goal: Goal, work: Work): Run | undefined {
  const [sub, sup] = [engineOf(subForm), engineOf(supForm)];
  if (sub.isEmpty) return undefined;
  if (sub.content !== undefined && sup.content !== undefined && sub.hasFewWildcards && sup.hasFewWildcards) {
    const options = { work: work.limit, counterBoxes: work.counterBoxes, goal };
    const result = checkInclusion(sub.content, sup.content, options);
    if (result.kind === "undecided") throw new OutOfWork();
    return result.kind === "included" ? undefined : result.sequence;
  }
  if (subForm.isExpensiveToUnroll && isObviouslySubset(subForm, supForm, work)) return undefined;
  const product = productOfEngines(sub, sup, ({ names }) => names[0]!);
  const result = walk({ ...product, completion: goal === "verdict" ? ANY_COMPLETION : undefined }, { ...work, goal });
  if (result.kind === "undecided") throw new OutOfWork();
  return result.kind === "counterexample" ? toRun(result.word) : undefined;
}

/** Two tests whose cost ignores the bounds: the forms are identical, or `sup` includes even a widened `sub`. */
function isObviouslySubset(sub: Form, sup: Form, work: Work): boolean {
  if (JSON.stringify(writeForm(sub)) === JSON.stringify(writeForm(sup))) return true;
  // A wider bound would take names away from open content, and so might accept less.
  if (sub.kind === "model" && sub.model.open !== undefined) return false;
  return tryShortcut(work, (share) => isSubset(widened(sub), sup, share)) === true;
}

function widened(form: Form): Form {
  if (form.kind === "states" || !form.isExpensiveToUnroll) return form;
  if (form.kind === "model")
    return { ...form, model: { ...form.model, root: widenModel(form.model.root) }, isExpensiveToUnroll: false };
  return { ...form, ...widenBounds(form), children: form.children.map(widened), isExpensiveToUnroll: false };
}
