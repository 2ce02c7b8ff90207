/** Adds optional parts to an element, keeping what it has. */
import type { ComplexType } from "../schema/index.js";
import { parseExpandedName, type QName } from "../support/index.js";
import type { Builder } from "./builder.js";
import type { Draft } from "./draft.js";
import { automatonOf, type Children, type Through } from "./guide.js";

/** Among more children than this, a new one is tried only near the end. */
const MOST_PLACES = 100;

/** The children that an element's type names, whether it has them or not. */
export function possibleChildren({ guide }: Builder, { type, nil }: Pick<Draft, "type" | "nil">): Through[] {
  const leaves = nil === true ? [] : (automatonOf(type)?.leaves ?? []);
  const named = leaves.flatMap((leaf) => (leaf.kind === "element" ? leaf.names.map((name) => ({ leaf, name })) : []));
  return named.filter(
    ({ leaf, name }) =>
      guide.costs.ofElement(guide.governors.ofChild(type as ComplexType, leaf.label, name)) < Infinity,
  );
}

/** Adds one more such child, with any siblings that it needs. The list of children is replaced, never changed. */
export function addChild(builder: Builder, draft: Draft, through: Through): Draft | undefined {
  const type = draft.type as ComplexType;
  const automaton = automatonOf(type)!;
  const present = draft.children.map(({ name }) => name);
  const alone = [parseExpandedName(through.name)];
  const withSiblings = () => {
    const run = builder.guide.sequenceThrough(type, automaton, through) ?? [];
    const names = run.flatMap(({ name, count }) =>
      Array<QName>(Math.min(count, MOST_PLACES)).fill(parseExpandedName(name)),
    );
    const isNew = ({ expanded }: QName) =>
      expanded === through.name || !present.some((name) => name.expanded === expanded);
    return [names.filter(isNew), names];
  };
  for (const added of [alone, ...withSiblings()]) {
    const at = placeFor(automaton, present, added);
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
    return fresh.find(({ name }) => name.expanded === through.name);
  }
  return undefined;
}

export function acceptsChildren(automaton: Children, names: readonly QName[]): boolean {
  const cursor = automaton.start();
  return names.every((name) => cursor.step(name) !== undefined) && cursor.canEnd();
}

function placeFor(automaton: Children, present: readonly QName[], added: readonly QName[]): number | undefined {
  for (let at = present.length; at >= Math.max(0, present.length - MOST_PLACES); at--) {
    if (acceptsChildren(automaton, [...present.slice(0, at), ...added, ...present.slice(at)])) return at;
  }
  return undefined;
}
