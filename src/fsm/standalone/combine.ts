/** The operations that produce explicit states. Each is the subset construction on a product of two automata. */
import { mergeEquivalentStates } from "../algebra/hopcroft.js";
import { subsetConstruction } from "../algebra/subsets.js";
import { trim, type Graph } from "../core/graph-automaton.js";
import { isSubset } from "./compare.js";
import { isDeterministic } from "./determinism.js";
import { engineOf } from "./engine.js";
import { graphForm, nothing, parseForm, type Form, type GraphForm } from "./form.js";
import { Labels, type Label } from "./edge-labels.js";
import { productOfEngines } from "./product.js";
import { tryShortcut, type Work } from "./work.js";

export function intersect(a: Form, b: Form, work: Work): Form {
  if (a.isExpensiveToUnroll && tryShortcut(work, (share) => isSubset(a, b, share))) return a;
  if (b.isExpensiveToUnroll && tryShortcut(work, (share) => isSubset(b, a, share))) return b;
  return graphForm(graphOf(a, b, true, work));
}

export function minus(a: Form, b: Form, work: Work): Form {
  if (a.isExpensiveToUnroll && tryShortcut(work, (share) => isSubset(a, b, share))) return nothing();
  if (a.isExpensiveToUnroll && tryShortcut(work, (share) => !graphOf(a, b, true, share).some(({ final }) => final)))
    return a;
  return graphForm(graphOf(a, b, false, work));
}

export function complement(form: Form, work: Work): Form {
  return minus(parseForm("##any*"), form, work);
}

export function determinize(form: Form, work: Work): Form {
  return tryShortcut(work, (share) => isDeterministic(form, share)) ? form : unroll(form, work);
}

/** An equivalent graph that is deterministic and has no counters. */
export function unroll(form: Form, work: Work): GraphForm {
  return graphForm(graphOf(form, nothing(), false, work));
}

export function minimize(form: Form, work: Work): GraphForm {
  const labels = new Labels(work.budget);
  const merged = mergeEquivalentStates(graphOf(form, nothing(), false, work, labels), labels.unite, work.budget);
  // There are no dead states here. `trim` is called for its breadth-first numbering, which makes the result canonical.
  return graphForm(trim(labels.tidy(merged)));
}

function graphOf(a: Form, b: Form, bAccepts: boolean, work: Work, labels = new Labels(work.budget)): Graph<Label> {
  const product = productOfEngines(engineOf(a), engineOf(b), (names) => labels.of(names.toNameSet()));
  return labels.tidy(trim(subsetConstruction(product, bAccepts, work)));
}
