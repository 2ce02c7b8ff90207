import { spellingDistance } from "../../support/index.js";

/** Among more keys than this, a near miss is slow to find and probably chance. */
const MOST_KEYS = 1000;

/**
 * The one key or ID that a reference misses by a single slip. Keys resemble each other, so two slips would be too many,
 * and another number is another key.
 */
export function nearMiss(reference: string, keys: ReadonlyMap<string, unknown>): string | undefined {
  if (keys.size > MOST_KEYS) return undefined;
  const unnumbered = (key: string) => key.replace(/\d/g, "0");
  const near = [...keys.keys()].filter(
    (key) =>
      Math.abs(key.length - reference.length) <= 1 &&
      spellingDistance(reference, key) <= (reference.length < 3 ? 0.5 : 1),
  );
  return near.length === 1 && unnumbered(near[0]!) !== unnumbered(reference) ? near[0] : undefined;
}
