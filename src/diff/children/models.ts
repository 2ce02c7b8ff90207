/** Modified copies of content automata. A copy has the leaves of its original, in the same order, unless it says otherwise. */
import { buildContentAutomaton, type ModelLeaf, type ModelNode } from "../../fsm/index.js";
import type { LeafParticle } from "../../schema/index.js";
import { DEFAULT_LIMITS, memoize } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf, SchemaAnalysis } from "../../sample/index.js";
import type { NameMap } from "../translation.js";

type Leaf = ModelLeaf<LeafParticle>;

const NOTHING: ModelNode<LeafParticle> = { kind: "sequence", min: 1, max: 1, children: [] };
const MAX_SMALL_GROUP = 16;

/** The model of an element with simple or empty content. */
export const NO_CHILDREN: ChildAutomaton = buildContentAutomaton<LeafParticle>(
  { root: NOTHING, elementsFirst: false },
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
      ? { ...leaf, names: map.listToOld(leaf.names) }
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

/** The automaton with other names on its element leaves. */
export function withNames(
  { model, limits }: ChildAutomaton,
  replace: (names: readonly string[]) => readonly string[],
): ChildAutomaton {
  const root = mapLeaves(model.root, (leaf) =>
    leaf.kind === "element" ? { ...leaf, names: replace(leaf.names) } : leaf,
  );
  return buildContentAutomaton({ ...model, root }, limits);
}

/**
 * An automaton for the same sequences with these names left out. It lacks the leaves that list no others.
 * @param avoidsThem Leave out the sequences too, wherever a choice or a substitution group offers something else.
 */
export function without(
  { model, limits }: ChildAutomaton,
  erased: ReadonlySet<string>,
  avoidsThem: boolean,
): ChildAutomaton {
  const erase = (node: ModelNode<LeafParticle>): ModelNode<LeafParticle> => {
    if ("children" in node) {
      const children = node.children.map(erase);
      const others = children.filter((child) => child !== NOTHING);
      if (others.length === 0 && children.length > 0) return NOTHING;
      return { ...node, children: node.kind === "choice" && !avoidsThem ? children : others };
    }
    if (node.kind === "wildcard" || !node.names.some((name) => erased.has(name))) return node;
    const names = node.names.filter((name) => !erased.has(name));
    return names.length === 0 ? NOTHING : { ...node, names, min: avoidsThem ? node.min : 0 };
  };
  return buildContentAutomaton({ ...model, root: erase(model.root) }, limits);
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

/** Whether a substitution group is large enough for work on it to be shared between models. */
export function isLarge(names: readonly string[]): boolean {
  return names.length > MAX_SMALL_GROUP;
}

export const setOf = memoize((names: readonly string[]): ReadonlySet<string> => new Set(names));
