/** Modified copies of content automata. Each copy has the leaves of its original, in the same order. */
import { buildContentAutomaton, type ModelLeaf, type ModelNode } from "../../fsm/index.js";
import type { LeafParticle } from "../../schema/index.js";
import { DEFAULT_LIMITS } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf, SchemaAnalysis } from "../../sample/index.js";
import type { NameMap } from "../translation.js";

type Leaf = ModelLeaf<LeafParticle>;

/** The model of an element with simple or empty content. */
export const NO_CHILDREN: ChildAutomaton = buildContentAutomaton<LeafParticle>(
  { root: { kind: "sequence", min: 1, max: 1, children: [] }, elementsFirst: false },
  DEFAULT_LIMITS,
);

function mapLeaves(node: ModelNode<LeafParticle>, change: (leaf: Leaf) => Leaf): ModelNode<LeafParticle> {
  return "children" in node
    ? { ...node, children: node.children.map((child) => mapLeaves(child, change)) }
    : change(node);
}

/** An automaton of the new schema that reads the old schema's names. */
export function inOldNames(automaton: ChildAutomaton, map: NameMap): ChildAutomaton {
  if (map.isIdentity) return automaton;
  const { model, limits } = automaton;
  const root = mapLeaves(model.root, (leaf) =>
    leaf.kind === "element"
      ? { ...leaf, names: map.allToOld(leaf.names) }
      : { ...leaf, names: map.setToOld(leaf.names) },
  );
  const open = model.open && { ...model.open, names: map.setToOld(model.open.names) };
  return buildContentAutomaton({ ...model, root, open }, limits);
}

/** The automaton with only the element names that `keeps` accepts. If that is all of them, the same object. */
export function narrowed(
  automaton: ChildAutomaton,
  keeps: (particle: LeafParticle, name: string) => boolean,
): ChildAutomaton {
  const { model, limits, leaves } = automaton;
  if (leaves.every(({ kind, names, label }) => kind === "wildcard" || names.every((name) => keeps(label, name))))
    return automaton;
  const root = mapLeaves(model.root, (leaf) =>
    leaf.kind === "element" ? { ...leaf, names: leaf.names.filter((name) => keeps(leaf.label, name)) } : leaf,
  );
  return buildContentAutomaton({ ...model, root }, limits);
}

/** The leaves that can occur in a valid element: they can be valid themselves, and so can their required siblings. */
export function usableLeaves({ costs }: SchemaAnalysis, { model, leaves, machine }: ChildAutomaton): ContentLeaf[] {
  const isViable = ({ term }: LeafParticle) => costs.ofTerm(term) < Infinity;
  /** Undefined if the node is required but cannot be valid. */
  const usableIn = (node: ModelNode<LeafParticle>): LeafParticle[] | undefined => {
    const parts = "children" in node ? node.children.map(usableIn) : [isViable(node.label) ? [node.label] : undefined];
    const isPossible = node.kind === "choice" ? parts.some(Boolean) : parts.every(Boolean);
    return isPossible ? parts.flatMap((part) => part ?? []) : node.min === 0 ? [] : undefined;
  };
  const usable = new Set(usableIn(model.root));
  return leaves.filter((leaf) => (leaf === machine.openLeaf ? isViable(leaf.label) : usable.has(leaf.label)));
}

/** The names that an element leaf lists. A wildcard has none. */
export function namesOf(leaf: ContentLeaf): readonly string[] {
  return leaf.kind === "element" ? leaf.names : [];
}
