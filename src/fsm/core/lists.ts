/** Appends a value to the list under `key`, and creates that list if there is none. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (lists.get(key)?.push(value) === undefined) lists.set(key, [value]);
}
