import { readFileSync } from "node:fs";
import type { XsdVersion } from "../../src/index.js";
import type { Result } from "./supervisor.js";

type Entry = { reason?: string } & Partial<Record<XsdVersion, string[]>>;

export interface Comparison {
  /** Misses that are not listed, and every crash or hang: no reason excuses those. */
  readonly unexpected: Result[];
  readonly known: (Result & { reason: string })[];
  /** Names in the list that are no longer misses. */
  readonly stale: string[];
}

/** Reasons by test name. */
export function readKnownMisses(version: XsdVersion): Map<string, string> {
  const entries = JSON.parse(readFileSync(new URL("known-misses.json", import.meta.url), "utf8")) as Entry[];
  const reasons = new Map<string, string>();
  for (const { reason, [version]: names = [] } of entries) {
    for (const name of names) {
      if (!reason) throw new Error(`known-misses.json gives no reason for ${name}.`);
      reasons.set(name, reason);
    }
  }
  return reasons;
}

export function isMiss(result: Result): boolean {
  return result.verdict !== result.expected;
}

export function isBreakdown(result: Result): boolean {
  return result.verdict === "crash" || result.verdict === "hang";
}

export function compare(results: Result[], reasons: ReadonlyMap<string, string>, isWholeSuite: boolean): Comparison {
  const misses = results.filter(isMiss);
  const isExcused = (miss: Result) => reasons.has(miss.name) && !isBreakdown(miss);
  const ran = new Set(results.map(({ name }) => name));
  const missed = new Set(misses.map(({ name }) => name));
  return {
    unexpected: misses.filter((miss) => !isExcused(miss)),
    known: misses.filter(isExcused).map((miss) => ({ ...miss, reason: reasons.get(miss.name)! })),
    stale: [...reasons.keys()].filter((name) => !missed.has(name) && (isWholeSuite || ran.has(name))),
  };
}
