/** Whether two particles, or two edges, can ever compete for one name. */
import { OutOfWork } from "../algebra/budget.js";
import { walk } from "../algebra/walk.js";
import { findAmbiguities } from "../content/ambiguity.js";
import { leavesWithin } from "../content/model.js";
import { findOverlaps } from "../content/overlaps.js";
import type { Edge } from "../core/automaton.js";
import { measurePartition } from "../names/alphabet.js";
import { isReadable } from "../names/leaf-names.js";
import { engineOf, LIMITS, reachableStates, type NamedLeaf } from "./engine.js";
import type { Form } from "./form.js";
import { productOfEngines } from "./product.js";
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
  // The counters may keep those edges from ever being enabled together. Walking the product of the automaton with
  // itself finds any pair that is.
  const checkEdges = (a: Edge, b: Edge) => a.position !== b.position || undefined;
  const { kind } = walk(
    productOfEngines(engine, engine, (names) => names),
    { ...work, checkEdges },
  );
  if (kind === "undecided") throw new OutOfWork();
  return kind === "included";
}

function overlap(leaves: readonly NamedLeaf[], work: Work): boolean {
  if (leaves.length < 2) return false;
  payForWildcards(leaves, work);
  return findOverlaps(leaves.filter(isReadable), false).overlapping.length > 0;
}

/** Charges for testing each wildcard against every other leaf. */
function payForWildcards(leaves: readonly NamedLeaf[], { budget }: Work): void {
  const { size, wildcards } = measurePartition(leaves);
  budget.spend((size * wildcards) / TESTS_PER_STEP);
}
