import { describe, expect, it } from "vitest";
import { Automaton } from "../../../src/fsm/public.js";

/** A list that makes its entries on demand and counts the looks. */
function watched(length: number, entryAt: (index: number) => string[]) {
  const seen = { looks: 0 };
  const get = (_: unknown, key: string) => {
    if (key === "length") return length;
    seen.looks++;
    return entryAt(Number(key));
  };
  return { list: new Proxy([] as string[][], { get }), seen };
}

const padded = (index: number) => String(index).padStart(9, "0");

describe("select seeks", () => {
  it("past dead prefixes, in a billion entries", () => {
    const { list, seen } = watched(1e9, (index) => [...padded(index)]);
    const found = Automaton.parse("(2 | 7), 5{7}, (0 | 9)").select(list);
    expect(found.map((entry) => entry.join(""))).toEqual(["255555550", "255555559", "755555550", "755555559"]);
    // Two branches of nine names, a seek into and out of each name, and 2 log n looks for a seek.
    expect(seen.looks).toBeLessThan(2 * 9 * 2 * 60);
  });

  it("straight to the next name that is allowed, when no two entries share a prefix", () => {
    const { list, seen } = watched(1e9, (index) => [padded(index)]);
    expect(Automaton.parse("000000007 | 654321000").select(list)).toEqual([["000000007"], ["654321000"]]);
    expect(seen.looks).toBeLessThan(150);
  });

  it("to a wildcard's namespace, and out of it", () => {
    const { list, seen } = watched(1e9, (index) => [`{${padded(index >> 1)}}${index & 1}`]);
    expect(Automaton.parse("{000500000}*").select(list)).toEqual([["{000500000}0"], ["{000500000}1"]]);
    expect(seen.looks).toBeLessThan(150);
  });

  it("past a name that a wildcard leaves out, and past a spent counter", () => {
    const excluded = watched(1e9, (index) => [index < 1e9 - 1 ? "a" : "b", padded(index)]);
    expect(Automaton.parse("[##any ^ a], ##any").select(excluded.list)).toEqual([["b", "999999999"]]);
    const counted = watched(1e9, (index) => (index === 0 ? ["a", "a"] : ["a", "a", "a", padded(index)]));
    expect(Automaton.parse("a{2}").select(counted.list)).toEqual([["a", "a"]]);
    expect(Math.max(excluded.seen.looks, counted.seen.looks)).toBeLessThan(100);
  });

  it("and looks once at each entry when there is nothing to pass, and at none for the empty language", () => {
    const { list, seen } = watched(1000, (index) => [padded(index), "x"]);
    expect(Automaton.parse("##any, y").select(list)).toEqual([]);
    expect(Automaton.parse("(|)").select(list)).toEqual([]);
    expect(seen.looks).toBe(1000);
  });
});

describe("select", () => {
  const anything = Automaton.parse("##any*");

  it("gives the caller's own entries, through namesOf", () => {
    const words = ["", "b", "ba", "bad", "baa", "baaa", "b😀", "c"].sort();
    const selected = Automaton.parse("b, (a{1,2} | 😀)").select(words, { namesOf: (word) => [...word] });
    expect(selected).toEqual(["ba", "baa", "b😀"]);
  });

  it.each([
    [[["b"], ["a"]], "The list is not sorted: entry 1 belongs before entry 0."],
    [[["a", "b"], ["a"]], "The list is not sorted"],
    [["ab"], 'Entry 0, or what the option "namesOf" makes of it, must be an array of strings, not "ab".'],
    [[["a"], [1]], "Entry 1"],
    [new Set(), "The list must be an array, not an instance of Set."],
    ["abc", 'The list must be an array, not "abc".'],
  ])("refuses %j", (list, message) => {
    expect(() => anything.select(list as never)).toThrow(message);
  });
});
