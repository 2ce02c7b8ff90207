import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DEFAULT_LIMITS, detach, LimitError, XML_NAMESPACE } from "../../src/support/index.js";
import {
  EMPTY_SCOPE,
  NameCache,
  isName,
  isNCName,
  isNmtoken,
  isWhiteSpace,
  scopeOf,
  XmlReader,
} from "../../src/xml/index.js";
import type { NamespaceScope, XmlHandler, XmlName } from "../../src/xml/index.js";
import { runs } from "../fuzz.js";
import { chunksOf, read, utf8 } from "./read.js";

function readerWith(handler: Partial<XmlHandler>): XmlReader {
  return new XmlReader({ startElement() {}, text() {}, endElement() {}, ...handler }, { limits: DEFAULT_LIMITS });
}

describe("a handler", () => {
  it("can stop the reader, which then reports nothing more", () => {
    let events = 0;
    const reader = readerWith({
      startElement: () => (events++, reader.stop()),
      text: () => events++,
      endElement: () => events++,
    });
    reader.write("<a>x<b/></c>");
    reader.end();
    expect([events, reader.done, reader.failure]).toEqual([1, true, undefined]);
  });

  it.each([
    ["startElement", 1],
    ["text", 1],
    ["endElement", 5],
  ])("has a LimitError from %s placed at the current tag", (event, column) => {
    const reader = readerWith({
      [event]() {
        throw new LimitError("counterBoxes", 1, "Too many");
      },
    });
    reader.write("<a>x</a><!---->");
    expect(reader.failure).toMatchObject({ code: "limit-counter-boxes", line: 1, column });
  });

  it("has its other exceptions passed on", () => {
    const reader = readerWith({ text: () => JSON.parse("{") });
    expect(() => reader.write("<a>x</a>")).toThrow(SyntaxError);
    expect(reader.done).toBe(true);
  });
});

it.each([
  ["<a><b></a>", true],
  ["<a><b>", true],
  ["<a><b></c>", false],
  ["<a><b", false],
  ["<a/>", false],
])("whether %j lacks an end tag: %s", (document, expected) => {
  const reader = readerWith({});
  reader.write(document);
  reader.end();
  expect(reader.lacksEndTag).toBe(expected);
});

describe("names", () => {
  it("in a long namespace are expanded like any other", () => {
    const long = "u".repeat(7_000);
    expect(read(`<p:a xmlns:p="${long}" p:b=""/>`).content).toBe(`<{${long}}a {${long}}b=""></>`);
  });

  it("mean what each document says, whatever its name cache has met before", () => {
    const documents = [
      '<a xmlns="u" xmlns:p="v"><p:b p:c="" c=""/><b xmlns="v"/><b/></a>',
      '<a xmlns="v" xmlns:p="u"><p:b p:c="" c=""/><b xmlns="v"/><b/></a>',
      '<a xmlns:p="v" xmlns="u"><b xmlns="v"><b xmlns="u"/></b><p:b/></a>',
      '<a xmlns="u"><p:b/></a>',
      '<?xml version="1.1"?><a xmlns:p="v"><b xmlns:p=""/></a>',
      '<a xmlns:p="v"><b xmlns:p=""/></a>',
    ];
    const nameCache = new NameCache();
    for (const first of documents) {
      for (const each of [first, ...documents]) expect(read(each, { nameCache })).toEqual(read(each));
    }
  });

  it("stay right when there are too many to remember", () => {
    const names: XmlName[] = [];
    const reader = readerWith({ startElement: (tag) => names.push(tag.name) });
    const count = 30_000;
    reader.write(`<a>${Array.from({ length: count }, (_, n) => `<e${n}/><b xmlns="u${n}"/>`).join("")}<e0/></a>`);
    expect(names.slice(1, -1).every(({ expanded }, n) => expanded === (n % 2 ? `{u${n >> 1}}b` : `e${n >> 1}`))).toBe(
      true,
    );
    expect(names.at(-1)).toEqual(names[1]);
    expect(names.at(-1)).not.toBe(names[1]);
  });

  it.each([
    ["é-1.😀", true, true, true],
    ["a:b", false, true, true],
    ["1", false, false, true],
    ["\u0300", false, false, true],
    ["a b", false, false, false],
    ["a\n", false, false, false],
    ["\u{F0000}", false, false, false],
    ["", false, false, false],
  ])("%j", (text, ...expected) => expect([isNCName(text), isName(text), isNmtoken(text)]).toEqual(expected));
});

