/** Equality and order of values (1.1 Datatypes §2.2). Values of different primitive types are never equal. */
import { compareDateTimes, timeOnTimeline } from "./date-time.js";
import type { Order } from "./decimal.js";
import { compareDurations } from "./duration.js";
import { isDateTimeValue, type AtomicValue, type Value } from "./value.js";

/**
 * XML text cannot hold these two characters, so a string can be its own key without clashing with the key of another
 * value.
 */
const TAG = "\0";
const ITEM_END = "\uFFFF";

function atomicKey(value: AtomicValue): string {
  switch (value.kind) {
    case "string":
    case "anyURI":
    case "hexBinary":
    case "base64Binary":
      return value.value;
    case "boolean":
    case "decimal":
    case "float":
    case "double":
      return value.value.toString();
    case "duration":
      return `${value.value.months.toString()} ${value.value.seconds.toString()}`;
    case "QName":
    case "NOTATION":
      return value.value.expanded;
    default:
      return timeOnTimeline(value.value).toString() + (value.value.timezone === undefined ? "" : "Z");
  }
}

/** A string that two values share exactly when `valuesEqual` holds. That of a string value is the string itself. */
export function valueKey(value: Value): string {
  if (value.kind === "string") return value.value;
  if (value.kind !== "list") return `${TAG}${value.kind}:${atomicKey(value)}`;
  // A list of one item is not told from the item (1.1 Structures §3.11.4).
  return value.items.length === 0 ? ITEM_END : value.items.map(valueKey).join(ITEM_END);
}

/** "Equal or identical": NaN is itself, and 0 is -0. */
export function valuesEqual(a: Value, b: Value): boolean {
  return valueKey(a) === valueKey(b);
}

/** Undefined for values that are incomparable: NaN and anything, or different values of a type with no order. */
export function compareValues(a: AtomicValue, b: AtomicValue): Order | undefined {
  if (a.kind !== b.kind) return undefined;
  if (a.kind === "decimal" && b.kind === "decimal") return a.value.compare(b.value);
  if (a.kind === "duration" && b.kind === "duration") return compareDurations(a.value, b.value);
  if (isDateTimeValue(a) && isDateTimeValue(b)) return compareDateTimes(a.value, b.value);
  if (typeof a.value === "number" && typeof b.value === "number") {
    return a.value < b.value ? -1 : a.value > b.value ? 1 : a.value === b.value ? 0 : undefined;
  }
  return valuesEqual(a, b) ? 0 : undefined;
}
