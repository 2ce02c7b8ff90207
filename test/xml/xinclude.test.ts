import { describe, expect, test } from "vitest";
import { ANYTHING, BOOK, readSet } from "./files.js";
import { chunksOf, latin1, utf8 } from "./read.js";

const XI = `xmlns:xi="http://www.w3.org/2001/XInclude"`;
const include = (attributes, content = "") => `<xi:include ${XI} ${attributes}>${content}</xi:include>`;
const fallback = (content) => `<xi:fallback>${content}</xi:fallback>`;
const read = (body, files = {}, options = {}, schema = undefined) =>
  readSet({ "main.xml": `<r>\n${body}</r>`, ...files }, { xinclude: true, ...options }, schema);

function contentOf(body, files = {}, options = {}) {
  const { errors, content } = read(body, files, options);
  expect(errors).toEqual([]);
  return content.slice("<r>\n".length, -"</>".length);
}

describe("XML", () => {
  test("is included with its own namespaces, encoding and DOCTYPE, and no attribute is added", () => {
    const part = latin1(`<?xml version="1.0" encoding="latin1"?><!DOCTYPE b [<!ENTITY e "é">]><b>&e;</b>`);
    expect(contentOf(`<a xmlns="urn:a">x${include('href="d/b.xml"')}y</a>`, { "d/b.xml": part })).toBe(
      "<{urn:a}a>x<b>é</>y</>",
    );
  });

  test("has locations that are relative to its file and to xml:base", () => {
    const files = { "d/a.xml": `<a xml:base="e/f/..">${include('href="b.xml"')}</a>`, "d/e/b.xml": "<b/>" };
    expect(contentOf(include('href="a.xml" xml:base="d/"'), files)).toMatch(/^<a>\[.*\]<b><\/><\/>$/);
  });

  test("may be included twice, and is asked for once", () => {
    expect(read(include('href="a"').repeat(2), { a: "<a/>" })).toMatchObject({
      content: "<r>\n<a></><a></></>",
      asked: [{ uri: "a", kind: "xinclude" }],
    });
  });

  test("may be included from an external entity, relative to that", () => {
    const main = `<!DOCTYPE r [<!ENTITY e SYSTEM "d/e.xml">]><r>&e;</r>`;
    const files = { "main.xml": main, "d/e.xml": include('href="a.xml"'), "d/a.xml": `<c k="x"/>` };
    expect(read("", files, { localEntities: true }, BOOK).places).toEqual(["cvc-datatype-valid.1.2.1 d/a.xml:1:4"]);
  });

  test("has its errors in its own file, with paths and keys that span the whole document", () => {
    const files = { a: `<c id="a"\n   k="1" ref="b"> stray <n>x</n></c>`, b: `\n<c ref="gone" id="a"/>` };
    const { errors } = read(`${include('href="a"')}${include('href="b"')}\n<c id="b" k="1"/>`, files, {}, BOOK);
    expect(errors.map(({ file, line, column, path }) => `${file}:${line}:${column} ${path}`)).toEqual([
      "a:2:19 /r/c",
      "a:2:25 /r/c/n",
      "b:2:15 /r/c[2]/@id",
      "b:2:4 /r/c[2]/@ref",
      "main.xml:3:1 /r/c[3]",
    ]);
    expect(errors[2].message).toContain("line 1, column 1 of a");
  });

  test("that is ill-formed ends the reading, fallback or not", () => {
    const files = { a: `<a>${include('href="b"', fallback("no"))}<after/></a>`, b: "<b>\n <c></b>" };
    const { places, content } = read(`${include('href="a"')}<after/>`, files);
    expect(places).toEqual(["xml-syntax b:2:5"]);
    expect(content).not.toMatch(/after|no/);
  });

  test("is the same however the document is cut into chunks", async () => {
    const main = utf8(`<r>${include('href="a"')}\n${include('href="gone"', fallback('<c k="y"/>'))}</r>`);
    const options = { xinclude: true, resolveFile: (uri) => (uri === "a" ? `<c k="x"/>` : undefined) };
    const whole = BOOK.validate(main, options);
    expect(whole.errors.map(({ file, line }) => [file, line])).toEqual([
      ["a", 1],
      [undefined, 2],
    ]);
    expect(await BOOK.validateStream(chunksOf(main, 1, 7), options)).toEqual(whole);
  });

  test("stops at maxErrors", () => {
    const result = read(include('href="a"').repeat(3), { a: `<c k="x"/>` }, { maxErrors: 1 }, BOOK);
    expect(result).toMatchObject({ truncated: true, errors: [{ file: "a" }] });
  });
});

