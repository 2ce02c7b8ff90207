import { describe, expect, test } from "vitest";
import { choice, codesOf, compileSet, el, errorsOf, restrict, seq, simple, type, xsd } from "./helpers.js";

function lenient(body) {
  const schema = compileSet({ "main.xsd": xsd(el("e", "type='T'") + body) }, { lenient: true });
  return {
    warnings: schema.warnings.map(({ code }) => code),
    codes: (document) => schema.validate(document).errors.map(({ code }) => code),
  };
}

test("an ambiguous model accepts exactly its language", () => {
  const { warnings, codes } = lenient(type("T", choice(seq(el("a") + el("b")) + seq(el("a") + el("c")))));
  expect(warnings).toEqual(["cos-nonambig"]);
  expect(["<a/><b/>", "<a/><c/>", "<a/>"].map((children) => codes(`<e>${children}</e>`).length)).toEqual([0, 0, 1]);
});

test("an illegal restriction is taken at its word", () => {
  const { warnings, codes } = lenient(type("B", seq(el("a"))) + type("T", restrict("B", seq(el("b")))));
  expect(warnings).toEqual(["rcase-NameAndTypeOK"]);
  expect(codes("<e><b/></e>")).toEqual([]);
});

test.each([
  ["a type", seq(el("a", "type='Nope' minOccurs='0'")), "<e><a/></e>"],
  ["an element", seq("<xs:element ref='a' minOccurs='0'/>"), "<e><a/></e>"],
  ["an attribute", "<xs:attribute ref='a'/>", "<e a='1'/>"],
])("%s that is unresolved is an error only where it is needed", (_title, body, needy) => {
  const { warnings, codes } = lenient(type("T", body));
  expect(warnings).toEqual(["src-resolve"]);
  expect(codes("<e/>")).toEqual([]);
  expect(codes(needy)).toEqual(["src-resolve"]);
});

test("an unresolved group is needed unless the content can do without it", () => {
  expect(lenient(type("T", seq("<xs:group ref='g' minOccurs='0'/>"))).codes("<e/>")).toEqual([]);
  expect(lenient(type("T", seq("<xs:group ref='g'/>"))).codes("<e/>")).toEqual(["src-resolve"]);
});

test("other errors stay errors", () => {
  expect(codesOf(xsd(el("a") + el("a")), { lenient: true })).toEqual(["sch-props-correct.2"]);
});

function expectStrictErrorsToMentionLenient(source, code) {
  expect(errorsOf(source, { xsdVersion: "1.0" })).toMatchObject([{ code, hint: expect.stringContaining("--lenient") }]);
}

describe("a pattern", () => {
  const patterned = (pattern) => simple("T", "xs:string", `<xs:pattern value='${pattern}'/>`);

  test.each([
    [String.raw`\$[a-z]+`, "$home", "home"],
    [String.raw`\/\!\ \_[\#\"]`, '/! _"', "/! _\\"],
    [String.raw`[\!-\/]`, "%", "0"],
    ["[a-c-x]", "-", "d"],
    [String.raw`[\w-.]+`, "a-b.c", "a,b"],
    [String.raw`[.-\d]+`, ".-1", "/"],
    ["[+--]", ",", "."],
    ["[--/]", ".", ","],
    ["{[0-9]{2}}", "{12}", "12"],
    ["a{b}]", "a{b}]", "ab"],
    ["(?:ab)+", "abab", ":ab"],
    ["a+?b", "aab", "b"],
    [String.raw`[\x41-\u0043]\u00e9`, "Bé", "Dé"],
  ])("in another language's syntax, %s, has its plain meaning", (pattern, good, bad) => {
    const { warnings, codes } = lenient(patterned(pattern));
    expect(warnings).toEqual(["pattern-syntax"]);
    expect([codes(`<e>${good}</e>`), codes(`<e>${bad}</e>`)]).toEqual([[], ["cvc-pattern-valid"]]);
    expectStrictErrorsToMentionLenient(xsd(patterned(pattern)), "pattern-syntax");
  });

  test.each([
    String.raw`\bword`,
    String.raw`(a)\1`,
    String.raw`\uD83D\uDE00`,
    String.raw`\x4`,
    String.raw`\$(`,
    "[[:alpha:]]",
    "[z-a]",
    "(?i)a",
    "(?=a)a",
    "a*+",
    "a{,3}",
    "a{1, 3}",
    "a{2}{3}",
  ])("with no plain meaning, %s, stays an error", (pattern) => {
    const errors = errorsOf(xsd(patterned(pattern)), { lenient: true });
    expect(errors).toMatchObject([{ code: "pattern-syntax" }]);
    expect(errorsOf(xsd(patterned(pattern)))).toEqual(errors);
  });
});

