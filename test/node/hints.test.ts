import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { SchemaLoader } from "../../src/index.js";
import { chunksOf, schemaErrorsOf, xsd } from "../api/fixtures.js";
import { catalogOf, folderWith } from "./folder.js";

const XSI = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;
const FILES = {
  "a.xsd": xsd(`<xs:element name="a"><xs:complexType><xs:sequence>
    <xs:any minOccurs="0" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>`),
  "b.xsd": xsd(`<xs:element name="b" type="xs:int"/>`, `targetNamespace="urn:b"`),
  "loose-b.xsd": xsd(`<xs:element name="b"/>`, `targetNamespace="urn:b"`),
};
const a = (location: string, content = "") => `<a ${XSI} xsi:noNamespaceSchemaLocation="${location}">${content}</a>`;
const b = (location: string, value: string) => `<b xmlns="urn:b" xsi:schemaLocation="urn:b ${location}">${value}</b>`;

it("follows hints on any element, relative to the document", () => {
  const file = folderWith(FILES)("documents/d.xml");
  const loader = new SchemaLoader();
  const [good, bad] = [a("../a.xsd", b("../b.xsd", "1")), a("../a.xsd", b("../b.xsd", "x"))];
  const schema = loader.loadFromHints(good, { file });
  expect([schema.validate(good).valid, schema.validate(bad).valid]).toEqual([true, false]);
  expect(loader.loadFromHints(chunksOf(bad, 3), { file: pathToFileURL(file) })).toBe(schema);
});

it("resolves against the working directory when the document has no place", () => {
  const document = `<order xmlns="urn:example:order" ${XSI} xsi:schemaLocation="urn:example:order examples/order.xsd"/>`;
  expect(new SchemaLoader().loadFromHints(document).validate(document).errors[0]!.message).toContain("date");
});

it("takes the first hint for a namespace, and a given schema before any", () => {
  const at = folderWith(FILES);
  const verdict = (content: string, schemas: string[]) => {
    const document = a("a.xsd", content);
    return new SchemaLoader().loadFromHints(document, { file: at("d.xml"), schemas }).validate(document).valid;
  };
  expect(verdict(b("loose-b.xsd", "x") + b("b.xsd", "x"), [])).toBe(true);
  expect(verdict(b("loose-b.xsd", "x"), [at("b.xsd")])).toBe(false);
});

it.each(["urn:b", "http://example.invalid/b.xsd"])("applies a catalog's entry for %s", (name) => {
  const at = folderWith({ ...FILES, "catalog.xml": catalogOf(`<uri name="${name}" uri="b.xsd"/>`) });
  const document = a("a.xsd", b("http://example.invalid/b.xsd", "1"));
  const schema = new SchemaLoader({ catalogs: at("catalog.xml") }).loadFromHints(document, { file: at("d.xml") });
  expect(schema.validate(document).errors).toEqual([]);
});

it("warns of a hint that leads nowhere, for that document alone", () => {
  const file = folderWith(FILES)("d.xml");
  const loader = new SchemaLoader();
  const { warnings } = loader.loadFromHints(a("a.xsd", `\n${b("absent.xsd", "1")}`), { file });
  expect(warnings).toMatchObject([{ code: "schema-hint", file, line: 2, message: expect.stringContaining("absent") }]);
  expect(loader.loadFromHints(a("a.xsd"), { file }).warnings).toEqual([]);
});

it.skipIf(process.platform === "win32").each([
  ["pipe", "is not a regular file"],
  [".", "is a folder"],
  ["a%00.xsd", "cannot be read"],
  ["http://example.invalid/a.xsd", "nothing is fetched"],
  ["data:text/xml,x", "nothing is fetched"],
])("reads regular local files only, not %s", (location, reason) => {
  const at = folderWith(FILES);
  execFileSync("mkfifo", [at("pipe")]);
  const errors = schemaErrorsOf(() => new SchemaLoader().loadFromHints(a(location), { file: at("d.xml") }));
  expect(errors).toMatchObject([{ code: "schema-hint", message: expect.stringContaining(reason) }]);
});

it.each([
  ["<a/>", "no-schema"],
  [`<a ${XSI} xsi:schemaLocation="a.xsd"/>`, "schema-hint"],
  ["<a", "xml-syntax"],
  [`<!DOCTYPE a>${a("a.xsd")}`, "xml-doctype"],
])("says why %s has no schema", (document, code) => {
  const file = folderWith(FILES)("d.xml");
  const errors = schemaErrorsOf(() => new SchemaLoader().loadFromHints(document, { file, forbidDoctype: true }));
  expect(errors).toMatchObject([{ code, file, line: 1 }]);
});
