/** Words in run-length form, so that a billion repeats of one symbol take no room. */

export interface Repeat<S> {
  readonly symbol: S;
  readonly count: number;
}

export type Word<S> = readonly Repeat<S>[];

/** Appends to a word. A run of the same symbol at its end is lengthened. */
export function append<S>(word: Repeat<S>[], symbol: S, count: number): void {
  const last = word.at(-1);
  if (last?.symbol === symbol) word[word.length - 1] = { symbol, count: last.count + count };
  else if (count > 0) word.push({ symbol, count });
}

export function mapWord<A, B>(word: Word<A>, convert: (symbol: A) => B): Repeat<B>[] {
  const converted: Repeat<B>[] = [];
  for (const { symbol, count } of word) append(converted, convert(symbol), count);
  return converted;
}

export function lengthOf(word: readonly { readonly count: number }[]): number {
  return word.reduce((length, { count }) => length + count, 0);
}
