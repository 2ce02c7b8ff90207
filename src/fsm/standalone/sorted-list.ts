/** A caller's sorted list of sequences. Only the entries that are looked at are checked, for type and for order. */
import { isCount, refuse } from "./arguments.js";

interface Entry<E> {
  readonly index: number;
  readonly value: E;
  readonly names: readonly string[];
}

export class SortedList<E> {
  constructor(
    private readonly entries: ArrayLike<E>,
    private readonly namesOf: (entry: E) => unknown = (entry) => entry,
  ) {
    const given: unknown = entries;
    if (typeof given !== "object" || given === null || !isCount(entries.length)) refuse("The list", "an array", given);
    if (typeof namesOf !== "function") refuse('The option "namesOf"', "a function", namesOf);
  }

  /** @param earlier An entry that it must not sort before. */
  at(index: number, earlier?: Entry<E>): Entry<E> | undefined {
    if (index >= this.entries.length) return undefined;
    const { namesOf } = this;
    const value = this.entries[index] as E;
    const names = namesOf(value);
    if (!isNames(names))
      refuse(`Entry ${index}, or what the option "namesOf" makes of it,`, "an array of strings", names);
    const entry = { index, value, names };
    if (earlier !== undefined) checkOrder(earlier, entry);
    return entry;
  }

  /** The first entry after `from` that is not ruled out. It gallops, and then bisects, so it reads O(log n) entries. */
  seek(from: Entry<E>, isRuledOut: (names: readonly string[]) => boolean): Entry<E> | undefined {
    let ruledOut = from;
    let found: Entry<E> | undefined;
    let end = this.entries.length;
    for (let step = 1; ruledOut.index + 1 < end; step *= 2) {
      const index =
        found === undefined ? Math.min(ruledOut.index + step, end - 1) : Math.floor((ruledOut.index + end) / 2);
      const entry = this.at(index, ruledOut)!;
      if (found !== undefined) checkOrder(entry, found);
      if (isRuledOut(entry.names)) ruledOut = entry;
      else [found, end] = [entry, index];
    }
    return found;
  }
}

function isNames(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.findIndex((name) => typeof name !== "string") < 0;
}

export function sharedLength(a: readonly string[], b: readonly string[]): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function checkOrder(earlier: Entry<unknown>, later: Entry<unknown>): void {
  const at = sharedLength(earlier.names, later.names);
  if (at === earlier.names.length || (at < later.names.length && earlier.names[at]! < later.names[at]!)) return;
  throw new RangeError(
    `The list is not sorted: entry ${later.index} belongs before entry ${earlier.index}. ` +
      'Entries are compared name by name with "<", and a prefix comes first.',
  );
}
