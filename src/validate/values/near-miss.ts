import { isOneEditApart, type TextMap } from "../../support/index.js";

/** Among more keys than this, or longer ones, a near miss is slow to find and probably chance. */
const MOST_KEYS = 1000;
const LONGEST_KEY = 200;

/**
 * The one key or ID that a reference misses by a single slip. Keys resemble each other, so two slips would be too many,
 * and another number is another key.
 */
export function nearMiss(reference: string, keys: TextMap<object>): string | undefined {
  if (keys.size > MOST_KEYS || reference.length > LONGEST_KEY) return undefined;
  const unnumbered = (key: string) => key.replace(/\d/g, "0");
  // In one or two characters, only a change of case is a slip.
  const isNear = (key: string) =>
    isOneEditApart(reference, key) && (reference.length > 2 || key.toLowerCase() === reference.toLowerCase());
  const near = [...keys.keys()].filter(isNear);
  return near.length === 1 && unnumbered(near[0]!) !== unnumbered(reference) ? near[0] : undefined;
}
