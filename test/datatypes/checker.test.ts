import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  builtInTypes,
  byteCheckerFor,
  canonicalText,
  checkerFor,
  valueOfValid,
  valuesEqual,
  normalizeSpace,
  Pattern,
  type SimpleType,
} from "../../src/datatypes/index.js";
import { usualFormOf } from "../../src/datatypes/check/usual-forms.js";
import { shapesOf } from "../../src/datatypes/search/shapes.js";
import { runs } from "../fuzz.js";
import { context, problemOf, Types, valueOf, type FacetValues } from "./helpers.js";

/** Types, and texts that lie near their edges. */
const FAMILIES: [names: string[], texts: string[]][] = [
  [
    ["decimal", "integer", "int", "unsignedByte", "long", "float", "double"],
    [
      "0",
      "-0",
      "1",
      "-1",
      "255",
      "0.3",
      "1.50",
      "0.30000000000000001",
      "999999999999999",
      "9007199254740993",
      "9223372036854775807",
      "1e2",
      "1.0000000000000000e+02",
      "-1E-46",
      "16777217",
      "INF",
      "NaN",
    ],
  ],
  [
    ["string", "normalizedString", "token", "NCName", "language", "anyURI", "QName", "NMTOKENS", "boolean"],
    ["", "a", "a b", " a\t", "😀", "😀😀a", "é é", "a:b#c", "a:x", "en-GB", "%20", "true", "1"],
  ],
  [
    ["date", "dateTime", "time", "gYear", "gMonthDay"],
    [
      "2000-02-29",
      "2000-02-29Z",
      "2000-02-28T24:00:00",
      "2000-02-29T00:00:00.5+14:00",
      "12:00:00",
      "0000",
      "2000Z",
      "--02-29",
    ],
  ],
  [["duration"], ["P1M", "P30D", "-P1Y", "PT0.5S", "P1DT1H"]],
  [
    ["hexBinary", "base64Binary"],
    ["", "00", "AAAA", "AQ==", "AAE=", "AAAA AAAA"],
  ],
];

function near(texts: string[]) {
  const edit = fc.tuple(fc.constantFrom(...texts), fc.nat(25), fc.nat(1), fc.constantFrom("", ..."019.-+ \neZ:=A"));
  const edited = edit.map(([text, at, cut, added]) => {
    const characters = Array.from(text);
    return characters.toSpliced(at % (characters.length + 1), cut, added).join("");
  });
  return fc.oneof(fc.constantFrom(...texts), edited);
}

function facetsFrom(texts: string[]): fc.Arbitrary<FacetValues> {
  const facet = fc.oneof(
    fc.tuple(
      fc.constantFrom("minInclusive", "minExclusive", "maxInclusive", "maxExclusive"),
      fc.constantFrom(...texts, "1!", "255!"),
    ),
    fc.tuple(
      fc.constantFrom("length", "minLength", "maxLength", "totalDigits", "fractionDigits"),
      fc.nat(4).map(String),
    ),
    fc.constantFrom(
      ["pattern", ".{1,3}"],
      ["pattern", "[^ 0]*"],
      ["pattern", "\\S+( \\S)?"],
      ["whiteSpace", "collapse"],
      ["explicitTimezone", "required"],
      ["enumeration", texts.slice(1)],
    ),
  );
  return fc.array(facet, { maxLength: 3 }).map(Object.fromEntries);
}

const cases = fc.constantFrom(...FAMILIES).chain(([names, texts]) =>
  fc.record({
    version: fc.constantFrom("1.0", "1.1"),
    names: fc.tuple(fc.constantFrom(...names), fc.constantFrom(...names)),
    variety: fc.constantFrom("atomic", "atomic", "list", "union"),
    steps: fc.tuple(facetsFrom(texts), facetsFrom(texts)),
    texts: fc.array(near(texts), { minLength: 12, maxLength: 12 }),
  }),
);

/** Tries the type's check on bytes, with other bytes on both sides of the value. */
function isSurelyValid(type: SimpleType, text: string): boolean {
  const bytes = new TextEncoder().encode(`-${text}1 `);
  return byteCheckerFor(type)?.(bytes, 1, bytes.length - 2) ?? false;
}

