import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const CODE = /"((?:cvc|cos|src|rcase|s4s|xml|c|no|derivation-ok|[a-z]{1,3}-props)-[\w.-]+)"|\bcode: "([a-z][\w.-]+)"/g;

function codesIn(folder) {
  return readdirSync(new URL(`../../src/${folder}`, import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !/^(diff|inspect)\b/.test(path))
    .flatMap((path) => [...read(`src/${folder}/${path}`).matchAll(CODE)].map((match) => match[1] ?? match[2]));
}

test("every code that is written in the source is in docs/errors.md, itself or by the rule that it is a clause of", () => {
  const documented = Array.from(read("docs/errors.md").matchAll(/`([\w.-]+)`/g), (match) => match[1]);
  const codes = new Set(["xml", "datatypes", "schema", "validate", "api", "node", "cli"].flatMap(codesIn));
  expect(codes.size).toBeGreaterThan(150);
  const isDocumented = (code) => documented.some((entry) => code === entry || code.startsWith(`${entry}.`));
  expect([...codes].filter((code) => !isDocumented(code))).toEqual([]);
});
