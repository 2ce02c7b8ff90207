/** Working something out once. */

/** The part of a Map or a WeakMap that a cache needs. */
interface Cache<Key, Result> {
  get(key: Key): Result | undefined;
  has(key: Key): boolean;
  set(key: Key, result: Result): unknown;
}

/** What `compute` gives for the key, worked out on first use and kept in `cache`. */
export function cached<Key, Result>(cache: Cache<Key, Result>, key: Key, compute: (key: Key) => Result): Result {
  let result = cache.get(key);
  if (result === undefined && !cache.has(key)) cache.set(key, (result = compute(key)));
  return result as Result;
}

/** Like `cached`, for a result that depends on two keys. */
export function cachedPair<Key, Result>(
  cache: Map<Key, Map<Key, Result>>,
  first: Key,
  second: Key,
  compute: () => Result,
): Result {
  const row = cached(cache, first, () => new Map<Key, Result>());
  return cached(row, second, compute);
}

/** Computes a result once for each object, and keeps it only as long as the object lives. */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => cached(results, key, compute);
}
