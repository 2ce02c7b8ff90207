/**
 * The enumerated values of a type, indexed for messages and hints. Code lists run to tens of thousands of values, so
 * explaining one refused text looks at a bounded number of them.
 */
import { cached, groupBy } from "../../support/index.js";
import type { SimpleType } from "../simple-type.js";
import { constituentsOf } from "../traits.js";
import type { Value } from "../values/index.js";

/** A list up to this long is searched whole. */
const MOST_SEARCHED = 500;
const MOST_CASE_VARIANTS = 10;

export class Enumerated {
  /** In the schema's order, each once. */
  readonly values: readonly string[];
  private byLowerCase: Map<string, string[]> | undefined;
  private namespaces: Map<string, string> | undefined;
  private readonly stripped = new Map<string, string>();
  private orders: readonly SortedValues[] | undefined;

  constructor(
    texts: readonly string[],
    private readonly typedValues: readonly Value[] = [],
  ) {
    this.values = [...new Set(texts)];
  }

  /** The first few values that differ from the text at most in case. */
  ignoringCase(text: string): readonly string[] {
    this.byLowerCase ??= groupBy(this.values, (value) => value.toLowerCase());
    return this.byLowerCase.get(text.toLowerCase())?.slice(0, MOST_CASE_VARIANTS) ?? [];
  }

  lettersAndDigitsOf(value: string): string {
    return cached(this.stripped, value, lettersAndDigits);
  }

  /** The namespace of the first enumerated QName or NOTATION that has this local name. */
  namespaceOf(local: string): string | undefined {
    this.namespaces ??= new Map(
      this.typedValues
        .toReversed()
        .flatMap((each) =>
          each.kind === "QName" || each.kind === "NOTATION" ? [[each.value.local, each.value.namespace] as const] : [],
        ),
    );
    return this.namespaces.get(local);
  }

  /**
   * The values worth comparing with the text, in the schema's order. From a long list, these are the ones that begin
   * most like it and the ones that end most like it, since one slip leaves the start or the end of a word intact.
   */
  near(text: string): readonly string[] {
    const { values } = this;
    if (values.length <= MOST_SEARCHED) return values;
    this.orders ??= [new SortedValues(values, startOf), new SortedValues(values, endOf)];
    const indexes = new Set(this.orders.flatMap((order) => order.around(text, MOST_SEARCHED / 2)));
    return [...indexes].sort((a, b) => a - b).map((index) => values[index]!);
  }
}

/** The text in lower case, without accents, punctuation or spaces. */
export function lettersAndDigits(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}

/** Values are sorted by this many characters from one of their ends. */
const KEY_LENGTH = 80;

function startOf(text: string): string {
  return text.slice(0, KEY_LENGTH).toLowerCase();
}

function endOf(text: string): string {
  return Array.from(text.slice(-KEY_LENGTH).toLowerCase()).reverse().join("");
}

class SortedValues {
  private readonly entries: readonly { key: string; index: number }[];

  constructor(
    values: readonly string[],
    private readonly keyOf: (text: string) => string,
  ) {
    this.entries = values
      .map((value, index) => ({ key: keyOf(value), index }))
      .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  }

  /** The indexes of the `count` values that sort nearest to the text. */
  around(text: string, count: number): number[] {
    const { entries } = this;
    const key = this.keyOf(text);
    let [low, high] = [0, entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (entries[middle]!.key < key) low = middle + 1;
      else high = middle;
    }
    const start = Math.max(0, Math.min(low - count / 2, entries.length - count));
    return entries.slice(start, start + count).map(({ index }) => index);
  }
}

const indexes = new WeakMap<object, Enumerated>();

/** The values that the type enumerates, or for a union with no enumeration of its own, that its members do. */
export function enumeratedIn(type: SimpleType): Enumerated {
  const { enumeration } = type.facets;
  // Derived types share the facet that they inherit, and so its index.
  return cached(indexes, enumeration ?? type, () => {
    const types = enumeration === undefined && type.variety === "union" ? alternativesOf(type) : [type];
    const texts = types.flatMap(({ facets }) => facets.enumeration?.texts ?? []);
    return new Enumerated(texts, enumeration?.values);
  });
}

/** The atomic and list types that a value of the union may belong to, through any nested unions. */
export function alternativesOf(union: SimpleType): SimpleType[] {
  const all = constituentsOf(union);
  const itemTypes = new Set(all.map(({ itemType }) => itemType));
  return all.filter((type) => type.variety !== "union" && (!itemTypes.has(type) || union.members.includes(type)));
}
