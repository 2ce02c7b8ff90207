import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

const page = readFileSync("docs/diff.md", "utf8");

it("runs the examples of docs/diff.md on the built package, and they print what their comments say", () => {
  const program = Array.from(page.matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code).join("\n");
  const promised = Array.from(program.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, output]) => `${output}\n`);
  const env = { ...process.env, FORCE_COLOR: undefined };
  const printed = execFileSync(process.execPath, ["--input-type=module"], { input: program, encoding: "utf8", env });
  expect(promised).not.toEqual([]);
  expect(printed).toBe(promised.join(""));
}, 60_000);
