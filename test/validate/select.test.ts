import { expect, test } from "vitest";
import { compileSchema } from "../../src/index.js";
import { xsd } from "../schema/helpers.js";

const schema = compileSchema(
  xsd(
    `<xs:element name="book"><xs:complexType>
      <xs:sequence><xs:element name="seats" type="xs:int" minOccurs="0"/></xs:sequence>
      <xs:attribute name="kind" type="xs:QName"/><xs:attribute name="id" type="xs:ID"/><xs:attribute name="ref" type="xs:IDREF"/>
    </xs:complexType></xs:element><xs:element name="token" type="xs:int"/>`,
    'targetNamespace="urn:m"',
  ),
);
const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
const envelope = (body, header = "") =>
  `<s:Envelope xmlns:s="${SOAP}" xmlns:m="urn:m">\n<s:Header>${header}</s:Header>\n<s:Body>\n${body}</s:Body></s:Envelope>`;
const errorsOf = (xml, select = "Envelope/Body/*", options = {}) => schema.validate(xml, { select, ...options }).errors;

test.each(["Envelope/Body/*", "/Envelope/Body/book", "*/*/{urn:m}book", `{${SOAP}}Envelope/{${SOAP}}Body/{urn:m}*`])(
  "%s validates the payload with the envelope's prefixes, and nothing else",
  (select) => {
    expect(errorsOf(envelope(`text <m:book kind="s:x"/>`, "<junk>text</junk>"), select)).toEqual([]);
    expect(errorsOf(envelope(`<m:book kind="no:x"/>`), select)).toHaveLength(1);
  },
);

test("errors have their true positions and paths", () => {
  const xml = envelope(`<m:book/><other/>\n  <m:book><seats>x</seats></m:book>`);
  expect(errorsOf(xml, "Envelope/Body/book")).toMatchObject([
    { line: 5, column: 11, path: "/s:Envelope/s:Body/m:book[2]/seats" },
  ]);
  const batch = `<b xmlns:m="urn:m"><e><m:token>1</m:token></e><x/><e><m:token>x</m:token></e></b>`;
  expect(errorsOf(batch, "b/e/*")).toMatchObject([{ path: "/b/e[2]/m:token" }]);
});

test("each selected element has IDs of its own", () => {
  expect(errorsOf(envelope(`<m:book id="a" ref="a"/><m:book id="a"/>`))).toEqual([]);
  expect(errorsOf(envelope(`<m:book id="a"/><m:book ref="a"/><m:book/>`))).toMatchObject([{ code: "cvc-id.1" }]);
});

test("several paths add up, and may differ in length", () => {
  const xml = envelope(`<w><m:book><seats>x</seats></m:book></w>`, "<m:token>x</m:token>");
  expect(errorsOf(xml, ["Envelope/Header/*", "Envelope/Body/w/*"]).map(({ line }) => line)).toEqual([2, 4]);
  expect(errorsOf(envelope("<m:book/>"), ["Envelope/Header/*", "Envelope/Body/*"])).toEqual([]);
});

test("the root itself may be selected", () => {
  expect(errorsOf(`<token xmlns="urn:m">x</token>`, "*")).toMatchObject([{ path: "/token" }]);
});

test("a selected element must be declared, and be what the option root names", () => {
  expect(errorsOf(envelope("<m:boko/>"))[0].message).toContain("The selected element <m:boko> is not declared");
  expect(errorsOf(envelope("<m:token>1</m:token>"), undefined, { root: "book" })).toMatchObject([
    { code: "wrong-root" },
  ]);
});

test.each([
  ["Envelope/Body/*", 3, "<s:Body> has no child element."],
  ["Envelope/body/*", 1, '<s:Envelope> has only <s:Header> and <s:Body>. Did you mean "Body" for "body"?'],
  ["Body/*", 1, "A path starts with the root, which is <s:Envelope>."],
  ["{}Envelope/*", 1, `which is <{${SOAP}}Envelope>.`],
])("%s selects nothing, which is an error where the path ends", (select, line, hint) => {
  expect(errorsOf(envelope(""), select)).toMatchObject([
    { code: "nothing-selected", line, hint: expect.stringContaining(hint) },
  ]);
});

test("the whole envelope must be well-formed", () => {
  expect(errorsOf(envelope("<m:book/>", "<a>"))).toMatchObject([{ code: "xml-syntax" }]);
  expect(errorsOf(envelope("<m:book/>").slice(0, -5))).toMatchObject([{ code: "xml-syntax" }]);
});

test("callbacks hear only of what is selected", () => {
  const paths = [];
  errorsOf(envelope("<m:book><seats>1</seats></m:book>"), undefined, { onElement: ({ path }) => paths.push(path) });
  expect(paths).toEqual(["/s:Envelope/s:Body/m:book/seats", "/s:Envelope/s:Body/m:book"]);
});

test("the payload may be included from another file", () => {
  const xml = envelope(`<include xmlns="http://www.w3.org/2001/XInclude" href="p.xml"/>`);
  const options = { xinclude: true, resolveFile: () => `<token xmlns="urn:m">x</token>` };
  expect(errorsOf(xml, undefined, options)).toMatchObject([
    { file: "p.xml", line: 1, path: "/s:Envelope/s:Body/token" },
  ]);
});

test("without the option, the error on a SOAP envelope names it", () => {
  expect(schema.validate(envelope("<m:book/>")).errors[0].hint).toContain("--select");
});

test.each(["", "/", "a//b", "a/", "s:Body", "a[1]", "{urn:x", "{urn:x}", "a/..", [], ["a", 1]].map((each) => [each]))(
  "%j is no path",
  (select) => expect(() => schema.validate("<a/>", { select })).toThrow(/The option "select" must be a path/),
);
