/**
 * Keys that rise from descendants (Identity-constraint Table, §3.11.5). Where two children bring the same key, it
 * drops out. Tables rise only while a keyref above wants them, and the smaller is always merged into the larger.
 */
import type { IdentityConstraint } from "../../schema/index.js";
import type { KeyTable, ScopeStack } from "./scopes.js";

interface NodeTable {
  readonly entries: KeyTable;
  /** Keys that more than one child has brought. */
  readonly conflicts: Set<string>;
}

export class NodeTables {
  /** What the children of open elements have brought so far, outermost first. */
  private readonly levels: { readonly depth: number; readonly tables: Map<IdentityConstraint, NodeTable> }[] = [];

  constructor(private readonly stacks: readonly ScopeStack[]) {}

  /** What the children of the element that is ending have brought. */
  risen(depth: number, constraint: IdentityConstraint): NodeTable | undefined {
    const level = this.levels.at(-1);
    return level?.depth === depth ? level.tables.get(constraint) : undefined;
  }

  /** Hands the tables of the element that has ended, with its own keys if it was a scope, to its parent. */
  passUp(depth: number, own?: ReadonlyMap<IdentityConstraint, KeyTable>): void {
    const { levels } = this;
    const risen = levels.length > 0 && levels[levels.length - 1]!.depth === depth ? levels.pop()!.tables : undefined;
    if (risen !== undefined) {
      for (const [constraint, { entries, conflicts }] of risen) {
        const ownEntries = own?.get(constraint);
        for (const key of conflicts) if (ownEntries?.has(key) !== true) this.drop(constraint, entries, key);
        this.bring(depth - 1, constraint, ownEntries === undefined ? entries : merge(entries, ownEntries));
      }
    }
    if (own === undefined) return;
    for (const [constraint, entries] of own) if (!risen?.has(constraint)) this.bring(depth - 1, constraint, entries);
  }

  private bring(depth: number, constraint: IdentityConstraint, entries: KeyTable): void {
    if (!this.stacks.some(({ selectors }) => selectors.referenced.has(constraint))) return;
    if (this.levels.at(-1)?.depth !== depth) this.levels.push({ depth, tables: new Map() });
    const { tables } = this.levels.at(-1)!;
    const earlier = tables.get(constraint);
    const conflicts = earlier?.conflicts ?? new Set();
    tables.set(constraint, { entries: earlier ? merge(earlier.entries, entries, conflicts) : entries, conflicts });
  }

  /**
   * Stops a conflicting key from rising. The outer scopes were counting on it to rise, and so do not hold the `.//` keys
   * and references with this value; they are given them now.
   */
  private drop(constraint: IdentityConstraint, entries: KeyTable, key: string): void {
    entries.delete(key);
    for (const stack of this.stacks) {
      const scope = stack.innermost;
      const shared = scope.findShared(constraint, key);
      if (shared !== undefined) scope.tableFor(constraint).add(key, shared);
      scope.recallReferences(constraint, key);
    }
  }
}

function merge(first: KeyTable, second: KeyTable, conflicts?: Set<string>): KeyTable {
  const [smaller, larger] = first.size < second.size ? [first, second] : [second, first];
  for (const [key, entry] of smaller) if (larger.add(key, entry) !== undefined) conflicts?.add(key);
  return larger;
}
