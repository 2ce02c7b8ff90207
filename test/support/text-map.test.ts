import fc from "fast-check";
import { expect, it } from "vitest";
import { TextMap } from "../../src/support/index.js";
import { runs } from "../fuzz.js";

it("a TextMap of any size behaves as a Map does", () => {
  const step = fc.tuple(fc.constantFrom("add", "add", "delete"), fc.noBias(fc.nat(40_000)), fc.noBias(fc.nat(9_000)));
  const property = fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
    const [table, twin] = [new TextMap<object>(), new Map<string, object>()];
    for (const [action, first, count] of steps) {
      const keys = Array.from({ length: count }, (_, offset) => `key ${first + offset}`);
      expect(keys.filter((key) => table.get(key) !== twin.get(key))).toEqual([]);
      for (const key of keys) {
        const [value, earlier] = [{ first }, twin.get(key)];
        if (action === "delete") [table, twin].forEach((each) => each.delete(key));
        else if (table.add(key, value) !== earlier) expect.fail(`add returned the wrong value for ${key}`);
        else twin.set(key, earlier ?? value);
      }
      expect(table.size).toBe(twin.size);
    }
    expect([...table.keys()].join()).toBe([...twin.keys()].join());
  });
  fc.assert(property, runs(20));
}, 0);
