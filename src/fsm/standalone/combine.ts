/** The operations that give a graph. All are the subset construction on two automata, one of them often trivial. */
import { mergeEquivalentStates } from "../algebra/hopcroft.js";
import { tabulate } from "../algebra/subsets.js";
import { trim, type Graph } from "../core/graph-automaton.js";
import { isSubset } from "./compare.js";
import { isDeterministic } from "./determinism.js";
import { engineOf } from "./engine.js";
import { graphForm, nothing, parseForm, type Form, type GraphForm } from "./form.js";
import { Labels, type Label } from "./graphs.js";
import { sideBySide } from "./product.js";
import { attempt, type Work } from "./work.js";

export function intersect(a: Form, b: Form, work: Work): Form {
  if (a.dearToUnroll && attempt(work, (share) => isSubset(a, b, share))) return a;
  if (b.dearToUnroll && attempt(work, (share) => isSubset(b, a, share))) return b;
  return graphForm(graphOf(a, b, true, work));
}

export function minus(a: Form, b: Form, work: Work): Form {
  if (a.dearToUnroll && attempt(work, (share) => isSubset(a, b, share))) return nothing();
  if (a.dearToUnroll && attempt(work, (share) => !graphOf(a, b, true, share).some(({ final }) => final))) return a;
  return graphForm(graphOf(a, b, false, work));
}

export function complement(form: Form, work: Work): Form {
  return minus(parseForm("##any*"), form, work);
}

export function determinize(form: Form, work: Work): Form {
  return attempt(work, (share) => isDeterministic(form, share)) ? form : unroll(form, work);
}

/** Deterministic, and without counters. */
export function unroll(form: Form, work: Work): GraphForm {
  return graphForm(graphOf(form, nothing(), false, work));
}

export function minimize(form: Form, work: Work): GraphForm {
  const labels = new Labels(work.budget);
  const merged = mergeEquivalentStates(graphOf(form, nothing(), false, work, labels), labels.unite, work.budget);
  // Nothing is left to trim, but numbering breadth first over sorted edges makes the result canonical.
  return graphForm(trim(labels.tidy(merged)));
}

function graphOf(a: Form, b: Form, bAccepts: boolean, work: Work, labels = new Labels(work.budget)): Graph<Label> {
  const product = sideBySide(engineOf(a), engineOf(b), (names) => labels.of(names.toNameSet()));
  return labels.tidy(trim(tabulate(product, bAccepts, work)));
}
