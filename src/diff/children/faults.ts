/** What one content model objects to in a sequence that another accepts. */
import type { Cursor, Run } from "../../fsm/index.js";
import type { LeafParticle } from "../../schema/index.js";
import { closestFirst, likelyMeant, parseExpandedName } from "../../support/index.js";
import type { Children, ContentLeaf } from "../../sample/index.js";
import { localOf } from "../wording.js";
import { namesOf } from "./models.js";

export type Fault =
  /** No leaf takes the name. `heir` is a new element that stands in its place. */
  | { readonly kind: "unknown"; readonly name: string; readonly heir?: ContentLeaf | undefined }
  /** One of the leaves must come first. `name` is the child before them, and `next` the one after. */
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

/** Longer sequences are not stepped through. */
const MOST_STEPS = 300_000;
const MOST_OPTIONS = 50;

export function isSteppable(run: Run): boolean {
  return run.reduce((length, { count }) => length + count, 0) <= MOST_STEPS;
}

export function acceptsRun(automaton: Children, run: Run): boolean {
  const cursor = automaton.start();
  for (const { name, count } of run) {
    const parsed = parseExpandedName(name);
    for (let i = 0; i < count; i++) if (cursor.step(parsed) === undefined) return false;
  }
  return cursor.canEnd();
}

/** After a first fault the cursor is where it was guessed to be, so only what holds wherever that is gets reported. */
export function faultsIn(run: Run, source: Children, target: Children): Fault[] {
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
        const heir = source.mentions(name)
          ? heirOf(
              name,
              cursor.allowed().filter((leaf) => isNew(leaf) && namesOf(leaf).length > 0),
            )
          : undefined;
        faults.push({ kind: "unknown", name, heir });
        if (heir !== undefined && cursor.stepLeaf(heir)) previous = namesOf(heir)[0];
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

/** The leaves that would do as well as `first`. */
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
  return allowed.length > MOST_OPTIONS || !allowed.includes(first) ? [first] : allowed.filter(helps);
}

/** One whose name is much like the lost one. */
function heirOf(name: string, newcomers: readonly ContentLeaf[]): ContentLeaf | undefined {
  const local = localOf(name);
  const spell = (leaf: ContentLeaf) => localOf(namesOf(leaf)[0] ?? "");
  const isAkin = (leaf: ContentLeaf) => {
    const [a, b] = [local.toLowerCase(), spell(leaf).toLowerCase()];
    const stem = Math.min(a.length, b.length, 3);
    return stem === 3 && [a, b].some((word, i) => [b, a][i]!.includes(word.slice(0, stem)));
  };
  return likelyMeant(local, newcomers, spell) ?? closestFirst(local, newcomers.filter(isAkin), spell)[0];
}
