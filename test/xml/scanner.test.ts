/** The scanner against saxes alone, which is the reference. */
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { DEFAULT_LIMITS } from "../../src/support/index.js";
import { NameCache, XmlReader, type XmlInput } from "../../src/xml/index.js";
import { Scanner } from "../../src/xml/scanner/scanner.js";
import { runs } from "../fuzz.js";
import { mutationsOf } from "./mutations.js";
import { chunksOf, latin1, read, utf8, type Options } from "./read.js";
import { SAMPLES } from "./samples.js";

/** Documents that the scanner reads to their end. */
const ORDINARY = [
  ...SAMPLES.slice(0, 2),
  `<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" 'topic.dtd' [ ]>\n<?xml-model href="a"?><topic id = 't"'>]] &#x1F600;<!-- - é\n--></topic><!---->\r\n`,
  `\uFEFF<?xml version='1.0'?><名前 é="日本語" 𐐀="😀"\r\n\t\t\t\t\tb="1\r\n2"><名前/><名前x\n></名前x\n>\uFFFD\x85\u2028</名前>`,
  `<list>\r\n    <item n="1" m="2">one</item>\r\n    <item m="2" n="1">&quot;two&apos;</item>\r\n    <items><item/></items>\r\n</list>`,
  `<!DOCTYPE html><html a="1" b="2" c="3" d="4" e="5" f="6" g="7" h="8" aa="9"><![CDATA[]]><![CDATA[a\r\nb]]><?p?></html>`,
];

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 4 });
const mutants = mutationsOf([...ORDINARY, ...SAMPLES.slice(2)]);

function expectSameAsSaxes(input: XmlInput, chunkSizes: number[], options: Options = {}) {
  const expected = read(input, { ...options, withoutScanner: true });
  expect(read(input, options)).toEqual(expected);
  expect(read(chunksOf(input, ...chunkSizes), options)).toEqual(expected);
}

function handOversIn(action: () => void): number {
  const spy = vi.spyOn(Scanner.prototype, "handOver");
  try {
    action();
    return spy.mock.calls.length;
  } finally {
    spy.mockRestore();
  }
}

describe("saxes is not needed for", () => {
  const long = "QUJD/+==\r\n".repeat(30_000);
  const documents: [string, XmlInput][] = [
    ...ORDINARY.flatMap((text, index): [string, XmlInput][] => [
      [`sample ${index} as a string`, text],
      [`sample ${index} as bytes`, utf8(text)],
    ]),
    ["UTF-16", Buffer.from(`\uFEFF${ORDINARY[4]}`, "utf16le")],
    ["a legacy encoding", latin1('<?xml version="1.0" encoding="ISO-8859-1"?><a b="\xE9">\xE8</a>')],
    ["long text", utf8(`<a>${long}é${long}</a>`)],
    ["a long attribute", utf8(`<a b="${long}"/>`)],
    ["long CDATA and a long comment", utf8(`<a><![CDATA[${long}]]><!--${long}--></a>`)],
  ];

  it.each(documents)("%s", (_, input) => {
    for (const size of [1, 7, 1_000_000]) {
      expect(handOversIn(() => expect(read(chunksOf(input, size)).failure).toBeUndefined())).toBe(0);
    }
    expectSameAsSaxes(input, [5_000]);
  });
});

it.each([SAMPLES[2], SAMPLES[3], "<a><b></a>"])("saxes takes over %j", (text) => {
  expect(handOversIn(() => read(text))).toBe(1);
});

describe("after a construct that is too long for its window, the scanner takes over again", () => {
  const long = "QUJD/+==\r\n".repeat(120_000);
  const rest = `<é n="1">text</é>\n`.repeat(10_000);
  const documents = {
    attribute: `<é><b c="${long}">${rest}</b><b/></é>`,
    "attribute of the root": `<?xml version="1.0"?><!DOCTYPE a><a c="${long}">${rest}</a>`,
    CDATA: `<a><new><![CDATA[${long}]]></new>${rest}<!--${long}-->${rest}</a>`,
    "comment before the root": `<!--${long}--><a>${rest}</a>`,
  };

  it.each(Object.entries(documents))("%s", (_, text) => {
    for (const input of [text, utf8(text)]) {
      const ends = vi.spyOn(Scanner.prototype, "end");
      read(chunksOf(input, 65_536));
      expect(ends.mock.results.map(({ value }) => value)).toEqual([true]);
      ends.mockRestore();
      expectSameAsSaxes(input, [1_000]);
    }
    expectSameAsSaxes(text.replace(/<\/.>$/, "</>"), [65_536]);
  });

  it("but not where a DOCTYPE has declared something", () => {
    expectSameAsSaxes(`<!--${long}--><!DOCTYPE a [<!ATTLIST é m CDATA "2">]><a>${rest}</a>`, [65_536]);
  });
});

