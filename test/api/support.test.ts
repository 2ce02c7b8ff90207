import { expect, it } from "vitest";
import { closestFirst, likelyMeant, mapKey } from "../../src/support/index.js";

it.each(["code-7341x", "kode-7341", "CODE-7341", "cdoe-7341"])("finds what %s means among many", (word) => {
  const codes = Array.from({ length: 10_000 }, (_, n) => `code-${n}`);
  expect(likelyMeant(word, codes, String)).toBe("code-7341");
  expect(closestFirst(word, codes, String).toSorted()).toEqual(codes.toSorted());
});

it("keys long texts of one length by many lengths, and keeps them apart", () => {
  const texts = Array.from({ length: 100 }, (_, n) => `${"x".repeat(20_000)}${1_000 + n}`);
  const keys = texts.map(mapKey);
  expect(texts.map(mapKey).every((key, index) => key === keys[index])).toBe(true);
  expect(new Set(keys).size).toBe(100);
  expect(new Set(keys.map((key) => key.length)).size).toBeGreaterThan(50);
  expect(mapKey("short")).toBe("short");
});