it("gives the verdict of parseValue, and the check on bytes accepts nothing that it refuses", () => {
  const verdicts = new Set<string>();
  fc.assert(
    fc.property(cases, ({ version, names, variety, steps, texts }) => {
      const types = new Types(version);
      const inner = types.restrict(names[0], steps[0]);
      const base = variety === "list" ? types.list(inner) : variety === "union" ? types.union(inner, names[1]) : inner;
      const type = types.restrict(base, steps[1]);
      for (const text of texts) {
        const verdict = problemOf(type, text) === undefined;
        expect(checkerFor(type)(text, context), text).toBe(verdict);
        if (verdict) expect(valueOfValid(type, text, context), text).toEqual(valueOf(type, text));
        verdicts.add(isSurelyValid(type, text) ? `surely, and ${verdict}` : String(verdict));
        expect(verdicts, text).not.toContain("surely, and false");
      }
    }),
    runs(2500),
  );
  expect(verdicts.size).toBe(3);
}, 0);

describe.each(["1.0", "1.1"] as const)("the usual forms of XSD %s", (version) => {
  const types = builtInTypes(version);
  const formed = [...types].filter(([, type]) => usualFormOf(type) instanceof Pattern && !type.itemType);

  it.each(formed)("the check on bytes takes usual values of %s, and only valid ones", (_, type) => {
    const source =
      type.primitive === "anyURI" ? "([a-z]+:[a-z/:.?=]+|[a-z/.]*)(#[a-z:]*)?" : (usualFormOf(type) as Pattern).source;
    const usual = fc.stringMatching(new RegExp(`^(${source.replaceAll("\\-", "\\x2D")})$`));
    const property = fc.property(
      usual.chain((text) => fc.tuple(fc.constant(text), near([text]))),
      ([text, edited]) => {
        expect(isSurelyValid(type, text), text).toBe(byteCheckerFor(type) !== undefined);
        for (const each of [text, edited]) if (isSurelyValid(type, each)) expect(problemOf(type, each)).toBeUndefined();
      },
    );
    fc.assert(property, runs(100));
  });

  it("the check on bytes holds a float or a double to its bounds", () => {
    const bounded = fc.tuple(
      fc.constantFrom("float", "double"),
      fc.constantFrom("minInclusive", "minExclusive", "maxInclusive", "maxExclusive"),
      fc.oneof(fc.constant(0), fc.float({ noNaN: true, noDefaultInfinity: true })),
    );
    const factor = fc.constantFrom(1, 1 + 1e-16, 1 - 1e-8, 1 + 1e-8, 1 - 1e-5, 1 + 1e-5, -1, 1e-40, 2);
    let accepted = 0;
    const property = fc.property(bounded, factor, fc.nat(20), ([name, facet, bound], factor, digits) => {
      const type = new Types(version).restrict(name, { [facet]: String(bound) });
      const text = ((bound || 1e-10) * factor).toExponential(digits);
      if (!isSurelyValid(type, text)) return;
      expect(problemOf(type, text)).toBeUndefined();
      accepted++;
    });
    fc.assert(property, runs(1_000));
    expect(accepted).toBeGreaterThan(50);
  });

  it("the check on bytes takes each day of a common year, and no other", () => {
    const [date] = [...types.values()].filter(({ name }) => name?.local === "date");
    const days = Array.from({ length: 10_000 }, (_, digits) =>
      String(digits).padStart(4, "0").replace(/../, "2001-$&-"),
    );
    expect(days.filter((day) => isSurelyValid(date, day))).toEqual(days.filter((day) => !problemOf(date, day)));
  });
});

it("reads a canonical form back, and finds each valid text in its type's shape", () => {
  const shapes = new Map([...builtInTypes("1.1").values()].map((type) => [type, shapesOf(type)]));
  fc.assert(
    fc.property(near(FAMILIES.flatMap(([, texts]) => texts)), (text) => {
      for (const [type, patterns] of shapes) {
        if (!checkerFor(type)(text, context)) continue;
        const value = valueOf(type, text);
        expect(valuesEqual(valueOf(type, canonicalText(value)), value)).toBe(true);
        expect(patterns.filter((pattern) => !pattern.matches(normalizeSpace(type, text)))).toEqual([]);
      }
    }),
    runs(1000),
  );
});
