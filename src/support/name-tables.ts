/** Looking up a document's names without reading through a long namespace for each of them. */
import { memoize } from "./memoize.js";
import { isLongNamespace, type QName } from "./names.js";

/** Keyed by expanded names, and complete before the first look-up. */
type NameTable = ReadonlyMap<string, unknown> | ReadonlySet<string>;

const localNamesIn = memoize(
  (table: NameTable) => new Set(Array.from(table.keys(), (key) => key.slice(key.lastIndexOf("}") + 1))),
);

/** `table.get(name.expanded)`. */
export function getByName<Value>(table: ReadonlyMap<string, Value>, name: QName): Value | undefined {
  return mayHold(table, name) ? table.get(name.expanded) : undefined;
}

/** `table.has(name.expanded)`. */
export function hasName(table: NameTable, name: QName): boolean {
  return mayHold(table, name) && table.has(name.expanded);
}

export function isSameName(a: QName, b: QName): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}

/** In a long namespace, a name is first sought by its local part alone. */
function mayHold(table: NameTable, { namespace, local }: QName): boolean {
  return !isLongNamespace(namespace) || localNamesIn(table).has(local);
}
