/**
 * An alphabet may be endless, but finitely many leaves can tell only finitely many kinds of symbol apart. The algebra
 * works on one letter for each kind, and so never needs to know whether symbols are names or code points.
 */
import { Column, newTableRoom, type Automaton } from "../core/automaton.js";
import type { EdgeSource } from "../core/configuration.js";

/** Symbols that the same leaves read. */
export interface Letter<S> {
  /** What stands for them in a word. */
  readonly symbol: S;
  /** The indexes of those leaves, sorted. */
  readonly readers: readonly number[];
}

/** A letter as two automata see it. */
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
  // A comparison's tables go when it ends, so they do not use up the room that the automata have for running.
  const room = newTableRoom();
  return letters.map(({ symbol, readers }) => {
    const inSub = readers.filter((reader) => reader < offset);
    const inSup = readers.slice(inSub.length).map((reader) => reader - offset);
    return { symbol, sub: new Column(sub, inSub, room), sup: new Column(sup, inSup, room) };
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
