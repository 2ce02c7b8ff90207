import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compileSchema, loadSchema } from "../../src/index.js";
import { loadSchematron } from "../../src/schematron.js";
import { runOnBuiltPackage } from "../docs/built.js";
import { compile, rule, say, sch } from "./helpers.js";

const ORDER = readFileSync("examples/order.xml", "utf8");
const WRONG_TOTAL = readFileSync("examples/order-wrong-total.xml", "utf8");
const codesOf = ({ errors }) => errors.map(({ code }) => code);

describe("with a schema", () => {
  const schema = loadSchema("examples/order.xsd");
  const schematron = loadSchematron("examples/order.sch");

  it("gives the errors of both, those of the schema first", async () => {
    const both = WRONG_TOTAL.replace("2025-03-14", "today");
    const result = schema.validate(both, { schematron });
    expect(codesOf(result)).toEqual(["cvc-datatype-valid.1.2.1", "schematron-assert"]);
    expect(await schema.validateStream(both.match(/.{1,7}/gs), { schematron })).toEqual(result);
    expect(schema.validate(both, { schematron, maxErrors: 1 })).toMatchObject({
      errors: [{ line: 2 }],
      truncated: true,
    });
    expect(schema.validate(ORDER, { schematron })).toEqual({ valid: true, errors: [], warnings: [], truncated: false });
  });

  it("shows the rules the document as it is written", () => {
    const rules = compile(
      sch(rule("/*", say("count(@shipping), data(*:total) instance of xs:untypedAtomic, count(text())"))),
    );
    expect(schema.validate(ORDER, { schematron: rules }).errors).toMatchObject([{ message: "0 true 7" }]);
  });

  it("applies no rule to a document that is not well-formed", () => {
    const cut = WRONG_TOTAL.replace("</order>", "");
    expect([schema.validate(cut, { schematron }), schematron.validate(cut)].map(codesOf)).toEqual([
      ["xml-syntax"],
      ["xml-syntax"],
    ]);
  });

  it("refuses anything else as the rules", () => {
    expect(() => schema.validate(ORDER, { schematron: "order.sch" })).toThrow(/what loadSchematron/);
    expect(() => schematron.validate(ORDER, { onElement() {} })).toThrow(/no option "onElement"/);
    expect(() => loadSchematron("<schema/>")).toThrow(/compileSchematron/);
  });
});

describe("the options of a validation", () => {
  const rules = compile(sch(rule("/b", say("count(//b), //comment()"))));
  const schema = compileSchema('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="b"/></schema>');

  it("select makes each element a document of its own", () => {
    const xml = "<a><b><!--x--></b><!--y-->\n<b><b/></b></a>";
    const result = rules.validate(xml, { select: "a/b" });
    expect(result.errors).toMatchObject([
      { path: "/a/b", message: "1 x" },
      { path: "/a/b[2]", message: "2", line: 2 },
    ]);
    expect(schema.validate(xml, { select: "a/b", schematron: rules })).toEqual(result);
    expect(codesOf(rules.validate(xml, { select: "a/c" }))).toEqual(["nothing-selected"]);
  });

  it("root holds without a schema too", () => {
    expect(["a", "{urn:x}a", "c"].map((root) => codesOf(rules.validate("<a/>", { root })))).toEqual([
      [],
      ["wrong-root"],
      ["wrong-root"],
    ]);
  });

  it("xinclude places a finding in its own file", () => {
    const xml = '<include xmlns="http://www.w3.org/2001/XInclude" href="part.xml"/>';
    const result = rules.validate(xml, { file: "a.xml", xinclude: true, resolveFile: () => "\n<b><!--x--></b>" });
    expect(result.errors).toMatchObject([{ file: "part.xml", line: 2, message: "1 x" }]);
  });

  it("maxErrors counts errors alone", () => {
    const mixed = compile(sch(rule("b", '<report role="info" test="true()"/><assert test="false()"/>')));
    const counts = (maxErrors) => {
      const { errors, warnings, truncated } = mixed.validate("<a><b/><b/></a>", { maxErrors });
      return [errors.length, warnings.length, truncated];
    };
    expect([counts(1), counts(2)]).toEqual([
      [1, 2, true],
      [2, 2, false],
    ]);
  });
});

