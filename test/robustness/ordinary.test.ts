/** Schemas and documents as tools and people save them. */
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { compileSchema } from "../../src/core.js";
import { revealInvisible } from "../../src/support/index.js";
import { complex, errorsOf, restricted, XSI } from "./schemas.js";

const declaration = (label: string) => `<?xml version="1.0" encoding="${label}"?>\n`;
const latin1 = (text: string) => Buffer.from(text, "latin1");
const le = (text: string) => Buffer.from(text, "utf16le");

const schemaFor = (word: string) =>
  complex(
    '\n<xs:sequence>\n<xs:element name="a" type="word" maxOccurs="9"/>\n</xs:sequence>',
    "",
    `\n<xs:simpleType name="word"><xs:restriction base="xs:string">\n<xs:enumeration value="${word}"/></xs:restriction></xs:simpleType>`,
  );
/** The error shows how the word was read on both sides, and where each side is. */
const documentFor = (word: string) => `<r>\n<a>${word}</a>\n<a>${word}${word}</a>\n</r>`;

type Save = (xml: string, word: string) => string | Uint8Array;

const legacy = (label: string, word: string, bytes: string): [string, string, Save] => [
  label,
  word,
  (xml) => latin1(declaration(label) + xml.replaceAll(word, bytes)),
];

describe.each<[string, string, Save]>([
  ["UTF-8 with a byte-order mark", "é😀", (xml) => Buffer.from(`\uFEFF\n${xml}`)],
  ["UTF-16LE with a mark", "é😀", (xml) => le(`\uFEFF${declaration("UTF-16")}${xml}`)],
  ["UTF-16BE with a mark", "é😀", (xml) => le(`\uFEFF${declaration("UTF-16")}${xml}`).swap16()],
  ["UTF-16LE without one", "é😀", (xml) => le(declaration("UTF-16") + xml)],
  ["UTF-16BE without one", "é😀", (xml) => le(declaration("UTF-16") + xml).swap16()],
  legacy("ISO-8859-1", "é\x80", "\xE9\x80"),
  legacy("iso-8859-2", "ą", "\xB1"),
  legacy("ISO-8859-5", "Я", "\xCF"),
  legacy("ISO-8859-15", "€", "\xA4"),
  legacy("windows-1250", "ą", "\xB9"),
  legacy("Windows-1251", "Я", "\xDF"),
  legacy("windows-1252", "€Ÿ", "\x80\x9F"),
  legacy("Shift_JIS", "表", "\x95\x5C"),
  legacy("EUC-JP", "日", "\xC6\xFC"),
  legacy("EUC-KR", "한", "\xC7\xD1"),
  legacy("GB2312", "中", "\xD6\xD0"),
  legacy("GBK", "丂", "\x81\x40"),
  legacy("GB18030", "😀", "\x94\x39\xFC\x36"),
  ["CRLF", "é", (xml) => `\n${xml}`.replaceAll("\n", "\r\n")],
  ["CR", "é", (xml) => `\n${xml}`.replaceAll("\n", "\r")],
  ["a DOCTYPE that names an absent DTD", "é", (xml) => `<!DOCTYPE r PUBLIC "-//A//B" "absent.dtd">\n${xml}`],
  ["a string that still says UTF-16", "é", (xml) => declaration("UTF-16") + xml],
  ["a string with a byte-order mark", "é", (xml) => `\uFEFF\n${xml}`],
])("%s", (_, word, save) => {
  const [schema, document] = [schemaFor(word), documentFor(word)];
  const clean = errorsOf(`\n${schema}`, `\n${document}`);

  it("reads as a clean copy does, in a document and in a schema", () => {
    expect(clean).toMatchObject([
      { code: "cvc-enumeration-valid", line: 4, message: expect.stringContaining(revealInvisible(word + word)) },
    ]);
    expect(errorsOf(`\n${schema}`, save(document, word))).toEqual(clean);
    expect(errorsOf(save(schema, word), `\n${document}`)).toEqual(clean);
  });
});

