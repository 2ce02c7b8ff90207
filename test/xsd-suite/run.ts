/**
 * Runs the W3C XML Schema test suite.
 *
 *   npm run conformance -- [FOLDER] [--xsd-version 1.0|1.1] [--filter REGEX] [--verbose]
 *
 *   FOLDER           the folder that holds suite.xml; by default ../shared/xsts.tar.xz, unpacked into .cache
 *   --xsd-version V  one version only; by default both
 *   --filter REGEX   only the tests whose name, set/group/test, matches (letter case is ignored)
 *   --verbose        each miss with its files and our first diagnostics
 *
 * Exits 1 on a miss that known-misses.json does not list, on a listed one that passes, and on any crash or hang;
 * 2 if the run could not be made. That file is an array of { "reason": "…", "1.0": [names], "1.1": [names] }.
 */
import { parseArgs } from "node:util";
import type { XsdVersion } from "../../src/index.js";
import { compare, readKnownMisses } from "./known-misses.js";
import { locateSuite } from "./locate.js";
import { readSuite, selectGroups } from "./metadata.js";
import { printComparison, printTable } from "./report.js";
import { runGroups } from "./supervisor.js";

const VERSIONS: XsdVersion[] = ["1.0", "1.1"];

async function main(): Promise<boolean> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { "xsd-version": { type: "string" }, filter: { type: "string" }, verbose: { type: "boolean" } },
  });
  const versions = VERSIONS.filter((version) => version === (values["xsd-version"] ?? version));
  if (versions.length === 0) throw new Error("--xsd-version must be 1.0 or 1.1.");
  if (positionals.length > 1) throw new Error("Name one folder at most.");
  const filter = new RegExp(values.filter ?? "", "i");
  const suite = readSuite(locateSuite(positionals[0]));
  // Another copy of the suite may lack tests that the list names.
  const isWholeSuite = values.filter === undefined && positionals.length === 0;

  let [passed, failed, total] = [0, 0, 0];
  for (const version of versions) {
    const results = await runGroups(selectGroups(suite, version, filter));
    const comparison = compare(results, readKnownMisses(version), isWholeSuite);
    printTable(version, results);
    printComparison(comparison, values.verbose ?? false);
    total += results.length;
    passed += results.length - comparison.unexpected.length - comparison.known.length;
    failed += comparison.unexpected.length + comparison.stale.length;
  }
  if (total === 0) throw new Error("No test matches.");
  console.log(`conformance: ${passed} passed, ${failed} failed`);
  return failed === 0;
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error(`conformance: ${(error as Error).message}`);
  process.exitCode = 2;
}
