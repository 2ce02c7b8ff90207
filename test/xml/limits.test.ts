import { describe, expect, it } from "vitest";
import { DEFAULT_LIMITS } from "../../src/support/index.js";
import { at, chunksOf, read } from "./read.js";

function laughs(leaf: string, body: string, sign = "&"): string {
  const [kind, reference] = sign === "&" ? ["", "&"] : ["% ", "&#37;"];
  const levels = Array.from(
    { length: 12 },
    (_, n) => `<!ENTITY ${kind}e${n + 1} "${`${reference}e${n};`.repeat(10)}">`,
  );
  return `<!DOCTYPE a [<!ENTITY ${kind}e0 "${leaf}">${levels.join("")}${body}`;
}

function* endless(start: string, piece: string, most: number) {
  yield start;
  for (let count = 0; count < most; count++) yield piece;
}

describe("at a limit and past it", () => {
  it.each([
    [{ depth: 2 }, "<a><b/></a>", "<a><b><c/></b></a>", "limit-depth 1:7"],
    [{ attributes: 2 }, '<a b="" c=""/>', '<a><a b="" c="" xmlns="u"/></a>', "limit-attributes 1:4"],
    [{ valueLength: 3 }, '<a b="1&lt;3"/>', '<a><a b="1234"/></a>', "limit-value-length 1:4"],
    [{ valueLength: 3 }, "<a>123<b>123</b>123</a>", "<a><b>12<!---->3<![CDATA[4]]></b></a>", "limit-value-length 1:4"],
    [{ valueLength: 3 }, "<a><!--123--></a>", "<a><!--1234--></a>", "limit-value-length 1:4"],
    [
      { entityExpansion: 4 },
      '<!DOCTYPE a [<!ENTITY e "12">]><a>&e;&e;</a>',
      '<!DOCTYPE a [<!ENTITY e "12">]>\n<a>&e;&e;&e;</a>',
      "limit-entity-expansion 2:10",
    ],
    [
      { entityExpansion: 4 },
      '<!DOCTYPE a [<!ATTLIST a b CDATA "123">]><a/>',
      '<!DOCTYPE a [<!ATTLIST a b CDATA "123">]>\n<a><a/></a>',
      "limit-entity-expansion 2:4",
    ],
  ])("%j: %s", (limits, within, beyond, expected) => {
    expect(read(within, { limits }).failure).toBeUndefined();
    const failure = read(beyond, { limits }).failure!;
    expect(`${failure.code} ${at(failure)}`).toBe(expected);
    expect(failure.hint).toContain(Object.keys(limits)[0]);
  });
});

it.each([
  ["text", laughs("ha", "]><a>&e12;</a>")],
  ["nothing", laughs("", "]><a>&e12;</a>")],
  ["elements", laughs("<b/>", "]><a>&e12;</a>")],
  ["an attribute", laughs("", ']><a b="&e12;"/>')],
  ["a default", laughs("ha", '<!ATTLIST a b CDATA "&e12;">]><a/>')],
  ["declarations", laughs("", "%e12;]><a/>", "%")],
])("refuses a billion laughs of %s", (_, document) => {
  expect(read(document, { limits: { entityExpansion: 100_000 } }).failure?.code).toBe("limit-entity-expansion");
});

// Each would otherwise fail at its end, with another code.
it.each(["", "<a>", "<a><![CDATA[", '<a b="', "<a><!--", "<a><?p ", "<!DOCTYPE a [", "<a", "<a>&"])(
  "refuses an endless construct while streaming: %j",
  (start) => {
    const piece = (start === "" ? " " : "x").repeat(1_000);
    expect(read(endless(start, piece, 300), { limits: { valueLength: 1_000 } }).failure?.code).toBe(
      "limit-value-length",
    );
  },
);

it("blames a bare ampersand, not the length of what follows it", () => {
  const { failure } = read(endless("<a>R & D", "<b/>".repeat(250), 300), { limits: { valueLength: 1_000 } });
  expect(failure).toMatchObject({ code: "xml-syntax", column: 6 });
});

describe("long values", () => {
  it.each([
    ["x", "x"],
    ["&lt;", "<"],
    ["\r\n", "\n"],
    ["\r", "\n"],
    ["😀", "😀"],
    ["]", "]"],
    ["ab&e;\r\n", "abE\n"],
  ])("of %j are the same under any chunking, and leave positions true", (unit, meaning) => {
    const count = 70_000;
    const document = `<!DOCTYPE a [<!ENTITY e "E">]>\n<a>${unit.repeat(count)}<b c="1"/></a>`;
    const result = read(document);
    expect(result.content === `<a>${meaning.repeat(count)}<b c="1"></></>`).toBe(true);
    const place = unit.includes("\r") ? `${count + 2}:4` : `2:${[...unit].length * count + 7}`;
    expect(result.trace.at(-3)).toBe(`@c ${place}`);
    expect(read(chunksOf(document, 7, 1, 4_099)).trace.join()).toBe(result.trace.join());
  });

  it.each(["x]", "]]x", "]", "\r\n", "\r", "😀x", "a>&"])(
    "of %j in CDATA are whole, and leave positions true",
    (unit) => {
      const value = unit.repeat(140_000);
      const document = `<a><![CDATA[${value}]]><b c="1"/></a>`;
      const result = read(document);
      expect(result.content === `<a>${value.replace(/\r\n?/g, "\n")}<b c="1"></></>`).toBe(true);
      expect(result.trace.at(-3)).toBe(unit.includes("\r") ? "@c 140001:7" : `@c 1:${[...value].length + 19}`);
      expect(read(chunksOf(document, 7, 1, 4_099)).trace).toEqual(result.trace);
    },
  );

  it("may be full of references and delimiters up to a lowered limit", () => {
    const value = "&lt;]".repeat(50_000);
    const document = `<a b="${value}"><b>${value}</b><![CDATA[${value}]]></a>`;
    expect(read(document, { limits: { valueLength: 300_000 } }).failure).toBeUndefined();
  });

  it("have their line ends weighed where they cannot be cut up", () => {
    const { failure } = read(`<a b="${"\n".repeat(DEFAULT_LIMITS.valueLength / 30)}"/>`);
    expect(failure).toMatchObject({ code: "limit-value-length", message: expect.stringContaining("line ends") });
  });

  it('have "]]>" refused wherever it falls', () => {
    for (let length = 65_532; length < 65_538; length++) {
      expect(read(`<a>${"x".repeat(length)}]]></a>`).failure).toMatchObject({ column: length + 6 });
    }
  });

  it("may come in tiny chunks, in attributes and CDATA too", () => {
    const value = "x".repeat(100_000);
    const document = `<a b="${value}" c=""><![CDATA[${value}]]></a>`;
    expect(read(chunksOf(document, 3))).toEqual({ ...read(document), failure: undefined });
  });
});

describe("needs no stack for", () => {
  const count = 20_000;
  const chain = Array.from({ length: count }, (_, n) => `<!ENTITY e${n + 1} "&e${n};">`).join("");
  it.each([
    ["a chain of entities", `<!DOCTYPE a [<!ENTITY e0 "x">${chain}]><a b="&e${count};">&e${count};</a>`],
    ["a deep content model", `<!DOCTYPE a [<!ELEMENT a ${"(".repeat(count)}b${")".repeat(count)}>]><a/>`],
    [
      "deep scopes",
      Array.from({ length: count }, (_, n) => `<p0:a xmlns:p${n}="u${n}">`).join("") + "</p0:a>".repeat(count),
    ],
  ])("%s", (_, document) => expect(read(document, { limits: { depth: Infinity } }).failure).toBeUndefined());
});
