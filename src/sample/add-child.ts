/** Adds a further child to an element, keeping the children that it has. */
import type { ComplexType } from "../schema/index.js";
import { parseExpandedName, type QName } from "../support/index.js";
import type { Builder } from "./builder.js";
import type { Draft } from "./draft.js";
import { automatonOf, type ChildAutomaton, type ChildCandidate } from "./analysis.js";

/** A new child is tried at no more than this many positions, counting back from the end. */
const MAX_POSITIONS = 100;

/** The children that an element's type declares and that can be valid, whether the element has them or not. */
export function possibleChildren({ analysis }: Builder, { type, nil }: Pick<Draft, "type" | "nil">): ChildCandidate[] {
  const leaves = nil === true ? [] : (automatonOf(type)?.leaves ?? []);
  const named = leaves.flatMap((leaf) => (leaf.kind === "element" ? leaf.names.map((name) => ({ leaf, name })) : []));
  return named.filter(
    ({ leaf, name }) =>
      analysis.costs.ofElement(analysis.governors.ofChild(type as ComplexType, leaf.label, name)) < Infinity,
  );
}

/**
 * Adds the child, with any siblings that it requires, and returns it; undefined if it fits nowhere. The array of
 * children is replaced and not changed, so a caller can undo this by restoring the old one.
 */
export function addChild(builder: Builder, draft: Draft, candidate: ChildCandidate): Draft | undefined {
  const type = draft.type as ComplexType;
  const automaton = automatonOf(type)!;
  const present = draft.children.map(({ name }) => name);
  const alone = [parseExpandedName(candidate.name)];
  const withSiblings = () => {
    const run = builder.analysis.sequenceWith(type, automaton, candidate) ?? [];
    const names = run.flatMap(({ name, count }) =>
      Array<QName>(Math.min(count, MAX_POSITIONS)).fill(parseExpandedName(name)),
    );
    const isNew = ({ expanded }: QName) =>
      expanded === candidate.name || !present.some((name) => name.expanded === expanded);
    return [names.filter(isNew), names];
  };
  for (const added of [alone, ...withSiblings()]) {
    const at = insertionIndex(automaton, present, added);
    if (at === undefined || added.length === 0) continue;
    const run = [...present.slice(0, at), ...added, ...present.slice(at)].map(({ expanded }) => ({
      name: expanded,
      count: 1,
    }));
    const ready = new Map(draft.children.map((child, i) => [i < at ? i : i + added.length, child]));
    const children = builder.openChildren(draft, run, ready);
    const fresh = children.slice(at, at + added.length);
    builder.complete(fresh);
    draft.children = children;
    return fresh.find(({ name }) => name.expanded === candidate.name);
  }
  return undefined;
}

function acceptsChildren(automaton: ChildAutomaton, names: readonly QName[]): boolean {
  const cursor = automaton.start();
  return names.every((name) => cursor.step(name) !== undefined) && cursor.canEnd();
}

function insertionIndex(
  automaton: ChildAutomaton,
  present: readonly QName[],
  added: readonly QName[],
): number | undefined {
  for (let at = present.length; at >= Math.max(0, present.length - MAX_POSITIONS); at--) {
    if (acceptsChildren(automaton, [...present.slice(0, at), ...added, ...present.slice(at)])) return at;
  }
  return undefined;
}
