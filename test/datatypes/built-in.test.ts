import { describe, expect, it } from "vitest";
import { acceptsAnything, builtInTypes, checkerFor, mayHoldIdentity } from "../../src/datatypes/index.js";
import { context, problemOf, Types } from "./helpers.js";

const BOTH: [type: string, valid: string[], invalid: string[]][] = [
  ["boolean", ["true", "0", " 1\n"], ["True", "", "01"]],
  ["decimal", ["1.", ".5", "+0", "-0.0", " 007 "], [".", "", "+", "1e3", "1 2", "1.2.3", "٣", "\u00a01"]],
  ["integer", ["-0", "+12"], ["1.0", "1.", "-"]],
  ["byte", ["-128", "127", "0000000000000000000127"], ["128", "-129"]],
  ["long", ["9223372036854775807", "-9223372036854775808"], ["9223372036854775808", "-9223372036854775809"]],
  ["unsignedLong", ["18446744073709551615", "-0"], ["18446744073709551616", "-1"]],
  ["negativeInteger", ["-1"], ["-0"]],
  [
    "double",
    ["1e3", "-.5E-2", "1.e0", "INF", "-INF", "NaN", "1e999"],
    ["e3", "1e", "1e1.5", "inf", "-NaN", "0x1", "."],
  ],
  [
    "date",
    ["2024-02-29", "2000-02-29Z", "-0001-01-01", "12345-01-01+14:00"],
    [
      "2023-02-29",
      "1900-02-29",
      "2021-04-31",
      "02021-01-01",
      "+2021-01-01",
      "2021-01-01+14:01",
      "2021-1-1",
      "2021-01-00",
    ],
  ],
  [
    "dateTime",
    ["2021-12-31T24:00:00.0", "2021-01-01T00:00:00.123456789012-00:00"],
    [
      "2021-01-01",
      "2021-01-01T24:00:01",
      "2021-01-01T24:00:00.1",
      "2021-01-01T00:00:60",
      "2021-01-01T00:00:00.",
      "2021-01-01T00:00:00+01",
    ],
  ],
  ["time", ["23:59:59Z"], ["23:59", "25:00:00", "1:00:00"]],
  ["gYearMonth", ["2021-12", "2021-12-05:00"], ["2021-13", "2021"]],
  ["gYear", ["2021", "2021-05:00", "10000"], ["21"]],
  ["gMonthDay", ["--02-29"], ["--02-30", "02-28"]],
  ["gMonth", ["--12"], ["--12--", "--00"]],
  ["gDay", ["---31Z"], ["---32", "--31"]],
  [
    "duration",
    ["P1Y2M3DT4H5M6.7S", "-P0D", "PT1M"],
    ["P", "PT", "P1YT", "P1S", "P1M1Y", "P-1D", "P1.5D", "PT1.S", "PT.5S", "+P1D"],
  ],
  ["hexBinary", ["", "0aFF"], ["0", "0g", "00 11"]],
  [
    "base64Binary",
    ["", "AAAA", "AQ==", "A Q = =", "AAE=\n", "AAAA\r\nAAAA"],
    ["A", "AAA", "AR==", "AAB=", "A===", "====", "AQ==AAAA", "AA-_"],
  ],
  ["language", ["en", "pt-BR", "x-12345678"], ["", "en_US", "en-", "en--a", "abcdefghi", "en-123456789", "1a"]],
  ["NCName", ["a-b.c", " é "], ["a:b", "1a", ""]],
  ["Name", [":a"], ["-a"]],
  ["NMTOKENS", ["1 2", "\ta"], ["", " ", "a,b"]],
  ["QName", ["a:x", "x", "xml:lang"], ["c:x", "a:", ":x", "a:b:c"]],
  ["anyURI", ["", "a b", "http://[::1]:80/é?x[1]#f", "../a:b", "urn:x:y", "%41"], []],
];

const ONLY_IN_1_1: [type: string, text: string][] = [
  ["float", "+INF"],
  ["gYear", "0000"],
  ["date", "-0000-02-29"],
  ["anyURI", "%"],
  ["anyURI", "a#b#c"],
  ["anyURI", ":a"],
  ["anyURI", "1:a"],
  ["anyURI", "a:"],
  ["anyURI", "http://a/[1]"],
];

const NEW_IN_1_1: typeof BOTH = [
  ["yearMonthDuration", ["P1Y", "-P13M"], ["P1D", "PT1M"]],
  ["dayTimeDuration", ["P1D", "PT1M"], ["P1M", "P0Y1D"]],
  ["dateTimeStamp", ["2021-01-01T00:00:00Z"], ["2021-01-01T00:00:00"]],
  ["anyAtomicType", ["", " x "], []],
  ["error", [], ["", "x"]],
];

describe.each(["1.0", "1.1"] as const)("XSD %s", (version) => {
  const types = new Types(version);
  const verdicts = (name: string, text: string) => [
    problemOf(types.get(name), text) === undefined,
    checkerFor(types.get(name))(text, context),
  ];

  it.each(version === "1.0" ? BOTH : [...BOTH, ...NEW_IN_1_1])("%s", (name, valid, invalid) => {
    for (const text of valid) expect(verdicts(name, text), text).toEqual([true, true]);
    for (const text of invalid) expect(verdicts(name, text), text).toEqual([false, false]);
  });

  it.each(ONLY_IN_1_1)("takes the %s %s only in 1.1", (name, text) => {
    expect(verdicts(name, text)).toEqual([version === "1.1", version === "1.1"]);
  });
});

it("has the types of each version", () => {
  const later = [...builtInTypes("1.1").keys()].filter((name) => !builtInTypes("1.0").has(name));
  expect(builtInTypes("1.0").size).toBe(45);
  expect(later.sort()).toEqual(NEW_IN_1_1.map(([name]) => name).sort());
});

it("knows which types take anything, and which hold identities", () => {
  const types = new Types();
  const open = [...builtInTypes("1.0")].filter(([, type]) => acceptsAnything(type)).map(([name]) => name);
  expect(open).toEqual(["anySimpleType", "string", "normalizedString", "token"]);
  expect(acceptsAnything(types.restrict("string", { maxLength: "1" }))).toBe(false);
  expect(mayHoldIdentity(types.list(types.union("int", "IDREF")))).toBe(true);
  expect(mayHoldIdentity(types.union("int", "NCName"))).toBe(false);
});

describe("very long values", () => {
  const digits = "9".repeat(1_000_000);
  const types = new Types();

  it.each([
    ["decimal", { maxInclusive: "1" }, `0.${digits}`, `1.${"0".repeat(1_000_000)}1`],
    ["date", { minInclusive: "2000-01-01" }, `${digits}-01-01`, `-${digits}-01-01`],
    ["duration", { minInclusive: "P1MT1S" }, `P${digits}Y`, `PT0.${digits}S`],
    ["float", { maxInclusive: "1" }, `0.${digits}`, digits],
    ["language", {}, `a${"-a".repeat(500_000)}`, `a${"-a".repeat(500_000)}-`],
    ["base64Binary", { length: "750000" }, "AAAA\n".repeat(250_000), "AAAA\n".repeat(250_001)],
    ["token", { length: "999999" }, " a\t\n".repeat(500_000), " a\t\n".repeat(500_001)],
  ])("%s", (base, facets, valid, invalid) => {
    const type = types.restrict(base, facets);
    expect([problemOf(type, valid), checkerFor(type)(valid, context)]).toEqual([undefined, true]);
    expect(checkerFor(type)(invalid, context)).toBe(false);
    expect(problemOf(type, invalid)?.message.length).toBeLessThan(200);
  });
});