describe("limits", () => {
  const items = (count) =>
    `<a n="1">${Array.from({ length: count }, (_, id) => `<b id="${id}" to="${id}"><c/></b>`).join("")}<d/></a>`;
  const holds = (test, context = "b") =>
    compile(sch(`<xsl:key name="k" match="b" use="@id"/>${rule(context, `<assert test="${test}"/>`)}`));

  it("end the run with an error that names them", () => {
    const quadratic = holds("not(@id = preceding::b/@id)");
    expect(codesOf(quadratic.validate(items(500), { limits: { schematronWork: 100_000 } }))).toEqual([
      "limit-schematron-work",
    ]);
    expect(codesOf(quadratic.validate(items(500), { limits: { treeSize: 1000 } }))).toEqual(["limit-tree-size"]);
    expect(codesOf(quadratic.validate(`<a>${"x".repeat(5000)}</a>`, { limits: { treeSize: 10 } }))).toEqual([
      "limit-tree-size",
    ]);
    expect(codesOf(holds("count(1 to 1000000000)").validate(items(2)))).toEqual(["limit-assertion-work"]);
  });

  it("stop a definition that uses itself", () => {
    const text = `<let name="v" value="f:v()"/><xsl:function name="f:v"><xsl:sequence select="$v"/></xsl:function>${rule("a", say("$v"))}`;
    const codes = (callDepth) => codesOf(compile(sch(text)).validate("<a/>", { limits: { callDepth } }));
    expect([codes(10), codes(Infinity)]).toEqual([["limit-call-depth"], ["limit-call-depth"]]);
  });

  it.each([
    ["count(//c) = count(/a/b)"],
    ["../d and ../@n = 1"],
    ["@to = //b/@id"],
    ["//b[@id = current()/@to]"],
    ["key('k', @to)"],
    ["sum(../b/@id) > 0"],
    ["true()", "a[count(b/c) > 1]/b[position() > 1]/c"],
  ])("are not reached by %s, whose work is linear", (test, context) => {
    expect(holds(test, context).validate(items(5000), { limits: { schematronWork: 5000 * 200 } }).errors).toEqual([]);
  });

  it("leave a deep document to be checked without recursion", () => {
    const { errors } = holds("a", "a").validate("<a>".repeat(9000) + "</a>".repeat(9000), { svrl: true });
    expect(errors).toMatchObject([{ code: "schematron-assert", path: expect.stringContaining("…") }]);
  });
});

it("writes SVRL", () => {
  const text = sch(`<title>T</title><ns prefix="p" uri="urn:p"/>
    <pattern id="one"><title>One</title><rule context="p:b" id="r">
      <assert id="A" flag="fatal" test="@c" diagnostics="d" properties="p">No &lt;c>.</assert><report role="info" test="@c">Has c.</report>
    </rule></pattern><pattern id="idle"><rule context="z"/></pattern>
    <diagnostics><diagnostic id="d" xml:lang="de">Kein c.</diagnostic></diagnostics>
    <properties><property id="p" role="copy"><xsl:copy-of select="."/></property></properties>`);
  const step = "*[local-name()='b' and namespace-uri()='urn:p']";
  expect(compile(text).validate('<a xmlns:q="urn:p"><q:b/><q:b c=""/></a>', { svrl: true }).svrl)
    .toBe(`<?xml version="1.0" encoding="UTF-8"?>
<svrl:schematron-output xmlns:svrl="http://purl.oclc.org/dsdl/svrl" title="T">
  <svrl:ns-prefix-in-attribute-values prefix="p" uri="urn:p"/>
  <svrl:active-pattern id="one" name="One"/>
  <svrl:fired-rule context="p:b" id="r"/>
  <svrl:failed-assert id="A" flag="fatal" test="@c" location="/a[1]/${step}[1]">
    <svrl:diagnostic-reference diagnostic="d">
      <svrl:text xml:lang="de">Kein c.</svrl:text>
    </svrl:diagnostic-reference>
    <svrl:property-reference property="p" role="copy">
      <q:b xmlns="" xmlns:q="urn:p"/>
      <svrl:text/>
    </svrl:property-reference>
    <svrl:text>No &lt;c&gt;.</svrl:text>
  </svrl:failed-assert>
  <svrl:fired-rule context="p:b" id="r"/>
  <svrl:successful-report role="info" test="@c" location="/a[1]/${step}[2]">
    <svrl:text>Has c.</svrl:text>
  </svrl:successful-report>
  <svrl:active-pattern id="idle"/>
</svrl:schematron-output>
`);
});

describe("the built package", () => {
  /** The source files and the packages that an entry loads. */
  function loadedBy(entry) {
    const files = new Set([new URL(`../../dist/${entry}.js`, import.meta.url).href]);
    const loaded = [];
    for (const file of files) {
      const code = readFileSync(new URL(file), "utf8");
      const map = new URL(`${file}.map`);
      if (existsSync(map)) loaded.push(...JSON.parse(readFileSync(map, "utf8")).sources);
      for (const [, path] of code.matchAll(/^(?:import|export) (?:.* from )?"(.*)";$/gm)) {
        if (path.startsWith(".")) files.add(new URL(path, file).href);
        else loaded.push(path);
      }
    }
    return loaded;
  }

  it("loads no Schematron for xsdfa, and nothing of Node's for a browser's xsdfa/schematron", () => {
    expect(loadedBy("schematron")).toEqual(
      expect.arrayContaining([expect.stringContaining("src/schematron/"), "node:fs"]),
    );
    expect(loadedBy("index").filter((each) => each.includes("schematron"))).toEqual([]);
    expect(loadedBy("schematron-core").filter((each) => each.startsWith("node:"))).toEqual([]);
  });

  it("runs the program of docs/schematron.md", () => {
    const program = Array.from(
      readFileSync("docs/schematron.md", "utf8").matchAll(/^```js\n(.*?)^```/gms),
      ([, code]) => code,
    ).join("\n");
    const promised = Array.from(program.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, output]) => `${output}\n`);
    expect(promised).not.toEqual([]);
    expect(runOnBuiltPackage(program)).toBe(promised.join(""));
  });
});
