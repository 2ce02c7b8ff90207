/**
 * Splits all possible names into the classes that a set of leaves can tell apart. It is enough to try each name that a
 * leaf mentions, a made-up name in each namespace that one mentions, and a name in a made-up namespace.
 */
import { parseExpandedName } from "../../support/index.js";
import type { Letter } from "../algebra/alphabet.js";
import { groupByNames, sizeOf, type Names } from "./leaf-names.js";
import { madeUpName, madeUpNamespace } from "./made-up.js";
import { NameIndex } from "./name-index.js";
import { NameSet } from "./name-set.js";

/** Names that the same leaves read. */
export class NameClass {
  /** The members that were tried, with the made-up ones first. */
  readonly names: string[] = [];

  constructor(private readonly vocabulary: Vocabulary) {}

  /** Every name of the class. */
  toNameSet(): NameSet {
    const { mentioned, namespaces, otherNamespace } = this.vocabulary;
    const listed = this.names.filter((name) => mentioned.has(name));
    const whole = new Set(this.names.filter((name) => !mentioned.has(name)).map(namespaceOf));
    if (whole.size === 0) return NameSet.ofNames(listed);
    const spaces = whole.has(otherNamespace)
      ? NameSet.notInNamespaces([...namespaces].filter((namespace) => !whole.has(namespace)))
      : NameSet.inNamespaces(whole);
    return spaces.minus(NameSet.ofNames(mentioned)).union(NameSet.ofNames(listed));
  }
}

interface Vocabulary {
  readonly mentioned: ReadonlySet<string>;
  readonly namespaces: ReadonlySet<string>;
  /** A made-up namespace that stands for all those that are not mentioned. */
  readonly otherNamespace: string;
}

function namespaceOf(expanded: string): string {
  return parseExpandedName(expanded).namespace;
}

/** With up to this many distinct wildcards, it is cheap to test every name against each of them. */
export const FEW_WILDCARDS = 64;

/** The size of the job for `partitionNames`: how many names it will try, and against how many wildcards. */
export function measurePartition(leaves: readonly { readonly names: Names }[]): { size: number; wildcards: number } {
  const { lists, sets } = groupByNames(leaves);
  return { size: [...lists, ...sets].reduce((sum, { names }) => sum + sizeOf(names), 1), wildcards: sets.length };
}

/**
 * The classes of names that some leaf reads. Made-up names come first in a class, so that a counterexample shows a
 * wildcard by a name that no element would match.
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
  const otherNamespace = madeUpNamespace(namespaces);
  const samples = [otherNamespace, ...namespaces].map((namespace) =>
    madeUpName(namespace, (name) => mentioned.has(name)),
  );
  const vocabulary = { mentioned, namespaces, otherNamespace };
  const index = new NameIndex(leaves, (readers) => ({ symbol: new NameClass(vocabulary), readers }));
  const letters: Letter<NameClass>[] = [];
  for (const name of [...samples, ...mentioned]) {
    const letter = index.get(parseExpandedName(name));
    if (letter.readers.length > 0 && letter.symbol.names.push(name) === 1) letters.push(letter);
  }
  return letters;
}
