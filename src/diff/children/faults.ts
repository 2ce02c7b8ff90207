/** Explains why one content model (the target) refuses a sequence that another (the source) accepts. */
import type { Cursor, Run } from "../../fsm/index.js";
import type { LeafParticle } from "../../schema/index.js";
import { parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf } from "../../sample/index.js";
import { mostSimilar } from "../renames.js";
import { localOf } from "../wording.js";
import { namesOf } from "./models.js";

export type Fault =
  /** No leaf matches the name. `replacement` is a new element with a similar name that is allowed there. */
  | { readonly kind: "unknown"; readonly name: string; readonly replacement?: ContentLeaf | undefined }
  /** One of the leaves is required here. `name` is the child before the gap, and `next` is the child after it. */
  | {
      readonly kind: "missing";
      readonly leaves: readonly ContentLeaf[];
      readonly name?: string;
      readonly next?: string;
    }
  | {
      readonly kind: "excess";
      readonly name: string;
      readonly leaf: ContentLeaf;
      readonly max: number;
      readonly group: boolean;
    }
  | { readonly kind: "misplaced"; readonly name: string; readonly after: string | undefined }
  /** `name` came before `first`, which must now precede it. */
  | { readonly kind: "swapped"; readonly name: string; readonly first: ContentLeaf };

/** The same fault, for a target that differs from the one that found it only in its labels. */
export function onLeavesOf({ leaves }: ChildAutomaton, fault: Fault): Fault {
  const own = ({ index }: ContentLeaf) => leaves[index]!;
  switch (fault.kind) {
    case "unknown":
      return { ...fault, replacement: fault.replacement && own(fault.replacement) };
    case "missing":
      return { ...fault, leaves: fault.leaves.map(own) };
    case "excess":
      return { ...fault, leaf: own(fault.leaf) };
    case "swapped":
      return { ...fault, first: own(fault.first) };
    case "misplaced":
      return fault;
  }
}

/** Longer sequences are not stepped through. */
const MAX_STEPS = 300_000;
const MAX_OPTIONS = 50;

export function isSteppable(run: Run): boolean {
  return run.reduce((length, { count }) => length + count, 0) <= MAX_STEPS;
}

export function acceptsRun(automaton: ChildAutomaton, run: Run): boolean {
  const cursor = automaton.start();
  for (const { name, count } of run) {
    const parsed = parseExpandedName(name);
    for (let i = 0; i < count; i++) if (cursor.step(parsed) === undefined) return false;
  }
  return cursor.canEnd();
}

/**
 * The faults in a sequence. After the first one, the cursor's position is a guess, so only faults that do not depend on
 * it are reported: unknown elements, and required elements that are new.
 */
export function faultsIn(run: Run, source: ChildAutomaton, target: ChildAutomaton): Fault[] {
  const cursor = target.start();
  const faults: Fault[] = [];
  const isNew = (leaf: ContentLeaf) => leaf.kind === "element" && !leaf.names.some((name) => source.mentions(name));
  let previous: string | undefined;
  const noteMissing = (path: (from: Cursor<LeafParticle>) => ContentLeaf[] | undefined, next?: string) => {
    const isFirst = faults.length === 0;
    let name = previous;
    for (const [i, leaf] of (path(cursor) ?? []).entries()) {
      const leaves = i === 0 ? optionsAt(cursor, leaf, path) : [leaf];
      if ((isFirst && i === 0) || leaves.every(isNew)) faults.push({ kind: "missing", leaves, name, next });
      name = namesOf(leaf)[0];
    }
  };

  for (const [at, { name, count }] of run.entries()) {
    const parsed = parseExpandedName(name);
    for (let i = 0; i < count; i++) {
      if (cursor.step(parsed) !== undefined) {
        previous = name;
        continue;
      }
      if (target.leavesFor(parsed).length === 0) {
        const replacement = source.mentions(name)
          ? mostSimilar(
              localOf(name),
              cursor.allowed().filter((leaf) => isNew(leaf) && namesOf(leaf).length > 0),
              (leaf) => localOf(namesOf(leaf)[0]!),
            )
          : undefined;
        faults.push({ kind: "unknown", name, replacement });
        if (replacement !== undefined && cursor.stepLeaf(replacement)) previous = namesOf(replacement)[0];
        break;
      }
      const excess = cursor.exhausted(parsed);
      const [first] = (excess ? undefined : cursor.pathTo(parsed)) ?? [];
      const comesLater =
        first && !namesOf(first).includes(name) && run.slice(at).some((later) => namesOf(first).includes(later.name));
      if (first === undefined || comesLater) {
        const fault: Fault = excess
          ? { kind: "excess", name, ...excess }
          : first
            ? { kind: "swapped", name, first }
            : { kind: "misplaced", name, after: previous };
        return faults.length === 0 ? [fault] : faults;
      }
      noteMissing((from) => from.pathTo(parsed), name);
      cursor.skipTo(parsed);
      previous = name;
    }
  }
  if (!cursor.canEnd()) noteMissing((from) => from.pathToEnd());
  return faults;
}

/** `first`, and the other leaves that could fill the gap in its place. */
function optionsAt(
  cursor: Cursor<LeafParticle>,
  first: ContentLeaf,
  path: (from: Cursor<LeafParticle>) => ContentLeaf[] | undefined,
): ContentLeaf[] {
  const allowed = cursor.allowed();
  const helps = (leaf: ContentLeaf) => {
    const next = cursor.clone();
    return leaf === first || (next.stepLeaf(leaf) && path(next)?.includes(first) === false);
  };
  return allowed.length > MAX_OPTIONS || !allowed.includes(first) ? [first] : allowed.filter(helps);
}
