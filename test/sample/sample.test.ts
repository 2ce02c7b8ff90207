import { expect, it } from "vitest";
import { sampleDocument, SampleError } from "../../src/inspection.js";
import { xsd } from "../api/fixtures.js";
import { Random } from "../fsm/models.js";
import { compile, element, list, restriction as of, root, sequence, typed, union } from "../diff/helpers.js";
import { compileIfLegal, Genes, guessDocument, wholeSchema } from "../diff/random.js";
import { FUZZ_SCALE } from "../fuzz.js";

/** On one line, without its declaration. */
function sampleOf(body: string, name = "r"): string {
  const schema = compile(body, { xsdVersion: "1.1" });
  const document = sampleDocument(schema, name);
  expect(schema.validate(document).errors).toEqual([]);
  return document.replace(/^<\?xml.*|\n */g, "").replace(/ xmlns:xsi="[^"]*"/, "");
}

const [a, b] = [element("a"), element("b")];
const withConstraints = (inside: string, constraints: string) =>
  root(inside).replace(/<\/xs:element>$/, `${constraints}$&`);

it.each([
  [
    "leaves out what is optional",
    root(sequence(a, element("b", 'minOccurs="0"')) + typed("attribute", "x", "int")),
    "<r><a>text</a></r>",
  ],
  ["takes the smallest alternative", root(`<xs:choice>${sequence(a, a)}${b}</xs:choice>`), "<r><b>text</b></r>"],
  [
    "ends a recursion",
    `${element("r", 'type="T"')}<xs:complexType name="T"><xs:choice>${element("r", 'type="T"')}${b}</xs:choice></xs:complexType>`,
    "<r><b>text</b></r>",
  ],
  ["writes fixed values", root(typed("attribute", "x", "int", 'use="required" fixed="7"')), '<r x="7"/>'],
  [
    "substitutes an abstract element",
    element("r", 'abstract="true"') + element("m", 'substitutionGroup="r"'),
    "<m>text</m>",
  ],
  [
    "names a type in place of an abstract one",
    `${element("r", 'type="T"')}<xs:complexType name="T" abstract="true"/><xs:complexType name="D"><xs:complexContent><xs:extension base="T"/></xs:complexContent></xs:complexType>`,
    '<r xsi:type="D"/>',
  ],
  [
    "is nil where nothing else ends",
    `${element("r", 'type="T" nillable="true"')}<xs:complexType name="T">${sequence(element("n", 'type="T"'))}</xs:complexType>`,
    '<r xsi:nil="true"/>',
  ],
  ["gives a strict wildcard a declared element", root(sequence("<xs:any/>")) + b, "<r><b>text</b></r>"],
  [
    "keeps IDs apart",
    root(sequence(typed("element", "i", "ID", 'minOccurs="2" maxOccurs="2"'))),
    "<r><i>id1</i><i>id2</i></r>",
  ],
  [
    "adds an ID for an IDREF",
    root(typed("attribute", "ref", "IDREF", 'use="required"') + typed("attribute", "id", "ID")),
    '<r ref="id1" id="id1"/>',
  ],
  [
    "supplies keys, and what a keyref points at",
    withConstraints(
      sequence(typed("element", "k", "int", 'minOccurs="0"'), typed("element", "ref", of("int", "minInclusive=5"))),
      '<xs:key name="k"><xs:selector xpath="k"/><xs:field xpath="."/></xs:key><xs:keyref name="f" refer="k"><xs:selector xpath="ref"/><xs:field xpath="."/></xs:keyref>',
    ),
    "<r><k>5</k><ref>5</ref></r>",
  ],
  [
    "adds all that an assertion names",
    root(
      `${sequence(...["a", "b", "c", "d"].map((name) => element(name, 'minOccurs="0"')))}<xs:assert test="a and b and d"/>`,
    ),
    "<r><a>text</a><b>text</b><d>text</d></r>",
  ],
  [
    "meets an assertion",
    root(`${sequence(element("a", 'minOccurs="0"'))}${typed("attribute", "n", "int")}<xs:assert test="a or @n = 3"/>`),
    '<r n="3"/>',
  ],
])("%s", (_, body, expected) => expect(sampleOf(body)).toBe(expected));

