/** Sets of Unicode code points, as sorted ranges. */

export const MAX_CODE_POINT = 0x10ffff;

/** Inclusive at both ends. */
export type CodePointRange = readonly [first: number, last: number];

export class CharSet {
  static readonly EMPTY = new CharSet([]);
  static readonly ANY = new CharSet([0, MAX_CODE_POINT + 1]);

  /** @param edges Ascending: the set holds `edges[0]` up to but not including `edges[1]`, and so on in pairs. */
  private constructor(readonly edges: readonly number[]) {}

  static of(codePoint: number): CharSet {
    return new CharSet([codePoint, codePoint + 1]);
  }

  /** In any order, and they may overlap. */
  static ofRanges(ranges: readonly CodePointRange[]): CharSet {
    const edges: number[] = [];
    for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
      const end = edges.at(-1);
      if (end === undefined || first > end) edges.push(first, last + 1);
      else edges[edges.length - 1] = Math.max(end, last + 1);
    }
    return new CharSet(edges);
  }

  static unionOf(sets: Iterable<CharSet>): CharSet {
    const distinct = [...new Set(sets)];
    return distinct.length === 1 ? distinct[0]! : CharSet.ofRanges(distinct.flatMap((set) => set.ranges()));
  }

  has(codePoint: number): boolean {
    return countUpTo(this.edges, codePoint) % 2 === 1;
  }

  isEmpty(): boolean {
    return this.edges.length === 0;
  }

  ranges(): CodePointRange[] {
    return Array.from({ length: this.edges.length / 2 }, (_, i) => [this.edges[2 * i]!, this.edges[2 * i + 1]! - 1]);
  }

  complement(): CharSet {
    const start = this.edges[0] === 0 ? this.edges.slice(1) : [0, ...this.edges];
    return new CharSet(start.at(-1) === MAX_CODE_POINT + 1 ? start.slice(0, -1) : [...start, MAX_CODE_POINT + 1]);
  }

  union(other: CharSet): CharSet {
    return CharSet.unionOf([this, other]);
  }

  minus(other: CharSet): CharSet {
    return this.complement().union(other).complement();
  }

  intersect(other: CharSet): CharSet {
    return this.minus(other.complement());
  }
}

/** How many of the ascending numbers are at most `value`. */
export function countUpTo(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
