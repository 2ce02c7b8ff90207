import { fileURLToPath } from "node:url";
import { describe, expect, it, vi } from "vitest";
import { resolveLocation } from "../../src/support/locations.js";
import { compileSchema, SchemaError } from "../../src/core.js";
import { ORDER, ORDER_XSD, schemaErrorsOf, xsd } from "./fixtures.js";

const USES_CODE = `<xs:element name="a" type="Code"/>`;
const CODE = `<xs:simpleType name="Code"><xs:restriction base="xs:int"/></xs:simpleType>`;
const include = (location: string) => `<xs:include schemaLocation="${location}"/>`;

describe("compileSchema", () => {
  it("takes text, bytes and an ArrayBuffer", () => {
    const bytes = new TextEncoder().encode(ORDER_XSD);
    for (const source of [ORDER_XSD, bytes, bytes.buffer])
      expect(compileSchema(source).validate(ORDER).valid).toBe(true);
  });

  it("gives a frozen schema that shows no internals", () => {
    const schema = compileSchema(xsd(include("absent.xsd")));
    expect(Reflect.ownKeys(schema).sort()).toEqual(["validate", "validateStream", "warnings", "xsdVersion"]);
    expect(schema.warnings).toHaveLength(1);
    expect([schema, schema.warnings, schema.warnings[0]].every(Object.isFrozen)).toBe(true);
  });

  it("chooses the version from the schema unless it is told", () => {
    const withAssertion = xsd(`<xs:complexType name="T"><xs:assert test="true()"/></xs:complexType>`);
    expect(compileSchema(ORDER_XSD).xsdVersion).toBe("1.0");
    expect(compileSchema(ORDER_XSD, { xsdVersion: "1.1" }).xsdVersion).toBe("1.1");
    expect(compileSchema(withAssertion).xsdVersion).toBe("1.1");
    expect(() => compileSchema(withAssertion, { xsdVersion: "1.0" })).toThrow(SchemaError);
  });

  it("throws all errors at once, with their places in the message", () => {
    const compile = () => compileSchema(xsd(`\n${USES_CODE}\n<xs:element name="b" type="Other"/>`), { uri: "s.xsd" });
    expect(schemaErrorsOf(compile).map(({ file, line }) => `${file}:${line}`)).toEqual(["s.xsd:2", "s.xsd:3"]);
    expect(compile).toThrow(/2 errors:\n {2}s\.xsd:2:.*Code.*\n {2}s\.xsd:3:.*Other/);
  });

  it.each(["", "not xml", "<a>", ORDER])("refuses what is no schema (%#)", (text) => {
    expect(schemaErrorsOf(() => compileSchema(text))).toHaveLength(1);
  });

  it("makes an unresolved reference a warning when lenient", () => {
    const schema = compileSchema(xsd(`${USES_CODE}<xs:element name="b"/>`), { lenient: true });
    expect(schema.warnings).toHaveLength(1);
    expect([schema.validate("<b/>").valid, schema.validate("<a/>").valid]).toEqual([true, false]);
  });

  it("reads no file, even one that exists", () => {
    const url = new URL("../../examples/order.xsd", import.meta.url);
    for (const location of [url.href, fileURLToPath(url)]) {
      const schema = compileSchema(xsd(include(location), `targetNamespace="urn:example:order"`));
      expect(schema.warnings[0]!.message).toContain("was not supplied");
      expect(schema.validate(ORDER).valid).toBe(false);
    }
  });

  it("compiles a list of documents that name each other", () => {
    const schema = compileSchema([
      { uri: "./main.xsd", content: xsd(include("types/code%20list.xsd") + USES_CODE) },
      { uri: "types/code list.xsd", content: xsd(include("../main.xsd") + CODE) },
    ]);
    expect(schema.warnings).toEqual([]);
    expect([schema.validate("<a>1</a>").valid, schema.validate("<a>x</a>").valid]).toEqual([true, false]);
  });
});

