/** Whether two particles, or two edges, can ever compete for one name. */
import { OutOfWork } from "../algebra/budget.js";
import { walk } from "../algebra/walk.js";
import { findAmbiguities } from "../content/ambiguity.js";
import { findRivalry } from "../content/rivalry.js";
import type { Edge } from "../core/automaton.js";
import { isReadable } from "../names/labels.js";
import { engineOf, LIMITS, reachableStates, type Reader } from "./engine.js";
import type { Form } from "./form.js";
import { sideBySide } from "./product.js";
import type { Work } from "./work.js";

export function isDeterministic(form: Form, work: Work): boolean {
  if (form.kind === "model") return findAmbiguities(form.model, LIMITS).length === 0;
  if (form.kind === "states") return !form.graph.some(({ edges }) => overlap(edges.map(({ on }) => on)));
  const engine = engineOf(form);
  const { start, leaves } = engine.machine;
  const source = work.budget.metered(engine.machine);
  const mayCompete = reachableStates(start, source).some((state) => {
    const positions = new Set(source.edgesFrom(state).map(({ position }) => position));
    return overlap(Array.from(positions, (position) => leaves[position]!));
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

function overlap(leaves: readonly Reader[]): boolean {
  return leaves.length > 1 && findRivalry(leaves.filter(isReadable), false).contested.length > 0;
}
