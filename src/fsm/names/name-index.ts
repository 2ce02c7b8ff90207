/**
 * From a name to the leaves that read it. Names that the same leaves read share one entry, and nothing is ever stored
 * under a name that only a wildcard matches, so documents cannot make the index grow beyond what the model implies.
 */
import { getByName, intern, type QName } from "../../support/index.js";
import { groupByNames, type NameGroup, type Names } from "./labels.js";
import type { NameSet } from "./name-set.js";

/** A set of groups. Most are only passed through on the way to a wider one, so values are made on first use. */
interface Entry<V> {
  readonly narrower: Entry<V> | undefined;
  /** Those that it adds to `narrower`. */
  readonly positions: readonly number[];
  value: V | undefined;
  /** The entries for these groups and one more. */
  wider: Map<NameGroup, Entry<V>> | undefined;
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
    this.unread = { narrower: undefined, positions: [], value: undefined, wider: undefined };
    this.wildcards = sets;
    for (const group of lists) {
      for (const name of group.names)
        this.listed.set(intern(name), this.widen(this.listed.get(name) ?? this.unread, group));
    }
  }

  get(name: QName): V {
    const { wildcards } = this;
    let entry = getByName(this.listed, name) ?? this.unread;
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
