/**
 * The order in which children are written where `$order` does not give it. Stored data leaves `$order` out where this
 * order is the right one, so the result for given children must never change:
 *
 * 1. the keys in the model's order, each with all of its items, if the model accepts that;
 * 2. otherwise the first order that it accepts, where the next child is always tried in the order of the particles that
 *    follow the last child's, and then from the model's start. So `(key, value)*` is written in pairs.
 */
import { keyOf, type ContentAutomaton, type Cursor } from "../fsm/index.js";
import type { LeafParticle } from "../schema/index.js";
import { memoize, type QName } from "../support/index.js";
import type { ContentMember, Shape } from "./shape.js";

/** The children of one element that have the same key. */
export interface Siblings {
  readonly member: ContentMember;
  readonly count: number;
  /** For `$any`: the name of each. */
  readonly names: readonly QName[] | undefined;
}

export interface Order<Group> {
  /** A group for each child. */
  readonly children: readonly Group[];
  /** Unless an order was found, this is the longest start of one, and then the rest in the model's order. */
  readonly outcome: "found" | "impossible" | "gave up";
}

/** To arrange given children is NP-hard in general, so the search stops after this many steps for each child and key. */
const STEPS_PER_CHILD = 16;
const FREE_STEPS = 10_000;

/**
 * Undefined if the model's order is the one.
 *
 * @param groups In the model's order, without `$text`.
 */
export function findOrder<Group extends Siblings>(shape: Shape, groups: readonly Group[]): Order<Group> | undefined {
  if (groups.length < 2) return undefined;
  const model = modelOf(shape);
  return model.hasOneOrder || acceptsInTurn(model, groups) ? undefined : search(model, groups);
}

/** Whether some valid content has another order than the model's. */
export function mayNeedOrder(shape: Shape): boolean {
  if (shape.content === undefined) return false;
  const keys = shape.children.size + (shape.any ? 1 : 0);
  if (shape.isMixed) return keys > 0;
  const { automaton, hasOneOrder } = modelOf(shape);
  const { root } = automaton.machine.particle.tree;
  const mixesSubstitutes = automaton.leaves.some(
    (leaf) => leaf.kind === "element" && leaf.names.length > 1 && shape.children.get(leaf.names[0]!)!.max > 1,
  );
  return keys > 1 && (!hasOneOrder || root.kind === "all" || mixesSubstitutes);
}

interface Model {
  readonly automaton: ContentAutomaton<LeafParticle>;
  /** If the model accepts some children at all, it accepts them in its own order. */
  readonly hasOneOrder: boolean;
  /** For each position, the first position that can come anywhere after it. */
  readonly earliestAfter: readonly number[];
  /** The last position that takes each key. */
  readonly lastPosition: ReadonlyMap<ContentMember, number>;
}

const modelOf = memoize((shape: Shape): Model => {
  const automaton = shape.content!.automaton();
  const { nodes, root } = automaton.machine.particle.tree;
  const earliestAfter = automaton.leaves.map((leaf) => (leaf === automaton.machine.openLeaf ? 0 : leaf.index));
  const loops = nodes.filter(({ kind, max }) => kind === "all" || (kind !== "leaf" && max > 1));
  // Parents come before their children, and the outermost loop decides.
  for (const { from, to } of loops.toReversed()) earliestAfter.fill(from, from, to);

  const lastPosition = new Map<ContentMember, number>();
  let places = 0;
  for (const leaf of automaton.leaves) {
    const members = leaf.kind === "element" ? leaf.names.map((name) => shape.children.get(name)!) : [shape.any!];
    for (const member of members) lastPosition.set(member, leaf.index);
    places += members.length;
  }
  const isStraight = root.kind === "all" || loops.every(({ from, to }) => to - from < 2);
  const hasOneOrder = isStraight && places === lastPosition.size && shape.any === undefined;
  return { automaton, hasOneOrder, earliestAfter, lastPosition };
});

