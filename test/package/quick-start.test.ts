import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { rollup } from "rollup";
import { expect, it } from "vitest";
import { outOfLine } from "../../scripts/out-of-line.js";

const COMPILE = `(await import("xsdfa")).loadSchema("examples/order.xsd")`;
const node = (...flags) => execFileSync(process.execPath, flags, { encoding: "utf8" });

it.each(["expand", "once"])("makes the helper %s too long for V8 to copy", (name) => {
  const longestCopied = /default: --max-inlined-bytecode-size=(\d+)/.exec(node("--v8-options"))[1];
  const listing = node("--print-bytecode", `--print-bytecode-filter=${name}`, "--input-type=module", "-e", COMPILE);
  const lengths = Array.from(listing.matchAll(/Bytecode length: (\d+)/g), ([, length]) => Number(length));
  expect(Math.max(...lengths)).toBeGreaterThan(Number(longestCopied));
});

it("fails the build when a listed helper is gone", async () => {
  const module = { name: "module", resolveId: (id) => id, load: () => "export class Names { find() {} }" };
  const building = rollup({ input: join("out", "schema/read/names.js"), plugins: [module, outOfLine("out")] });
  await expect(building).rejects.toThrow("There is no function get.");
});

it("compiles at first sight what every schema needs, and not the reports of errors", () => {
  const library = readFileSync("dist/chunks/library.js", "utf8");
  expect(library).toContain("(function buildSchema(");
  expect(library).toMatch(/[^(]function reportOrder\(/);
});
