/**
 * One fault can hide another: once a required child is missing, nothing after it is judged. So the children whose
 * faults are known are taken out of both models, and what remains is compared again.
 */
import { checkInclusion, type Run } from "../../fsm/index.js";
import { parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton } from "../../sample/index.js";
import type { Edit } from "./edits.js";
import type { Explainer } from "./explain.js";
import { acceptsRun, isSteppable } from "./faults.js";
import { findFaults, type FaultExample, type FaultSearch } from "./find-faults.js";
import { namesOf, without } from "./models.js";

/** Each round takes time quadratic in the model, so a large model gets fewer. */
const ROUNDS_TIMES_LEAVES = 10_000;
const MAX_SIBLINGS = 1000;

export interface HiddenFaults {
  readonly examples: readonly FaultExample[];
  /** False if the search stopped while there might be more. */
  readonly isComplete: boolean;
}

export function findHiddenFaults(
  task: FaultSearch,
  known: readonly FaultExample[],
  explainer: Explainer,
): HiddenFaults {
  const examples: FaultExample[] = [];
  const explained = new Set<Edit | undefined>();
  const erased = new Set<string>();
  const leaves = [...task.source.leaves, ...task.target.leaves];
  const namesByParticle = new Map(leaves.map((leaf) => [leaf.label, namesOf(leaf)]));
  const erase = ({ fault }: FaultExample) => {
    const edit = explainer.editBehind(fault);
    const slots = edit && fault.kind !== "unknown" ? [...edit.old, ...edit.new] : (edit?.new ?? []);
    const own = fault.kind === "missing" ? fault.leaves.flatMap(namesOf) : [fault.name];
    const isOwnEnough = edit === undefined || edit.kind === "group" || fault.kind === "unknown";
    const inEdit = edit?.kind === "group" ? [] : slots.flatMap(({ particle }) => namesByParticle.get(particle) ?? []);
    for (const name of [...(isOwnEnough ? own : []), ...inEdit]) erased.add(name);
    explained.add(edit);
  };

  let latest = known;
  for (let rounds = Math.max(2, ROUNDS_TIMES_LEAVES / leaves.length); rounds > 0; rounds--) {
    const before = erased.size;
    latest.forEach(erase);
    if (erased.size === before || explainer.edits.all.every((edit) => explained.has(edit)))
      return { examples, isComplete: true };
    const [source, target] = [without(task.source, erased, true), without(task.target, erased, false)];
    const result = checkInclusion(source, target, { work: task.work });
    if (result.kind !== "counterexample") return { examples, isComplete: result.kind === "included" };
    const nameOf: FaultSearch["nameOf"] = (leaf) => {
      const name = task.nameOf(leaf);
      return erased.has(name) ? (namesOf(leaf)[0] ?? name) : name;
    };
    latest = findFaults({ ...task, source, target, nameOf }, result.sequence);
    for (const { fault, run } of latest) {
      const edit = explainer.editBehind(fault);
      const whole = edit === undefined || explained.has(edit) ? undefined : completed(task.source, run);
      if (whole && !acceptsRun(task.target, whole)) examples.push({ fault, run: whole });
    }
  }
  return { examples, isComplete: false };
}

/** The sequence with the children put back that the automaton requires around them. */
function completed(automaton: ChildAutomaton, run: Run): Run | undefined {
  const cursor = automaton.start();
  const names: string[] = [];
  const read = (name: string | undefined) => {
    if (name === undefined || cursor.step(parseExpandedName(name)) === undefined) return false;
    names.push(name);
    return true;
  };
  let left = MAX_SIBLINGS;
  const insert = ([leaf]: ChildAutomaton["leaves"] = []) => left-- > 0 && read(leaf && automaton.nameFor(leaf));
  if (!isSteppable(run)) return undefined;
  for (const { name, count } of run) {
    for (let i = 0; i < count; i++)
      while (!read(name)) if (!insert(cursor.pathTo(parseExpandedName(name)))) return undefined;
  }
  while (!cursor.canEnd()) if (!insert(cursor.pathToEnd())) return undefined;
  const whole: { name: string; count: number }[] = [];
  for (const name of names) {
    if (whole.at(-1)?.name === name) whole.at(-1)!.count++;
    else whole.push({ name, count: 1 });
  }
  return whole;
}
