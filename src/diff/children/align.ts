/** Aligns two lists of names, in time n log n. */
import { groupBy } from "../../support/index.js";

/** Both map indexes of the old list to those of the new, in the old list's order. */
export interface Alignment {
  /** As many items as can keep their order. */
  readonly kept: ReadonlyMap<number, number>;
  /** The other items that both lists have. */
  readonly moved: ReadonlyMap<number, number>;
}

type Match = readonly [from: number, to: number];

export function align(old: readonly string[], now: readonly string[]): Alignment {
  const matches = matchesOf(old, now);
  const kept = new Map(longestIncreasing(matches));
  return { kept, moved: new Map(matches.filter(([from]) => !kept.has(from))) };
}

/** Matches the common start and the common end, and between them the nth of each name with the nth. */
function matchesOf(old: readonly string[], now: readonly string[]): Match[] {
  const shorter = Math.min(old.length, now.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === now[start]) start++;
  while (start + end < shorter && old.at(-1 - end) === now.at(-1 - end)) end++;
  const free = groupBy([...now.keys()].slice(start, now.length - end).reverse(), (to) => now[to]!);
  return old.flatMap((name, from): Match[] => {
    const to = from < start ? from : from >= old.length - end ? from + now.length - old.length : free.get(name)?.pop();
    return to === undefined ? [] : [[from, to]];
  });
}

/** Patience sorting. */
function longestIncreasing(matches: readonly Match[]): Match[] {
  const ends: Match[] = [];
  const previous = new Map<Match, Match | undefined>();
  for (const match of matches) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle]![1] < match[1]) low = middle + 1;
      else high = middle;
    }
    previous.set(match, ends[low - 1]);
    ends[low] = match;
  }
  const longest: Match[] = [];
  for (let match = ends.at(-1); match !== undefined; match = previous.get(match)) longest.push(match);
  return longest.reverse();
}
