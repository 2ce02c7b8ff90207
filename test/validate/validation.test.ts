import { describe, expect, test } from "vitest";
import { compiledOf } from "../../src/api/schema.js";
import { canonicalText } from "../../src/datatypes/index.js";
import { Validation, type Listener } from "../../src/validate/index.js";
import { onlyError, particles, root, schemaOf, sequence, summary, XSI } from "./helpers.js";

const list = () => schemaOf(root(`<xs:choice maxOccurs="unbounded">${particles("a b")}</xs:choice>`));
const badItems = (count: number) => `<r>${"<a>x</a>".repeat(count)}</r>`;

describe("maxErrors", () => {
  test.each([
    [100, undefined, 100, false],
    [101, undefined, 100, true],
    [2, 2, 2, false],
    [3, 2, 2, true],
    [300, Infinity, 300, false],
  ])("%i errors under %s", (count, maxErrors, kept, truncated) => {
    const result = list().validate(badItems(count), { maxErrors });
    expect([result.valid, result.errors.length, result.truncated]).toEqual([false, kept, truncated]);
  });

  test("stops reading", () => {
    const validation = new Validation(compiledOf(list()), { maxErrors: 1 });
    validation.write("<r><a>x</a>");
    expect([validation.failed, validation.done]).toEqual([true, false]);
    validation.write("<a>y</a><b>");
    expect(validation.done).toBe(true);
    expect(validation.end().errors.map(summary)).toEqual(["cvc-datatype-valid.1.2.1 /r/a"]);
  });
});

describe("places", () => {
  test("of an attribute, of stray text, and of a syntax error after them", () => {
    const { errors } = list().validate('<r\n  z="1">\n\n   stray <a>1</a></b>', { file: "in.xml" });
    expect(errors.map(({ code, file, line }) => [code, file, line])).toEqual([
      ["cvc-complex-type.3.2.1", "in.xml", 2],
      ["cvc-complex-type.2.3", "in.xml", 4],
      ["xml-syntax", "in.xml", 4],
    ]);
    expect(errors.slice(0, 2).map(({ column }) => column)).toEqual([3, 4]);
  });

  test("count siblings of the same name, however they alternate", () => {
    const document = `<r>${"<a>1</a><b>1</b><b>1</b>".repeat(500)}<b>x</b></r>`;
    expect(onlyError(list(), document).path).toBe("/r/b[1001]");
  });

  test("count all siblings once there are too many names to tell apart", () => {
    const schema = schemaOf('<xs:element name="r"/><xs:element name="n" type="xs:int"/>');
    const others = Array.from({ length: 2000 }, (_, i) => `<e${i}/>`).join("");
    expect(onlyError(schema, `<r>${others}<n>x</n></r>`).path).toBe("/r/*[2001]");
    expect(onlyError(schema, `<r><n>1</n>${others}<n>x</n></r>`).path).toBe("/r/n[2]");
  });

  test("at great depth", () => {
    const schema = schemaOf('<xs:element name="r"/><xs:element name="n" type="xs:int"/>');
    const error = onlyError(schema, `${"<r>".repeat(9_999)}<n>x</n>${"</r>".repeat(9_999)}`);
    expect(error.path).toBe(`${"/r".repeat(500)}/…${"/r".repeat(499)}/n`);
  });
});

test("a value in many pieces is held to the limit on its length", () => {
  const document = `<r><a>${"1234<!---->".repeat(20)}</a></r>`;
  expect(
    list()
      .validate(document, { limits: { valueLength: 50 } })
      .errors.map(({ code }) => code),
  ).toEqual(["limit-value-length"]);
});

test("interleaved validations do not disturb each other", () => {
  const schema = schemaOf(
    root(sequence("a{2,3} b"), '<xs:unique name="U"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique>'),
  );
  const documents = [
    "<r><a>1</a><a>2</a><b>1</b></r>",
    "<r><a>1</a><b>1</b>            </r>",
    "<r><a>2</a><a>2</a><b>x</b></r>",
  ];
  const validations = documents.map(() => new Validation(compiledOf(schema), {}));
  for (let i = 0; i < 40; i++) validations.forEach((validation, index) => validation.write(documents[index].charAt(i)));
  const results = validations.map((validation) => validation.end());
  expect(results).toEqual(documents.map((document) => schema.validate(document)));
  expect(results.map(({ errors }) => errors.length)).toEqual([0, 1, 2]);
});

test("a listener hears types, values and defaults in document order", () => {
  const schema = schemaOf(
    root(`<xs:sequence><xs:element name="a" type="xs:int" default="5" nillable="true" maxOccurs="9"/><xs:any namespace="urn:x" processContents="lax"/></xs:sequence>
      <xs:attribute name="given" type="xs:decimal"/><xs:attribute name="implied" type="xs:boolean" default="1"/>`),
  );
  const seen: unknown[][] = [];
  const listener: Listener = {
    startElement(frame) {
      frame.requestValues();
      seen.push([frame.path(), frame.governingType?.name?.local, frame.nilled]);
    },
    attribute: (_, { name, value, defaulted }) => seen.push([name.raw, value && canonicalText(value), defaulted]),
    endElement: ({ name }, { value, defaulted }, valid) =>
      seen.push([`/${name.raw}`, value && canonicalText(value), defaulted, valid]),
  };
  const validation = new Validation(compiledOf(schema), { listeners: [listener] });
  validation.write(`<r ${XSI} given="01.50"><a/><a>x</a><a xsi:nil="true"/><x xmlns="urn:x" y="1"/></r>`);
  validation.end();
  expect(seen).toEqual([
    ["/r", undefined, false],
    ["given", "1.5", false],
    ["implied", "true", true],
    ["/r/a", "int", false],
    ["/a", "5", true, true],
    ["/r/a[2]", "int", false],
    ["/a", undefined, false, false],
    ["/r/a[3]", "int", true],
    ["xsi:nil", "true", false],
    ["/a", undefined, false, true],
    ["/r/x", undefined, false],
    ["y", undefined, false],
    ["/x", undefined, false, true],
    ["/r", undefined, false, false],
  ]);
});

test("a listener hears mixed text, and the particle that took each element", () => {
  const schema = schemaOf(`<xs:element name="r"><xs:complexType mixed="true"><xs:sequence>
    <xs:element name="a" type="xs:string" maxOccurs="2"/>
    <xs:any namespace="urn:x" processContents="skip"/>
    <xs:element name="a" type="xs:string"/>
  </xs:sequence></xs:complexType></xs:element>`);
  const heard: string[] = [];
  const listener: Listener = {
    startElement: ({ name }, particle) => heard.push(`${name.local}: ${particle?.term.kind} ${particle?.max}`),
    text: ({ name }, text) => heard.push(`"${text}" in ${name.local}`),
    endElement: () => undefined,
  };
  const validation = new Validation(compiledOf(schema), { listeners: [listener] });
  validation.write(`<r>one<a>1</a><a/>two<x xmlns="urn:x"><y/></x><a/><b/></r>`);
  validation.end();
  expect(heard).toEqual([
    "r: undefined undefined",
    '"one" in r',
    "a: element 2",
    '"1" in a',
    "a: element 2",
    '"two" in r',
    "x: wildcard 1",
    "y: undefined undefined",
    "a: element 1",
    "b: undefined undefined",
  ]);
});
