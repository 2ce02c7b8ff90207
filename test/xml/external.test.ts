import { describe, expect, test } from "vitest";
import { errorsOf, xsd } from "../schema/helpers.js";
import { ANYTHING, BOOK, readSet } from "./files.js";
import { latin1 } from "./read.js";

const read = (files, options = {}, schema = undefined) => readSet(files, { localEntities: true, ...options }, schema);
const withDtd = (dtd, body = "<r>&e;</r>", files = {}) =>
  read({ "main.xml": `<!DOCTYPE r SYSTEM "a.dtd">${body}`, "a.dtd": dtd, ...files });
const withEntity = (text, body = "<r>&e;</r>", options = {}, schema = undefined) =>
  read({ "main.xml": `<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]>\n${body}`, "e.xml": text }, options, schema);

describe("an external DTD", () => {
  test.each([
    ["an entity", `<!ENTITY e "<b>x</b>">`, "<r><b>x</></>"],
    ["a text declaration", `<?xml encoding="UTF-8"?><!ENTITY e "x">`, "<r>x</>"],
    ["defaults", `<!ENTITY e ""><!ATTLIST r a NMTOKEN " v " b CDATA #IMPLIED>`, "<r>[a=v]</>"],
    [
      "a parameter entity in a declaration",
      `<!ENTITY % a 'a CDATA "v>"'><!ATTLIST r%a;><!ENTITY e "">`,
      "<r>[a=v>]</>",
    ],
    ["one as a declaration's name", `<!ENTITY % n "e"><!ENTITY %n; "x"><!ELEMENT %n; (%n;|b)*>`, "<r>x</>"],
    ["one in a value, whose quotes are data", `<!ENTITY % q '"'><!ENTITY e "a%q;b">`, '<r>a"b</>'],
    ["one whose text is read again in a value", `<!ENTITY % p "&#38;#38;#x4"><!ENTITY e "%p;1;">`, "<r>A</>"],
    ["none in a default or a comment", `<!-- %no; --><!ATTLIST r a CDATA "%no;"><!ENTITY e "">`, "<r>[a=%no;]</>"],
    [
      "conditional sections",
      `<!ENTITY % on "INCLUDE"><![IGNORE[ <![INCLUDE[ ]]> <!ENTITY e "no"> %no; ]]><![ %on; [<![%on;[<!ENTITY e "x">]]>]]>`,
      "<r>x</>",
    ],
    ["line ends, normalised once", `<!ENTITY e "a\r\nb\rc&#13;">`, "<r>a\nb\nc\r</>"],
  ])("gives %s", (_, dtd, content) => {
    expect(withDtd(dtd)).toMatchObject({ errors: [], content });
  });

  test("comes after the internal subset, which can switch its sections", () => {
    const dtd = `<!ENTITY % draft "IGNORE"><![%draft;[<!ENTITY e "draft">]]><!ENTITY e "final"><!ENTITY f "outer">`;
    const main = `<!DOCTYPE r SYSTEM "a.dtd" [<!ENTITY % draft "INCLUDE"><!ENTITY f "inner">]><r>&e;&f;</r>`;
    expect(read({ "main.xml": main, "a.dtd": dtd }).content).toBe("<r>draftinner</>");
  });

  test("has locations that are relative to the file that declares them", () => {
    const { content, asked } = read({
      "main.xml": `<!DOCTYPE r PUBLIC "-//X//DTD  R//EN" "dtd/a.dtd"><r>&e;&e;</r>`,
      "dtd/a.dtd": `<!ENTITY % m SYSTEM "mod/m.ent">%m;`,
      "dtd/mod/m.ent": `<!ENTITY e SYSTEM "../e%20f.xml">`,
      "dtd/e f.xml": "x",
    });
    expect(content).toBe("<r>xx</>");
    expect(asked).toMatchObject([
      { uri: "dtd/a.dtd", kind: "dtd", location: "dtd/a.dtd", publicId: "-//X//DTD R//EN", base: "main.xml" },
      { uri: "dtd/mod/m.ent", kind: "entity", location: "mod/m.ent", base: "dtd/a.dtd" },
      { uri: "dtd/e f.xml", kind: "entity", location: "../e%20f.xml", base: "dtd/mod/m.ent" },
    ]);
  });

  test("declarations after an external parameter entity count", () => {
    const main = `<!DOCTYPE r [<!ENTITY % m SYSTEM "m.ent">%m;<!ENTITY f "y">]><r>&e;&f;</r>`;
    expect(read({ "main.xml": main, "m.ent": `<!ENTITY e "x">` }).content).toBe("<r>xy</>");
  });

  test.each([
    [`\n<!ENTITY e "x" y>`, "xml-doctype a.dtd:2:16", 'expected ">"'],
    [`\n<!ATTLIST r %no;>`, "xml-entity a.dtd:2:13", "is not declared"],
    [`<!ENTITY % p "<!BAD>">\n %p;`, "xml-doctype a.dtd:2:2", '"%p;" is malformed'],
    [`<!ENTITY % t "WRONG">\n<!ATTLIST r a %t; #IMPLIED>`, "xml-doctype a.dtd:2:11", "an attribute type"],
    [`<!ENTITY % t "ANY> <!ELEMENT b ANY">\n<!ELEMENT r %t;>`, "xml-doctype a.dtd:2:11", "must not come from"],
    [`<!ENTITY % p "&#37;p;">\n<!ELEMENT r %p;>`, "xml-entity a.dtd:2:13", "refers to itself"],
    [`<!ENTITY % p SYSTEM "a.dtd">\n%p;`, "xml-entity a.dtd:2:1", "refers to itself"],
    [`<!ENTITY % p SYSTEM "gone.ent">\n%p;`, "xml-entity a.dtd:2:1", "gone.ent was not supplied"],
    [`<!ENTITY % p SYSTEM "bad.ent">\n%p;`, "xml-doctype bad.ent:3:1", "expected an ELEMENT"],
    [`<![INCLUDE[`, "xml-doctype a.dtd:1:12", "no closing"],
    [`<![IGNORE[`, "xml-doctype a.dtd:1:11", "no closing"],
    [`<![MAYBE[ ]]>`, "xml-doctype a.dtd:1:4", "INCLUDE or IGNORE"],
    [`]]>`, "xml-doctype a.dtd:1:1", "expected an ELEMENT"],
    [`\n<!-- \u0001 -->`, "xml-syntax a.dtd:2:6", "U+0001"],
    [undefined, "xml-entity main.xml:1:13", "The DTD cannot be loaded"],
  ])("%j is refused where the fault is", (dtd, place, words) => {
    const { places, errors } = withDtd(dtd, "<r/>", { "bad.ent": "\n\nnonsense" });
    expect(places).toEqual([place]);
    expect(errors[0].message).toContain(words);
  });

  test("the internal subset keeps its stricter rules", () => {
    const { errors } = read({ "main.xml": `<!DOCTYPE r [<!ENTITY % a "ANY"><!ELEMENT r %a;>]><r/>` });
    expect(errors[0].hint).toContain("only between declarations");
  });

  test("a standalone document cannot use its entities", () => {
    const main = `<?xml version="1.0" standalone="yes"?><!DOCTYPE r SYSTEM "a.dtd"><r>&e;</r>`;
    expect(read({ "main.xml": main, "a.dtd": `<!ENTITY e "x">` }).errors[0].message).toContain("standalone");
  });
});

