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

const keysOfSets = new WeakMap<NameSet, string>();

/** A map key that is equal for one shared list, for equal single names, and for wildcards that are written alike. */
export function identityOf(names: Names): readonly string[] | string {
  if (!(names instanceof NameSet)) return names.length === 1 ? names[0]! : names;
  let key = keysOfSets.get(names);
  if (key === undefined) {
    // This key cannot be mistaken for a name, since no name begins with a square bracket.
    key = JSON.stringify([names.negated, [...names.namespaces], [...names.included], [...names.excluded]]);
    keysOfSets.set(names, key);
  }
  return key;
}

/** Groups by `identityOf`, so that a long shared list is looked at once. */
export function groupByNames(leaves: readonly { readonly names: Names }[]): NameGroups {
  const known = new Map<Names | string, number[]>();
  const lists: NameGroup<readonly string[]>[] = [];
  const sets: NameGroup<NameSet>[] = [];
  leaves.forEach(({ names }, position) => {
    const key = identityOf(names);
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

/** Whether the leaf matches at least one name. */
export function isReadable({ names }: { readonly names: Names }): boolean {
  return names instanceof NameSet ? !names.isEmpty() : names.length > 0;
}

/** The union is built by halves, so that no name is copied more than log n times. */
export function unionOf(sets: readonly NameSet[]): NameSet {
  if (sets.length < 2) return sets[0] ?? NameSet.EMPTY;
  const half = sets.length >> 1;
  return unionOf(sets.slice(0, half)).union(unionOf(sets.slice(half)));
}

/** How many names and namespaces are listed. */
export function sizeOf(names: Names): number {
  return names instanceof NameSet ? names.namespaces.size + names.included.size + names.excluded.size : names.length;
}
