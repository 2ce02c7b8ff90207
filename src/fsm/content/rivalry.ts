/** Which leaves of a model can read the same name. For most models none can, and finding that out is all it costs. */
import type { Rivalry } from "../core/conflicts.js";
import { groupByNames, toNameSet, type NameGroup, type NameGroups, type Names } from "../names/labels.js";

/** Lists longer than this are substitution groups, shared among models, so their sets are worth keeping. */
const LONG_LIST = 8;

export function findRivalry(leaves: readonly { readonly names: Names }[], elementsFirst: boolean): Rivalry {
  const groups = groupByNames(leaves);
  const rivals = new Map<NameGroup, Set<NameGroup>>();
  const link = (a: NameGroup, b: NameGroup) => {
    rivals.set(a, (rivals.get(a) ?? new Set<NameGroup>()).add(b));
    rivals.set(b, (rivals.get(b) ?? new Set<NameGroup>()).add(a));
  };
  for (const group of [...groups.lists, ...groups.sets]) if (group.positions.length > 1) link(group, group);
  linkLists(groups.lists, link);
  groups.sets.forEach((wildcard, index) => {
    for (const other of groups.sets.slice(0, index)) if (wildcard.names.overlaps(other.names)) link(wildcard, other);
    if (elementsFirst) return;
    for (const list of groups.lists) if (list.names.some((name) => wildcard.names.has(name))) link(wildcard, list);
  });
  const byPosition = new Map<number, (readonly number[])[]>();
  for (const [group, others] of rivals) {
    const lists = Array.from(others, (other) => other.positions);
    for (const position of group.positions) byPosition.set(position, lists);
  }
  return { contested: [...byPosition.keys()].sort((a, b) => a - b), rivalsOf: (position) => byPosition.get(position)! };
}

/** The longest list is never walked: the others' names are looked up in it. */
function linkLists(lists: NameGroups["lists"], link: (a: NameGroup, b: NameGroup) => void): void {
  if (lists.length < 2) return;
  const longest = lists.reduce((a, b) => (b.names.length > a.names.length ? b : a));
  const inLongest = longest.names.length > LONG_LIST ? toNameSet(longest.names).included : undefined;
  const holders = new Map<string, NameGroup[]>();
  for (const list of lists) {
    if (list === longest && inLongest !== undefined) continue;
    for (const name of list.names) {
      if (inLongest?.has(name)) link(list, longest);
      const earlier = holders.get(name);
      if (earlier === undefined) holders.set(name, [list]);
      else if (earlier.at(-1) !== list) {
        for (const other of earlier) link(list, other);
        earlier.push(list);
      }
    }
  }
}