describe("an external entity", () => {
  test("may hold several elements and text, and takes the namespaces in scope", () => {
    const { content } = withEntity(`a<p:b c="&lt;"/><!-- --><![CDATA[<]]><d/>`, `<r xmlns:p="urn:p">&e;</r>`);
    expect(content).toBe("<r>a<{urn:p}b>[c=<]</><<d></></>");
  });

  test.each([
    ["ISO-8859-1 with no version", latin1(`<?xml encoding="ISO-8859-1"?>é`)],
    ["UTF-16", Buffer.from(`\uFEFFé`, "utf16le")],
    ["UTF-8 with a version alone", Buffer.from(`<?xml version="1.0"?>é`)],
  ])("may be in %s", (_, bytes) => {
    expect(withEntity(bytes)).toMatchObject({ errors: [], content: "<r>é</>" });
  });

  test.each([
    ["<a>\n <b></a>", "xml-entity e.xml:2:7"],
    ["\n <a>", "xml-entity e.xml:2:3"],
    ["\n</r>", "xml-entity e.xml:2:3"],
    ["\n a &no; b", "xml-entity e.xml:2:4"],
    ["\n a & b", "xml-syntax e.xml:2:4"],
    ["\n &e;", "xml-entity e.xml:2:2"],
    ['\n<a b="1"\n c="&no;"/>', "xml-entity e.xml:3:2"],
    ["\n <p:a/>", "xml-namespace e.xml:2:2"],
    ["\n a ]]>", "xml-entity e.xml:2:4"],
    [latin1("\n é"), "xml-encoding e.xml:2:2"],
    ['<?xml version="1.1"?>', "xml-entity e.xml:1:1"],
    ['<?xml version="1.0" standalone="yes"?>', "xml-syntax e.xml:1:1"],
    [undefined, "xml-entity main.xml:2:4"],
  ])("%j is refused where the fault is", (text, place) => {
    expect(withEntity(text).places).toEqual([place]);
  });

  test("is refused in an attribute, and is not asked for", () => {
    expect(withEntity("x", `<r a="&e;"/>`)).toMatchObject({ places: ["xml-entity main.xml:2:4"], asked: [] });
  });

  test("has its errors of validity in its own file, and the document keeps its own", () => {
    const entity = `<c id="a"\r\n   k="x"/>\n<c id="b" ref="gone" k="1"> stray </c>\n<c><n>x</n></c>`;
    const { places, errors } = withEntity(entity, `<r><c id="a"/>&e;\n<c k="1"/></r>`, {}, BOOK);
    expect(places.map((place) => place.split(" ")[1]).sort()).toEqual([
      "e.xml:1:4",
      "e.xml:2:4",
      "e.xml:3:11",
      "e.xml:3:29",
      "e.xml:4:4",
      "main.xml:3:1",
    ]);
    expect(errors[0].message).toContain("line 2, column 4 of the main document");
    expect(errors.at(-1).message).toContain("line 3, column 1 of e.xml");
  });

  test("an internal entity in it is reported at its reference there", () => {
    const main = `<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml"><!ENTITY i "<c k='x'/>">]><r>&e;</r>`;
    expect(read({ "main.xml": main, "e.xml": `<c k="1"/>\n &i;` }, {}, BOOK).places[0]).toMatch(/ e.xml:2:2$/);
  });

  test("callbacks are told its name", () => {
    const files = [];
    withEntity("<a/>", "<r>&e;<b/></r>", { onElementStart: ({ file }) => files.push(file) });
    expect(files).toEqual([undefined, "e.xml", undefined]);
  });
});

