/** The settings of every property test: `FUZZ_SCALE=100 FUZZ_SEED=7 npm test` runs them for longer, on other cases. */

/** Multiplies the number of cases. */
export const FUZZ_SCALE = wholeNumberFrom("FUZZ_SCALE");
export const FUZZ_SEED = wholeNumberFrom("FUZZ_SEED");

/** The parameters of fast-check for a property that is usually tried `count` times. */
export function runs(count: number) {
  return { numRuns: count * FUZZ_SCALE, seed: FUZZ_SEED };
}

/** A mistyped scale must not turn into no cases at all, which would pass. */
function wholeNumberFrom(variable: string): number {
  const text = process.env[variable] ?? "1";
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`${variable} must be a whole number from 1, not "${text}".`);
  return Number(text);
}
