/** What XPath 1.0 compatibility mode does to operands (XPath 2.0 §3.1.5, §3.4, §3.5.2). */
import type { AtomicValue } from "../../datatypes/index.js";
import { memoize } from "../../support/index.js";
import type { Run } from "../run.js";
import type { Relation } from "../syntax/ast.js";
import { tryCast } from "./cast.js";
import { relates } from "./compare.js";
import { convertForComparison, MOST_COMPARED_IN_PAIRS, someRelate } from "./general-comparison.js";
import { booleanSequence, floatItem, isNode, isNumeric, type Sequence, stringItem } from "./items.js";
import { atomize, effectiveBoolean, stringOf } from "./sequences.js";
import { isUntyped, xs } from "./types.js";

/** `fn:number`. */
export function numberOf(value: AtomicValue | undefined, run: Run): AtomicValue {
  const number = value && tryCast(value, xs("double"), run);
  return typeof number === "object" ? number : floatItem("double", NaN);
}

export function firstItem(items: Sequence): Sequence {
  return items.length > 1 ? [items[0]!] : items;
}

export function firstAsString(items: Sequence, run: Run): Sequence {
  return [stringItem(items.length > 0 ? stringOf(items[0]!, run) : "")];
}

export function firstAsNumber(items: Sequence, run: Run): Sequence {
  return [numberOf(atomize(firstItem(items), run)[0], run)];
}

/** An operand of arithmetic. Dates and durations stay as they are. */
export function firstAsOperand(items: Sequence, run: Run): Sequence {
  const [value] = atomize(firstItem(items), run);
  const isConverted = !value || value.kind === "boolean" || value.kind === "string" || isNumeric(value);
  return [isConverted ? numberOf(value, run) : value];
}

export function someRelateAsInXPath1(relation: Relation, left: Sequence, right: Sequence, run: Run): boolean {
  if (isBoolean(left) || isBoolean(right)) {
    return relates(
      relation,
      booleanSequence(effectiveBoolean(left))[0],
      booleanSequence(effectiveBoolean(right))[0],
      run,
    );
  }
  if (relation !== "eq" && relation !== "ne")
    return someRelate(relation, numbersOf(left, run), numbersOf(right, run), run);
  if (isText(left) && isText(right)) return someRelate(relation, left, right, run);
  const others = atomize(right, run);
  return atomize(left, run).some((a) =>
    others.some((b) => relates(relation, convert(a, b, run), convert(b, a, run), run)),
  );
}

function isBoolean(items: Sequence): boolean {
  return items.length === 1 && items[0]!.kind === "boolean";
}

/** Remembered for a long sequence, which may be compared again and again. */
function isText(items: Sequence): boolean {
  return items.length > MOST_COMPARED_IN_PAIRS ? isLongText(items) : holdsOnlyText(items);
}

function holdsOnlyText(items: Sequence): boolean {
  return items.every((item) => isNode(item) || item.kind === "string");
}

const isLongText = memoize(holdsOnlyText);

function numbersOf(items: Sequence, run: Run): Sequence {
  return atomize(items, run).map((value) => numberOf(value, run));
}

function convert(value: AtomicValue, other: AtomicValue, run: Run): AtomicValue {
  if (isNumeric(value) || isNumeric(other)) return numberOf(value, run);
  if (other.kind === "string" && !isUntyped(other)) return stringItem(stringOf(value, run));
  return convertForComparison(value, other, run);
}
