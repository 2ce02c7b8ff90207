import { describe, expect, test } from "vitest";
import { compileSchema } from "../../src/index.js";
import { summary, XSI } from "./helpers.js";

const schemaFor = (namespace, body) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="${namespace}">${body}</xs:schema>`;

const PARTS = schemaFor(
  "urn:parts",
  `<xs:element name="CreditedNote"/><xs:element name="ID"/><xs:element name="Invoice"/><xs:element name="Order"/>
   <xs:simpleType name="Count"><xs:restriction base="xs:int"/></xs:simpleType>`,
);
const schema = compileSchema(
  schemaFor("urn:invoice", `<xs:import namespace="urn:parts"/><xs:element name="Invoice" type="xs:int"/>`),
  { resolve: () => PARTS },
);

const errorsOf = (document, root?) => schema.validate(document.replace("XSI", XSI), { root }).errors;

describe("an undeclared root", () => {
  test.each(["anyType", "anySimpleType", "string", "int"])("cannot take the built-in type %s", (type) => {
    const errors = errorsOf(`<x XSI xsi:type="xs:${type}">1</x>`);
    expect(errors.map(summary)).toEqual(["cvc-elt.1 /x"]);
    expect(errors[0].hint).toContain("built-in xsi:type");
  });

  test.each([
    ["is empty", "", "", []],
    ["has only a type", "", '<xs:complexType name="T"/>', ["cvc-elt.1"]],
    [
      "is excluded whole",
      'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="9"',
      "",
      ["cvc-elt.1"],
    ],
  ])("with a built-in type, where the schema %s", (_, attributes, body, codes) => {
    const bare = compileSchema(
      `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`,
    );
    const codesOf = (text) => bare.validate(`<x ${XSI} xsi:type="xs:int">${text}</x>`).errors.map(({ code }) => code);
    expect(codesOf("1")).toEqual(codes);
    expect(codesOf("one")).not.toEqual([]);
  });

  test("can take a type that the schema defines", () => {
    const typed = (text) => `<x XSI xmlns:p="urn:parts" xsi:type="p:Count">${text}</x>`;
    expect(errorsOf(typed("1"))).toEqual([]);
    expect(errorsOf(typed("one")).map(summary)).toEqual(["cvc-datatype-valid.1.2.1 /x"]);
  });

  test.each(["CreditNote", "Order"])("<%s> of another vocabulary hears of the entry file's elements", (name) => {
    const [error] = errorsOf(`<${name} xmlns="urn:other"/>`);
    expect(error.message).toContain("Expected <{urn:invoice}Invoice>.");
    expect(error.expected[0]).toBe("{urn:invoice}Invoice");
  });

  test("is still taken for a misspelling of an imported element", () => {
    expect(errorsOf(`<Ordre xmlns="urn:parts"/>`)[0].hint).toBe("Did you mean <Order>?");
  });
});

describe("the option root", () => {
  const INVOICE = `<Invoice xmlns="urn:invoice">1</Invoice>`;
  const ID = `<ID xmlns="urn:parts"/>`;

  test.each([["Invoice"], ["{urn:invoice}Invoice"], [["ID", "Invoice"]]])("%s admits its element", (root) => {
    expect(errorsOf(INVOICE, root)).toEqual([]);
  });

  test("refuses any other global element", () => {
    expect(errorsOf(ID)).toEqual([]);
    expect(errorsOf(ID, "ID")).toEqual([]);
    expect(errorsOf(ID, "Invoice")).toMatchObject([
      {
        code: "wrong-root",
        expected: ["{urn:invoice}Invoice"],
        message: expect.stringContaining("must be <{urn:invoice}Invoice>"),
      },
    ]);
  });

  test("a bare name means the entry file's element, not an imported one of the same name", () => {
    expect(errorsOf(`<Invoice xmlns="urn:parts"/>`, "Invoice").map(summary)).toEqual(["wrong-root /Invoice"]);
  });

  test.each(["", 'xmlns="urn:other"'])("is not met by its local name with %j and an xsi:type", (namespace) => {
    const document = `<Invoice ${namespace} XSI xmlns:p="urn:parts" xsi:type="p:Count">1</Invoice>`;
    expect(errorsOf(document)).toEqual([]);
    expect(errorsOf(document, "Invoice")[0].code).toBe("cvc-elt.1");
  });

  test("says when the schema has no such element", () => {
    const [error] = errorsOf(INVOICE, "Ordre");
    expect(error.code).toBe("wrong-root");
    expect(error.hint).toContain('"Ordre", which the schema does not declare. Did you mean "{urn:parts}Order"?');
    expect(errorsOf("<Ordre/>", "Ordre")[0].code).toBe("cvc-elt.1");
  });

  test.each([[""], ["p:Invoice"], ["{urn:invoice"], [[]], [["Invoice", 1]], [7]])("%j is a TypeError", (root) => {
    expect(() => errorsOf(INVOICE, root)).toThrow(/"root" must be a name/);
  });
});
