/** Longer texts are compared by this many leading characters, which keeps a suggestion's cost constant. */
const COMPARED_LENGTH = 80;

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

/** The items, closest to `word` first. Ties keep their order. */
export function closestFirst<T>(word: string, items: Iterable<T>, spell: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, distance: spellingDistance(word, spell(item)) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ item }) => item);
}

/** The item that `word` is probably a misspelling of, if one is close enough. */
export function likelyMeant<T>(word: string, items: Iterable<T>, spell: (item: T) => string): T | undefined {
  const tolerance = Math.min(3, Math.max(0.5, Math.floor(word.length / 3)));
  const plausible = Array.from(items).filter((item) => Math.abs(spell(item).length - word.length) <= tolerance);
  const [closest] = closestFirst(word, plausible, spell);
  return closest !== undefined && spellingDistance(word, spell(closest)) <= tolerance ? closest : undefined;
}
