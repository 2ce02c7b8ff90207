/** Inclusion and equivalence. Two content models get the compiler's own check, short cuts and all; the rest, its walk. */
import { OutOfWork } from "../algebra/budget.js";
import { walk, type Ending, type Goal } from "../algebra/walk.js";
import { checkInclusion } from "../content/inclusion/index.js";
import { loosen, loosenBounds } from "../content/inclusion/loosened.js";
import { toRun, type Run } from "../content/model.js";
import { lengthOf } from "../core/word.js";
import { engineOf } from "./engine.js";
import type { Form } from "./form.js";
import { sideBySide } from "./product.js";
import { attempt, type Work } from "./work.js";
import { writeForm } from "./write.js";

/** An engine has no dead ends, and a verdict needs to know no more than that. */
const SOME_ENDING: Ending<string> = { length: () => 0, spell: () => undefined };

export function isSubset(sub: Form, sup: Form, work: Work): boolean {
  return search(sub, sup, "verdict", work) === undefined;
}

export function isEquivalent(a: Form, b: Form, work: Work): boolean {
  // One direction may be too much work while the other fails at once.
  const [forth, back] = [
    attempt(work, (share) => isSubset(a, b, share)),
    attempt(work, (share) => isSubset(b, a, share)),
  ];
  if (forth === false || back === false) return false;
  return (forth ?? isSubset(a, b, work)) && (back ?? isSubset(b, a, work));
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
  if (subForm.dearToUnroll && isPlainlySubset(subForm, supForm, work)) return undefined;
  const product = sideBySide(sub, sup, ({ names }) => names[0]!);
  const result = walk({ ...product, ending: goal === "verdict" ? SOME_ENDING : undefined }, { ...work, goal });
  if (result.kind === "undecided") throw new OutOfWork();
  return result.kind === "counterexample" ? toRun(result.word) : undefined;
}

/** Two tests that never count: the two are written alike, or `sup` holds `sub` even without its large bounds. */
function isPlainlySubset(sub: Form, sup: Form, work: Work): boolean {
  if (JSON.stringify(writeForm(sub)) === JSON.stringify(writeForm(sup))) return true;
  // A wider bound would take names away from open content, and so might accept less.
  if (sub.kind === "model" && sub.model.open !== undefined) return false;
  return attempt(work, (share) => isSubset(loosened(sub), sup, share)) === true;
}

function loosened(form: Form): Form {
  if (form.kind === "states" || !form.dearToUnroll) return form;
  if (form.kind === "model")
    return { ...form, model: { ...form.model, root: loosen(form.model.root) }, dearToUnroll: false };
  return { ...form, ...loosenBounds(form), children: form.children.map(loosened), dearToUnroll: false };
}
