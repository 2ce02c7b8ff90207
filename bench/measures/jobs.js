import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { typical } from "../race.js";
import { printTable, ratio } from "../table.js";
import { COMMAND, scratchFile, SMALL_DOCUMENTS } from "../workloads.js";

const MOST_FILES = 20_000;

export function jobs({ rounds, megabytes }) {
  const [{ schema, document }] = SMALL_DOCUMENTS;
  const count = Math.min(MOST_FILES, Math.ceil((10 * megabytes * 1e6) / statSync(document).size));
  const folder = scratchFile("files");
  mkdirSync(folder, { recursive: true });
  for (let index = 0; index < count; index++) copyFileSync(document, join(folder, `${index}.xml`));

  // A wrong verdict is an exit code, and so an exception.
  const time = (...flags) => {
    const start = performance.now();
    execFileSync(process.execPath, [COMMAND, "validate", "--quiet", "--schema", schema, ...flags, folder]);
    return (performance.now() - start) / 1000;
  };
  const laps = Array.from({ length: Math.min(rounds, 3) }, () => [time("--jobs", "1"), time()]);
  rmSync(folder, { recursive: true });
  const [alone, automatic] = typical([0, 1].map((index) => laps.map((lap) => lap[index])));
  printTable("The command on many files: seconds", [
    { files: count, "--jobs 1": alone.toFixed(2), automatic: automatic.toFixed(2), gain: ratio(alone / automatic) },
  ]);
}
