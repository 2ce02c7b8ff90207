/** Unique Particle Attribution (cos-nonambig), decided exactly and without unrolling. */
import type { Limits } from "../../support/index.js";
import { conflictsOf, type Conflict } from "../core/conflicts.js";
import { Planner } from "../core/planner.js";
import { Tree } from "../core/tree.js";
import { mapWord } from "../core/word.js";
import { isReadable, toNameSet } from "../names/leaf-names.js";
import { memberOf } from "../names/made-up.js";
import { findOverlaps } from "./overlaps.js";
import { leavesWithin, toLeaf, toRun, type ContentModel, type Leaf, type ModelLeaf, type Run } from "./model.js";

const MAX_AMBIGUITIES = 20;
/** The most runs that the sequence leading to an ambiguity may have. */
const LONGEST_WITNESS = 1000;

export interface Ambiguity<L> {
  /**
   * The leaf that comes first in the model. Its `index` also counts leaves that no whole sequence can use, so it may
   * differ from the automaton's.
   */
  readonly first: Leaf<L>;
  readonly second: Leaf<L>;
  /** A name that both take. */
  readonly name: string;
  /** A sequence after which both may come; absent only if it is too long to show. */
  readonly after: Run | undefined;
}

/**
 * The pairs of leaves that compete, each once, up to twenty. Leaves that no sequence reaches do not count.
 * When no two leaves overlap, the cost is one look at each.
 * @throws LimitError if the model is too large or too deep.
 */
export function findAmbiguities<L>(model: ContentModel<L>, limits: Readonly<Limits>): Ambiguity<L>[] {
  const written = leavesWithin(model.root, limits);
  const overlaps = findOverlaps(written, model.elementsFirst);
  if (overlaps.overlapping.length === 0) return [];
  // The members of an `all` group may each come first, so they compete just as those of a choice do.
  const root = model.root.kind === "all" ? { ...model.root, kind: "choice" as const } : model.root;
  const tree = new Tree<ModelLeaf<L>>(root, { deadEnds: true, readable: isReadable });
  const treeOverlaps =
    tree.leaves.length === written.length ? overlaps : findOverlaps(tree.leaves, model.elementsFirst);
  const ambiguities: Ambiguity<L>[] = [];
  for (const conflict of conflictsOf(tree, treeOverlaps)) {
    if (ambiguities.push(explain(tree, conflict)) === MAX_AMBIGUITIES) break;
  }
  return ambiguities;
}

function explain<L>(tree: Tree<ModelLeaf<L>>, conflict: Conflict): Ambiguity<L> {
  const first = toLeaf(tree.leaves[conflict.first]!, conflict.first);
  const second = toLeaf(tree.leaves[conflict.second]!, conflict.second);
  const isListed = (name: string) => tree.leaves.some((leaf) => leaf.kind === "element" && leaf.names.includes(name));
  const word = new Planner(tree).toWord(conflict.after, LONGEST_WITNESS);
  const nameAt = (position: number) => {
    const leaf = tree.leaves[position]!;
    return leaf.kind === "element" ? leaf.names[0]! : memberOf(leaf.names, isListed)!;
  };
  const name = memberOf(toNameSet(first.names).intersect(toNameSet(second.names)))!;
  return { first, second, name, after: word && toRun(mapWord(word, nameAt)) };
}
