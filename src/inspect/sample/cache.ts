/** What `compute` gives for the key, worked out on first use. */
export function cached<Key, Result>(results: Map<Key, Result>, key: Key, compute: () => Result): Result {
  if (!results.has(key)) results.set(key, compute());
  return results.get(key) as Result;
}
