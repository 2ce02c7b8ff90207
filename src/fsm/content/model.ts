/** Content models as this folder sees them: expressions over expanded names, whose leaves carry the caller's labels. */
import { LimitError, type Limits } from "../../support/index.js";
import { isGroup, type Bounds } from "../core/expression.js";
import type { Word } from "../core/word.js";
import type { NameSet } from "../names/name-set.js";

export type ModelLeaf<L> = Bounds & { readonly label: L } & (
    | {
        readonly kind: "element";
        /**
         * The element and its substitutes; empty if it is abstract and has none. Leaves with the same long list should
         * share one array, which is then indexed once.
         */
        readonly names: readonly string[];
      }
    | { readonly kind: "wildcard"; readonly names: NameSet }
  );

export interface ModelGroupNode<L> extends Bounds {
  /** `all` only at the root, with leaves for children. An empty choice matches nothing. */
  readonly kind: "sequence" | "choice" | "all";
  readonly children: readonly ModelNode<L>[];
}

export type ModelNode<L> = ModelLeaf<L> | ModelGroupNode<L>;

export interface ContentModel<L> {
  readonly root: ModelNode<L>;
  /** Open content: it takes a name only when the model cannot (Structures 1.1 §3.4.4.3). */
  readonly open?: { readonly mode: "interleave" | "suffix"; readonly names: NameSet; readonly label: L } | undefined;
  /** XSD 1.1's rule: where an element and a wildcard both match, the element wins, and that is no ambiguity. */
  readonly elementsFirst: boolean;
}

/** One occurrence of a leaf in a model. */
export type Leaf<L> = ModelLeaf<L> & {
  /** Its position. Leaves are numbered from 0 in the model's order, with the open-content wildcard last. */
  readonly index: number;
};

/** A sequence of expanded names in run-length form. Made-up names stand for wildcards. */
export type Run = readonly { readonly name: string; readonly count: number }[];

export function toLeaf<L>({ kind, names, label, min, max }: ModelLeaf<L>, index: number): Leaf<L> {
  return { index, kind, names, label, min, max } as Leaf<L>;
}

export function toRun(word: Word<string>): Run {
  return word.map(({ symbol, count }) => ({ name: symbol, count }));
}

/** Group references and extensions nest models within each other, so a model may be deeper than `schemaNesting`. */
const DEPTH_PER_NESTING = 4;

/** The leaves that may occur, in order. This is also where a model too large to work on is refused. */
export function leavesWithin<L>(root: ModelNode<L>, limits: Readonly<Limits>): ModelLeaf<L>[] {
  const leaves: ModelLeaf<L>[] = [];
  let size = 0;
  const visit = (node: ModelNode<L>, depth: number): void => {
    if (++size > limits.groupExpansion) {
      throw new LimitError("groupExpansion", limits.groupExpansion, "A content model has too many particles");
    }
    if (depth > DEPTH_PER_NESTING * limits.schemaNesting) {
      throw new LimitError("schemaNesting", limits.schemaNesting, "A content model is nested too deeply");
    }
    if (node.max === 0) return;
    if (isGroup<ModelLeaf<L>>(node)) for (const child of node.children) visit(child, depth + 1);
    else leaves.push(node);
  };
  visit(root, 0);
  return leaves;
}
