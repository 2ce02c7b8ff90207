/** Longer texts are compared by this many leading characters, which keeps a suggestion's cost constant. */
const COMPARED_LENGTH = 80;
const MOST_RANKED = 500;
/** What tells the cases of an ASCII letter apart. */
const CASE_BIT = 0x20;

/** Edits (insert, delete, replace, swap neighbours) between two words; a change of case alone costs a half. */
export function spellingDistance(first: string, second: string): number {
  if (first === second) return 0;
  const a = first.slice(0, COMPARED_LENGTH).toLowerCase();
  const b = second.slice(0, COMPARED_LENGTH).toLowerCase();
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? beforeLast[j - 2]! + 1 : Infinity;
      row.push(Math.min(replace, swap, last[j]! + 1, row[j - 1]! + 1));
    }
    beforeLast = last;
    last = row;
  }
  return last[b.length]! || 0.5;
}

/** The characters that two words share at their starts and at their ends: nearly all of them, after one slip. */
function sharedEnds(a: string, b: string): number {
  const most = Math.min(a.length, b.length, COMPARED_LENGTH);
  const isAlike = (i: number, j: number) => (a.charCodeAt(i) | CASE_BIT) === (b.charCodeAt(j) | CASE_BIT);
  let start = 0;
  while (start < most && isAlike(start, start)) start++;
  let end = 0;
  while (start + end < most && isAlike(a.length - 1 - end, b.length - 1 - end)) end++;
  return start + end;
}

/** The items, roughly the closest first, in linear time. */
function roughlyClosestFirst<T>(word: string, items: readonly T[], spell: (item: T) => string): T[] {
  const byDifference = Array.from({ length: COMPARED_LENGTH + 1 }, (): T[] => []);
  for (const item of items) {
    const other = spell(item);
    const length = Math.min(Math.max(word.length, other.length), COMPARED_LENGTH);
    byDifference[length - sharedEnds(word, other)]!.push(item);
  }
  return ([] as T[]).concat(...byDifference);
}

/** The items, closest to `word` first. Ties keep their order. Of very many, only the most promising are ranked exactly. */
export function closestFirst<T>(word: string, items: Iterable<T>, spell: (item: T) => string): T[] {
  const all = Array.from(items);
  const ordered = all.length > MOST_RANKED ? roughlyClosestFirst(word, all, spell) : all;
  return ordered
    .slice(0, MOST_RANKED)
    .map((item) => ({ item, distance: spellingDistance(word, spell(item)) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ item }) => item)
    .concat(ordered.slice(MOST_RANKED));
}

/** The item that `word` is probably a misspelling of, if one is close enough. */
export function likelyMeant<T>(word: string, items: Iterable<T>, spell: (item: T) => string): T | undefined {
  const tolerance = Math.min(3, Math.max(0.5, Math.floor(word.length / 3)));
  const plausible = Array.from(items).filter((item) => Math.abs(spell(item).length - word.length) <= tolerance);
  const [closest] = closestFirst(word, plausible, spell);
  return closest !== undefined && spellingDistance(word, spell(closest)) <= tolerance ? closest : undefined;
}
