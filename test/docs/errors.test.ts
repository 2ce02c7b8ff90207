import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const CODES = Array.from(read("src/support/codes.ts").matchAll(/\| "(.+)"/g), ([, code]) => code);
const ENTRIES = Array.from(read("docs/errors.md").matchAll(/`([\w.…-]+)`/g), ([, entry]) => entry);
const WRITTEN_CODE =
  /"((?:cvc|cos|src|rcase|s4s|xml|c|no|derivation-ok|[a-z]{1,3}-props)-[\w.-]+)"|\bcode: "([a-z][\w.-]+)"/g;

/** An entry stands for itself and for its clauses. In one such as `limit-…`, the dots stand for any text. */
function covers(entry, code) {
  const [start, end] = entry.split("…");
  if (end === undefined) return code === entry || code.startsWith(`${entry}.`);
  return entry !== "…" && code.startsWith(start) && code.endsWith(end);
}

/** The views have codes of their own, and the keys in rule-help.ts are the starts of codes. */
function codesIn(folder) {
  return readdirSync(new URL(`../../src/${folder}`, import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !/\b(diff|inspect|sample|rule-help)\b/.test(path))
    .flatMap((path) => [...read(`src/${folder}/${path}`).matchAll(WRITTEN_CODE)].map((match) => match[1] ?? match[2]));
}

test("every code that is written in the source is a DiagnosticCode", () => {
  const written = new Set(["xml", "datatypes", "schema", "validate", "api", "node", "cli"].flatMap(codesIn));
  expect(written.size).toBeGreaterThan(150);
  expect([...written].filter((code) => !CODES.includes(code))).toEqual([]);
});

test("every DiagnosticCode is in docs/errors.md, itself or by the rule that it is a clause of", () => {
  expect(CODES.length).toBeGreaterThan(200);
  expect(CODES.filter((code) => !ENTRIES.some((entry) => covers(entry, code)))).toEqual([]);
});
