import { describe, expect, it } from "vitest";
import { checkerFor, restrictType, type Value } from "../../src/datatypes/index.js";
import { DEFAULT_LIMITS } from "../../src/support/index.js";
import { context, header, location, problemOf, Types, valueOf, type FacetValues } from "./helpers.js";

it.each<[base: string, facets: FacetValues, valid: string[], invalid: string[]]>([
  ["string", { length: "2" }, ["ab", "😀😀", "  "], ["😀", "abc"]],
  ["token", { minLength: "2" }, ["a b"], [" a ", "😀"]],
  ["hexBinary", { maxLength: "1" }, ["ff"], ["ffff"]],
  ["base64Binary", { length: "2" }, ["AAE="], ["AAAA", "AQ=="]],
  ["NMTOKENS", { maxLength: "2" }, ["aaa bbb"], ["a b c"]],
  ["QName", { length: "1" }, ["a:long"], []],
  ["decimal", { totalDigits: "3" }, ["012.30", "0.001", "999"], ["1000", "0.0001"]],
  ["decimal", { fractionDigits: "1" }, ["1.50"], ["1.05"]],
  ["decimal", { maxExclusive: "0.3" }, ["0.29999999999999999999"], ["0.3", "0.30000000000000000001"]],
  ["decimal", { minInclusive: "0.30000000000000000001" }, ["0.31"], ["0.3"]],
  ["float", { minInclusive: "0" }, ["-0", "INF"], ["NaN", "-1e-45"]],
  ["date", { maxInclusive: "2000-01-01Z" }, ["1999-12-31", "2000-01-01Z"], ["2000-01-01"]],
  ["duration", { maxInclusive: "P1M" }, ["P27D", "P1M"], ["P30D"]],
  ["time", { explicitTimezone: "prohibited" }, ["00:00:00"], ["00:00:00Z"]],
  ["decimal", { enumeration: ["1", "2"] }, ["1.0", " +2"], ["3"]],
  ["double", { enumeration: ["NaN", "0"] }, ["NaN", "-0"], ["1"]],
  ["string", { enumeration: ["a"] }, ["a"], [" a"]],
  ["QName", { enumeration: ["a:x"] }, ["also:x"], ["b:x", "x"]],
  ["int", { pattern: ["\\d", "\\d{3}"] }, [" 1 ", "001"], ["01"]],
])("%s with %j", (base, facets, valid, invalid) => {
  const type = new Types().restrict(base, facets);
  for (const text of [...valid, ...invalid]) {
    const code = valid.includes(text) ? undefined : `cvc-${Object.keys(facets)[0]}-valid`;
    expect([problemOf(type, text)?.code, checkerFor(type)(text, context)], text).toEqual([code, code === undefined]);
  }
});

it("lets NaN meet a bound of NaN in 1.0 alone", () => {
  expect(problemOf(new Types("1.0").restrict("float", { maxInclusive: "NaN" }), "NaN")).toBeUndefined();
  expect(problemOf(new Types("1.1").restrict("float", { maxInclusive: "NaN" }), "NaN")).toBeDefined();
});

it("applies the patterns of every step, to enumerated values too", () => {
  const type = new Types().restrict("string", { pattern: "a.", enumeration: ["ab", "bb", "aa"] }, { pattern: ".b" });
  expect(["ab", "bb", "aa"].map((text) => checkerFor(type)(text, context))).toEqual([true, false, false]);
});

it("runs assertions on the value, in derived types too", () => {
  const types = new Types();
  const holds = (value: Value) => value.kind === "list" && value.items.length % 2 === 0;
  const assertion = { source: "count($value) mod 2 = 0", message: "Give pairs.", location, holds };
  const spec = { name: "assertion", value: "", fixed: false, scope: context.scope, location, assertion } as const;
  const type = types.restrict(restrictType(types.list("int"), [spec], header, types), { maxLength: "4" });
  expect([checkerFor(type)("1 2", context), checkerFor(type)("1", context)]).toEqual([true, false]);
  expect(problemOf(type, "1")?.message).toBe('"1" fails the assertion "count($value) mod 2 = 0": Give pairs');
});

describe("unions", () => {
  it("take the first member that fits, with that member's white space", () => {
    const types = new Types();
    const type = types.restrict(types.union("int", "string"), { pattern: "." });
    expect(valueOf(type, " 1 ").type).toBe(types.get("int"));
    expect(valueOf(type, "a").type).toBe(types.get("string"));
    expect(problemOf(type, " a ")?.code).toBe("cvc-pattern-valid");
  });

  it.each([
    ["1.0", true],
    ["1.1", false],
  ] as const)("of restricted unions, in %s", (version, dropsFacets) => {
    const types = new Types(version);
    const type = types.union(types.restrict(types.union("int", "date"), { enumeration: "1" }));
    expect(checkerFor(type)("2", context)).toBe(dropsFacets);
  });

  it("try a shared member once", () => {
    const types = new Types();
    let type = types.union("int");
    for (let i = 0; i < 60; i++)
      type = types.union(types.restrict(type, { pattern: "1" }), types.restrict(type, { pattern: "[12]" }));
    expect(["2", "3", "x"].map((text) => checkerFor(type)(text, context))).toEqual([true, false, false]);
    expect(problemOf(type, "x")?.code).toBe("cvc-datatype-valid.1.2.3");
  });
});

