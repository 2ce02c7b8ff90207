import { describe, expect, it } from "vitest";
import { compileXPath, XPathError } from "../../src/xpath/index.js";
import { contextOf, treeOf, valueOf } from "./harness.js";

function errorOf(source: string, context = contextOf()): XPathError {
  try {
    compileXPath(source, context);
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
  throw new Error(`${source} compiles.`);
}

describe("static errors", () => {
  it.each([
    ["cuont(a)", "XPST0017", "There is no function cuont() (at character 1 of the expression). Did you mean count()?"],
    [
      "'😀' = $valeu",
      "XPST0008",
      "There is no variable $valeu (at character 8 of the expression). Did you mean $value?",
    ],
    ["a AND b", "XPST0003", 'but found "AND" (at character 3 of the expression). Did you mean "and"?'],
    ["(a", "XPST0003", 'Expected ")", but nothing follows (at the end of the expression).'],
    ["a == b", "XPST0003", 'Write "=" or "eq".'],
    ["let $a := 1 return $a", "XPST0003", "XPath 2.0 has no let"],
    ["1 + if (a) then 1 else 2", "XPST0003", "in parentheses"],
    ["if (a) then b", "XPST0003", 'Expected "else"'],
    ["decendant::a", "XPST0003", 'Did you mean "descendant"?'],
    ["'a", "XPST0003", "A string is never closed"],
    ["1 (: (: :)", "XPST0003", "A comment is never closed (at character 3"],
    ["substring('a')", "XPST0017", "substring() takes 2 or 3 arguments, not 1"],
    ["concat('a')", "XPST0017", "concat() takes 2 or more arguments, not 1"],
    ["xs:int(1, 2)", "XPST0017", "xs:int() takes 1 argument, not 2"],
    ["xs:datetime(a)", "XPST0017", "Did you mean xs:dateTime()?"],
    ["date(a)", "XPST0017", "Did you mean xs:date()?"],
    ["a cast as xs:integr", "XPST0051", "Did you mean xs:integer?"],
    ["a cast as p:size", "XPST0051", "The schema's own types are not known"],
    ["xsd:int(a)", "XPST0081", 'Declare it with xmlns:xsd="http://www.w3.org/2001/XMLSchema".'],
    ["schema-element(a)", "XPST0008", "write element(a)"],
  ])("%s", (source, code, words) => {
    expect(errorOf(source)).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  it.each([
    [
      "XPST0003",
      ["", "1 2", "1 = 2 = 3", "1 to 2 to 3", "10div 3", "1e", "a/", "//", "/ * 2", "@", "a[]", "f(1,)", "a:"],
    ],
    ["XPST0003", ["p: a", "$", "#", "a×b", "item()", "text(a)", "1 instance xs:int", "attribute(a, xs:int?)"]],
    ["XPST0008", ["(for $a in 1 return $a), $a", "for $a in $a return 1", "element(a, xs:nothing)", "$p:value"]],
    ["XPST0008", ["document-node(element(a, p:t))", "schema-attribute(a)"]],
    ["XPST0017", ["p:count(a)", "true(1)", "xs:NOTATION('a')", "xs:anyAtomicType(1)", "constructor()", "__proto__()"]],
    ["XPST0051", ["1 instance of xs:NMTOKENS", "1 cast as xs:anySimpleType", "1 treat as integer"]],
    ["XPST0080", ["1 cast as xs:NOTATION", "1 castable as xs:anyAtomicType"]],
    ["XPST0081", ["q:a", "q:*", "@q:a", "$q:a", "q:f()"]],
  ])("%s for %j", (code, sources) => {
    for (const source of sources) expect(errorOf(source).code, source).toBe(code);
  });

  it("knows $value only where the context has it", () => {
    expect(errorOf("$value", { ...contextOf(), variables: [] }).code).toBe("XPST0008");
  });
});

describe("test", () => {
  const compiled = compileXPath("$value = a[. > 0]/@n", contextOf());

  it("gives the effective boolean value, and carries nothing from one evaluation to the next", () => {
    const node = treeOf(`<r><a n="2">1</a></r>`);
    const verdicts = ["2", "3", "2"].map((text) => compiled.test({ node, value: valueOf("int", text) }));
    expect(verdicts).toEqual([true, false, true]);
  });

  it("returns a dynamic error", () => {
    expect(compiled.test({ node: treeOf("<r><a>x</a></r>") })).toMatchObject({
      code: "FORG0001",
      message: 'Cannot cast the xs:untypedAtomic "x" to xs:double: it is not a value of that type.',
    });
  });
});
