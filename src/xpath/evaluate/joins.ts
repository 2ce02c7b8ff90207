/**
 * Joins, such as `item[@id = $ref/@to]` inside a loop. When one long sequence is filtered again and again, its items are
 * hashed by the side of the comparison that depends on them, and only those with a fitting key are tested.
 */
import type { AtomicValue } from "../../datatypes/index.js";
import { cached } from "../../support/index.js";
import { XPathError } from "../errors.js";
import type { Evaluate, Run } from "../run.js";
import type { Expression } from "../syntax/ast.js";
import { equalityKey, requireComparable } from "../values/compare.js";
import { convertForComparison, domainOf, MOST_COMPARED_IN_PAIRS } from "../values/general-comparison.js";
import { isString, type Sequence } from "../values/items.js";
import { append, atomize } from "../values/sequences.js";
import type { Scope } from "./scope.js";

export interface Join {
  /** The side of the comparison that depends only on the item. */
  readonly key: Evaluate;
  /** The side of the comparison that does not depend on the item. */
  readonly wanted: Evaluate;
  /** `eq` rather than `=`: it takes single values, and casts none. */
  readonly strict: boolean;
  /** XPath 1.0 compatibility mode compares other values in ways that the index does not know. */
  readonly textOnly: boolean;
  /** Where the index is kept in `Run.memos`. */
  readonly slot: number;
}

/** The join in a compiled predicate, if the predicate is such a comparison or an `and` that starts with one. */
export function findJoin(predicate: Expression, scope: Scope): Join | undefined {
  const test = predicate.kind === "logical" && predicate.operator === "and" ? predicate.operands[0]! : predicate;
  if ((test.kind !== "generalComparison" && test.kind !== "valueComparison") || test.relation !== "eq")
    return undefined;
  const sides = [scope.compiled.get(test.left), scope.compiled.get(test.right)];
  const key = sides.find((side) => side?.dependencies.item && side.dependencies.variable >= scope.depth);
  const wanted = sides.find((side) => side && !side.dependencies.item && side.dependencies.variable < scope.depth);
  if (!key || !wanted || wanted.dependencies.position) return undefined;
  const strict = test.kind === "valueComparison";
  const textOnly = !strict && scope.context.isXPath1Compatible === true;
  return { key: key.compiled, wanted: wanted.compiled, strict, textOnly, slot: scope.newSlot() };
}

/** The indexes, in ascending order, of the items that may pass the predicate. Undefined if all must be tested. */
export function candidateIndexes(join: Join, items: Sequence, run: Run): readonly number[] | undefined {
  if (items.length <= MOST_COMPARED_IN_PAIRS) return undefined;
  const index = run.memos[join.slot];
  if (index instanceof Index && index.items === items) return index.find(run);
  run.memos[join.slot] = new Index(join, items);
  return undefined;
}

class Index {
  #keys: (readonly AtomicValue[])[] | undefined;
  /** One table for each domain of the value looked for, since the domain decides how keys are compared. */
  readonly #tables = new Map<string, Map<string, number[]>>();
  /** One key of each domain. */
  readonly #samples = new Map<string, AtomicValue>();
  #failed = false;

  constructor(
    readonly join: Join,
    readonly items: Sequence,
  ) {}

  find(run: Run): number[] | undefined {
    if (this.#failed) return undefined;
    try {
      return this.#lookUp(run);
    } catch (error) {
      // Fall back to testing each item, which raises the error only if the evaluation reaches that item.
      if (!(error instanceof XPathError)) throw error;
      this.#failed = true;
      return undefined;
    }
  }

  #lookUp(run: Run): number[] {
    const found: number[] = [];
    for (const wanted of this.#valuesOf(this.join.wanted, 0, run)) {
      const table = cached(this.#tables, domainOf(wanted), () => this.#buildTable(wanted, run));
      for (const sample of this.#samples.values()) {
        append(found, table.get(this.#hash(sample, convertForComparison(wanted, sample, run), run)) ?? [], run);
      }
    }
    return [...new Set(found)].sort((a, b) => a - b);
  }

  #valuesOf(side: Evaluate, index: number, run: Run): readonly AtomicValue[] {
    const values = atomize(run.focused(side, this.items[index], index + 1, this.items.length), run);
    if (this.join.strict && values.length > 1) throw new XPathError("XPTY0004", '"eq" compares single values.');
    if (this.join.textOnly && !values.every(isString)) throw new XPathError("XPTY0004", "Only text is indexed.");
    return values;
  }

  #hash(key: AtomicValue, adapted: AtomicValue, run: Run): string {
    return `${domainOf(key)} ${equalityKey(adapted, run)}`;
  }

  #buildTable(wanted: AtomicValue, run: Run): Map<string, number[]> {
    const table = new Map<string, number[]>();
    this.#keys ??= this.items.map((_, index) => this.#valuesOf(this.join.key, index, run));
    this.#keys.forEach((keys, index) => {
      for (const key of keys) {
        const adapted = convertForComparison(key, wanted, run);
        if (!this.#samples.has(domainOf(key))) this.#samples.set(domainOf(key), key);
        if (this.join.strict) requireComparable("eq", key, wanted);
        else requireComparable("eq", adapted, convertForComparison(wanted, key, run));
        const hash = this.#hash(key, adapted, run);
        cached(table, hash, () => []).push(index);
      }
    });
    return table;
  }
}