describe("constraints on definitions", () => {
  it.each<[base: string, steps: FacetValues[], code: string | undefined]>([
    ["string", [{ maxInclusive: "a" }], "cos-applicable-facets"],
    ["boolean", [{ enumeration: "true" }], "cos-applicable-facets"],
    ["anySimpleType", [{ length: "1" }, { length: "2" }], "cos-st-restricts.1.1"],
    ["string", [{ length: ["1", "1"] }], "src-single-facet-value"],
    ["string", [{ length: "-1" }], "cvc-minInclusive-valid"],
    ["decimal", [{ totalDigits: "0" }], "cvc-minInclusive-valid"],
    ["string", [{ whiteSpace: "trim" }], "cvc-enumeration-valid"],
    ["int", [{ maxInclusive: "1.5" }], "cvc-datatype-valid.1.2.1"],
    ["string", [{ pattern: "(" }], "pattern-syntax"],
    ["byte", [{ enumeration: "200" }], "enumeration-valid-restriction"],
    ["NOTATION", [{ enumeration: ["png", "gif"] }], "enumeration-valid-restriction"],
    ["token", [{ whiteSpace: "replace" }], "whiteSpace-valid-restriction"],
    ["int", [{ fractionDigits: "1" }], "fractionDigits-valid-restriction"],
    ["dateTimeStamp", [{ explicitTimezone: "optional" }], "timezone-valid-restriction"],
    ["string", [{ length: "2" }, { length: "1" }], "length-valid-restriction"],
    ["string", [{ minLength: "2" }, { minLength: "1" }], "minLength-valid-restriction"],
    ["string", [{ maxLength: "2!" }, { maxLength: "1" }], "maxLength-valid-restriction"],
    ["string", [{ maxLength: "2!" }, { maxLength: "02" }], undefined],
    ["string", [{ maxLength: "1" }, { minLength: "2" }], "minLength-less-than-equal-to-maxLength"],
    ["string", [{ minLength: "1" }, { length: "2", minLength: "1" }], undefined],
    ["NMTOKENS", [{ length: "0" }], "length-minLength-maxLength.1.1"],
    ["string", [{ length: "2", minLength: "1" }], "length-minLength-maxLength.1.2"],
    ["string", [{ length: "2" }, { maxLength: "3" }], "length-minLength-maxLength.2.2"],
    ["decimal", [{ totalDigits: "2" }, { fractionDigits: "3" }], "fractionDigits-totalDigits"],
    ["byte", [{ maxInclusive: "128" }], "maxInclusive-valid-restriction"],
    ["int", [{ maxExclusive: "5" }, { maxExclusive: "5" }], undefined],
    ["int", [{ maxExclusive: "5" }, { maxInclusive: "5" }], "maxInclusive-valid-restriction"],
    ["int", [{ maxInclusive: "5!" }, { maxExclusive: "5" }, { maxInclusive: "3" }], "maxInclusive-valid-restriction"],
    ["int", [{ maxInclusive: "5" }, { minExclusive: "5" }], "minExclusive-less-than-maxInclusive"],
    ["int", [{ minInclusive: "5", maxExclusive: "5" }], "minInclusive-less-than-maxExclusive"],
    ["int", [{ minInclusive: "6", maxInclusive: "5" }], "minInclusive-less-than-equal-to-maxInclusive"],
    ["int", [{ minExclusive: "5", maxExclusive: "5" }], undefined],
    ["int", [{ minInclusive: "1", minExclusive: "0" }], "minInclusive-minExclusive"],
  ])("%s restricted by %j: %s", (base, steps, code) => {
    const types = new Types();
    types.restrict(base, ...steps);
    expect(types.codes).toEqual(code === undefined ? [] : [code]);
  });

  it("keeps the facets of 1.1 out of 1.0", () => {
    const types = new Types("1.0");
    types.restrict("date", { explicitTimezone: "required" });
    expect(types.codes).toEqual(["cos-applicable-facets"]);
  });

  it("refuses lists of lists, and special members", () => {
    const types = new Types();
    types.list(types.union("int", "NMTOKENS"));
    types.list("anyAtomicType");
    types.union("anySimpleType");
    expect(types.codes).toEqual(["cos-st-restricts.2.1", "cos-st-restricts.2.1", "cos-st-restricts.3.1"]);
  });

  it("lets anySimpleType be a member in 1.0", () => {
    const types = new Types("1.0");
    expect(checkerFor(types.union("int", "anySimpleType"))("x", context)).toBe(true);
    expect(types.codes).toEqual([]);
  });

  it("honours final", () => {
    const types = new Types();
    const closed = restrictType(
      types.get("int"),
      [],
      { ...header, final: new Set(["restriction", "list", "union"]) },
      types,
    );
    types.restrict(closed, {});
    types.list(closed);
    types.union(closed);
    expect(types.codes).toEqual(["st-props-correct.3", "cos-st-restricts.2.2.1.1", "cos-st-restricts.3.2.1.1"]);
  });

  it("passes a missing component on, with no further error", () => {
    const types = new Types();
    const missing = { description: "the type T", location };
    const standIn = restrictType(types.get("string"), [], { ...header, missing }, types);
    expect(types.union(types.list(types.restrict(standIn, { totalDigits: "2" }))).missing).toBe(missing);
    expect(types.codes).toEqual([]);
  });

  it("reports a pattern over a limit", () => {
    const types = new Types("1.1", { ...DEFAULT_LIMITS, patternSize: 10, schemaNesting: 2 });
    types.restrict("string", { pattern: ["a".repeat(11), "(((a)))", "((a))"] });
    expect(types.codes).toEqual(["limit-pattern-size", "limit-schema-nesting"]);
  });
});
