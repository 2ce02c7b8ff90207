import { describe, expect, it } from "vitest";
import { compile, messages, refusals, rule, say, sch } from "./helpers.js";

const XML = `<!DOCTYPE a [<!ATTLIST c n ID #IMPLIED>]><a><b k="1" to="2">x</b><b k="2" to="1">y</b><c n="s"><b k="1">10</b></c></a>`;
const valueOf = (select, declarations = "", attributes = undefined, options = {}) =>
  messages(sch(declarations + rule("a", say(select)), attributes), XML, options).join();

it.each([
  ["b[@k = current()/b[1]/@to]", "y"],
  ["key('k', '1')", "x 10"],
  ["key('k', b/@to)", "x y 10"],
  ["key('k', '1', c)", "10"],
  ["count(key('k', 1)), key('number', 2.0)", "0 y"],
  ["generate-id(b[1]) = generate-id(key('k', '1')[1]), generate-id(b[1]) = generate-id(b[2])", "true false"],
  ["matches(generate-id(), '^[a-z][a-z0-9]*$'), generate-id(()) = ''", "true true"],
  ["replace('abab', '(?:a)(b)', '$1')", "bb"],
  ["id('t s')/b", "10"],
  ["root() is /, (/) instance of document-node(element(a)), count(//@k), count(//b[1])", "true true 3 2"],
])("%s gives %s", (select, expected) => {
  const keys = '<xsl:key name="k" match="b" use="@k"/><xsl:key name="number" match="b" use="number(@k)"/>';
  expect(valueOf(select, keys)).toBe(expected);
});

it.each([
  ["1234567.891, '#,##0.00'", "1,234,567.89"],
  ["12345678, '##,##,##0'", "123,45,678"],
  ["0.125, '0.00'", "0.12"],
  ["0.5, '#.00'", ".50"],
  ["0, '#.##'", "0"],
  ["0.4, '#'", "0"],
  ["7, '000.###'", "007"],
  ["0.256, '0.0%'", "25.6%"],
  ["-5, '0.0'", "-5.0"],
  ["-5, '0;(0)'", "(5)"],
  ["1e21, '0'", "1000000000000000000000"],
  ["c/b, 'EUR 0.00'", "EUR 10.00"],
  ["(), '0'", "NaN"],
  ["-1e0 div 0, '0'", "-Infinity"],
  ["1234.5, '#.##0,00', 'de'", "1.234,50"],
  ["1, '0#'", expect.stringContaining("XTDE1310")],
])("format-number(%s) gives %s", (operands, expected) => {
  const format = '<xsl:decimal-format name="de" decimal-separator="," grouping-separator="."/>';
  expect(valueOf(`format-number(${operands})`, format)).toEqual(expected);
});

it.each([
  ["b", "x"],
  ["concat(b, string-length(b), name(*))", "x1b"],
  ["b[1] + 1", "NaN"],
  ["none + 1", "NaN"],
  ["'2' * true() + b/@k", "3"],
  ["1 div 0", "INF"],
  ["'10' > '9'", "true"],
  ["b > 1", "false"],
  ["b = 1 or .//b = 10.0", "true"],
  ["b = true() and none = false()", "true"],
  ["'1.0' = 1", "true"],
  ["contains(123, 2) and substring(12345, '2', '2') = 23", "true"],
  ["round('1.5')", "2"],
  ["count(key('k', 1))", "2"],
])("under the default binding, %s gives %s", (select, expected) => {
  expect(valueOf(select, '<xsl:key name="k" match="b" use="@k"/>', "")).toBe(expected);
});

