import { textLength, unitAt } from "./strings.js";

/** V8 hashes a longer string by its length alone, so in a table of such strings each look-up compares them all. */
const LONGEST_HASHED = 16_383;
const LENGTHS = 4_096;

/** Unknown to whoever writes the texts. It decides how fast a table is, never what it holds. */
const SEED = Math.floor(Math.random() * 2 ** 32) | 0;

/**
 * What to use for a text of any length as the key of a Map or a Set. A long text is padded to a length that depends on
 * its content. Two keys are equal exactly when their texts are, and a short text is its own key.
 */
export function mapKey(text: string): string {
  if (text.length <= LONGEST_HASHED) return text;
  return `${text}!${"_".repeat((hashOf(text) >>> 0) % LENGTHS)}`;
}

export function hashOf(text: string): number {
  let hash = SEED;
  for (let index = 0, length = textLength(text); index < length; index++) {
    hash = Math.imul(hash ^ unitAt(text, index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}
