/**
 * Computes the least costs of things that are defined in terms of each other, such as recursive types, with a worklist.
 * Every cost starts at infinity, and is evaluated again whenever one that it depends on has fallen. Only what is asked
 * for is visited, and the call stack stays shallow.
 */
export class Fixpoint<Key> {
  private readonly nodes = new Map<Key, { cost: number; readonly dependents: Set<Key> }>();
  private readonly stale = new Set<Key>();
  private evaluating: Key | undefined = undefined;

  /** @param evaluate Monotonic in the costs that it gets from `costOf`. */
  constructor(private readonly evaluate: (key: Key) => number) {}

  /** The least cost. Called from within `evaluate`, it gives the best so far and records the dependency. */
  costOf(key: Key): number {
    let node = this.nodes.get(key);
    if (node === undefined) {
      this.nodes.set(key, (node = { cost: Infinity, dependents: new Set() }));
      this.stale.add(key);
    }
    if (this.evaluating === undefined) this.solve();
    else node.dependents.add(this.evaluating);
    return node.cost;
  }

  private solve(): void {
    for (const key of this.stale) {
      this.stale.delete(key);
      this.evaluating = key;
      const cost = this.evaluate(key);
      const node = this.nodes.get(key)!;
      if (cost >= node.cost) continue;
      node.cost = cost;
      for (const dependent of node.dependents) this.stale.add(dependent);
    }
    this.evaluating = undefined;
  }
}
