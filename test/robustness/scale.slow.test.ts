import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { COSTLY_CASES } from "./scale/costly.js";
import { LARGE_CASES } from "./scale/large.js";
import { REPEATED_CASES } from "./scale/repeated.js";

const NODE_OPTIONS = ["--expose-gc", "--import", "./scripts/typescript/register.js"];

async function runInChild(name: string, megabytes = 512) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    `--max-old-space-size=${megabytes}`,
    ...NODE_OPTIONS,
    "test/robustness/scale/child.ts",
    name,
  ]);
  return JSON.parse(stdout);
}

describe("under a 512 MB heap", () => {
  it.each(Object.keys(LARGE_CASES))("%s", async (name) => {
    expect((await runInChild(name)).verdict).toBe(LARGE_CASES[name].verdict);
  });
});

describe("under a 256 MB heap, with errors of bounded size", () => {
  it.each(Object.keys(COSTLY_CASES))("%s", async (name) => {
    const { verdict, longestError } = await runInChild(name, 256);
    expect(verdict).toBe(COSTLY_CASES[name].verdict);
    expect(longestError).toBeLessThan(11_000);
  });
});

describe("a schema keeps nothing of", () => {
  it.each(Object.keys(REPEATED_CASES))("%s", async (name) => {
    const outcome = await runInChild(name);
    expect(outcome).toMatchObject({ surprises: 0, errorsAfterwards: [] });
    // Compiled code and the collector's own noise account for some; one name kept from each round would be more.
    expect(outcome.growth).toBeLessThan(1_000_000);
  });
});
