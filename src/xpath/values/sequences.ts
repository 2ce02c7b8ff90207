/** What most operators do to their operands first (XPath 2.0 §2.4). */
import type { AtomicValue } from "../../datatypes/index.js";
import { textLength } from "../../support/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import { isUntypedNode, stringValue, typedValue } from "../tree/accessors.js";
import type { Node } from "../tree/nodes.js";
import {
  describeSequence,
  FLOAT_DIGITS_STEPS,
  isNode,
  isNumeric,
  isString,
  type Item,
  type Sequence,
  textOf,
} from "./items.js";

export function append<T>(target: T[], items: readonly T[], run: Run): void {
  run.charge(items.length);
  for (const item of items) target.push(item);
}

/**
 * Appends the results of one round of a loop. Atomic values are charged more, since they are likely to be new objects
 * that stay in memory.
 */
export function appendResults(target: Item[], items: Sequence, run: Run): void {
  run.charge(items.length > 0 && !isNode(items[0]!) ? 4 : 1);
  append(target, items, run);
}

/** §2.4.2. */
export function atomize(items: Sequence, run: Run): readonly AtomicValue[] {
  if (items.length === 1) return isNode(items[0]!) ? typedValue(items[0], run) : (items as readonly AtomicValue[]);
  const values: AtomicValue[] = [];
  for (const item of items) append(values, isNode(item) ? typedValue(item, run) : [item], run);
  return values;
}

/** The text of a string or of an untyped node. Undefined for any other item. */
export function plainTextOf(item: Item, run: Run): string | undefined {
  let text: string;
  if (item.kind === "string") text = item.value;
  else if (isNode(item) && isUntypedNode(item, run)) text = stringValue(item, run);
  else return undefined;
  run.chargeText(textLength(text));
  return text;
}

/** @param role Such as `An operand of "+"`. */
export function atMostOne<T extends Item>(items: readonly T[], role: string): T | undefined {
  if (items.length > 1) throw mismatch(role, "a single item", items);
  return items[0];
}

export function optionalValue(items: Sequence, run: Run, role: string): AtomicValue | undefined {
  return atMostOne(atomize(items, run), role);
}

export function nodesOf(items: Sequence, role: string, code?: string): readonly Node[] {
  for (const item of items) if (!isNode(item)) throw mismatch(role, "a node", [item], code);
  return items as readonly Node[];
}

export function mismatch(role: string, wanted: string, found: Sequence, code = "XPTY0004"): XPathError {
  return new XPathError(code, `${role} must be ${wanted}, not ${describeSequence(found)}.`);
}

/** §2.4.3. */
export function effectiveBoolean(items: Sequence): boolean {
  const first = items[0];
  if (first === undefined) return false;
  if (isNode(first)) return true;
  if (items.length === 1) {
    if (first.kind === "decimal") return first.value.sign !== 0;
    if (first.kind === "boolean" || isString(first) || isNumeric(first)) return Boolean(first.value);
  }
  throw mismatch("A condition", "nodes, or one boolean, string or number", items, "FORG0006");
}

/** `fn:string`. */
export function stringOf(item: Item, run: Run): string {
  run.charge(item.kind === "float" ? FLOAT_DIGITS_STEPS : 1);
  if (!isNode(item)) run.chargeValue(item);
  const text = isNode(item) ? stringValue(item, run) : textOf(item);
  run.chargeText(text.length);
  return text;
}

/** In document order, each once. Most paths give that already, which one pass shows. */
export function inDocumentOrder(nodes: readonly Node[], run: Run): readonly Node[] {
  let ordered = 1;
  while (ordered < nodes.length && nodes[ordered - 1]!.order < nodes[ordered]!.order) ordered++;
  if (ordered >= nodes.length) return nodes;
  // The nodes come in ordered stretches, which the built-in sort merges in nearly linear time.
  run.charge(2 * nodes.length);
  return nodes.toSorted((a, b) => a.order - b.order).filter((node, index, sorted) => node !== sorted[index - 1]);
}
