/** A document reaches nothing outside itself. */
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { compileSchema, loadSchema, SchemaError, SchemaLoader } from "../../src/index.js";
import { folderWith } from "../node/folder.js";
import { ANYTHING, errorsOf, restricted, XSI, xsd } from "./schemas.js";

const FILES = { "value.txt": "unread", "entities.dtd": '<!ENTITY e "unread">', "r.xsd": ANYTHING };

describe.each<[string, (at: (name: string) => string) => string, RegExp]>([
  ["an external entity", (at) => `<!DOCTYPE r [<!ENTITY e SYSTEM "${at("value.txt")}">]>`, /never loaded/],
  ["an external DTD", (at) => `<!DOCTYPE r SYSTEM "${at("entities.dtd")}">`, /never loaded/],
  [
    "an external parameter entity",
    (at) => `<!DOCTYPE r [<!ENTITY % p SYSTEM "${at("entities.dtd")}">%p;]>`,
    /never loaded/,
  ],
])("%s", (_, doctype, words) => {
  it("is not read, and to need it is an error", () => {
    const at = folderWith(FILES);
    const prolog = doctype((name) => pathToFileURL(at(name)).href);
    const inDocument = errorsOf(restricted("xs:int"), `${prolog}<r>&e;</r>`);
    const inSchema = errorsOf(prolog + xsd('<xs:element name="r" type="&e;"/>'), "<r/>");
    for (const errors of [inDocument, inSchema]) {
      expect(errors).toMatchObject([{ code: "xml-entity" }]);
      expect(JSON.stringify(errors)).toMatch(words);
      expect(JSON.stringify(errors)).not.toContain("unread");
    }
  });
});

it("follows no hint unless asked to", () => {
  const at = folderWith({ ...FILES, "other.xsd": xsd('<xs:element name="other"/>') });
  const document = `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd"/>`;
  expect(loadSchema(at("other.xsd")).validate(document, { file: at("d.xml") }).valid).toBe(false);
  expect(new SchemaLoader().loadFromHints(document, { file: at("d.xml") }).validate(document).valid).toBe(true);
});

it("opens no connection for a DTD, an entity, a hint or an import", async () => {
  let connections = 0;
  const server = createServer((socket) => socket.end(`HTTP/1.0 200 OK\r\n\r\n${++connections}`)).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.xsd`;
  const document = `<!DOCTYPE r SYSTEM "${url}" [<!ENTITY e SYSTEM "${url}">]><r ${XSI} xsi:noNamespaceSchemaLocation="${url}">&e;</r>`;
  const at = folderWith({
    "r.xsd": xsd(`<xs:import namespace="urn:a" schemaLocation="${url}"/><xs:element name="r"/>`),
  });

  expect(loadSchema(at("r.xsd")).validate(document).errors).toMatchObject([{ code: "xml-entity" }]);
  expect(() => new SchemaLoader().loadFromHints(document)).toThrow(SchemaError);
  // Any connection of theirs would have been accepted before this one.
  expect(await (await fetch(url)).text()).toBe("1");
});

it.each(["<!DOCTYPE r>", '<!DOCTYPE r SYSTEM "r.dtd">', "<!DOCTYPE r [<!ENTITY e 'x'>]>"])(
  "forbidDoctype refuses %s",
  (doctype) => {
    const schema = compileSchema(ANYTHING);
    expect(schema.validate(`${doctype}<r/>`).valid).toBe(true);
    expect(schema.validate(`${doctype}<r/>`, { forbidDoctype: true }).errors).toMatchObject([{ code: "xml-doctype" }]);
  },
);

describe.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("the name %s", (name) => {
  const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:N="N" targetNamespace="N">
    <xs:element name="N" type="N:N"><xs:key name="N"><xs:selector xpath="N"/><xs:field xpath="."/></xs:key></xs:element>
    <xs:complexType name="N"><xs:group ref="N:N"/><xs:attributeGroup ref="N:N"/><xs:assert test="every $N in N satisfies $N = @N"/></xs:complexType>
    <xs:group name="N"><xs:sequence><xs:element name="N" type="xs:ID" maxOccurs="2"/></xs:sequence></xs:group>
    <xs:attributeGroup name="N"><xs:attribute name="N" type="xs:IDREF" use="required"/></xs:attributeGroup></xs:schema>`;
  const codes = (xsdText: string, document: string) =>
    errorsOf(xsdText.replace(/\bN\b/g, name), document.replace(/\bN\b/g, name)).map(({ code }) => code);

  it("can name anything", () => {
    expect(
      codes(schema, '<!DOCTYPE N:N [<!ENTITY N "N"><!ATTLIST N:N N CDATA "&N;">]><N:N xmlns:N="N"><N>&N;</N></N:N>'),
    ).toEqual([]);
    expect(codes(schema, '<N:N xmlns:N="N" N="N"><N>N</N></N:N>')).toEqual([]);
  });

  it.each([
    [ANYTHING, "<N/>"],
    [ANYTHING, "<r>&N;</r>"],
    [ANYTHING, "<r><N:a/></r>"],
    [ANYTHING, '<r N="" N=""/>'],
    [ANYTHING, `<r ${XSI} xsi:type="N"/>`],
    [ANYTHING, '<?xml version="1.0" encoding="UTF-8" N="1"?><r/>'],
    [restricted("xs:token"), '<r N=""/>'],
    [restricted("xs:token"), `<r ${XSI} xsi:N=""/>`],
    [restricted("xs:IDREF"), "<r>N</r>"],
    [restricted("xs:token", '<xs:enumeration value="a"/>'), "<r>N</r>"],
    [restricted("xs:N"), "<r/>"],
    [restricted("xs:token", '<xs:N value="1"/>'), "<r/>"],
    [restricted("xs:token", '<xs:whiteSpace value="N"/>'), "<r/>"],
    [restricted("xs:token", '<xs:assertion test="N()"/>'), "<r/>"],
    [restricted("xs:token", '<xs:assertion test="N::a"/>'), "<r/>"],
    [xsd('<xs:element name="r" N="1"/>'), "<r/>"],
  ])("means nothing until it is declared: case %#", (xsdText, document) => {
    const outcome = codes(xsdText, document);
    expect(outcome).not.toEqual([]);
    expect(outcome).toEqual(errorsOf(xsdText, document).map(({ code }) => code));
  });
});