describe("the events, positions and faults are those of saxes", () => {
  it("for a mutated document, in any chunks", () => {
    const property = fc.property(mutants, sizes, (text, chunkSizes) => {
      expectSameAsSaxes(text, chunkSizes);
      expectSameAsSaxes(utf8(text), chunkSizes);
    });
    fc.assert(property, runs(3_000));
  }, 0);

  it("for damaged bytes, and a document that is cut short", () => {
    const damage = fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(255))), { maxLength: 2 });
    const length = fc.option(fc.noBias(fc.nat(160)), { nil: undefined, freq: 2 });
    const property = fc.property(fc.constantFrom(...ORDINARY), damage, length, sizes, (text, changes, end, chunks) => {
      const bytes = utf8(text);
      for (const [where, byte] of changes) bytes[where % bytes.length] = byte;
      expectSameAsSaxes(bytes.subarray(0, end), chunks);
    });
    fc.assert(property, runs(3_000));
  }, 0);

  it("under low limits, with names that earlier documents left in the cache", () => {
    const low = (most: number) => fc.noBias(fc.integer({ min: 1, max: most }));
    const limits = fc.record(
      { depth: low(3), attributes: low(9), nameLength: low(12), valueLength: low(60) },
      { requiredKeys: [] },
    );
    const nameCache = new NameCache();
    const property = fc.property(mutants, sizes, limits, fc.boolean(), (text, chunkSizes, limits, forbidDoctype) =>
      expectSameAsSaxes(utf8(text), chunkSizes, { limits, forbidDoctype, nameCache }),
    );
    fc.assert(property, runs(2_000));
  }, 0);

  it("around one very long stretch", () => {
    const stretch = fc.tuple(
      fc.constantFrom(" ", "x", "\r\n", "\n", "&lt;", "]", "😀", "é", "x-", "a]]&#33;\x85"),
      fc.constantFrom(32_768, 65_536, 65_600, 131_072, 200_000, 1_048_576),
      fc.noBias(fc.nat(40)),
    );
    const valueLength = fc.constantFrom(DEFAULT_LIMITS.valueLength, 100, 65_536, 150_000);
    const property = fc.property(
      mutationsOf(ORDINARY),
      fc.noBias(fc.nat()),
      stretch,
      valueLength,
      fc.boolean(),
      (text, where, [unit, length, less], valueLength, asBytes) => {
        const index = where % (text.length + 1);
        const document = text.slice(0, index) + unit.repeat((length - less) / unit.length) + text.slice(index);
        expectSameAsSaxes(asBytes ? utf8(document) : document, [1, 4_093, 2], { limits: { valueLength } });
      },
    );
    fc.assert(property, runs(150));
  }, 0);

  it("for text that is over the limit and cannot be cut", () => {
    for (const document of [`${" ".repeat(200_000)}<a/>`, `<a>${"]".repeat(200_000)}</a>`]) {
      expectSameAsSaxes(document, [4_093], { limits: { valueLength: 100 } });
    }
  });

  it("for every sequence of bytes that might be a character", () => {
    const edges = [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbd, 0xbe, 0xbf, 0xc0];
    for (const lead of [0x80, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xf8, 0xff]) {
      for (const second of edges) {
        for (const rest of [[], ...edges.flatMap((third) => [[third], [third, 0x80]])]) {
          expectSameAsSaxes(Uint8Array.of(...utf8("<a>"), lead, second, ...rest, ...utf8("</a>")), [1]);
        }
      }
    }
  });
});

it("text that the handler skips counts towards the limit exactly", () => {
  const handler = { startElement() {}, text() {}, endElement() {}, skipsText: () => true };
  const failsAt = (valueLength: number) => {
    const reader = new XmlReader(handler, { limits: { ...DEFAULT_LIMITS, valueLength } });
    reader.write(utf8("<a>\r\n é€😀&lt;&#x1F600;</a>"));
    reader.end();
    return reader.failure !== undefined;
  };
  expect([failsAt(8), failsAt(9)]).toEqual([true, false]);
});

it("a fault in a reading that was started from an event has its own position", () => {
  const inner = '<a\n b="1" p:c="2"/>';
  const results: unknown[] = [];
  const handler = { startElement: () => void results.push(read(inner)), text() {}, endElement() {} };
  new XmlReader(handler, { limits: DEFAULT_LIMITS }).write(ORDINARY[4]);
  expect(results.at(-1)).toEqual(read(inner, { withoutScanner: true }));
});

it("readings that are interleaved, or started from an event, do not disturb each other", () => {
  const [outer, inner] = [ORDINARY[4], ORDINARY[3]];
  const expected = read(inner);
  const values: string[] = [];
  const reader = new XmlReader(
    {
      startElement(tag) {
        expect(read(inner)).toEqual(expected);
        for (let index = 0; index < tag.attributeCount; index++) values.push(tag.attributeValue(index));
      },
      text: (text) => void values.push(text.trim()),
      endElement() {},
    },
    { limits: DEFAULT_LIMITS },
  );
  for (const chunk of chunksOf(utf8(outer), 9)) {
    reader.write(chunk);
    expect(read(inner)).toEqual(expected);
  }
  reader.end();
  expect(reader.failure).toBeUndefined();
  expect(values.join("")).toBe(`12one21"two'`);
});
