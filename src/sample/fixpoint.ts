/**
 * The least costs of things that are defined in terms of each other, such as recursive types. Every cost starts at
 * infinity and is worked out again whenever one that it read has fallen. Only what is asked for is visited, and
 * nothing recurses.
 */
export class Fixpoint<Key> {
  private readonly nodes = new Map<Key, { cost: number; readonly readers: Set<Key> }>();
  private readonly stale = new Set<Key>();
  private reader: Key | undefined = undefined;

  /** @param evaluate Monotonic in the costs that it gets from `costOf`. */
  constructor(private readonly evaluate: (key: Key) => number) {}

  /** Final, unless it is asked from within `evaluate`. */
  costOf(key: Key): number {
    let node = this.nodes.get(key);
    if (node === undefined) {
      this.nodes.set(key, (node = { cost: Infinity, readers: new Set() }));
      this.stale.add(key);
    }
    if (this.reader === undefined) this.settle();
    else node.readers.add(this.reader);
    return node.cost;
  }

  private settle(): void {
    for (const key of this.stale) {
      this.stale.delete(key);
      this.reader = key;
      const cost = this.evaluate(key);
      const node = this.nodes.get(key)!;
      if (cost >= node.cost) continue;
      node.cost = cost;
      for (const reader of node.readers) this.stale.add(reader);
    }
    this.reader = undefined;
  }
}
