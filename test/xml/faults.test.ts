import { describe, expect, it } from "vitest";
import { at, chunksOf, read, utf8 } from "./read.js";

/** The subset is on line 1 from column 14, and the body on line 2. */
const dtd = (subset: string, body = "<a>&e;</a>") => `<!DOCTYPE a [${subset}]>\n${body}`;
const UNREAD = '<!ENTITY % p SYSTEM "p.dtd">%p;';
const manyAttributes = [..."abcdefghi"].map((name) => ` ${name}=""`).join("");

/** A document, the fault's position, and words from its message or hint. */
const FAULTS: Record<string, [string, string, string][]> = {
  "xml-syntax": [
    ["", "1:1", "is empty."],
    [" \n", "1:1", "but for white space"],
    ['<?xml version="1.0"?>\n', "2:1", "no root element"],
    ['\n<?xml version="1.0"?><a/>', "2:1", "Remove the blank lines"],
    ['<a/>\n<?xml version="1.0"?><a/>', "2:1", "Two documents"],
    ['<?XML version="1.0"?><a/>', "1:1", "lower case"],
    ['<?xml version="2.0"?><a/>', "1:19", "1.0 or 1.1"],
    ['<?xml encoding="UTF-8"?><a/>', "1:15", "in that order"],
    [`<?xml${" ".repeat(3000)}version="1.0"?><a/>`, "1:1", "too long"],
    ['{"a": 1}', "1:1", "JSON"],
    ["invoice.xml", "1:1", "file name"],
    ["\uFEFF\uFEFF<a/>", "1:1", "byte-order mark"],
    ["<!doctype html><html>", "1:1", "HTML page"],
    ["<!DOCTYPE html>\n<html lang=en>", "2:12", "HTML page"],
    ["<html><body><hr></body></html>", "1:17", "HTML page"],
    ["<a>R & D</a>", "1:6", "&amp;"],
    ["<a>R&D\n<b>&lt;</b></a>", "1:5", "does not start a reference"],
    ['<a b="?x=1&y=2"/>', "1:11", "in URLs too"],
    ["<a>&;</a>", "1:4", "does not start a reference"],
    ["<a>&1;</a>", "1:4", "does not start a reference"],
    ["<a>&#1;</a>", "1:4", "U+0001, which is not allowed in XML 1.0"],
    ["<a>&#xD83D;&#xDE00;</a>", "1:4", "surrogate pair"],
    ["<a>&#X41;</a>", "1:4", "small x"],
    ["<a>😀\x0B</a>", "1:5", "U+000B"],
    ["<a>\uFFFF</a>", "1:4", "U+FFFF"],
    ['<?xml version="1.1"?><a>\x80</a>', "1:25", "&#128;"],
    ["<a>1 < 2</a>", "1:6", "&lt;"],
    ["<a>]]></a>", "1:6", "]]&gt;"],
    ["<a>\n <b>\n</a>", "3:1", "<b> at line 2, column 2. Close <b> first"],
    ["<a></A>", "1:4", "Upper and lower case"],
    ["<a/></a>", "1:5", "has no start tag"],
    ["<a>\n <b>x", "2:6", "<b>, which starts at line 2, column 2"],
    ['<a><b c="1', "1:4", "inside the tag"],
    ["<a><!-- x", "1:4", "inside the comment"],
    ["<a/><!-- x --", "1:14", "of a comment"],
    ["<a><![CDATA[x</a>", "1:4", "inside the CDATA"],
    ["<a/>\n x", "2:2", "text after the end"],
    ["<a/>\0\0", "1:5", "padded"],
    ["<a/><![CDATA[x]]>", "1:5", "only allowed inside"],
    ["<a/><b/>", "1:5", "a second"],
    ['<a b="1"\n b="2"/>', "2:2", '"b" is given twice'],
    ['<a b="<"/>', "1:7", 'must not contain "<"'],
    ["<a b=1/>", "1:6", "quotation marks"],
    ["<a b>", "1:5", "no value"],
    ['<a b="1"c="2"/>', "1:9", "White space"],
    ["<a/\r\n>", "1:4", "but here is white space"],
    ["<a><!-- - -- --></a>", "1:13", '"--"'],
    ["<a><?p?x?></a>", "1:4", "White space must follow"],
    ["<a/><!DOCTYPE a>", "1:5", "before the root"],
  ],
  "xml-namespace": [
    ["<a>\n<p:b/></a>", "2:1", 'Add xmlns:p="…"'],
    ['<a xsi:nil="true"/>', "1:4", "XMLSchema-instance"],
    ['<a><b xmlns:p="u"/><p:c/></a>', "1:20", "not declared"],
    ['<?xml version="1.1"?>\n<p:a xmlns:p="u"><p:a xmlns:p=""/></p:a>', "2:18", "not declared"],
    ['<a xmlns:p=""/>', "1:4", "empty namespace"],
    ['<a xmlns:xml="u"/>', "1:4", "each other"],
    ['<a xmlns="http://www.w3.org/XML/1998/namespace"/>', "1:4", "each other"],
    ['<a xmlns:xmlns="u"/>', "1:4", "reserved"],
    ['<a xmlns:p="http://www.w3.org/2000/xmlns/"/>', "1:4", "reserved"],
    ["<xmlns:a/>", "1:1", 'prefix "xmlns"'],
    ["<a:b:c/>", "1:1", "at most one colon"],
    ['<a :b="1"/>', "1:4", "at most one colon"],
    ['<a xmlns:="u"/>', "1:4", "at most one colon"],
    ['<a xmlns:p="u" xmlns:q="u" p:b=""\nq:b=""/>', "2:1", "are the same"],
    [`<a xmlns:p="u" xmlns:q="u" p:b=""${manyAttributes}\nq:b=""/>`, "2:1", "are the same"],
    ["<a><?p:q?></a>", "1:4", "colon"],
  ],
  "xml-entity": [
    ["<a>&amp;&nbsp;</a>", "1:9", "&#160;"],
    ['<a b="&yuml;"/>', "1:7", "&#255;"],
    ["<a>&euro;</a>", "1:4", "&#8364;"],
    ["<a>&constructor;</a>", "1:4", "not declared"],
    ['<!DOCTYPE a SYSTEM "a.dtd">\n<a>&e;</a>', "2:4", "external DTDs are never loaded"],
    [dtd('<!ENTITY e SYSTEM "e.txt">'), "2:4", "never loaded"],
    [dtd('<!ENTITY e SYSTEM "e.txt">', '<a b="&e;"/>'), "2:4", "never loaded"],
    [dtd(UNREAD), "2:4", 'If "p.dtd" declares it'],
    [dtd(`${UNREAD}<!ENTITY e "x">`), "2:4", 'Move its declaration before "%p;"'],
    [dtd(`${UNREAD}\n<!ATTLIST a b CDATA "<">`), "2:24", 'must not contain "<"'],
    [`<?xml version="1.0" standalone="yes"?>${dtd(`${UNREAD}\n%q;`)}`, "2:1", "not declared"],
    [dtd("%p;"), "1:14", "not declared"],
    [dtd('<!ENTITY e SYSTEM "e" NDATA n>'), "2:4", "unparsed"],
    [dtd('<!ENTITY e "&f;"><!ENTITY f "&e;">'), "2:4", "refers to itself"],
    [dtd('<!ENTITY e "&e;">', '<a b="&e;"/>'), "2:4", "refers to itself"],
    [dtd('<!ENTITY % p "&#37;p;">\n%p;'), "2:1", "refers to itself"],
    [dtd('<!ENTITY e "<b>">', "<a>&e;</b></a>"), "2:4", "does not close"],
    [dtd('<!ENTITY e "</a><a>">'), "2:4", "matches no start tag"],
    [dtd('<!ENTITY e "&#60;">', '<a b="&e;"/>'), "2:4", '"&e;" has one'],
  ],
  "xml-doctype": [
    ["<!DOCTYPE><a/>", "1:10", "expected white space"],
    [dtd("\n<!ELEMENT a (b,c|d)>"), "2:18", "both"],
    [dtd("\n<!ELEMENT a (#PCDATA|b)>"), "2:24", 'expected "*"'],
    [dtd("\n<!ATTLIST a b STRING #IMPLIED>"), "2:15", "attribute type"],
    [dtd("\n<!ELEMENT %p; ANY>"), "2:11", "only between declarations"],
    [dtd('\n<!ENTITY e "5%">'), "2:16", "&#37;"],
    [dtd('<!ENTITY % p "<!ELEMENT a">\n%p; ANY>'), "2:1", '"%p;" is malformed'],
    [dtd("\n<![INCLUDE[ ]]>"), "2:1", "conditional sections"],
  ],
};

describe.each(Object.entries(FAULTS))("%s", (code, cases) => {
  it.each(cases)("%j", (document, position, words) => {
    const result = read(document);
    const failure = result.failure!;
    expect(`${failure.code} ${at(failure)}`).toBe(`${code} ${position}`);
    expect(`${failure.message} ${failure.hint}`).toContain(words);
    expect(read(chunksOf(utf8(document), 1))).toEqual(result);
  });
});

it("reports no end for a mismatched end tag, but does for the good one before a fault", () => {
  expect(read("<a><b></c>").content).toBe("<a><b>");
  expect(read("<a><b></b></c>").content).toBe("<a><b></>");
  expect(read("<a><b></b>\x01").content).toBe("<a><b></>");
});

it("refuses a DOCTYPE on request, before reading its subset", () => {
  const { failure } = read(`\n${dtd("nonsense")}`, { forbidDoctype: true });
  expect(failure).toMatchObject({
    code: "xml-doctype",
    line: 2,
    column: 1,
    hint: expect.stringContaining("forbidDoctype"),
  });
});
