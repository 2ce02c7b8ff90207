/**
 * From a name to the leaves that read it. Names that the same leaves read share one entry, and nothing is ever stored
 * under a name that only a wildcard matches, so documents cannot make the index grow beyond what the model implies.
 */
import type { QName } from "../../support/index.js";
import { groupByNames, type NameGroup, type Names } from "./labels.js";
import type { NameSet } from "./name-set.js";

interface Entry<V> {
  readonly positions: readonly number[];
  readonly value: V;
  /** The entries for these positions and one more group. */
  readonly wider: Map<NameGroup, Entry<V>>;
}

export class NameIndex<V> {
  private readonly unread: Entry<V>;
  private readonly listed = new Map<string, Entry<V>>();
  private readonly wildcards: readonly NameGroup<NameSet>[];

  /** @param valueFor Makes what is kept for a sorted list of positions. */
  constructor(
    leaves: readonly { readonly names: Names }[],
    private readonly valueFor: (positions: readonly number[]) => V,
  ) {
    const { lists, sets } = groupByNames(leaves);
    this.unread = { positions: [], value: valueFor([]), wider: new Map() };
    this.wildcards = sets;
    for (const group of lists) {
      for (const name of group.names) this.listed.set(name, this.widen(this.listed.get(name) ?? this.unread, group));
    }
  }

  get(name: QName): V {
    const { wildcards } = this;
    let entry = this.listed.get(name.expanded) ?? this.unread;
    for (let i = 0; i < wildcards.length; i++) {
      if (wildcards[i]!.names.has(name)) entry = this.widen(entry, wildcards[i]!);
    }
    return entry.value;
  }

  /** Whether a leaf lists the name. */
  mentions(expanded: string): boolean {
    return this.listed.has(expanded);
  }

  private widen(entry: Entry<V>, group: NameGroup): Entry<V> {
    let wider = entry.wider.get(group);
    if (wider === undefined) {
      const positions = [...new Set([...entry.positions, ...group.positions])].sort((a, b) => a - b);
      entry.wider.set(group, (wider = { positions, value: this.valueFor(positions), wider: new Map() }));
    }
    return wider;
  }
}
