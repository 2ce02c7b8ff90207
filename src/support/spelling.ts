/** Suggestions by spelling. One call makes a linear pass over the candidates, and a bounded number of comparisons. */

/** Longer texts are compared by this many characters, from where they first differ. */
const COMPARED_LENGTH = 80;
const MOST_RANKED = 500;
/** Pairs of characters that one ranking may compare: 500 names of 20 letters, or fewer that are longer. */
const RANKING_BUDGET = 200_000;
/** What tells the cases of an ASCII letter apart. */
const CASE_BIT = 0x20;

const newRow = () => new Uint8Array(COMPARED_LENGTH + 1);
/** The last three rows of the table of distances, which is all that the next row depends on. */
const ROWS = [newRow(), newRow(), newRow()] as const;

/** Edits (insert, delete, replace, swap neighbours) between two words; a change of case alone costs a half. */
export function spellingDistance(first: string, second: string): number {
  if (first === second) return 0;
  const [a, b] = differingParts(first.toLowerCase(), second.toLowerCase());
  let [beforeLast, last, row] = ROWS;
  for (let j = 0; j <= b.length; j++) last[j] = j;
  for (let i = 1; i <= a.length; i++) {
    const letter = a.charCodeAt(i - 1);
    const previous = i > 1 ? a.charCodeAt(i - 2) : -1;
    row[0] = i;
    for (let j = 1; j <= b.length; j++) {
      const other = b.charCodeAt(j - 1);
      let edits = Math.min(last[j - 1]! + (letter === other ? 0 : 1), last[j]! + 1, row[j - 1]! + 1);
      const isSwap = j > 1 && previous === other && letter === b.charCodeAt(j - 2);
      if (isSwap) edits = Math.min(edits, beforeLast[j - 2]! + 1);
      row[j] = edits;
    }
    [beforeLast, last, row] = [last, row, beforeLast];
  }
  return last[b.length]! || 0.5;
}

/** Whether one edit, or a change of case, turns one word into the other. It takes linear time. */
export function isOneEditApart(first: string, second: string): boolean {
  if (Math.abs(first.length - second.length) > 1) return false;
  const [a, b] = differingParts(first.toLowerCase(), second.toLowerCase());
  if (a.length <= 1 && b.length <= 1) return true;
  return a.length === 2 && b.length === 2 && a === b[1]! + b[0]!;
}

/** The words without the start and the end that they share, which no edit need touch. */
function differingParts(a: string, b: string): [string, string] {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a.charCodeAt(start) === b.charCodeAt(start)) start++;
  let end = 0;
  while (start + end < shorter && a.charCodeAt(a.length - 1 - end) === b.charCodeAt(b.length - 1 - end)) end++;
  const middle = (word: string) => word.slice(start, Math.min(word.length - end, start + COMPARED_LENGTH));
  return [middle(a), middle(b)];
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

/** How many of the items, from the first on, can be ranked exactly within the budget. */
function affordable<T>(word: string, items: readonly T[], spell: (item: T) => string): number {
  const most = Math.min(items.length, MOST_RANKED);
  let count = 0;
  for (let spent = 0; count < most && spent <= RANKING_BUDGET; count++) {
    const other = spell(items[count]!);
    const pairs = Math.min(word.length, COMPARED_LENGTH) * Math.min(other.length, COMPARED_LENGTH);
    spent += Math.max(pairs, word.length + other.length);
  }
  return count;
}

/** The items, closest to `word` first. Ties keep their order. Of very many, only the most promising are ranked exactly. */
export function closestFirst<T>(word: string, items: Iterable<T>, spell: (item: T) => string): T[] {
  const all = Array.from(items);
  const ordered = affordable(word, all, spell) < all.length ? roughlyClosestFirst(word, all, spell) : all;
  const ranked = affordable(word, ordered, spell);
  return ordered
    .slice(0, ranked)
    .map((item) => ({ item, distance: spellingDistance(word, spell(item)) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ item }) => item)
    .concat(ordered.slice(ranked));
}

/** The item that `word` is probably a misspelling of, if one is close enough. */
export function likelyMeant<T>(word: string, items: Iterable<T>, spell: (item: T) => string): T | undefined {
  const tolerance = Math.min(3, Math.max(0.5, Math.floor(word.length / 3)));
  const plausible = Array.from(items).filter((item) => Math.abs(spell(item).length - word.length) <= tolerance);
  const [closest] = closestFirst(word, plausible, spell);
  return closest !== undefined && spellingDistance(word, spell(closest)) <= tolerance ? closest : undefined;
}
