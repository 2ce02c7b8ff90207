/** What a leaf of a content model reads: a list of names, or a wildcard's set. */
import { NameSet } from "./name-set.js";

export type Names = readonly string[] | NameSet;

/** Leaves that read the same names. */
export interface NameGroup<N extends Names = Names> {
  readonly names: N;
  /** Sorted. */
  readonly positions: number[];
}

export interface NameGroups {
  readonly lists: readonly NameGroup<readonly string[]>[];
  readonly sets: readonly NameGroup<NameSet>[];
}

/** Groups by identity, or by the name where there is just one, so that a long shared list is looked at once. */
export function groupByNames(leaves: readonly { readonly names: Names }[]): NameGroups {
  const known = new Map<Names | string, number[]>();
  const lists: NameGroup<readonly string[]>[] = [];
  const sets: NameGroup<NameSet>[] = [];
  leaves.forEach(({ names }, position) => {
    const key = names instanceof NameSet || names.length !== 1 ? names : names[0]!;
    let positions = known.get(key);
    if (positions === undefined) {
      known.set(key, (positions = []));
      if (names instanceof NameSet) sets.push({ names, positions });
      else lists.push({ names, positions });
    }
    positions.push(position);
  });
  return { lists, sets };
}

const setsOfLists = new WeakMap<readonly string[], NameSet>();

export function toNameSet(names: Names): NameSet {
  if (names instanceof NameSet) return names;
  let set = setsOfLists.get(names);
  if (set === undefined) setsOfLists.set(names, (set = NameSet.ofNames(names)));
  return set;
}

export function isReadable({ names }: { readonly names: Names }): boolean {
  return names instanceof NameSet ? !names.isEmpty() : names.length > 0;
}