describe("xsl:function", () => {
  const FUNCTIONS = `
    <xsl:function name="f:factorial" as="xs:integer">
      <xsl:param name="n" as="xs:integer"/>
      <xsl:variable name="rest" select="f:factorial($n - 1)"/>
      <xsl:choose>
        <xsl:when test="$n le 1"><xsl:value-of select="1"/></xsl:when>
        <xsl:otherwise><xsl:sequence select="$n * $rest"/></xsl:otherwise>
      </xsl:choose>
    </xsl:function>
    <xsl:function name="f:list">
      <xsl:param name="items"/>
      <xsl:variable name="text">
        <xsl:for-each select="$items">
          <xsl:variable name="place" select="position()"/>
          <xsl:value-of select="$place, current()" separator=":"/>
          <xsl:if test="$place != last()"><xsl:text>, </xsl:text></xsl:if>
        </xsl:for-each>
      </xsl:variable>
      <xsl:sequence select="string($text)"/>
    </xsl:function>
    <xsl:function name="f:list"><xsl:sequence select="f:list($all)"/></xsl:function>
    <xsl:function name="f:here"><xsl:sequence select="name()"/></xsl:function>
    <let name="all" value="//b"/>`;

  it.each([
    ["f:factorial(c/b)", "3628800"],
    ["for $i in 3 to 4 return f:factorial($i) + $i", "9 28"],
    ["f:factorial(300) > 0", "true"],
    ["f:list(b)", "1:x, 2:y"],
    ["f:list()", "1:x, 2:y, 3:10"],
    ["f:factorial('3')", expect.stringContaining("Argument 1 of f:factorial() must be of the type xs:integer")],
    ["f:here()", expect.stringContaining("XPDY0002")],
    ["f:factorial(100000)", expect.stringContaining('the limit "callDepth"')],
  ])("%s gives %s", (select, expected) => {
    expect(valueOf(select, FUNCTIONS)).toEqual(expected);
  });

  it("is refused with a wrong number of arguments", () => {
    expect(refusals(sch(FUNCTIONS + rule("a", say("f:factorial()"))))).toEqual([
      expect.stringContaining("takes 1 argument, not 0"),
    ]);
  });

  it("can come from a stylesheet", () => {
    const files = {
      "f.xsl": `<xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f">${FUNCTIONS.replace(/<let.*/, '<xsl:param name="all" select="//c"/>')}</xsl:stylesheet>`,
    };
    expect(valueOf("f:list()", '<xsl:include href="f.xsl"/>', undefined, { files })).toBe("1:10");
  });
});

describe("code lists", () => {
  const files = { "codes.xml": '<codes><b k="1">one</b></codes>', "secret.xml": "<secret/>", "bad.xml": "<a>" };
  const LETS = `<let name="stem" value="'codes'"/><xsl:key name="k" match="b" use="@k"/>`;

  it.each([
    ["document('codes.xml')//b[@k = current()/b/@k]", "one"],
    ["doc(concat($stem, '.xml')) is document('codes.xml')", "true"],
    ["key('k', '1', doc('codes.xml')), count(doc('codes.xml')//b | //b)", "one 4"],
    ["doc('codes.xml')/*/count(//b), count(//b)", "1 3"],
    ["name(document('')/*)", "schema"],
    ["if (doc-available('gone.xml')) then doc('gone.xml') else 'absent'", "absent"],
  ])("%s gives %s", (select, expected) => {
    expect(valueOf(select, LETS, undefined, { files })).toBe(expected);
  });

  it.each([
    "doc(@href)",
    "document(concat($own, '.xml'))",
    "doc($global)",
    "b/doc(string())",
    "doc-available(name())",
    "document('codes.xml', /)",
    "for $f in b return doc($f)",
    "doc(if (b) then 'codes.xml' else 'secret.xml')",
  ])("are never chosen by the document, as in %s", (select) => {
    const text = sch(
      `<let name="global" value="string(/a/@href)"/>${rule("a", `<let name="own" value="@href"/>${say(select)}`)}`,
    );
    expect(refusals(text, { files })).toEqual([expect.stringMatching(/^2 schematron-unsupported/)]);
  });

  it.each(["gone.xml", "bad.xml"])("must be readable, which %s is not", (file) => {
    expect(refusals(sch(rule("a", say(`doc('${file}')`))), { files })).toEqual([
      expect.stringMatching(/^2 schema-location/),
    ]);
  });

  it("are read once, when the rules are compiled", () => {
    const asked = [];
    const resolve = (uri) => (asked.push(uri), files[uri]);
    const rules = compile(sch(rule("b", say("doc('codes.xml'), doc('./codes.xml')"))), { resolve });
    expect(asked).toEqual(["codes.xml"]);
    expect([rules.validate(XML).errors.length, asked.length]).toEqual([3, 1]);
  });
});
