/** Names as an alphabet: each name that is mentioned, a fresh one in each namespace that is, and a fresh namespace. */
import { parseExpandedName } from "../../support/index.js";
import type { Letter } from "../algebra/alphabet.js";
import { groupByNames, sizeOf, type Names } from "./labels.js";
import { madeUpName, madeUpNamespace } from "./made-up.js";
import { NameIndex } from "./name-index.js";
import { NameSet } from "./name-set.js";

/** Names that the same leaves read. */
export class NameClass {
  /** Those that were tried, the made-up ones first. */
  readonly names: string[] = [];

  constructor(private readonly vocabulary: Vocabulary) {}

  /** Every name of the class. */
  toNameSet(): NameSet {
    const { mentioned, namespaces, elsewhere } = this.vocabulary;
    const listed = this.names.filter((name) => mentioned.has(name));
    const whole = new Set(this.names.filter((name) => !mentioned.has(name)).map(namespaceOf));
    if (whole.size === 0) return NameSet.ofNames(listed);
    const spaces = whole.has(elsewhere)
      ? NameSet.notInNamespaces([...namespaces].filter((namespace) => !whole.has(namespace)))
      : NameSet.inNamespaces(whole);
    return spaces.minus(NameSet.ofNames(mentioned)).union(NameSet.ofNames(listed));
  }
}

interface Vocabulary {
  readonly mentioned: ReadonlySet<string>;
  readonly namespaces: ReadonlySet<string>;
  /** It stands for every namespace that is not mentioned. */
  readonly elsewhere: string;
}

function namespaceOf(expanded: string): string {
  return parseExpandedName(expanded).namespace;
}

/** Up to so many different wildcards, trying every name on each of them is of no account. */
export const FEW_WILDCARDS = 64;

/** What a partition involves: the names and namespaces to be tried, and the wildcards to try each on. */
export function measurePartition(leaves: readonly { readonly names: Names }[]): { size: number; wildcards: number } {
  const { lists, sets } = groupByNames(leaves);
  return { size: [...lists, ...sets].reduce((sum, { names }) => sum + sizeOf(names), 1), wildcards: sets.length };
}

/**
 * Made-up names come first, so that a word shows a wildcard by a name that no element edge would take.
 * @param extraNames Names to try although no leaf mentions them.
 */
export function partitionNames(
  leaves: readonly { readonly names: Names }[],
  extraNames: Iterable<string> = [],
): Letter<NameClass>[] {
  const { lists, sets } = groupByNames(leaves);
  const mentioned = new Set([
    ...lists.flatMap(({ names }) => names),
    ...sets.flatMap(({ names }) => [...names.included, ...names.excluded]),
    ...(sets.length > 0 ? extraNames : []),
  ]);
  const namespaces = new Set(sets.flatMap(({ names }) => [...names.namespaces]));
  const elsewhere = madeUpNamespace(namespaces);
  const madeUp = [elsewhere, ...namespaces].map((namespace) => madeUpName(namespace, (name) => mentioned.has(name)));
  const vocabulary = { mentioned, namespaces, elsewhere };
  const index = new NameIndex(leaves, (readers) => ({ symbol: new NameClass(vocabulary), readers }));
  const letters: Letter<NameClass>[] = [];
  for (const name of [...madeUp, ...mentioned]) {
    const letter = index.get(parseExpandedName(name));
    if (letter.readers.length > 0 && letter.symbol.names.push(name) === 1) letters.push(letter);
  }
  return letters;
}