describe("text", () => {
  test.each([
    ["", utf8("\uFEFF<é> &\r\n"), "<é> &\r\n"],
    ['encoding="ISO-8859-1"', latin1("é"), "é"],
    ['encoding="UTF-16"', Buffer.from("\uFEFFé", "utf16le"), "é"],
    ['encoding="UTF-16"', Buffer.from("\uFEFFé", "utf16le").swap16(), "é"],
    ["", "", ""],
  ])("with %j is included as it is", (encoding, t, content) => {
    expect(contentOf(include(`href="t" parse="text" ${encoding}`), { t })).toBe(content);
  });

  test.each([
    [latin1("\né"), "xml-encoding t:2:1"],
    ["\n a\0", "xml-syntax t:2:3"],
    ["\n stray", "cvc-complex-type.2.3 t:2:2"],
  ])("%j has its error in its own file", (t, place) => {
    expect(read(`<c/>${include('href="t" parse="text"')}`, { t }, {}, BOOK).places).toEqual([place]);
  });
});

describe("a fallback", () => {
  test("stands in for a file that cannot be read, and may include in its turn", () => {
    const body = include('href="gone"', `ignored<other/>${fallback(`x${include('href="a"')}`)}`);
    expect(contentOf(body, { a: "<a/>" })).toBe("x<a></>");
    expect(contentOf(include('href="gone"', "<xi:fallback/>"))).toBe("");
  });

  test("is not looked into if the file is read", () => {
    const { content, asked } = read(include('href="a"', fallback(include('href="b"'))), { a: "<a/>" });
    expect([content, asked.length]).toEqual(["<r>\n<a></></>", 1]);
  });

  test("stands in for a pointer that identifies nothing", () => {
    expect(contentOf(include('href="a" xpointer="no"', fallback("x")), { a: "<a/>" })).toBe("x");
  });
});

describe("a pointer", () => {
  const a = `<!DOCTYPE a [<!ATTLIST d key ID #IMPLIED>]><a xmlns:p="urn:p"><p:b xml:id="x"><e/>t<f/></p:b><c id="y" key="z"/><d key="z"/>${include('href="g"')}</a>`;

  test.each([
    ["x", /^<{urn:p}b>\[.*\]<e><\/>t<f><\/><\/>$/],
    ["y", /^<c>[^<]*<\/>$/],
    ["z", /^<d>[^<]*<\/>$/],
    ["w", /^<g>[^<]*<\/>$/],
    ["element(x/2)", /^<f><\/>$/],
    ["element(/1/1/1)", /^<e><\/>$/],
    ["element(/1/4)", /^<g>/],
    ["element(x/3) element(y)", /^<c>/],
    ["xmlns(p=urn:p)xpointer(id('y'))", /^<c>/],
  ])("%s picks one element", (pointer, content) => {
    expect(contentOf(include(`href="a" xpointer="${pointer}"`), { a, g: `<g id="w"/>` })).toMatch(content);
  });

  test("may point into the same document, forward too", () => {
    expect(contentOf(`${include('xpointer="x"')}<a id="x">${include('href="b"')}</a>`, { b: "<b/>" })).toBe(
      "<a>[id=x]<b></></>".repeat(2),
    );
  });
});

