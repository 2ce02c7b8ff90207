/** Questions about a content model that only errors ask. */
import type { ContentAutomaton, Cursor, Leaf } from "../../fsm/index.js";
import type { LeafParticle } from "../../schema/index.js";
import { memoize, parseExpandedName, type QName } from "../../support/index.js";

export type ContentLeaf = Leaf<LeafParticle>;
export type ContentCursor = Cursor<LeafParticle>;

interface ModelIndex {
  /** For each expanded name that the model declares, the first leaf that takes it. */
  readonly leafOf: ReadonlyMap<string, ContentLeaf>;
  readonly byLocalName: ReadonlyMap<string, readonly QName[]>;
}

export const modelOf = memoize(({ leaves }: ContentAutomaton<LeafParticle>): ModelIndex => {
  const leafOf = new Map<string, ContentLeaf>();
  const byLocalName = new Map<string, QName[]>();
  for (const leaf of distinctElementLeaves(leaves)) {
    for (const expanded of leaf.names) {
      if (leafOf.has(expanded)) continue;
      leafOf.set(expanded, leaf);
      const name = parseExpandedName(expanded);
      const twins = byLocalName.get(name.local);
      if (twins === undefined) byLocalName.set(name.local, [name]);
      else twins.push(name);
    }
  }
  return { leafOf, byLocalName };
});

/** Leaves share the names of a large substitution group, which need be read only once. */
function distinctElementLeaves(leaves: readonly ContentLeaf[]) {
  const seen = new Set<readonly string[]>();
  return leaves.filter((leaf) => leaf.kind === "element").filter(({ names }) => !seen.has(names) && seen.add(names));
}

/** The element names that the leaves take, each once. */
export function namesOf(leaves: readonly ContentLeaf[]): QName[] {
  return Array.from(new Set(distinctElementLeaves(leaves).flatMap((leaf) => leaf.names)), parseExpandedName);
}

export function takes(leaf: ContentLeaf, name: QName): boolean {
  return leaf.kind === "element" ? leaf.names.includes(name.expanded) : leaf.names.has(name);
}
