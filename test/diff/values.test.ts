import { describe, expect, it } from "vitest";
import { checkedDiff, compile, findingsOf, list, restriction as of, root, typed, union } from "./helpers.js";

const verdictOf = (old: string, now: string) => {
  const [was, is] = [old, now].map((type) => compile(typed("element", "r", type), { xsdVersion: "1.1" }));
  return checkedDiff(was!, is!).verdict;
};

describe("simple types", () => {
  it.each([
    ["int", "long"],
    ["int", "string"],
    ["decimal", "double"],
    ["NCName", "Name"],
    ["language", "NMTOKEN"],
    ["NMTOKEN", "NMTOKENS"],
    ["int", list("decimal")],
    ["dateTimeStamp", "dateTime"],
    ["dayTimeDuration", "duration"],
    ["date", union("int", "date")],
    [union("byte", "date"), union("date", "int")],
    [list("byte"), list("int")],
    [of("string", "maxLength=35"), of("string", "maxLength=70")],
    [of("string", "maxLength=35"), of("token", "maxLength=35")],
    [of("string", "enumeration=a"), of("string", "enumeration=a", "enumeration=b")],
    [of("string", "enumeration=AB"), of("string", "pattern=[A-Z]{2,3}")],
    [of("string", "enumeration=1", "enumeration=2"), "byte"],
    [of("string", "pattern=[A-Z]{3}"), of("string", "pattern=[A-Z0-9]{2,4}")],
    [of("string", "pattern=[A-Z]{3}"), of("string", "maxLength=3")],
    [of("string", "pattern=[0-9]+"), "integer"],
    [of("int", "enumeration=1", "enumeration=5"), of("int", "maxInclusive=5")],
    [of("integer", "minInclusive=1", "maxInclusive=2"), of("int", "enumeration=1", "enumeration=2", "enumeration=3")],
    [
      of("integer", "minInclusive=1", "maxInclusive=9"),
      union(of("int", "maxInclusive=4"), of("int", "minInclusive=5")),
    ],
    [of("decimal", "totalDigits=3"), of("decimal", "maxExclusive=1000")],
    [of("decimal", "totalDigits=11", "fractionDigits=2"), of("decimal", "totalDigits=18", "fractionDigits=5")],
    ["byte", of("decimal", "totalDigits=3")],
    ["byte", of("float", "minInclusive=-200")],
    [of("double", "minExclusive=0"), of("double", "minInclusive=0")],
    [of("date", "minInclusive=2020-01-01"), of("date", "minInclusive=2019-12-31")],
    [of("duration", "maxInclusive=P27D"), of("duration", "maxInclusive=P1M")],
    [of("hexBinary", "length=2"), of("hexBinary", "maxLength=4")],
    [of("int", "assertion=$value mod 2 = 0"), "int"],
  ])("%s can be widened to %s, and not narrowed back", (narrow, wide) => {
    expect(verdictOf(narrow, wide)).toBe("compatible");
    expect(verdictOf(wide, narrow)).toBe(narrow.includes("assertion") ? "undecided" : "breaking");
  });

  it.each([
    ["string", "token"],
    ["float", "double"],
    [of("integer", "maxExclusive=10"), of("integer", "maxInclusive=9")],
    [of("string", "pattern=(ab)*a"), of("string", "pattern=a(ba)*")],
    [of("string", "pattern=a|b"), of("string", "enumeration=b", "enumeration=a")],
    [of("string", "length=3"), of("string", "minLength=3", "maxLength=3")],
    [of("decimal", "enumeration=1.0"), of("decimal", "enumeration=01")],
    [union("int", "date"), union("date", "int")],
  ])("%s and %s accept the same texts", (one, other) => {
    expect([verdictOf(one, other), verdictOf(other, one)]).toEqual(["compatible", "compatible"]);
  });

  it.each([
    [of("token", "enumeration=a"), of("string", "enumeration=a"), " a "],
    [of("int", "enumeration=1"), of("token", "enumeration=1"), "+1"],
    [of("decimal", "fractionDigits=0"), "integer", "1.0"],
    [of("string", "minLength=1"), of("token", "minLength=1"), " "],
    [of("decimal", "fractionDigits=3"), of("decimal", "fractionDigits=2"), "0.001"],
    ["string", of(list("string"), "maxLength=2"), "x x x"],
    ["date", "dateTime", "2000-01-01"],
    ["boolean", "int", "true"],
  ])("from %s to %s, %j is lost", (old, now, value) => {
    const { findings } = checkedDiff(compile(typed("element", "r", old)), compile(typed("element", "r", now)));
    expect(findings).toMatchObject([{ verdict: "breaking", code: "value", value }]);
  });

  it("says which facets changed", () => {
    const code = (...values: string[]) =>
      root(typed("attribute", "code", of("string", ...values.map((value) => `enumeration=${value}`))));
    expect(findingsOf(code("A", "B", "C"), code("A", "D"))).toEqual([
      'breaking value: The attribute code of r no longer accepts "B": the enumeration loses "B" and "C", and gains "D".',
    ]);
  });

  it("leaves undecided what it can neither prove nor refute", () => {
    expect(verdictOf(of("int", "pattern=[0-9]{2}"), of("int", "maxInclusive=99"))).toBe("undecided");
    const [old, now] = ["(a|b)*a(a|b){12}", "(a|b)*a(a|b){12}|c"].map((pattern) =>
      typed("element", "r", of("string", `pattern=${pattern}`)),
    );
    expect(findingsOf(old!, now!, { limits: { inclusionWork: 100 } })).toEqual([
      expect.stringMatching(/^undecided value/),
    ]);
  });

  it("knows the texts that only XSD 1.1 has", () => {
    const under = (type: string, xsdVersion) => compile(typed("element", "r", type), { xsdVersion });
    expect(checkedDiff(under("float", "1.1"), under("float", "1.0")).findings).toMatchObject([{ value: "+INF" }]);
    expect(checkedDiff(under("gYear", "1.1"), under("gYear", "1.0")).findings).toMatchObject([{ value: "0000" }]);
    expect(checkedDiff(under("float", "1.0"), under("float", "1.1")).verdict).toBe("compatible");
  });
});

describe("default and fixed values", () => {
  it.each([
    ["element", "", 'fixed="1"', ["breaking fixed"]],
    ["element", 'fixed="1"', 'fixed="2"', ["breaking fixed"]],
    ["element", 'fixed="1"', 'fixed="01"', []],
    ["element", 'fixed="1"', 'default="1"', ["compatible fixed"]],
    ["element", 'fixed="1"', "", ["breaking default"]],
    ["element", 'default="1"', "", ["breaking default"]],
    ["element", 'default="1"', 'default="2"', ["compatible default"]],
    ["attribute", 'default="1"', "", ["compatible default"]],
    ["attribute", 'default="1"', 'fixed="1"', ["breaking fixed"]],
    ["attribute", 'fixed="1"', "", ["compatible fixed"]],
  ])("an %s goes from %j to %j", (kind, old, now, expected) => {
    const [was, is] = [old, now].map((value) =>
      kind === "element" ? typed(kind, "r", "int", value) : root(typed(kind, "a", "int", value)),
    );
    expect(findingsOf(was!, is!).map((finding) => finding.split(":")[0])).toEqual(expected);
  });
});
