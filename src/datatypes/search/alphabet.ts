/** A search over texts needs only a few characters from each class that its patterns tell apart. */
import type { CharSet } from "../pattern/index.js";

/** Every character of XML 1.0, those that read best in a sample first. */
const PREFERRED = [
  [0x61, 0x7a],
  [0x41, 0x5a],
  [0x31, 0x39],
  [0x30, 0x30],
  [0x21, 0x2f],
  [0x3a, 0x40],
  [0x5b, 0x60],
  [0x7b, 0x7e],
  [0x20, 0x20],
  [0xc0, 0xd7ff],
  [0xa0, 0xbf],
  [0xe000, 0xfffd],
  [0x10000, 0x10ffff],
  [0x09, 0x0a],
  [0x0d, 0x0d],
  [0x7f, 0x9f],
] as const;

/**
 * The code points at which any set starts or ends. No set tells apart the characters between two neighbouring
 * boundaries.
 */
function boundariesOf(sets: readonly CharSet[]): number[] {
  const boundaries = new Set(sets.flatMap((set) => set.ranges().flatMap(([first, last]) => [first, last + 1])));
  return [...boundaries].sort((a, b) => a - b);
}

/**
 * Up to `each` characters of every class, in order of preference. Undefined if finding them would take more than
 * `work` tests. `asciiOnly` spares the listing of Unicode categories, which is slow.
 */
export function representatives(
  sets: readonly CharSet[],
  { each, asciiOnly, work }: { each: number; asciiOnly: boolean; work: number },
): number[] | undefined {
  const boundaries = asciiOnly ? Array.from({ length: 0x80 }, (_, codePoint) => codePoint) : boundariesOf(sets);
  if (boundaries.length * sets.length > work) return undefined;
  const chosen: number[] = [];
  const taken = new Map<string, number>();
  for (const [first, last] of PREFERRED) {
    if (asciiOnly && last >= 0x80) continue;
    const starts = [first, ...boundaries.filter((boundary) => boundary > first && boundary <= last)];
    for (const [i, start] of starts.entries()) {
      const signature = sets.map((set) => Number(set.has(start))).join("");
      const already = taken.get(signature) ?? 0;
      const count = Math.min(each - already, (starts[i + 1] ?? last + 1) - start);
      for (let offset = 0; offset < count; offset++) chosen.push(start + offset);
      taken.set(signature, already + count);
    }
  }
  return chosen;
}
