/**
 * Looks up the leaves that read a name. Names that the same leaves read share one entry. Nothing is stored under a name
 * that only a wildcard matches, so the size of the index depends on the model alone, and never on documents.
 */
import { getByName, intern, type QName } from "../../support/index.js";
import { groupByNames, type NameGroup, type Names } from "./leaf-names.js";
import type { NameSet } from "./name-set.js";

/**
 * A set of groups of leaves, as a node of a trie. Most entries are only passed through during a look-up, so `value` is
 * made on first use.
 */
interface Entry<V> {
  readonly narrower: Entry<V> | undefined;
  /** The positions of the one group that it adds to `narrower`. */
  readonly positions: readonly number[];
  value: V | undefined;
  /** The entries that add one more group to this one. */
  wider: Map<NameGroup, Entry<V>> | undefined;
}

export class NameIndex<V> {
  private readonly empty: Entry<V>;
  private readonly listed = new Map<string, Entry<V>>();
  private readonly wildcards: readonly NameGroup<NameSet>[];

  /** @param valueFor Makes what is kept for a sorted list of positions. */
  constructor(
    leaves: readonly { readonly names: Names }[],
    private readonly valueFor: (positions: readonly number[]) => V,
  ) {
    const { lists, sets } = groupByNames(leaves);
    this.empty = { narrower: undefined, positions: [], value: undefined, wider: undefined };
    this.wildcards = sets;
    for (const group of lists) {
      for (const name of group.names)
        this.listed.set(intern(name), this.widen(this.listed.get(name) ?? this.empty, group));
    }
  }

  get(name: QName): V {
    const { wildcards } = this;
    let entry = getByName(this.listed, name) ?? this.empty;
    for (let i = 0; i < wildcards.length; i++) {
      if (wildcards[i]!.names.has(name)) entry = this.widen(entry, wildcards[i]!);
    }
    return entry.value ?? this.fill(entry);
  }

  /** Whether a leaf lists the name. */
  mentions(expanded: string): boolean {
    return this.listed.has(expanded);
  }

  private widen(entry: Entry<V>, group: NameGroup): Entry<V> {
    let wider = entry.wider?.get(group);
    if (wider === undefined) {
      wider = { narrower: entry, positions: group.positions, value: undefined, wider: undefined };
      (entry.wider ??= new Map()).set(group, wider);
    }
    return wider;
  }

  private fill(entry: Entry<V>): V {
    const positions = new Set<number>();
    for (let part: Entry<V> | undefined = entry; part !== undefined; part = part.narrower) {
      for (const position of part.positions) positions.add(position);
    }
    return (entry.value = this.valueFor([...positions].sort((a, b) => a - b)));
  }
}