test.each([
  [include('href="gone"'), "main.xml:2:1", "gone was not supplied"],
  [include('href="a" xpointer="no"'), "main.xml:2:1", 'matches the pointer "no"'],
  [include('href="a" xpointer="xpointer(//a)"', fallback("")), "main.xml:2:65", "is not supported"],
  [include('href="a#x"'), "main.xml:2:56", "fragment"],
  [include('href="a" parse="html"'), "main.xml:2:65", '"xml" or "text"'],
  [include('href="a" parse="text" xpointer="x"'), "main.xml:2:78", "cannot have a pointer"],
  [include(""), "main.xml:2:1", "needs the attribute"],
  [include('href="a"', `\n${include('href="a"')}`), "main.xml:3:1", "only a fallback"],
  [include('href="a"', "<xi:fallback/>\n<xi:fallback/>"), "main.xml:3:1", "only one"],
  [`<xi:fallback ${XI}/>`, "main.xml:2:1", "only directly in an include"],
  [include('href="main.xml"'), "main.xml:2:1", "loop: main.xml includes main.xml."],
  [include('href="ping"', fallback("")), "pong:2:1", "loop: ping includes pong includes ping."],
  [`<a id="x">\n${include('xpointer="x"')}</a>`, "main.xml:3:1", "loop"],
  [include('href="broken"'), "broken:2:1", "gone was not supplied"],
])("%s is refused", (body, place, words) => {
  const holding = (href) => `<a>\n${include(`href="${href}"`)}</a>`;
  const { places, errors } = read(body, {
    a: "<a/>",
    ping: holding("pong"),
    pong: holding("./ping"),
    broken: holding("gone"),
  });
  expect(places).toEqual([`xinclude ${place}`]);
  expect(errors[0].message).toContain(words);
});

test.each([
  [include('href="a"'), undefined],
  [include('href="gone"', fallback(" <r/> ")), undefined],
  [include('href="gone"', fallback("")), "gives none"],
  [include('href="gone"', fallback("<r/><r/>")), "gives a second element"],
  [include('href="a" parse="text"'), "gives text"],
])("%s as the root must give one element", (main, words) => {
  const { errors } = read("", { "main.xml": main, a: "<r/>" });
  expect(errors.map(({ message }) => message)).toEqual(words ? [expect.stringContaining(words)] : []);
});

describe("limits", () => {
  const codeOf = (...parts) => read(...parts).errors[0]?.code;

  test("files that double each other are stopped", () => {
    const resolveFile = (uri) => `<a>${uri === "30" ? "" : include(`href="${Number(uri) + 1}"`).repeat(2)}</a>`;
    const limits = { entityExpansion: 100_000 };
    expect(codeOf(include('href="0"'), {}, { resolveFile, limits })).toBe("limit-entity-expansion");
  });

  test("the entities of all the files share one budget", () => {
    const a = `<!DOCTYPE a [<!ENTITY e "${"x".repeat(100)}">]><a>${"&e;".repeat(10)}</a>`;
    const options = { limits: { entityExpansion: 2000 } };
    expect(codeOf(include('href="a"'), { a }, options)).toBeUndefined();
    expect(codeOf(include('href="a"').repeat(2), { a }, options)).toBe("limit-entity-expansion");
  });

  test("a chain of ever-new files ends, even if its limit is lifted", () => {
    const resolveFile = (uri) => include(`href="${Number(uri) + 1}"`);
    expect(read(include('href="1"'), {}, { resolveFile }).places).toEqual(["limit-include-depth 40:1:1"]);
    expect(codeOf(include('href="1"'), {}, { resolveFile, limits: { includeDepth: Infinity } })).toBe(
      "limit-include-depth",
    );
  });

  test("depth and the length of a value are counted across files", () => {
    expect(read(include('href="a"'), { a: "<a>\n<b/></a>" }, { limits: { depth: 2 } }).places).toEqual([
      "limit-depth a:2:1",
    ]);
    const text = include('href="t" parse="text"');
    expect(codeOf(text + text, { t: "x".repeat(150) }, { limits: { valueLength: 200 } })).toBe("limit-value-length");
  });

  test("a base cannot grow without end", () => {
    const nested = `<a xml:base="${"d/".repeat(30)}">`.repeat(2) + "</a></a>";
    expect(codeOf(nested, {}, { limits: { nameLength: 100 } })).toBe("limit-name-length");
  });

  test("forbidDoctype holds for included files", () => {
    expect(read(include('href="a"'), { a: "<!DOCTYPE a><a/>" }, { forbidDoctype: true }).places).toEqual([
      "xml-doctype a:1:1",
    ]);
  });
});

test("without the option no file is asked for, and the error names it", () => {
  const { errors, asked } = read(include('href="a"'), { a: "<c/>" }, { xinclude: false, localEntities: true }, BOOK);
  expect(asked).toEqual([]);
  expect(errors[0].hint).toContain("--xinclude");
  expect(() => ANYTHING.validate("<r/>", { xinclude: true })).toThrow(/needs the option "resolveFile"/);
});
