import { describe, expect, test } from "vitest";
import { all, attr, codesOf, compileSet, el, errorsOf, extend, seq, simple, testCodes, type, xsd } from "./helpers.js";

const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
const annotation = "<xs:annotation/>";

describe("the structure of schema documents", () => {
  testCodes([
    ["an unknown element", "<xs:elemnt name='a'/>", "s4s-element"],
    ["a foreign element", "<p xmlns='urn:x'><q/></p>", "s4s-element"],
    [
      "any markup in documentation",
      "<xs:annotation><xs:documentation>a<b><xs:x/></b></xs:documentation></xs:annotation>",
      "",
    ],
    ["text", type("T", "words"), "s4s-text"],
    ["a late annotation", type("T", seq("") + annotation), "s4s-element"],
    ["annotations between definitions", annotation + el("a") + annotation + annotation, ""],
    ["attributes before the model", type("T", attr("a") + seq("")), "s4s-element"],
    ["anything after complexContent", type("T", extend("xs:anyType") + attr("a")), "s4s-element"],
    ["an import after a definition", el("a") + "<xs:import namespace='urn:x'/>", "s4s-element"],
    ["a simple type with no derivation", "<xs:simpleType name='S'/>" + el("a", "type='S' default='x'"), "s4s-element"],
    ["an unknown attribute", el("a", "minOccurs='0'"), "s4s-attribute"],
    ["an attribute named like a property of objects", el("a", "constructor='x'"), "s4s-attribute"],
    ["a foreign attribute", el("a", "xmlns:x='urn:x' x:y='z'"), ""],
    ["no name", "<xs:element/>", "s4s-attribute"],
    ["a bad name", el("1a"), "s4s-value"],
    ["white space around values", el(" a ", "type=' xs:int ' nillable=' 1 '"), ""],
    ["a repeated id", el("a", "id='x'") + el("b", "id='x'"), "s4s-value"],
    ["an undeclared prefix", el("a", "type='xsd:int'"), "src-qname"],
    ["default and fixed", el("a", "default='1' fixed='1'"), "src-element.1"],
    ["ref and type", el("a") + type("T", seq("<xs:element ref='a' type='xs:int'/>")), "src-element.2.2"],
    ["a required default", type("T", attr("a", "use='required' default='1'")), "src-attribute.2"],
    ["a prohibited fixed value", type("T", attr("a", "use='prohibited' fixed='1'")), "", "src-attribute.5"],
    ["minOccurs over the default maximum", type("T", seq(el("a", "minOccurs='2'"))), "p-props-correct.2.1"],
    [
      "bounds that differ beyond a double's reach",
      type("T", seq(el("a", "minOccurs='100000000000000000001' maxOccurs='100000000000000000000'"))),
      "p-props-correct.2.1",
    ],
    ["bounds in an all group", type("T", all(el("a", "maxOccurs='2'"))), "s4s-value", ""],
    ["a restriction of nothing", "<xs:simpleType name='S'><xs:restriction/></xs:simpleType>", "src-simple-type.2"],
    ["a union of nothing", "<xs:simpleType name='S'><xs:union memberTypes=''/></xs:simpleType>", "src-simple-type.4"],
    [
      "namespace and notNamespace",
      type("T", seq("<xs:any namespace='a' notNamespace='b'/>")),
      "s4s-attribute",
      "src-wildcard",
    ],
    [
      "a foreign local element outside a restriction",
      type("T", seq(el("a", "targetNamespace='urn:x'"))),
      "s4s-attribute",
      "src-element.4",
    ],
  ]);

  test("a document is no schema", () => {
    expect(errorsOf("<order/>")).toMatchObject([{ code: "s4s-root", message: expect.stringContaining("<order>") }]);
  });

  test("every error is given, in order, at its tag or attribute", () => {
    const schema = xsd(`\n${el("a", "type='Nope'")}\n  <xs:element name="b"\n     nilable="true"/>\n<xs:oops/>`);
    expect(errorsOf(schema)).toMatchObject([
      { code: "src-resolve", line: 2, column: 22 },
      { code: "s4s-attribute", line: 4, column: 6, hint: "Did you mean nillable?" },
      { code: "s4s-element", line: 5, column: 1 },
    ]);
  });
});

describe("conditional inclusion", () => {
  const bad = (condition) => el("a", `${VC} ${condition} type='Nope'`);
  testCodes([
    ["minVersion", bad("vc:minVersion='1.1'"), "", "src-resolve"],
    ["maxVersion is exclusive", bad("vc:maxVersion='1.1'"), "src-resolve", ""],
    ["typeAvailable", bad("vc:typeAvailable='xs:int xs:dateTimeStamp'"), "", "src-resolve"],
    ["typeUnavailable with an empty list", bad("vc:typeUnavailable=''"), ""],
    ["facetUnavailable", bad("vc:facetUnavailable='xs:assertion'"), "src-resolve", ""],
    ["a condition that is no number", el("a", `${VC} vc:minVersion='new'`), "", "src-cip"],
  ]);
});

describe("the choice of version", () => {
  const assert = (attributes = "") => type("T", `<xs:assert test='true()' ${attributes}/>`);
  test.each([
    ["nothing new", xsd(el("a")), "1.0"],
    ["an assertion", xsd(assert()), "1.1"],
    ["a guarded assertion", xsd(assert("vc:minVersion='1.1'"), VC), "1.0"],
    ["minVersion on the root", xsd(el("a"), `${VC} vc:minVersion='1.1'`), "1.1"],
    ["a new type", xsd(simple("S", "xs:dayTimeDuration")), "1.1"],
    ["a new attribute", xsd(attr("a", "inheritable='true'")), "1.1"],
    ["two heads", xsd(el("a") + el("b") + el("c", "substitutionGroup='a b'")), "1.1"],
    ["a wildcard in an all group", xsd(type("T", all("<xs:any/>"))), "1.1"],
    ["an extended all group", xsd(type("B", all(el("a"))) + type("T", extend("B", all(el("b"))))), "1.1"],
  ])("%s", (_title, schema, version) => {
    expect(compileSet({ "main.xsd": schema }).xsdVersion).toBe(version);
  });

  test("an included document counts", () => {
    const files = { "main.xsd": xsd("<xs:include schemaLocation='b.xsd'/>"), "b.xsd": xsd(assert()) };
    expect(compileSet(files).xsdVersion).toBe("1.1");
  });

  test("only what 1.1 permits gets the hint", () => {
    const overlap = type("T", seq(el("a", "minOccurs='0'") + "<xs:any/>"));
    const [ambiguity, reference] = errorsOf(xsd(overlap + el("b", "type='Nope'")));
    expect(ambiguity).toMatchObject({ code: "cos-nonambig", hint: expect.stringContaining("XSD 1.1 permits") });
    expect(reference.hint).not.toContain("1.1");
    expect(errorsOf(xsd(assert()), { xsdVersion: "1.0" })[0].hint).toContain("XSD 1.1 permits");
    expect(codesOf(xsd(overlap), { xsdVersion: "1.1" })).toEqual([]);
  });
});
