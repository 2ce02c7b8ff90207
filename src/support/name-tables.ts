/** Looking up a document's names without reading through a long namespace for each of them. */
import { isLongNamespace, type QName } from "./names.js";

/** Keyed by expanded names, and complete before the first look-up. */
type NameTable = ReadonlyMap<string, unknown> | ReadonlySet<string>;

const localNames = new WeakMap<NameTable, ReadonlySet<string>>();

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
  if (!isLongNamespace(namespace)) return true;
  let locals = localNames.get(table);
  if (locals === undefined) {
    locals = new Set(Array.from(table.keys(), (key) => key.slice(key.lastIndexOf("}") + 1)));
    localNames.set(table, locals);
  }
  return locals.has(local);
}
