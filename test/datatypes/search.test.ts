import { expect, it } from "vitest";
import { checkerFor, comparePatterns, samplePattern } from "../../src/datatypes/index.js";
import { context, Types } from "./helpers.js";

const types = new Types();
const matching = (pattern: string, base = "string") => types.restrict(base, { pattern });
const INCLUDED = { kind: "included" };
const counterexample = (text: string) => ({ kind: "counterexample", text });

it.each([
  [matching("[0-9]+"), types.get("integer"), "form", INCLUDED],
  [matching("[0-9]*"), types.get("integer"), "form", counterexample("")],
  [types.get("NCName"), types.get("NMTOKEN"), "form", INCLUDED],
  [types.get("Name"), types.get("NCName"), "form", counterexample(":")],
  [types.get("float"), new Types("1.0").get("float"), "form", counterexample("+INF")],
  [matching("2001-02-2[89]"), types.get("date"), "form", { kind: "undecided" }],
  [matching("a( a)*"), types.get("token"), "spacing", INCLUDED],
  [matching("(a )*"), types.get("token"), "spacing", counterexample("a ")],
  [matching("a{2,3}"), types.restrict("string", { minLength: "2", maxLength: "3" }), "length", INCLUDED],
  [matching("a{2,4}"), types.restrict("string", { maxLength: "3" }), "length", counterexample("aaaa")],
  [matching("a{1,3}"), types.restrict("string", { minLength: "2" }), "length", counterexample("a")],
  [matching("a\\.?"), types.restrict("string", { enumeration: ["a", "a."] }), "enumeration", INCLUDED],
  [matching("a[.b]"), types.restrict("string", { enumeration: ["a.", "[^-]"] }), "enumeration", counterexample("ab")],
] as const)("holds texts to a further rule: %#", (sub, sup, rule, expected) => {
  expect(comparePatterns(sub, sup, undefined, [rule])).toEqual(expected);
  expect(comparePatterns(sub, sup)).toEqual(INCLUDED);
});

it("needs every step of a derivation, and any pattern within one", () => {
  const steps = types.restrict("string", { pattern: ["a+", "b+"] }, { pattern: ".." });
  expect(comparePatterns(steps, matching("aa|bb"))).toEqual(INCLUDED);
  expect(comparePatterns(matching("aa|bb|ab"), steps)).toEqual(counterexample("ab"));
});

it.each([
  "boolean",
  "decimal",
  "double",
  "duration",
  "time",
  "gDay",
  "hexBinary",
  "base64Binary",
  "language",
  "NCName",
])("samples only valid texts of %s", (name) => {
  const texts = samplePattern(types.get(name), { count: 4, minLength: 1 });
  expect(texts).toHaveLength(4);
  expect(texts.filter((text) => !checkerFor(types.get(name))(text, context))).toEqual([]);
});