it("reads a value across CDATA, comments, processing instructions and references", () => {
  const schema = restricted("xs:int", '<!-- c --><?p?><![CDATA[ ]]><xs:enumeration value="12&#51;45"/>');
  expect(errorsOf(schema, "<r> 1<![CDATA[2]]><!-- 9 -->3<?p 9?>&#52;5\r\n</r>")).toEqual([]);
  expect(errorsOf(schema, "<r>1<!---->2</r>")).toMatchObject([{ message: expect.stringContaining('"12"') }]);
});

it.each(["xs", "", "xsi", "__proto__", "é"])(
  "takes %j as the prefix of a schema's and a document's names",
  (prefix) => {
    const [p, declare] = prefix === "" ? ["", "xmlns"] : [`${prefix}:`, `xmlns:${prefix}`];
    const schema = `<${p}schema ${declare}="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t"><${p}element name="r" type="${p}int" nillable="1"/></${p}schema>`;
    expect(errorsOf(schema, `<${p}r ${declare}="urn:t" ${XSI.replace("xsi", "i")} i:nil="true"/>`)).toEqual([]);
    expect(errorsOf(schema, `<${p}r ${declare}="urn:t">x</${p}r>`)).toMatchObject([{ path: `/${p}r` }]);
  },
);

describe.each<[string, (xml: string) => string | Uint8Array, RegExp, number]>([
  [
    "bytes that are not the declared encoding",
    (xml) => latin1(`${declaration("UTF-8")}<!--\xE9-->${xml}`),
    /not valid UTF-8/,
    2,
  ],
  ["a blank line before the declaration", (xml) => `\n${declaration("UTF-8")}${xml}`, /blank lines/, 2],
  ["a bare ampersand", (xml) => xml.replace(">", '\n id="R & D">'), /Write "&amp;"/, 2],
  ["an HTML entity", (xml) => xml.replace(">", ">\n&nbsp;"), /HTML entity.*&#160;/, 2],
  ["an HTML page", () => "<!DOCTYPE html>\n<html><body>Bad gateway<hr></body></html>", /HTML page/, 2],
  ["an HTML page in lower case", () => "<!doctype html><title>Sign in</title>", /HTML page/, 1],
  [
    "an HTML page with an old DOCTYPE",
    () => '<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">\n<html><head></head></html>',
    /HTML page/,
    1,
  ],
  ["an HTML page with an entity", () => "<!DOCTYPE html><html lang='&copy;'>", /HTML/, 1],
  [
    "an HTML page as nginx writes it",
    () => "<html>\r\n<body><center>502</center>\r\n<hr></body></html>",
    /HTML page/,
    1,
  ],
  ["a well-formed HTML page", () => "<html><body>Not found</body></html>", /HTML page/, 1],
  ["gzip data", (xml) => gzipSync(xml), /gzip/, 1],
  ["a zip archive", () => latin1("PK\x03\x04\x14\0\0\0"), /zip archive/, 1],
  ["nothing", () => "", /empty/, 1],
])("names the cause of %s", (_, spoil, cause, line) => {
  const [schema, document] = [restricted("xs:string"), "<r>x</r>"];

  it.each([
    ["a document", () => compileSchema(schema).validate(spoil(document)).errors],
    ["a schema", () => errorsOf(spoil(schema), document)],
  ])("in %s", (_, errors) => {
    const named = errors().find(({ message, hint }) => cause.test(`${message} ${hint}`));
    expect(named?.line, JSON.stringify(errors())).toBeGreaterThanOrEqual(line);
  });
});

it("gives a callback every item of a very long list", () => {
  const schema = compileSchema(
    restricted("names", "", '<xs:simpleType name="names"><xs:list itemType="xs:QName"/></xs:simpleType>'),
  );
  let value: unknown;
  schema.validate(`<r xmlns:p="urn:p">${"p:a ".repeat(30_000)}</r>`, {
    onElement: (element) => (value = element.value),
  });
  expect(value).toEqual(Array(30_000).fill({ namespace: "urn:p", local: "a", expanded: "{urn:p}a" }));
});
