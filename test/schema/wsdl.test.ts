import { describe, expect, test } from "vitest";
import { compileSchema } from "../../src/index.js";
import { codesOf, compileSet, el, errorsOf, simple, xsd } from "./helpers.js";

const PREFIXES = `xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:a="urn:a" xmlns:b="urn:b"`;
const wsdl11 = (types, before = "") =>
  `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" ${PREFIXES}>${before}<w:types>${types}</w:types></w:definitions>`;
const wsdl20 = (types, before = "") =>
  `<w:description xmlns:w="http://www.w3.org/ns/wsdl" ${PREFIXES}>${before}<w:types>${types}</w:types></w:description>`;
const embedded = (namespace, body, attributes = "") =>
  `<xs:schema targetNamespace="${namespace}" ${attributes}>${body}</xs:schema>`;

const BOOK = embedded("urn:a", `<xs:import namespace="urn:b"/>${el("book", 'type="b:Seats"')}`);
const SEATS = simple("Seats", "xs:positiveInteger");
const UNITS = embedded("urn:b", SEATS);

function expectBooking(files) {
  const schema = compileSet(files);
  expect(schema.validate(`<book xmlns="urn:a">2</book>`).errors).toEqual([]);
  expect(schema.validate(`<book xmlns="urn:a">0</book>`).errors[0].message).toContain("0");
  return schema;
}

describe.each([
  ["WSDL 1.1", wsdl11],
  ["WSDL 2.0", wsdl20],
])("%s", (_, wsdl) => {
  test("schemas import each other by namespace, in either order, with inherited prefixes", () => {
    expect(expectBooking({ "main.xsd": wsdl(BOOK + UNITS) }).warnings).toEqual([]);
    expect(expectBooking({ "main.xsd": wsdl(UNITS + BOOK) }).warnings).toEqual([]);
  });

  test("an import leads to another WSDL file, which may lead back", () => {
    const { warnings } = expectBooking({
      "main.xsd": wsdl(BOOK, `<w:import namespace="urn:other" location="sub/units.wsdl"/>`),
      "sub/units.wsdl": wsdl(UNITS, `<w:import namespace="urn:a" location="../main.xsd"/>`),
    });
    expect(warnings).toEqual([]);
  });

  test("an import leads to a schema file", () => {
    const units = xsd(SEATS, 'targetNamespace="urn:b"');
    expectBooking({ "main.xsd": wsdl(BOOK, `<w:import namespace="urn:b" location="b.xsd"/>`), "b.xsd": units });
    expectBooking({ "main.xsd": wsdl(`<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${BOOK}`), "b.xsd": units });
  });

  test("a file with no schema is refused, after a warning for each import that leads nowhere", () => {
    expect(() => compileSchema(wsdl("", `<w:import namespace="urn:b" location="gone.wsdl"/>`))).toThrow(
      expect.objectContaining({
        errors: [expect.objectContaining({ code: "s4s-root", message: expect.stringContaining("no schema") })],
        warnings: [expect.objectContaining({ code: "schema-location", message: expect.stringContaining("gone.wsdl") })],
      }),
    );
  });
});

test("WSDL 2.0's include is followed", () => {
  expectBooking({ "main.xsd": wsdl20(BOOK, `<w:include location="u.wsdl"/>`), "u.wsdl": wsdl20(UNITS) });
});

test("several schemas for one namespace add up", () => {
  const schema = compileSchema(wsdl11(embedded("urn:a", el("x", 'type="a:Seats"')) + embedded("urn:a", SEATS)));
  expect(schema.validate(`<x xmlns="urn:a">0</x>`).valid).toBe(false);
  expect(codesOf(wsdl11(UNITS + UNITS))).toEqual(["sch-props-correct.2"]);
});

test("a schema outside the types is only an example", () => {
  const example = `<w:documentation>${embedded("urn:a", "<xs:nonsense/>")}</w:documentation>`;
  expectBooking({ "main.xsd": wsdl11(example + BOOK + UNITS, example) });
});

test("an error points at its attribute in the WSDL file", () => {
  const [error, ...rest] = errorsOf(wsdl11(`${UNITS}\n${embedded("urn:a", `\n  ${el("x", 'type="xs:nope"')}`)}`));
  expect(rest).toEqual([]);
  expect(error).toMatchObject({ code: "src-resolve", file: "memory:/main.xsd", line: 3, column: 24, endColumn: 38 });
});

test("a WSDL file that is ill-formed after its schemas is refused", () => {
  expect(codesOf(wsdl11(UNITS).replace("</w:definitions>", ""))).toEqual(["xml-syntax"]);
});

test("a fragment names a schema of the same file, which may be a chameleon", () => {
  const book = embedded("urn:a", `<xs:include schemaLocation="#common"/>${el("book", 'type="a:Seats"')}`);
  expectBooking({ "main.xsd": wsdl20(`${book}<xs:schema id="common">${SEATS}</xs:schema>`) });
  const importing = BOOK.replace('namespace="urn:b"', '$& schemaLocation="#units"');
  expect(expectBooking({ "main.xsd": wsdl20(importing + embedded("urn:b", SEATS, 'id="units"')) }).warnings).toEqual(
    [],
  );
});

test("a schema imports from a WSDL file, whose other schemas come too", () => {
  const main = (namespace) => xsd(`<xs:import namespace="${namespace}" schemaLocation="s.wsdl"/>`);
  const units = embedded("urn:b", `<xs:include schemaLocation="seats.xsd"/>`);
  const files = { "s.wsdl": wsdl11(units + BOOK), "seats.xsd": xsd(SEATS) };
  expect(expectBooking({ ...files, "main.xsd": main("urn:a") }).warnings).toEqual([]);
  expect(compileSet({ ...files, "main.xsd": main("urn:c") }).warnings[0].message).toContain("has no schema for");
});

test("a second file's copy of a shared schema is skipped with a warning", () => {
  const schema = compileSchema([
    { uri: "one.wsdl", content: wsdl11(BOOK + UNITS) },
    { uri: "two.wsdl", content: wsdl11(UNITS + embedded("urn:c", el("cancel"))) },
  ]);
  expect(schema.warnings).toMatchObject([{ code: "sch-props-correct.2", file: "two.wsdl" }]);
  expect(schema.validate(`<cancel xmlns="urn:c"/>`).valid).toBe(true);
});

test("the files that an embedded schema only imports hold the service's own elements", () => {
  const schema = compileSet({
    "main.xsd": wsdl11(`<xs:schema><xs:import namespace="urn:a" schemaLocation="a.xsd"/></xs:schema>`),
    "a.xsd": xsd(`<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${el("book")}`, 'targetNamespace="urn:a"'),
    "b.xsd": xsd(el("book"), 'targetNamespace="urn:b"'),
  });
  expect(schema.validate(`<book xmlns="urn:a"/>`, { root: "book" }).valid).toBe(true);
  expect(schema.validate(`<book xmlns="urn:b"/>`, { root: "book" }).valid).toBe(false);
});

test("a construct of XSD 1.1 in any of the schemas selects that version, unless a condition excludes it", () => {
  const type = (attributes) =>
    embedded("urn:a", `<xs:complexType name="T" ${attributes}><xs:assert test="true()"/></xs:complexType>`);
  const only10 = `xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:maxVersion="1.1"`;
  expect(compileSchema(wsdl11(UNITS + type(""))).xsdVersion).toBe("1.1");
  expect(errorsOf(wsdl11(UNITS + type(only10) + embedded("urn:c", "")))).toHaveLength(1);
});
