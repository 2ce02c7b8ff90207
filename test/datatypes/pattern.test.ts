import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compile } from "xspattern";
import { comparePatterns, parseXPathPattern, Pattern, PatternError, samplePattern } from "../../src/datatypes/index.js";
import { DEFAULT_LIMITS as limits, LimitError, type XsdVersion } from "../../src/support/index.js";
import { runs } from "../fuzz.js";
import { Types, type FacetValues } from "./helpers.js";

const pattern = (source: string, version: XsdVersion = "1.1") => new Pattern(source, { version, limits });

function errorOf(source: string, version?: XsdVersion): PatternError | undefined {
  try {
    pattern(source, version);
    return undefined;
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}

const randomPattern = fc.letrec<{ expression: string; piece: string }>((tie) => ({
  expression: fc
    .array(fc.array(tie("piece"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.join("")).join("|")),
  piece: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("a", "b", "1", "😀", ".", "[ab]", "[^a]", "\\d", "\\P{L}", "[\\w-[b]]"),
        tie("expression").map((inner) => `(${inner})`),
      ),
      fc.constantFrom("", "", "?", "*", "+", "{0}", "{2}", "{2,}", "{0,2}", "{2,3}"),
    )
    .map((parts) => parts.join("")),
})).expression;

const LETTERS = ["a", "b", "1", "😀"];
const textsUpTo = (length: number): string[] =>
  length === 0 ? [""] : ["", ...textsUpTo(length - 1).flatMap((text) => LETTERS.map((letter) => text + letter))];

describe("matching", () => {
  it.each<[source: string, matched: string[], refused: string[]]>([
    ["", [""], ["a"]],
    ["^a$", ["^a$"], ["a"]],
    [".", ["😀", "\u2028"], ["\n", "\r", "ab"]],
    [".{2,3}", ["😀😀", "😀😀😀"], ["😀", "abcd"]],
    ["\\d\\s\\w", ["٣ $"], ["1\u00a0a", "1 _"]],
    ["\\i\\c*", [":a-1"], ["1a"]],
    ["[a-z-[aeiou-[e]]]", ["b", "e"], ["a"]],
    ["[^a-z-[A]]", ["B"], ["A", "b"]],
    ["[-a][a-][a--[a]][\\--/]", ["---."], ["--a."]],
    ["[^\\D5]", ["4"], ["5", "a"]],
    ["\\p{IsGreek}\\P{IsBasicLatin}\\p{IsPrivateUse}", ["αé\u{f0000}"], ["aé\ue000"]],
    ["\\p{IsUnheardOf}\\P{IsUnheardOf}", ["a\n"], ["a"]],
    ["(a{2,3}){2}", ["aaaa", "aaaaaa"], ["aaa", "aaaaaaa"]],
    ["a{99999999999999999999}|b{1,99999999999999999999}", ["bb"], ["aa"]],
  ])("%s", (source, matched, refused) => {
    expect([...matched, ...refused].filter((text) => pattern(source).matches(text))).toEqual(matched);
  });

  it("gives a block the extent that each version cites", () => {
    expect(pattern("\\p{IsSpecials}", "1.0").matches("\ufeff")).toBe(true);
    expect(pattern("\\p{IsSpecials}", "1.1").matches("\ufeff")).toBe(false);
  });

  it("agrees with xspattern", () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 7 }), { minLength: 20 });
    fc.assert(
      fc.property(randomPattern, texts, (source, candidates) => {
        const [ours, oracle] = [pattern(source), compile(source)];
        expect(candidates.filter((text) => ours.matches(text))).toEqual(candidates.filter((text) => oracle(text)));
      }),
      runs(500),
    );
  });

  it.each([
    ["((a|aa)+ ?)*b", "a".repeat(1_000_000) + "b", "a".repeat(1_000_000)],
    [".{1,100000}", "a".repeat(100_000), "a".repeat(100_001)],
    ["(ab?){50000}😀", "a".repeat(50_000) + "😀", "a".repeat(49_999) + "😀"],
    ["((a{1,100}){1,100}){1,5}", "a".repeat(50_000), "a".repeat(50_001)],
  ])("takes long texts against %s, again and again", (source, matched, refused) => {
    const compiled = pattern(source);
    expect([matched, refused, matched].map((text) => compiled.matches(text))).toEqual([true, false, true]);
  });

  it("stops at a limit where one step would be huge", () => {
    expect(() => pattern("a?".repeat(5000)).matches("aaa")).toThrow(LimitError);
  });
});

