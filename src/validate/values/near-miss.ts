import { likelyMeant, spellingDistance } from "../../support/index.js";

/** Among more keys than this, a near miss is slow to find and probably chance. */
const MOST_KEYS = 1000;

/** The key or ID that a reference misses by a single slip. Keys resemble each other, so two would be too many. */
export function nearMiss(reference: string, keys: ReadonlyMap<string, unknown>): string | undefined {
  const meant = keys.size > MOST_KEYS ? undefined : likelyMeant(reference, keys.keys(), (key) => key);
  return meant !== undefined && spellingDistance(reference, meant) <= 1 ? meant : undefined;
}
