/** Adds to the list that is kept under a key, beginning one if need be. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (lists.get(key)?.push(value) === undefined) lists.set(key, [value]);
}