/** A child counts only if it would be decoded under its own key again. */
function step(cursor: Cursor<LeafParticle>, { member, names }: Siblings, index: number): boolean {
  if (member.kind === "child") return cursor.step(member.name)?.kind === "element";
  return cursor.step(names![index]!)?.kind === "wildcard";
}

function acceptsInTurn({ automaton }: Model, groups: readonly Siblings[]): boolean {
  const cursor = automaton.start();
  for (const group of groups) {
    for (let index = 0; index < group.count; index++) if (!step(cursor, group, index)) return false;
  }
  return cursor.canEnd();
}

/** A start of an order, linked to the start that is one child shorter. */
interface Prefix {
  readonly before: Prefix | undefined;
  readonly length: number;
  /** The index of the last child's group. */
  readonly group: number;
  readonly cursor: Cursor<LeafParticle>;
  /** How many children of each group it has. */
  readonly used: readonly number[];
}

/** Depth first, and never twice from the same configuration with the same children left. */
function search<Group extends Siblings>(model: Model, groups: readonly Group[]): Order<Group> {
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  const start = { before: undefined, length: 0, group: -1, cursor: model.automaton.start(), used: groups.map(() => 0) };
  const waiting: Prefix[] = [start];
  const visited = new Set<string>();
  let longest: Prefix = start;
  let hasTurnedBack = false;
  for (let steps = FREE_STEPS + STEPS_PER_CHILD * total * groups.length; steps > 0; steps -= groups.length) {
    const prefix = waiting.pop();
    if (prefix === undefined) break;
    if (prefix.length === total && prefix.cursor.canEnd()) return orderFrom(prefix, groups, "found");
    if (prefix.length > longest.length) longest = prefix;
    // Most searches go straight to their end, and need no memory of the way.
    if (hasTurnedBack && !isNew(visited, prefix)) continue;
    const longer = extensionsOf(prefix, model, groups);
    hasTurnedBack ||= longer.length === 0;
    waiting.push(...longer.reverse());
  }
  return orderFrom(longest, groups, waiting.length > 0 ? "gave up" : "impossible");
}

function isNew(visited: Set<string>, { cursor, used }: Prefix): boolean {
  const key = `${keyOf(cursor.configuration())} ${cursor.lastPosition} ${used.join()}`;
  return visited.size < visited.add(key).size;
}

/** The ways to add one child, the preferred first. None leaves behind a child for which no particle is left. */
function extensionsOf(before: Prefix, model: Model, groups: readonly Siblings[]): Prefix[] {
  const extensions: Prefix[] = [];
  for (const [group, siblings] of groups.entries()) {
    const taken = before.used[group]!;
    const cursor = taken < siblings.count ? before.cursor.clone() : undefined;
    if (cursor === undefined || !step(cursor, siblings, taken)) continue;
    const used = before.used.with(group, taken + 1);
    const earliest = model.earliestAfter[cursor.lastPosition]!;
    const canGoOn = ({ member, count }: Siblings, index: number) =>
      used[index] === count || (model.lastPosition.get(member) ?? -1) >= earliest;
    if (groups.every(canGoOn)) extensions.push({ before, length: before.length + 1, group, cursor, used });
  }
  const positions = model.earliestAfter.length;
  const distance = ({ cursor }: Prefix) =>
    (cursor.lastPosition - before.cursor.lastPosition - 1 + positions) % positions;
  return extensions.sort((a, b) => distance(a) - distance(b));
}

function orderFrom<Group extends Siblings>(
  end: Prefix,
  groups: readonly Group[],
  outcome: Order<Group>["outcome"],
): Order<Group> {
  const children: Group[] = [];
  for (let prefix = end; prefix.before !== undefined; prefix = prefix.before) children.push(groups[prefix.group]!);
  children.reverse();
  for (const [index, group] of groups.entries()) {
    for (let used = end.used[index]!; used < group.count; used++) children.push(group);
  }
  return { children, outcome };
}