test("an empty namespace name means no namespace", () => {
  const files = {
    "main.xsd": xsd(
      `<xs:import namespace="" schemaLocation="b.xsd"/>${el("e", "type='S'")}`,
      'targetNamespace="urn:a"',
    ),
    "b.xsd": xsd(simple("S", "xs:int") + el("f"), 'targetNamespace=" "'),
  };
  const schema = compileSet(files, { lenient: true });
  expect(schema.warnings.map(({ code }) => code)).toEqual(["s4s-value", "s4s-value"]);
  const documents = ["<e xmlns='urn:a'>1</e>", "<e xmlns='urn:a'>x</e>", "<f/>"];
  expect(documents.map((document) => schema.validate(document).valid)).toEqual([true, false, true]);
  expectStrictErrorsToMentionLenient(files["b.xsd"], "s4s-value");
});

test.each(["1.0", "1.1"])("under %s, a name with two types has that of the particle that takes it", (xsdVersion) => {
  const source = xsd(el("e", "type='T'") + type("T", seq(el("a", "type='xs:int'") + el("a", "type='xs:date'"))));
  const schema = compileSet({ "main.xsd": source }, { lenient: true, xsdVersion });
  expect(schema.warnings).toMatchObject([{ code: "cos-element-consistent" }]);
  const documents = ["<e><a>1</a><a>2020-01-01</a></e>", "<e><a>1</a><a>1</a></e>"];
  expect(documents.map((document) => schema.validate(document).valid)).toEqual([true, false]);
  expectStrictErrorsToMentionLenient(source, "cos-element-consistent");
});

describe.each(["unique", "key"])("a field of a %s", (kind) => {
  const errors = (field, children, lenient) => {
    const typed = `<xs:element name="typed"><xs:complexType><xs:attribute name="id" type="xs:int"/></xs:complexType></xs:element>`;
    const root = `<xs:element name="e">
      <xs:complexType>${seq("<xs:any processContents='lax' maxOccurs='unbounded'/>")}</xs:complexType>
      <xs:${kind} name="k"><xs:selector xpath="*"/><xs:field xpath="${field}"/></xs:${kind}>
    </xs:element>`;
    const schema = compileSet({ "main.xsd": xsd(root + typed + el("any") + el("n", "type='xs:int'")) }, { lenient });
    return schema.validate(`<e>${children}</e>`).errors;
  };

  test.each([
    ["an undeclared attribute", "@id", "<x id='1'/>"],
    ["an undeclared element", ".", "<x>1</x>"],
    ["an element declared with no type", ".", "<any>1</any>"],
  ])("that is %s is ignored", (_title, field, child) => {
    expect(errors(field, child + child, true)).toEqual([]);
    expect(errors(field, child, false)).toMatchObject([
      { code: "cvc-identity-constraint.3", hint: expect.stringContaining("--lenient") },
    ]);
  });

  test("that has a type is still compared, beside one that has none", () => {
    const child = "<x id='1'><n>1</n></x>";
    expect(errors("@id|n", child + child, true)).toMatchObject([{ code: expect.stringMatching(/constraint\.4/) }]);
  });

  test("whose type is complex stays an error", () => {
    expect(errors(".", "<typed/>", true)).toMatchObject([{ code: "cvc-identity-constraint.3" }]);
  });
});
