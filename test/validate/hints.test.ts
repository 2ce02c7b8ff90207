import { describe, expect, test } from "vitest";
import { onlyError, root, schemaOf, sequence, summary, XSI } from "./helpers.js";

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