it.each([
  [of("string", "pattern=[A-Z]{2}[0-9]{2}"), "AA11"],
  [of("string", "pattern=[a-c]+", "minLength=3"), "aaa"],
  [of("string", "enumeration=&lt;&amp;"), "&lt;&amp;"],
  [of("decimal", "minExclusive=0.1", "maxExclusive=0.2"), "0.11"],
  [of("negativeInteger", "maxInclusive=-10"), "-10"],
  [of("int", "pattern=[0-9]{4}", "maxInclusive=12"), "0012"],
  [of("date", "minExclusive=2030-12-31"), "2031-01-01"],
  [of("base64Binary", "length=4"), "AAAAAA=="],
  [of(list("int"), "length=2"), "1 2"],
  [of("int", "assertion=$value gt 99"), "100"],
  [of(list("gDay"), "pattern=---\\d5 ---2\\d"), "---15 ---21"],
  [union("date", "int"), "2000-01-01"],
  ["dateTimeStamp", "2000-01-01T00:00:00Z"],
])("finds a value of %s", (type, text) => expect(sampleOf(typed("element", "r", type))).toBe(`<r>${text}</r>`));

it.each(["QName", "ENTITIES", "language", "hexBinary", "duration", "gMonthDay", "anyURI"])(
  "writes a valid %s",
  (type) => {
    expect(sampleOf(root(typed("attribute", "x", type, 'use="required"')))).toMatch(/ x="[^"]+"/);
  },
);

it("knows an element by its local name, its prefix or its namespace", () => {
  const schema = compile(xsd(root(sequence(a)), 'targetNamespace="urn:t" xmlns:t="urn:t"'));
  const documents = ["r", "t:r", "{urn:t}r", undefined].map((name) => sampleDocument(schema, name));
  expect(new Set(documents)).toEqual(
    new Set(['<?xml version="1.0" encoding="UTF-8"?>\n<t:r xmlns:t="urn:t">\n  <a>text</a>\n</t:r>\n']),
  );
});

it.each([
  [element("order"), "ordr", "unknown-element", "Did you mean order?"],
  [a + b, undefined, "unknown-element", "Name one of a or b."],
  [element("r", 'abstract="true"'), "r", "no-document", "r is abstract"],
  [root(sequence('<xs:element ref="r"/>')), "r", "no-document", "no r can be valid"],
  [
    root(sequence(element("a", 'minOccurs="1000000000" maxOccurs="unbounded"'))),
    "r",
    "no-document",
    "more than 100000 elements",
  ],
  [typed("element", "r", of("string", "pattern=a", "minLength=2")), "r", "no-document", "no value was found for r"],
  [root('<xs:assert test="false()"/>'), "r", "no-document", "although there may be one"],
])("says why it has no document: %#", (body, name, code, words) => {
  const attempt = () => sampleDocument(compile(body), name);
  expect(attempt).toThrow(SampleError);
  expect(attempt).toThrow(expect.objectContaining({ code, message: expect.stringContaining(words) }));
});

it("finds a document for nearly every random schema that guessing finds one for", { timeout: 600_000 }, () => {
  const random = new Random();
  const missed: string[] = [];
  const total = 150 * FUZZ_SCALE;
  for (let done = 0; done < total;) {
    const text = wholeSchema(new Genes(random), true);
    const schema = compileIfLegal(text, "1.1");
    const guesses = schema ? Array.from({ length: 5 }, () => guessDocument(schema, random)) : [];
    if (!guesses.some((guess) => guess.startsWith("<r") && schema!.validate(guess).valid)) continue;
    try {
      expect(schema!.validate(sampleDocument(schema!, "r")).errors).toEqual([]);
    } catch (error) {
      if (!(error instanceof SampleError)) throw error;
      expect(error.message, text).not.toContain("can be valid");
      missed.push(`${error.message}\n${text}`);
    }
    done++;
  }
  expect(missed.length, missed[0]).toBeLessThan(total / 20);
});
