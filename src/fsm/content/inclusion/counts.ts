/**
 * A sufficient test of inclusion for when `sup` is an `all` group, where only the number of occurrences of each member
 * matters. It computes from `sub`'s tree the fewest and the most children that each member can receive.
 */
import type { Bounds } from "../../core/expression.js";
import type { Node } from "../../core/tree.js";
import type { Comparison } from "./comparison.js";

/** For each member of `sup`, by position, the fewest and the most children it receives. Absent means none. */
type Tally = Map<number, Bounds>;

export function isIncludedByCounts<A, B>(comparison: Comparison<A, B>): boolean {
  const { sub, sup } = comparison;
  const group = sup.machine.particle.tree.root;
  const receivers = group.kind === "all" ? receiversOf(comparison) : undefined;
  if (receivers === undefined) return false;
  const { root } = sub.machine.particle.tree;
  if (root.min === 0 && group.min > 0) return false;
  if (root.children.length === 0 && root.kind !== "leaf" && sub.model.open === undefined) return true;
  // The empty sequence was dealt with above, so at least one pass is made, unless open content occurs alone.
  const least = sub.model.open === undefined ? Math.max(root.min, 1) : root.min;
  const tally = scale(tallyOfBody(root, receivers), { min: least, max: root.max });
  for (const member of receivers[sub.machine.openLeaf?.index ?? -1] ?? []) {
    tally.set(member, { min: tally.get(member)?.min ?? 0, max: Infinity });
  }
  return group.children.every((member) => {
    const { min, max } = tally.get(member.from) ?? { min: 0, max: 0 };
    return min >= member.min && max <= member.max;
  });
}

/**
 * For each position of `sub`, the leaves of `sup` that receive its names while no maximum is exceeded. Undefined if
 * this test does not apply.
 */
function receiversOf<A, B>(comparison: Comparison<A, B>): Set<number>[] | undefined {
  const { sub, sup, letters } = comparison;
  const receivers = sub.leaves.map(() => new Set<number>());
  for (const letter of letters) {
    if (letter.sub.positions.length === 0) continue;
    const [receiver, runnerUp] = letter.sup.positions.toSorted((a, b) => sup.machine.rankOf(a) - sup.machine.rankOf(b));
    if (receiver === undefined || (receiver === sup.machine.openLeaf?.index && sup.model.open?.mode === "suffix"))
      return undefined;
    if (runnerUp !== undefined && sup.machine.rankOf(runnerUp) === sup.machine.rankOf(receiver)) return undefined;
    for (const position of letter.sub.positions) {
      if (comparison.incompatibleName(position, receiver, letter.symbol) !== undefined) return undefined;
      receivers[position]!.add(receiver);
    }
  }
  return receivers;
}

function tallyOfBody(node: Node, receivers: readonly ReadonlySet<number>[]): Tally {
  if (node.kind === "leaf") {
    const members = receivers[node.from]!;
    return new Map(Array.from(members, (member) => [member, { min: members.size === 1 ? 1 : 0, max: 1 }]));
  }
  const total: Tally = new Map();
  const branches = new Map<number, number>();
  for (const child of node.children) {
    for (const [member, part] of scale(tallyOfBody(child, receivers), child)) {
      const known = total.get(member);
      total.set(member, known === undefined ? part : combine(node, known, part));
      branches.set(member, (branches.get(member) ?? 0) + 1);
    }
  }
  for (const [member, { max }] of node.kind === "choice" ? total : []) {
    if (branches.get(member)! < node.children.length) total.set(member, { min: 0, max });
  }
  return total;
}

function combine({ kind }: Node, a: Bounds, b: Bounds): Bounds {
  if (kind === "choice") return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
  return { min: a.min + b.min, max: a.max + b.max };
}

function scale(tally: Tally, times: Bounds): Tally {
  for (const [member, { min, max }] of tally)
    tally.set(member, { min: times.min && min * times.min, max: max * times.max });
  return tally;
}