describe("limits", () => {
  test("a file counts each time that it is used", () => {
    const limits = { entityExpansion: 2500 };
    expect(withEntity("x".repeat(1000), "<r>&e;&e;</r>", { limits }).valid).toBe(true);
    expect(withEntity("x".repeat(1000), "<r>&e;&e;&e;</r>", { limits }).places).toEqual([
      "limit-entity-expansion main.xml:2:10",
    ]);
  });

  test("a long location counts as its file would", () => {
    const main = `<!DOCTYPE r [<!ENTITY e SYSTEM "${"./".repeat(500)}e.xml">]><r>&e;&e;&e;</r>`;
    const { errors } = read({ "main.xml": main, "e.xml": "" }, { limits: { entityExpansion: 2500 } });
    expect(errors).toMatchObject([{ code: "limit-entity-expansion" }]);
  });

  test("parameter entities that double each other are stopped", () => {
    const levels = Array.from({ length: 60 }, (_, n) => `<!ENTITY % p${n + 1} "%p${n};%p${n};">`);
    expect(withDtd(`<!ENTITY % p0 "x">${levels.join("")}`).errors[0].code).toBe("limit-entity-expansion");
  });

  test("a long chain of parameter entities needs no stack", () => {
    const levels = Array.from({ length: 20_000 }, (_, n) => `<!ENTITY % p${n + 1} "&#37;p${n};">`);
    expect(withDtd(`<!ENTITY % p0 "x">${levels.join("")}<!ENTITY e "%p20000;">`).content).toBe("<r>x</>");
  });

  test("depth counts the elements of entities", () => {
    expect(withEntity("<a>\n<b/></a>", undefined, { limits: { depth: 2 } }).places).toEqual(["limit-depth e.xml:2:1"]);
  });
});

describe("without the option", () => {
  test.each([
    `<!DOCTYPE r SYSTEM "a.dtd"><r>&e;</r>`,
    `<!DOCTYPE r SYSTEM "a.dtd"><r>&nbsp;</r>`,
    `<!DOCTYPE r [<!ENTITY e SYSTEM "a.dtd">]><r>&e;</r>`,
    `<!DOCTYPE r [<!ENTITY % p SYSTEM "a.dtd">%p;]><r>&e;</r>`,
    `<!DOCTYPE r [<!ENTITY % p SYSTEM "a.dtd">%p;<!ENTITY e "x">]><r>&e;</r>`,
  ])("%s asks for no file, and its error names the option", (main) => {
    const { errors, asked } = readSet({ "main.xml": main, "a.dtd": `<!ENTITY e "x">` }, { xinclude: true });
    expect(asked).toEqual([]);
    expect(`${errors[0].message} ${errors[0].hint}`).toContain("--local-entities");
  });

  test("a schema's error does not name it", () => {
    const [error] = errorsOf(`<!DOCTYPE s SYSTEM "a.dtd">${xsd("&e;")}`);
    expect(error.hint).toContain("never loaded for a schema");
  });
});

test("forbidDoctype comes first", () => {
  expect(withEntity("x", undefined, { forbidDoctype: true })).toMatchObject({ valid: false, asked: [] });
});

test("the caller must supply the files, and in a proper form", () => {
  expect(() => ANYTHING.validate("<r/>", { localEntities: true })).toThrow(/needs the option "resolveFile"/);
  expect(() => withEntity("", undefined, { resolveFile: async () => "x" })).toThrow(/must not be async/);
  expect(() => withEntity("", undefined, { resolveFile: () => 7 })).toThrow(TypeError);
  const { errors } = withEntity("", undefined, { resolveFile: () => ({ problem: "it is private", hint: "Ask." }) });
  expect(errors).toMatchObject([{ message: 'The entity "&e;" cannot be loaded: it is private.', hint: "Ask." }]);
});
