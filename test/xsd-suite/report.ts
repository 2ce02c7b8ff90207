import type { XsdVersion } from "../../src/index.js";
import { isBreakdown, isMiss, type Comparison } from "./known-misses.js";
import type { Result } from "./supervisor.js";

const MISSES_LISTED = 40;

export function printTable(version: XsdVersion, results: readonly Result[]): void {
  if (results.length === 0) return;
  const sets = [...new Set(results.map(({ set }) => set))];
  const rows = [
    [`XSD ${version}`, "tests", "passed", "missed", "crashed", "score"],
    ...sets.map((name) =>
      rowOf(
        name,
        results.filter(({ set }) => set === name),
      ),
    ),
    rowOf("total", results),
  ];
  const width = Math.max(...rows.map(([name]) => name!.length));
  for (const [name, ...cells] of rows)
    console.log(name!.padEnd(width) + cells.map((cell) => cell.padStart(9)).join(""));
  console.log();
}

/** Crashes and hangs are counted among the misses too. */
function rowOf(name: string, results: readonly Result[]): string[] {
  const missed = results.filter(isMiss).length;
  const passed = results.length - missed;
  const score = (Math.floor((10_000 * passed) / results.length) / 100).toFixed(2);
  return [name, results.length, passed, missed, results.filter(isBreakdown).length, `${score}%`].map(String);
}

export function printComparison({ unexpected, known, stale }: Comparison, verbose: boolean): void {
  for (const miss of verbose ? known : []) printMiss("known", miss, [miss.reason, ...evidenceOf(miss)]);
  const listed = verbose ? unexpected : unexpected.slice(0, MISSES_LISTED);
  for (const miss of listed) printMiss("MISS", miss, verbose ? evidenceOf(miss) : []);
  if (listed.length < unexpected.length) console.log(`… and ${unexpected.length - listed.length} more; see --verbose.`);
  for (const name of stale) console.log(`STALE ${name}: not a miss; take it out of known-misses.json`);
  console.log(`${known.length} known misses, ${unexpected.length} unexpected, ${stale.length} stale\n`);
}

function printMiss(label: string, { name, instance, expected, verdict }: Result, lines: readonly string[]): void {
  console.log(
    `${label} ${name}: ${instance === undefined ? "schema" : "instance"} expected ${expected}, got ${verdict}`,
  );
  for (const line of lines) console.log(`    ${line}`);
}

function evidenceOf({ schemas, instance, details }: Result): string[] {
  return [...schemas, ...(instance === undefined ? [] : [instance]), ...details];
}
