// Run by Jest with jsdom, whose globals are a browser's of some years ago, and of another realm than Node's own modules.
/* global test, expect, document */
const { createReadStream, readFileSync } = require("node:fs");
const { text } = require("node:stream/consumers");
const { pathToFileURL } = require("node:url");
const { compileSchema, createValidationStream, loadSchema, SchemaError } = require("xsdfa");

const schemaOf = (body) => compileSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema">${body}</schema>`);

test("runs in jsdom", () => expect(document.body.tagName).toBe("BODY"));

test("loads a schema from a path or a URL, and validates text and bytes", () => {
  for (const location of ["order.xsd", pathToFileURL("order.xsd"), new URL(pathToFileURL("order.xsd").href)]) {
    const schema = loadSchema(location);
    expect(schema.validate(readFileSync("order.xml")).errors).toEqual([]);
    expect(schema.validate(readFileSync("order-misspelt.xml", "utf8")).errors[0].line).toBe(3);
  }
});

test("reports a missing file, and a schema's warnings", () => {
  expect(() => loadSchema("absent.xsd")).toThrow(SchemaError);
  expect(schemaOf(`<include schemaLocation="absent.xsd"/>`).warnings).toMatchObject([{ code: "schema-location" }]);
});

test("validates streams", async () => {
  const schema = loadSchema("order.xsd");
  expect((await schema.validateStream(createReadStream("order-invalid.xml"))).valid).toBe(false);
  const passed = await text(createReadStream("order.xml").pipe(createValidationStream(schema)));
  expect(passed).toBe(readFileSync("order.xml", "utf8"));
  const long = ["<a>", ...Array(2000).fill("<b/>".repeat(100)), "</a>"];
  expect((await schemaOf(`<element name="a"/>`).validateStream(long)).valid).toBe(true);
});

test.each([
  ["UTF-8", "utf8", ""],
  ["UTF-16", "utf16le", "\uFEFF"],
  ["ISO-8859-1", "latin1", ""],
  ["windows-1252", "latin1", ""],
])("decodes %s", (label, encoding, mark) => {
  const bytes = Buffer.from(`${mark}<?xml version="1.0" encoding="${label}"?><a>é</a>`, encoding);
  expect(schemaOf(`<element name="a" type="string" fixed="é"/>`).validate(bytes).errors).toEqual([]);
});

test("evaluates assertions", () => {
  const assertion = `<assert test="encode-for-uri('é') eq '%C3%A9'"/>`;
  const schema = schemaOf(`<element name="a"><complexType>${assertion}</complexType></element>`);
  expect(schema.validate("<a/>").errors).toEqual([]);
});

test("shares one copy with the other entries", () => {
  expect(require("xsdfa/node").loadSchema).toBe(loadSchema);
  expect(require("xsdfa/core").SchemaError).toBe(SchemaError);
  expect(require("xsdfa/inspect").sampleDocument(loadSchema("order.xsd"), "order")).toContain("<order");
});

test("decodes, encodes and applies rules", () => {
  const { decode, encode } = require("xsdfa/data");
  const schema = loadSchema("order.xsd");
  const schematron = require("xsdfa/schematron").loadSchematron("order.sch");
  const { root, data } = decode(schema, readFileSync("order.xml"), { schematron });
  expect(encode(schema, root, { ...data, date: new Date("2030-01-02") })).toContain('date="2030-01-02"');
  expect(decode(schema, readFileSync("order-wrong-total.xml"), { schematron }).valid).toBe(false);
});
