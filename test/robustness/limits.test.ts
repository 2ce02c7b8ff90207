import { describe, expect, it } from "vitest";
import { compileSchema, DEFAULT_LIMITS, type Limits } from "../../src/core.js";
import { ANYTHING, asserting, complex, errorsOf, nest, patterned, restricted, times, xsd } from "./schemas.js";

type Input = readonly [schema: string, document: string];

const codeOf = (limit: string) => `limit-${limit.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
const entities = (uses: number) => [`<!DOCTYPE r [<!ENTITY e "${"x".repeat(1_000)}">]>`, "&e;".repeat(uses)];
const attributes = (count: number) => times(count, (n) => ` xmlns:p${n}="urn:x"`);

/** Each group holds the one before it twice. */
function doubling(levels: number): Input {
  const group = (n: number, body: string) => `<xs:group name="g${n}"><xs:sequence>${body}</xs:sequence></xs:group>`;
  const groups = times(levels, (n) => group(n + 1, `<xs:group ref="g${n}"/>`.repeat(2)));
  const schema = complex(`<xs:group ref="g${levels}"/>`, "", group(0, '<xs:element name="a"/>') + groups);
  return [schema, `<r>${"<a/>".repeat(2 ** Math.min(levels, 10))}</r>`];
}

/** Legal, but only a walk over the counts can show it. */
const restriction = (pairs: number): Input => [
  xsd(`<xs:complexType name="base"><xs:sequence maxOccurs="${pairs}"><xs:element name="a"/><xs:element name="b"/></xs:sequence></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:complexContent><xs:restriction base="base"><xs:sequence>
      <xs:element name="a"/><xs:sequence minOccurs="${pairs - 1}" maxOccurs="${pairs - 1}"><xs:element name="b"/><xs:element name="a"/></xs:sequence><xs:element name="b"/>
    </xs:sequence><xs:assert test="true()"/></xs:restriction></xs:complexContent></xs:complexType></xs:element>`),
  `<r>${"<a/><b/>".repeat(Math.min(pairs, 1_000))}</r>`,
];

const chain = (depth: number, link: (n: number) => string) => times(depth, (n) => link(depth - n));

/** Every way in which a schema can nest. */
const NESTINGS: Record<string, (depth: number) => Input> = {
  groups: (depth) => [complex(nest(depth, "<xs:sequence>", '<xs:element name="a"/>', "</xs:sequence>")), "<r><a/></r>"],
  "group references": (depth) => [
    complex(
      `<xs:group ref="g${depth}"/>`,
      "",
      chain(depth, (n) => `<xs:group name="g${n}"><xs:choice><xs:group ref="g${n - 1}"/></xs:choice></xs:group>`) +
        '<xs:group name="g0"><xs:sequence/></xs:group>',
    ),
    "<r/>",
  ],
  derivations: (depth) => [
    restricted(
      `t${depth}`,
      "",
      chain(
        depth,
        (n) => `<xs:simpleType name="t${n}"><xs:restriction base="${n > 1 ? `t${n - 1}` : "xs:int"}"/></xs:simpleType>`,
      ),
    ),
    "<r>1</r>",
  ],
  unions: (depth) => [
    restricted(
      `t${depth}`,
      "",
      times(
        depth,
        (n) =>
          `<xs:simpleType name="t${n + 1}"><xs:union memberTypes="${n > 0 ? `t${n}` : "xs:int"}"/></xs:simpleType>`,
      ),
    ),
    "<r>1</r>",
  ],
  "a pattern's groups": (depth) => [patterned(nest(depth, "(b|", "a", ")?")), "<r>a</r>"],
  "a pattern's subtractions": (depth) => [patterned(nest(depth, "[^b-", "[c]", "]") + "|a"), "<r>a</r>"],
  XPath: (depth) => [asserting(nest(depth, "boolean(", "1", ")")), "<r/>"],
  "a regular expression in XPath": (depth) => [asserting(`matches('a', '${nest(depth, "(", "a", ")")}')`), "<r/>"],
};

const SIDES: [limit: keyof Limits, what: string, within: number, beyond: number, input: (size: number) => Input][] = [
  ["depth", "elements", 10_000, 10_001, (depth) => [ANYTHING, nest(depth, "<r>", "", "</r>")]],
  ["entityExpansion", "a document", 10_000, 10_001, (uses) => [ANYTHING, `${entities(uses).join("<r>")}</r>`]],
  [
    "entityExpansion",
    "a schema",
    10_000,
    10_001,
    (uses) => {
      const [doctype, text] = entities(uses);
      return [
        doctype + xsd(`<xs:annotation><xs:appinfo>${text}</xs:appinfo></xs:annotation><xs:element name="r"/>`),
        "<r/>",
      ];
    },
  ],
  ["attributes", "a document", 10_000, 10_001, (count) => [ANYTHING, `<r${attributes(count)}/>`]],
  ["attributes", "a schema", 9_999, 10_000, (count) => [xsd(`<xs:element name="r"${attributes(count)}/>`), "<r/>"]],
  ["nameLength", "an element", 8_000, 8_001, (length) => [ANYTHING, `<r><${"a".repeat(length)}/></r>`]],
  ["nameLength", "an attribute", 8_000, 8_001, (length) => [ANYTHING, `<r ${"a".repeat(length)}=""/>`]],
  ["nameLength", "a namespace", 8_000, 8_001, (length) => [ANYTHING, `<r xmlns:p="${"a".repeat(length)}"/>`]],
  [
    "nameLength",
    "an entity",
    8_000,
    8_001,
    (length) => [ANYTHING, `<!DOCTYPE r [<!ENTITY ${"a".repeat(length)} "">]><r/>`],
  ],
  ["patternSize", "a pattern", 100_000, 100_001, (length) => [patterned(`[${"a".repeat(length - 2)}]`), "<r>a</r>"]],
  [
    "counterBoxes",
    "a pattern",
    900,
    1_100,
    (pairs) => [patterned(`.*a.{${2 * pairs - 1}}`), `<r>${"ab".repeat(pairs)}</r>`],
  ],
  [
    "assertionWork",
    "a loop",
    1_000,
    21_000_000,
    (count) => [asserting(`every $i in 1 to ${count} satisfies $i`), "<r/>"],
  ],
  ["groupExpansion", "doubling groups", 10, 40, doubling],
  ["inclusionWork", "a restriction", 1_000, 100_000_000, restriction],
  ...Object.entries(NESTINGS).map(([what, input]): (typeof SIDES)[number] => ["schemaNesting", what, 100, 251, input]),
];

describe.each(SIDES)("%s, in %s", (limit, _, within, beyond, input) => {
  it("lets through what is within the default", () => expect(errorsOf(...input(within))).toEqual([]));

  it("refuses what is beyond it, and says how to raise it", () => {
    expect(errorsOf(...input(beyond))).toContainEqual(
      expect.objectContaining({
        code: codeOf(limit),
        message: expect.stringContaining(`"${limit}" is ${DEFAULT_LIMITS[limit]}`),
        hint: expect.stringContaining(`--limit ${limit}=N`),
      }),
    );
  });

  it("can be lowered", () => {
    expect(errorsOf(...input(within), { [limit]: 20 }).map(({ code }) => code)).toContain(codeOf(limit));
  });

  // The others would then take the time and memory that their limits are there to save.
  if (beyond < 3 * within && limit !== "groupExpansion") {
    it("can be lifted", () => expect(errorsOf(...input(beyond), { [limit]: Infinity })).toEqual([]));
  }
});

it.each<[keyof Limits, number, Input]>([
  ["depth", 2, [ANYTHING, "<r><r><r/></r></r>"]],
  ["entityExpansion", 2, [ANYTHING, '<!DOCTYPE r [<!ENTITY e "abc">]><r>&e;</r>']],
  ["attributes", 1, [ANYTHING, '<r a="" b=""/>']],
  ["valueLength", 2, [ANYTHING, "<r>abc</r>"]],
])("%s can be changed for one validation", (limit, value, [schema, document]) => {
  const compiled = compileSchema(schema);
  const refusal = { valid: false, errors: [{ code: codeOf(limit), hint: expect.stringContaining(limit) }] };
  expect(compiled.validate(document, { limits: { [limit]: value } })).toMatchObject(refusal);
  expect(compiled.validate(document, { limits: { [limit]: value + 1 } }).valid).toBe(true);
});

it("a limit that is compiled in may be repeated for a validation, but not changed", () => {
  const limits = { assertionWork: 50 };
  expect(compileSchema(ANYTHING, { limits }).validate("<r/>", { limits }).valid).toBe(true);
  expect(() => compileSchema(ANYTHING).validate("<r/>", { limits })).toThrow(/"assertionWork" is part of the schema/);
});

it("valueLength holds for a schema too", () => {
  const schema = xsd(`<xs:element name="r" default="${"x".repeat(100)}"/>`);
  expect(errorsOf(schema, "<r/>", { valueLength: 100 })).toEqual([]);
  expect(errorsOf(schema, "<r/>", { valueLength: 99 })).toMatchObject([{ code: "limit-value-length" }]);
});

describe("with every limit lifted", () => {
  const lifted = Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((limit) => [limit, Infinity]));

  it.each(Object.keys(NESTINGS))("the stack's end is a refusal, not a crash: %s", (what) => {
    for (const depth of [1_000, 3_000, 20_000]) {
      const codes = errorsOf(...NESTINGS[what](depth), lifted).map(({ code }) => code);
      expect([[], ["limit-schema-nesting"]]).toContainEqual(codes);
    }
  });

  it("a document needs no stack, even under an assertion", () => {
    const schema = asserting("string(.) = 'x' and deep-equal(a, a) and count(.//a[not(a)]/ancestor::a) = 99999");
    expect(errorsOf(schema, `<r>${nest(100_000, "<a>", "x", "</a>")}</r>`, lifted)).toEqual([]);
  });
});