describe("resolve", () => {
  it("is asked once for each document, and never for the entry", () => {
    const resolve = vi.fn(() => xsd(include("main.xsd") + include("code.xsd") + CODE));
    compileSchema(xsd(include("code.xsd") + include("./code.xsd") + USES_CODE), { uri: "mem:/s/main.xsd", resolve });
    expect(resolve.mock.calls).toEqual([
      ["mem:/s/code.xsd", { kind: "include", location: "code.xsd", namespace: "", base: "mem:/s/main.xsd" }],
    ]);
  });

  it("gets the namespace of an import without a location", () => {
    const main = xsd(`<xs:import namespace="urn:c"/><xs:element name="a" type="c:Code"/>`, `xmlns:c="urn:c"`);
    const resolve = (uri: string) => (uri === "urn:c" ? xsd(CODE, `targetNamespace="urn:c"`) : undefined);
    expect(compileSchema(main, { resolve }).validate("<a>1</a>").valid).toBe(true);
  });

  it("may give a document another URI, which is then its base and its name", () => {
    const resolve = (uri: string) =>
      uri === "first.xsd" ? { uri: "lib/1.xsd", content: xsd(include("2.xsd")) } : xsd(USES_CODE);
    const [error] = schemaErrorsOf(() => compileSchema(xsd(include("first.xsd")), { resolve }));
    expect(error!.file).toBe("lib/2.xsd");
  });

  it("may throw", () => {
    const resolve = () => {
      throw new RangeError("no");
    };
    expect(() => compileSchema(xsd(include("a.xsd")), { resolve })).toThrow(RangeError);
  });
});

it.each([
  ["b.xsd", "", "b.xsd"],
  ["../b.xsd", "x/y/a.xsd", "x/b.xsd"],
  ["../../b.xsd", "x/a.xsd", "../b.xsd"],
  ["../../b.xsd", "/x/a.xsd", "/b.xsd"],
  ["sub\\b%20c.xsd", "100%/#1/a.xsd", "100%/#1/sub/b c.xsd"],
  ["b.xsd", "C:\\x\\a.xsd", "C:/x/b.xsd"],
  ["", "x/a.xsd", "x/a.xsd"],
  ["%ff.xsd", "a.xsd", "%ff.xsd"],
  ["b.xsd", "urn:a", "b.xsd"],
  ["urn:b", "x/a.xsd", "urn:b"],
  [" b c.xsd#top ", "https://example.org/x/a.xsd", "https://example.org/x/b%20c.xsd"],
  ["50%.xsd", "file:///x/a.xsd", "file:///x/50%25.xsd"],
  ["D:\\y\\b.xsd", "file:///C:/x/a.xsd", "file:///D:/y/b.xsd"],
  ["http://[", "file:///x/a.xsd", "http://["],
])("resolves %j against %j", (location, base, expected) => {
  expect(resolveLocation(location, base)).toBe(expected);
});

it.each([
  [undefined, {}, "The schema document must be a string or bytes, not undefined."],
  [[], {}, "{ uri, content }"],
  [[ORDER_XSD], {}, "{ uri, content }"],
  [[{ content: ORDER_XSD }], {}, `needs a string as its "uri"`],
  [ORDER_XSD, null, "The options must be an object, not null."],
  [ORDER_XSD, { xsdVersion: 1.1 }, `"xsdVersion" must be the string "1.0" or "1.1", not the number 1.1.`],
  [ORDER_XSD, { xsdversion: "1.1" }, `Did you mean "xsdVersion"?`],
  [ORDER_XSD, { catalogs: [] }, "The options are xsdVersion, lenient, limits, resolve and uri."],
  [ORDER_XSD, { constructor: 1 }, `There is no option "constructor"`],
  [ORDER_XSD, { limits: { deep: 1 } }, `There is no limit "deep"`],
  [xsd(include("a.xsd")), { resolve: async () => "" }, "must not be async"],
  [xsd(include("a.xsd")), { resolve: () => 1 }, `What "resolve" returns must be a string or bytes`],
])("refuses bad arguments (%#)", (source, options, message) => {
  const compile = () => compileSchema(source as never, options as never);
  expect(compile).toThrow(TypeError);
  expect(compile).toThrow(message);
});
