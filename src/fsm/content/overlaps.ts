/**
 * Finds which leaves of a model can read the same name. In most models none can, and that is found quickly. At worst
 * every leaf overlaps every other, so the pairs are computed on demand, and only short answers are cached.
 */
import type { Overlaps } from "../core/conflicts.js";
import { addTo } from "../core/lists.js";
import { groupByNames, toNameSet, type NameGroup, type NameGroups, type Names } from "../names/leaf-names.js";
import { NameSet } from "../names/name-set.js";

/** A longer list is a substitution group that many models share, so it pays to use its cached set. */
const LONG_LIST = 8;
const SHORT_ANSWER = 64;

export function findOverlaps(leaves: readonly { readonly names: Names }[], elementsFirst: boolean): Overlaps {
  const { lists, sets } = groupByNames(leaves);
  const groups = [...lists, ...sets];
  const clusters = clustersOf(lists);
  // The groups that this one may overlap because one of the two is a wildcard.
  const candidatesFor = ({ names }: NameGroup): readonly NameGroup[] => {
    if (names instanceof NameSet) return elementsFirst ? sets : groups;
    return elementsFirst ? [] : sets;
  };
  const groupsOverlap = (a: NameGroup, b: NameGroup) => a !== b && overlap(a.names, b.names, elementsFirst);
  const groupOf = new Map<number, NameGroup>();
  for (const group of groups) {
    const isOverlapping =
      group.positions.length > 1 ||
      clusters.has(group) ||
      candidatesFor(group).some((other) => groupsOverlap(group, other));
    if (isOverlapping) for (const position of group.positions) groupOf.set(position, group);
  }
  const answers = new Map<NameGroup, number[][]>();
  /** The groups that overlap too many others for the answer to be cached. */
  const hasLongAnswer = new Set([...clusters].flatMap(([list, own]) => (own.some(isLong) ? list : [])));
  const overlapsWith = (position: number, near?: readonly number[]) => {
    const group = groupOf.get(position)!;
    if (near !== undefined && (hasLongAnswer.has(group) || isLong(sets))) {
      return [near.filter((other) => overlap(group.names, groupOf.get(other)!.names, elementsFirst))];
    }
    let answer = answers.get(group);
    if (answer === undefined) {
      const found = new Set([group]);
      for (const cluster of clusters.get(group) ?? []) for (const other of cluster) found.add(other);
      for (const other of candidatesFor(group)) if (groupsOverlap(group, other)) found.add(other);
      answer = Array.from(found, ({ positions }) => positions);
      if (isLong(answer)) hasLongAnswer.add(group);
      else answers.set(group, answer);
    }
    return answer;
  };
  return { overlapping: [...groupOf.keys()].sort((a, b) => a - b), overlapsWith };
}

function isLong(answer: readonly unknown[]): boolean {
  return answer.length > SHORT_ANSWER;
}

function overlap(a: Names, b: Names, elementsFirst: boolean): boolean {
  if (a instanceof NameSet) return b instanceof NameSet ? a.overlaps(b) : overlap(b, a, elementsFirst);
  if (b instanceof NameSet) return !elementsFirst && a.some((name) => b.has(name));
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  return shorter.some((name) => toNameSet(longer).included.has(name));
}

/**
 * For each list, its clusters. A cluster is two or more lists that all hold one particular name. The longest list is
 * never iterated: the names of the others are looked up in it.
 */
function clustersOf(lists: NameGroups["lists"]): Map<NameGroup, NameGroup[][]> {
  const clusters = new Map<NameGroup, NameGroup[][]>();
  if (lists.length < 2) return clusters;
  const longest = lists.reduce((a, b) => (b.names.length > a.names.length ? b : a));
  const inLongest = longest.names.length > LONG_LIST ? toNameSet(longest.names).included : undefined;
  const holders = new Map<string, NameGroup[]>();
  for (const list of lists) {
    if (list === longest && inLongest !== undefined) continue;
    for (const name of list.names) {
      const cluster = holders.get(name);
      if (cluster === undefined) holders.set(name, inLongest?.has(name) ? [longest, list] : [list]);
      else if (cluster.at(-1) !== list) cluster.push(list);
    }
  }
  for (const cluster of holders.values())
    if (cluster.length > 1) for (const list of cluster) addTo(clusters, list, cluster);
  return clusters;
}
