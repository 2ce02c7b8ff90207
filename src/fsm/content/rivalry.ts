/**
 * Which leaves of a model can read the same name. For most models none can, and finding that out is all it costs.
 * But every leaf may overlap every other, so pairs are found when asked for, and only short answers are kept.
 */
import type { Rivalry } from "../core/conflicts.js";
import { addTo } from "../core/lists.js";
import { groupByNames, toNameSet, type NameGroup, type NameGroups, type Names } from "../names/labels.js";
import { NameSet } from "../names/name-set.js";

/** Lists longer than this are substitution groups, shared among models, so their sets are worth keeping. */
const LONG_LIST = 8;
const SHORT_ANSWER = 64;

export function findRivalry(leaves: readonly { readonly names: Names }[], elementsFirst: boolean): Rivalry {
  const { lists, sets } = groupByNames(leaves);
  const groups = [...lists, ...sets];
  const circles = circlesOf(lists);
  // Those that it may overlap by way of a wildcard.
  const candidatesFor = ({ names }: NameGroup): readonly NameGroup[] => {
    if (names instanceof NameSet) return elementsFirst ? sets : groups;
    return elementsFirst ? [] : sets;
  };
  const meet = (a: NameGroup, b: NameGroup) => a !== b && overlap(a.names, b.names, elementsFirst);
  const groupOf = new Map<number, NameGroup>();
  for (const group of groups) {
    const isContested =
      group.positions.length > 1 || circles.has(group) || candidatesFor(group).some((other) => meet(group, other));
    if (isContested) for (const position of group.positions) groupOf.set(position, group);
  }
  const kept = new Map<NameGroup, number[][]>();
  /** Those whose answers turned out long, or that are in a circle which would make them so. */
  const crowded = new Set([...circles].flatMap(([list, own]) => (own.some(isLong) ? list : [])));
  const rivalsOf = (position: number, near?: readonly number[]) => {
    const group = groupOf.get(position)!;
    if (near !== undefined && (crowded.has(group) || isLong(sets))) {
      return [near.filter((other) => overlap(group.names, groupOf.get(other)!.names, elementsFirst))];
    }
    let answer = kept.get(group);
    if (answer === undefined) {
      const rivals = new Set([group]);
      for (const circle of circles.get(group) ?? []) for (const other of circle) rivals.add(other);
      for (const other of candidatesFor(group)) if (meet(group, other)) rivals.add(other);
      answer = Array.from(rivals, ({ positions }) => positions);
      if (isLong(answer)) crowded.add(group);
      else kept.set(group, answer);
    }
    return answer;
  };
  return { contested: [...groupOf.keys()].sort((a, b) => a - b), rivalsOf };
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
 * A circle is the lists that hold one name, if there are several; this gives each list's circles. The longest list is
 * never walked: the others' names are looked up in it.
 */
function circlesOf(lists: NameGroups["lists"]): Map<NameGroup, NameGroup[][]> {
  const circles = new Map<NameGroup, NameGroup[][]>();
  if (lists.length < 2) return circles;
  const longest = lists.reduce((a, b) => (b.names.length > a.names.length ? b : a));
  const inLongest = longest.names.length > LONG_LIST ? toNameSet(longest.names).included : undefined;
  const holders = new Map<string, NameGroup[]>();
  for (const list of lists) {
    if (list === longest && inLongest !== undefined) continue;
    for (const name of list.names) {
      const circle = holders.get(name);
      if (circle === undefined) holders.set(name, inLongest?.has(name) ? [longest, list] : [list]);
      else if (circle.at(-1) !== list) circle.push(list);
    }
  }
  for (const circle of holders.values()) if (circle.length > 1) for (const list of circle) addTo(circles, list, circle);
  return circles;
}
