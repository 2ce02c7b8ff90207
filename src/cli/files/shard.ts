import path from "node:path";
import { withSlashes } from "./paths.js";

/** The `index`-th of `count` parts, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/**
 * Assigns the files to the shards in turn, sorted by code unit and with forward slashes, so that every machine of a
 * CI matrix makes the same split whatever its platform, locale and order of arguments. The order given is kept.
 */
export function selectShard<T extends { readonly file: string }>(items: readonly T[], { index, count }: Shard): T[] {
  const keys = items.map(({ file }) => withSlashes(path.relative(".", file)));
  const chosen = new Set(keys.toSorted().filter((_, rank) => rank % count === index - 1));
  return items.filter((_, position) => chosen.has(keys[position]!));
}