describe("syntax", () => {
  it.each<[source: string, offset: number, message: string]>([
    ["a(b", 1, "never closed"],
    ["😀)", 1, "closes nothing"],
    ["[a", 0, "never closed"],
    ["a]", 1, "closes nothing"],
    ["*", 0, "nothing to repeat"],
    ["a+?", 2, "one quantifier follows another"],
    ["(?:a)", 0, "no meaning"],
    ["a{,2}", 1, "a count must be"],
    ["a{3,2}", 1, "backwards"],
    ["[z-a]", 1, "backwards"],
    ["[]", 1, "empty"],
    ["[^]", 2, "empty"],
    ["[a[b]]", 2, "cannot stand for itself"],
    ["[a-\\d]", 1, "single character"],
    ["[--z]", 1, "bare"],
    ["[a-[b]c]", 6, "subtraction"],
    ["\\/", 0, "no escape"],
    ["\\$", 0, "no escape"],
    ["a\\", 1, "backslash"],
    ["\\p{Cs}", 0, "no Unicode category"],
    ["\\pL", 0, "braces"],
  ])("refuses %s", (source, offset, message) => {
    expect(errorOf(source)).toMatchObject({ offset, message: expect.stringContaining(message) });
  });

  it.each(["[a-z-0-9]", "[\\w-.]", "\\p{IsUnheardOf}"])("allows %s only in 1.1", (source) => {
    expect(errorOf(source, "1.0")).toBeDefined();
    expect(errorOf(source, "1.1")).toBeUndefined();
  });

  it("reads what XPath adds", () => {
    const parse = (source: string) =>
      parseXPathPattern(source, { limits, dotAll: false, ignoreCase: true, ignoreSpace: true });
    expect(parse("^ (a) \\10+? $")).toMatchObject({
      groupCount: 1,
      root: {
        children: [
          { edge: "start" },
          { kind: "group", index: 1 },
          { kind: "backReference", index: 1 },
          { greedy: false },
          { edge: "end" },
        ],
      },
    });
    const { root } = parse("[^q ]");
    expect([..."qQ r"].map((letter) => root.kind === "chars" && root.set.has(letter.charCodeAt(0)))).toEqual([
      false,
      false,
      false,
      true,
    ]);
    expect(() => parse("(a\\1)")).toThrow(PatternError);
  });

  it("refuses or runs any mutated pattern", () => {
    const edits = fc.array(
      fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ..."\\[]^-(){},|?*9p\ud800", "{99999}", "\\p{Is")),
      { maxLength: 4 },
    );
    fc.assert(
      fc.property(randomPattern, edits, (original, changes) => {
        const source = changes.reduce(
          (text, [at, cut, added]) =>
            text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut),
          original,
        );
        const error = errorOf(source);
        if (error === undefined) expect(pattern(source).matches("aab1😀a")).toBeTypeOf("boolean");
        else expect(error.offset).toBeLessThanOrEqual(Array.from(source).length);
      }),
      runs(3000),
    );
  });
});

describe("searching", () => {
  const types = new Types();
  const stringOf = (source: string) => types.restrict("string", { pattern: source });

  it.each<[base: string, steps: FacetValues[], expected: string[]]>([
    ["string", [{ pattern: "[A-Z]{2}\\d+" }], ["AA1"]],
    ["string", [{ pattern: "a*b*" }, { pattern: ".+b", minLength: "3" }], ["aab"]],
    ["string", [{ pattern: "a{3}", maxLength: "2" }], []],
    ["string", [{ pattern: "\\p{IsGreek}" }], ["\u0370"]],
    ["token", [{ pattern: " a|b c" }], ["b c"]],
    ["integer", [{ pattern: ".{3}" }], ["111"]],
    ["date", [{ pattern: ".*Z" }], ["1111-11-11Z"]],
  ])("samples %s with %j", (base, steps, expected) => {
    expect(samplePattern(types.restrict(base, ...steps))).toEqual(expected);
  });

  it("gives different samples, shortest first", () => {
    expect(samplePattern(stringOf("x[a-c]?|yyy"), { count: 9 })).toEqual(["x", "xa", "xb", "xc", "yyy"]);
  });

  it("compares patterns", () => {
    expect(comparePatterns(stringOf("[0-9]{2}"), stringOf("\\d+"))).toEqual({ kind: "included" });
    expect(comparePatterns(stringOf("\\d+"), stringOf("[0-9]+"))).toEqual({ kind: "counterexample", text: "٠" });
    expect(comparePatterns(types.get("integer"), stringOf("[+\\-0-9]+"))).toEqual({ kind: "included" });
    expect(comparePatterns(stringOf("a{1,9000}"), stringOf("a{1,8999}"), 100)).toEqual({ kind: "undecided" });
  });

  it("compares as trying every short text does", () => {
    const texts = textsUpTo(4);
    fc.assert(
      fc.property(randomPattern, randomPattern, (sub, sup) => {
        const [narrow, wide] = [pattern(sub), pattern(sup)];
        const separates = (text: string) => narrow.matches(text) && !wide.matches(text);
        const shortest = Math.min(...texts.filter(separates).map((text) => Array.from(text).length));
        const result = comparePatterns(stringOf(sub), stringOf(sup), 20_000);
        if (result.kind === "included") expect(shortest).toBe(Infinity);
        if (result.kind !== "counterexample") return;
        expect(separates(result.text)).toBe(true);
        expect(Array.from(result.text).length).toBeLessThanOrEqual(shortest);
      }),
      runs(150),
    );
  });
});
