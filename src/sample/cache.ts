/** What `compute` gives for the key, worked out on first use. */
export function cached<Key, Result>(results: Map<Key, Result>, key: Key, compute: () => Result): Result {
  if (!results.has(key)) results.set(key, compute());
  return results.get(key) as Result;
}

export function cachedPair<Key, Result>(
  results: Map<Key, Map<Key, Result>>,
  a: Key,
  b: Key,
  compute: () => Result,
): Result {
  const row = cached(results, a, () => new Map<Key, Result>());
  return cached(row, b, compute);
}
