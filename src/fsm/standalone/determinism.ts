/** Whether two particles, or two edges, can ever compete for one name. */
import { OutOfWork } from "../algebra/budget.js";
import { walk } from "../algebra/walk.js";
import { findAmbiguities } from "../content/ambiguity.js";
import { leavesWithin } from "../content/model.js";
import { findRivalry } from "../content/rivalry.js";
import type { Edge } from "../core/automaton.js";
import { measurePartition } from "../names/alphabet.js";
import { isReadable } from "../names/labels.js";
import { engineOf, LIMITS, reachableStates, type Reader } from "./engine.js";
import type { Form } from "./form.js";
import { sideBySide } from "./product.js";
import type { Work } from "./work.js";

const TESTS_PER_STEP = 16;

export function isDeterministic(form: Form, work: Work): boolean {
  if (form.kind === "model") {
    payForWildcards(leavesWithin(form.model.root, LIMITS), work);
    return findAmbiguities(form.model, LIMITS).length === 0;
  }
  if (form.kind === "states")
    return !form.graph.some(({ edges }) =>
      overlap(
        edges.map(({ on }) => on),
        work,
      ),
    );
  const engine = engineOf(form);
  const { start, leaves } = engine.machine;
  const source = work.budget.metered(engine.machine);
  const mayCompete = reachableStates(start, source).some((state) => {
    const positions = new Set(source.edgesFrom(state).map(({ position }) => position));
    return overlap(
      Array.from(positions, (position) => leaves[position]!),
      work,
    );
  });
  if (!mayCompete) return true;
  // The counters may still keep the edges apart. Walked beside itself, the automaton shows every pair that they do not.
  const object = (a: Edge, b: Edge) => a.position !== b.position || undefined;
  const { kind } = walk(
    sideBySide(engine, engine, (names) => names),
    { ...work, object },
  );
  if (kind === "undecided") throw new OutOfWork();
  return kind === "included";
}

function overlap(leaves: readonly Reader[], work: Work): boolean {
  if (leaves.length < 2) return false;
  payForWildcards(leaves, work);
  return findRivalry(leaves.filter(isReadable), false).contested.length > 0;
}

/** Each may have to be tried against everything else. */
function payForWildcards(leaves: readonly Reader[], { budget }: Work): void {
  const { size, wildcards } = measurePartition(leaves);
  budget.spend((size * wildcards) / TESTS_PER_STEP);
}
