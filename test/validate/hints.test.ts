import { describe, expect, test } from "vitest";
import { onlyError, particles, root, schemaOf, sequence, summary, XSI } from "./helpers.js";

const ORDER = root(`<xs:sequence>
  <xs:element name="line" maxOccurs="unbounded"><xs:complexType>${sequence("price")}<xs:attribute name="unit"/></xs:complexType></xs:element>
  <xs:element name="note" minOccurs="0"/></xs:sequence>`);
const inNamespace = (attributes = "") =>
  schemaOf(ORDER, { attributes: `targetNamespace="urn:shop:1.0" ${attributes}` });
const qualified = () => inNamespace('elementFormDefault="qualified"');
const LINES = "<line><price>1</price></line><line><price>2</price></line>";

describe("the wrong namespace is one error", () => {
  test("a root with none", () => {
    const error = onlyError(qualified(), `<r>${LINES}</r>`);
    expect(error).toMatchObject({
      code: "cvc-elt.1",
      hint: 'Add xmlns="urn:shop:1.0".',
      expected: ["{urn:shop:1.0}r"],
    });
  });

  test("and the content is still checked", () => {
    const { errors } = qualified().validate('<r xmlns="urn:shoop"><line><price>x</price></line></r>');
    expect(errors.map(summary)).toEqual(["cvc-elt.1 /r", "cvc-datatype-valid.1.2.1 /r/line/price"]);
  });

  test("a root of another version", () => {
    const error = onlyError(qualified(), '<r xmlns="urn:shop:2.0"><new/></r>');
    expect(error.hint).toContain("another version of the schema");
  });

  test("a default namespace over unqualified locals", () => {
    const error = onlyError(inNamespace(), `<r xmlns="urn:shop:1.0">${LINES}</r>`);
    expect(error.message).toBe(
      'Element <line> is in the namespace "urn:shop:1.0", but <r> expects it in no namespace.',
    );
    expect(error.hint).toMatch(/elementFormDefault.*<line xmlns="">/);
  });

  test("qualified locals without their prefix", () => {
    const error = onlyError(qualified(), `<s:r xmlns:s="urn:shop:1.0">${LINES}</s:r>`);
    expect(error.hint).toMatch(/elementFormDefault="qualified".*Write <s:line>\./);
  });

  test("but two declarations are two mistakes", () => {
    const document = `<r xmlns="urn:shop:1.0">${LINES.replaceAll("<line>", '<line xmlns="urn:other">')}</r>`;
    expect(
      qualified()
        .validate(document)
        .errors.map(({ path }) => path),
    ).toEqual(["/r/line", "/r/line[2]"]);
  });

  test("in attributes and xsi:type too", () => {
    const schema = inNamespace('elementFormDefault="qualified" attributeFormDefault="qualified"');
    const lines = LINES.replaceAll("<line>", '<line s:unit="kg">');
    expect(onlyError(schema, `<r xmlns="urn:shop:1.0" xmlns:s="urn:shop">${lines}</r>`).path).toBe("/r/line/@s:unit");
    expect(onlyError(schema, `<r xmlns="urn:shop" xmlns:s="urn:shop">${lines}</r>`).code).toBe("cvc-elt.1");

    const typed = schemaOf(
      `${root('<xs:sequence><xs:element name="a" form="qualified"/></xs:sequence>')}<xs:complexType name="T"/>`,
      { attributes: 'targetNamespace="urn:t"' },
    );
    expect(onlyError(typed, `<r xmlns="urn:other" ${XSI}><a xsi:type="T"/></r>`).code).toBe("cvc-elt.1");
  });

  test("an element that passes for an extension", () => {
    const schema = schemaOf(
      root(
        `<xs:sequence>${particles("a? b?")}<xs:any namespace="urn:x" processContents="lax" minOccurs="0"/></xs:sequence>`,
      ),
    );
    expect(onlyError(schema, '<r><a xmlns="urn:x"/><b>1</b></r>').hint).toMatch(/taken for an extension.*no namespace/);
  });

  test("attributes, either way", () => {
    const document = (name: string) => `<s:r xmlns:s="urn:shop:1.0"><line ${name}="kg"><price>1</price></line></s:r>`;
    expect(onlyError(inNamespace(), document("s:unit")).hint).toMatch(/^Write "unit".*attributeFormDefault/);
    expect(onlyError(inNamespace('attributeFormDefault="qualified"'), document("unit")).hint).toMatch(
      /^Write "s:unit".*attributeFormDefault/,
    );
  });
});

test.each([
  ["<r><price>1</price></r>", "It belongs inside <line>."],
  ["<r><line><price>1</price><note/></line></r>", "It belongs one level up, in <r>."],
  ["<r><line><unit/><price>1</price></line></r>", 'Write it as an attribute of <line>: unit="…".'],
  ['<r><line units="kg"><price>1</price></line></r>', 'Did you mean "unit"?'],
  ['<r><line price="1"><price>1</price></line></r>', "Write it as a child element, <price>."],
  [`<r ${XSI} xsi:schemalocation="a b">${LINES}</r>`, 'Did you mean "xsi:schemaLocation"?'],
])("%s", (document, hint) => {
  expect(onlyError(schemaOf(ORDER), document).hint).toBe(hint);
});

test("names are shown with the document's prefixes", () => {
  const error = onlyError(qualified(), '<my:r xmlns:my="urn:shop:1.0"><my:line/></my:r>');
  expect(error).toMatchObject({
    message: "Element <my:line> is incomplete. Expected <my:price>.",
    path: "/my:r/my:line",
    expected: ["{urn:shop:1.0}price"],
    declaration: { line: 3 },
  });
});

test("a misspelt attribute that a wildcard lets pass", () => {
  const schema = schemaOf(root('<xs:attribute name="type" use="required"/><xs:anyAttribute processContents="lax"/>'));
  expect(onlyError(schema, '<r tpye="a"/>').hint).toBe('Did you mean "type" where it has "tpye"?');
});

describe.each([
  ["IDs", "xs:ID", "xs:IDREF", ""],
  [
    "keys",
    "xs:string",
    "xs:string",
    `<xs:key name="k"><xs:selector xpath="e"/><xs:field xpath="@id"/></xs:key>
     <xs:keyref name="f" refer="k"><xs:selector xpath="e"/><xs:field xpath="@to"/></xs:keyref>`,
  ],
])("references to %s", (_, id, reference, constraints) => {
  const schema = schemaOf(
    root(
      `<xs:sequence><xs:element name="e" maxOccurs="unbounded"><xs:complexType>
        <xs:attribute name="id" type="${id}"/><xs:attribute name="to" type="${reference}"/>
      </xs:complexType></xs:element></xs:sequence>`,
      constraints,
    ),
  );
  const hints = (links: string) =>
    schema.validate(`<r>${links.replace(/(\w+)>(\w+)/g, '\n<e id="$1" to="$2"/>')}</r>`).errors.map(({ hint }) => hint);

  test("that a duplicate has orphaned are one error", () => {
    expect(hints("a>b a>b c>b")).toEqual([
      expect.stringMatching(/one of the two/),
      expect.stringMatching(/duplicate at line 3, column 1 may .* 2 later references/),
    ]);
  });

  test("are otherwise an error each", () => {
    expect(hints("a>b c>b")).toHaveLength(2);
  });

  test("are not taken for a slip where only a number differs", () => {
    expect(hints("stop1>stop2")[0]).not.toContain("Did you mean");
    expect(hints("stop1>stpo1")[0]).toContain('Did you mean "stop1"');
  });
});
