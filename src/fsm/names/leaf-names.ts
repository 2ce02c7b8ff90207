/** What a leaf of a content model reads: a list of names, or a wildcard's set. */
import { memoize } from "../../support/index.js";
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

/** This key cannot be mistaken for a name, since no name begins with a square bracket. */
const keyOfSet = memoize(({ negated, namespaces, included, excluded }: NameSet) =>
  JSON.stringify([negated, [...namespaces], [...included], [...excluded]]),
);

/** A map key that is equal for one shared list, for equal single names, and for wildcards that are written alike. */
export function identityOf(names: Names): readonly string[] | string {
  if (names instanceof NameSet) return keyOfSet(names);
  return names.length === 1 ? names[0]! : names;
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

const setOfList = memoize((names: readonly string[]) => NameSet.ofNames(names));

export function toNameSet(names: Names): NameSet {
  return names instanceof NameSet ? names : setOfList(names);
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
