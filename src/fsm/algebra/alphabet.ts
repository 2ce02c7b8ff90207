/**
 * An alphabet may be infinite, but finitely many leaves can tell only finitely many classes of symbols apart. The
 * algebra works on one letter for each class, so it need not know whether symbols are names or code points.
 */
import { Column, newTableQuota, type Automaton } from "../core/automaton.js";
import type { EdgeSource } from "../core/configuration.js";

/** A class of symbols that are all read by the same leaves. */
export interface Letter<S> {
  /** What stands for the class in a word. */
  readonly symbol: S;
  /** The indexes of those leaves, sorted. */
  readonly readers: readonly number[];
}

/**
 * A letter with its edges in two automata. Here and throughout, `sub` is the automaton that is tested for being
 * included in `sup`.
 */
export interface SharedLetter<S> {
  readonly symbol: S;
  readonly sub: EdgeSource & { readonly positions: readonly number[] };
  readonly sup: EdgeSource & { readonly positions: readonly number[] };
}

/** @param letters A partition of `sub`'s leaves followed by `sup`'s. */
export function shareLetters<S>(
  sub: Automaton<unknown>,
  sup: Automaton<unknown>,
  letters: readonly Letter<S>[],
): SharedLetter<S>[] {
  const offset = sub.leaves.length;
  // A comparison's columns are dropped when it ends, so they must not use up the automata's own quotas.
  const quota = newTableQuota();
  return letters.map(({ symbol, readers }) => {
    const inSub = readers.filter((reader) => reader < offset);
    const inSup = readers.slice(inSub.length).map((reader) => reader - offset);
    return { symbol, sub: new Column(sub, inSub, quota), sup: new Column(sup, inSup, quota) };
  });
}

/** For each position of `sub`, the letters that it reads. */
export function lettersByPosition<S>(
  sub: Automaton<unknown>,
  letters: readonly SharedLetter<S>[],
): SharedLetter<S>[][] {
  const table = sub.leaves.map((): SharedLetter<S>[] => []);
  for (const letter of letters) for (const position of letter.sub.positions) table[position]!.push(letter);
  return table;
}
