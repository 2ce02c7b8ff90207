/**
 * Sets of Unicode code points.
 *
 * Listing the ranges of a Unicode category means asking about a million code points, and matching only ever asks about
 * those that it meets. So a set has a test for one code point, and lists its ranges only on demand.
 */

const MAX_CODE_POINT = 0x10ffff;

/** Inclusive at both ends. */
export type CodePointRange = readonly [first: number, last: number];

export class CharSet {
  static readonly ANY = CharSet.ofRanges([[0, MAX_CODE_POINT]]);

  private constructor(
    readonly has: (codePoint: number) => boolean,
    private listing: readonly CodePointRange[] | (() => readonly CodePointRange[]),
    /** The one member of a set that was made from a single character. */
    readonly only?: number,
  ) {}

  static of(codePoint: number): CharSet {
    return new CharSet((other) => other === codePoint, [[codePoint, codePoint]], codePoint);
  }

  /** The ranges may be in any order, and may overlap. */
  static ofRanges(ranges: readonly CodePointRange[]): CharSet {
    const merged = mergeRanges(ranges);
    return new CharSet((codePoint) => inRanges(merged, codePoint), merged);
  }

  /** The code points that pass a test. */
  static where(test: (codePoint: number) => boolean): CharSet {
    return new CharSet(test, () => rangesWhere(test));
  }

  static unionOf(sets: Iterable<CharSet>): CharSet {
    const distinct = [...new Set(sets)];
    if (distinct.length === 1) return distinct[0]!;
    const listed = CharSet.ofRanges(distinct.flatMap(({ listing }) => (typeof listing === "function" ? [] : listing)));
    const parts = [listed, ...distinct.filter(({ listing }) => typeof listing === "function")];
    if (parts.length === 1) return listed;
    return new CharSet(
      (codePoint) => parts.some((part) => part.has(codePoint)),
      () => mergeRanges(parts.flatMap((part) => part.ranges())),
    );
  }

  /** The set's ranges in ascending order, with a gap between any two. */
  ranges(): readonly CodePointRange[] {
    if (typeof this.listing === "function") this.listing = this.listing();
    return this.listing;
  }

  /** Whether the set is known, without listing any category, to hold every code point, as `[\s\S]` does. */
  get isSurelyAll(): boolean {
    const [first] = typeof this.listing === "function" ? [] : this.listing;
    return first?.[0] === 0 && first[1] === MAX_CODE_POINT;
  }

  complement(): CharSet {
    if (typeof this.listing !== "function") return CharSet.ofRanges(gapsBetween(this.listing));
    return new CharSet(
      (codePoint) => !this.has(codePoint),
      () => gapsBetween(this.ranges()),
    );
  }

  minus(other: CharSet): CharSet {
    return CharSet.unionOf([this.complement(), other]).complement();
  }
}

function mergeRanges(ranges: readonly CodePointRange[]): CodePointRange[] {
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous === undefined || first > previous[1] + 1) merged.push([first, last]);
    else previous[1] = Math.max(previous[1], last);
  }
  return merged;
}

function gapsBetween(ranges: readonly CodePointRange[]): CodePointRange[] {
  const starts = [0, ...ranges.map(([, last]) => last + 1)];
  return starts
    .map((first, i): CodePointRange => [first, (ranges[i]?.[0] ?? MAX_CODE_POINT + 1) - 1])
    .filter(([first, last]) => first <= last);
}

function rangesWhere(test: (codePoint: number) => boolean): CodePointRange[] {
  const ranges: CodePointRange[] = [];
  for (let codePoint = 0; codePoint <= MAX_CODE_POINT; codePoint++) {
    const first = codePoint;
    while (codePoint <= MAX_CODE_POINT && test(codePoint)) codePoint++;
    if (codePoint > first) ranges.push([first, codePoint - 1]);
  }
  return ranges;
}

function inRanges(ranges: readonly CodePointRange[], codePoint: number): boolean {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const range = ranges[middle]!;
    if (codePoint < range[0]) high = middle;
    else if (codePoint > range[1]) low = middle + 1;
    else return true;
  }
  return false;
}