describe("scopes", () => {
  it("have the xml prefix and no default namespace to begin with", () => {
    expect(["", "xml", "p"].map((prefix) => EMPTY_SCOPE.resolve(prefix))).toEqual(["", XML_NAMESPACE, undefined]);
  });

  it("find a prefix, preferring the default namespace", () => {
    const scope = scopeOf(Object.entries({ q: "u", p: "u", r: "v", "": "v" }));
    expect(["u", "v", "w", ""].map((namespace) => scope.prefixFor(namespace))).toEqual(["p", "", undefined, undefined]);
  });

  it("answer like a copied table, in any order", () => {
    const declarations = fc.dictionary(fc.constantFrom("", "p", "q"), fc.constantFrom("", "u", "v"));
    const step = fc.tuple(declarations, fc.nat(3), fc.nat());
    const property = fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
      const scopes: NamespaceScope[] = [];
      const reader = readerWith({ startElement: (tag) => scopes.push(tag.scope) });
      const open: Record<string, string>[] = [{ xml: XML_NAMESPACE }];
      const tables = [...open];
      reader.write('<?xml version="1.1"?><a>');
      for (const [declared, ends, asked] of steps) {
        for (let n = 0; n < ends && open.length > 1; n++, open.pop()) reader.write("</a>");
        reader.write(
          `<a${Object.entries(declared)
            .map(([prefix, uri]) => ` xmlns${prefix && ":"}${prefix}="${uri}"`)
            .join("")}>`,
        );
        open.push({ ...open.at(-1), ...declared });
        tables.push(open.at(-1)!);
        const index = asked % tables.length;
        const bound = Object.entries(tables[index]).filter(([, uri]) => uri);
        expect(scopes[index].bindings()).toEqual(new Map(bound));
        for (const namespace of ["u", "v"]) {
          const prefixes = bound.flatMap(([prefix, uri]) => (uri === namespace ? [prefix] : [])).sort();
          expect(scopes[index].prefixFor(namespace)).toBe(prefixes[0]);
          expect(scopes[index].attributePrefixFor(namespace)).toBe(prefixes.find(Boolean));
        }
      }
    });
    fc.assert(property, runs(200));
  }, 0);
});

it.each([
  ["a string", (text) => text],
  ["UTF-8", utf8],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
])(`a long chunk of %s may be sliced at any ">", even one that ends nothing`, (_title, encode) => {
  // In UTF-16 both bytes of U+3E3E are that of ">".
  const item = `<b c=">\u3E3E">>\r\n<!-- > --><?p > ?><![CDATA[>]]]]></b>`;
  const content = `<a>${`<b c=">\u3E3E">>\n>]]</>`.repeat(700)}</>`;
  for (let shift = 0; shift < item.length; shift++) {
    const input = encode(`<a${" ".repeat(shift)}>${item.repeat(700)}</a>`);
    const whole = read(input);
    expect(whole).toMatchObject({ content, failure: undefined });
    expect(whole.trace).toEqual(read(chunksOf(input, 1000)).trace);
  }
});

it("detach gives the same text, and only XML's four characters are white space", () => {
  expect(detach("😀 a text long enough to be a slice")).toBe("😀 a text long enough to be a slice");
  expect(["", " \t\r\n", "\xA0", "\f"].map(isWhiteSpace)).toEqual([true, true, false, false]);
});
