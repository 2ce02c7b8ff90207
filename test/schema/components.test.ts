import { describe, expect, test } from "vitest";
import {
  all,
  attr,
  choice,
  el,
  errorsOf,
  extend,
  group,
  restrict,
  seq,
  simple,
  testCodes,
  type,
  xsd,
} from "./helpers.js";

const ref = (tag, name, attributes = "") => `<xs:${tag} ref="${name}" ${attributes}/>`;
const attributeGroup = (name, body) => `<xs:attributeGroup name="${name}">${body}</xs:attributeGroup>`;

describe("references and cycles", () => {
  testCodes([
    ["a duplicate", el("a") + el("a"), "sch-props-correct.2"],
    ["simple and complex types share a space", simple("T", "xs:int") + type("T", ""), "sch-props-correct.2"],
    ["elements and types do not", el("T", "type='T'") + type("T", ""), ""],
    ["a complex type for an attribute", type("T", attr("a", "type='T'")), "src-resolve"],
    ["a namespace that is not imported", el("a", "xmlns:x='urn:x' type='x:T'"), "src-resolve.4.2"],
    ["recursion through an element", type("T", seq(el("a", "type='T' minOccurs='0'"))), ""],
    [
      "an extension of the enclosing type",
      type("T", seq(`<xs:element name="a" minOccurs="0"><xs:complexType>${extend("T")}</xs:complexType></xs:element>`)),
      "",
    ],
    ["circular simple types", simple("A", "B") + simple("B", "A"), "st-props-correct.2"],
    ["circular complex types", type("A", extend("B")) + type("B", restrict("A")), "ct-props-correct.3"],
    [
      "circular groups",
      group("g", seq(ref("group", "h"))) + group("h", choice(ref("group", "g"))),
      "mg-props-correct.2",
    ],
    [
      "circular attribute groups",
      attributeGroup("g", ref("attributeGroup", "h")) + attributeGroup("h", ref("attributeGroup", "g")),
      "src-attribute_group.3",
      "",
    ],
    ["circular substitution", el("a", "substitutionGroup='b'") + el("b", "substitutionGroup='a'"), "e-props-correct.6"],
  ]);

  test.each([
    [el("a", "type='xs:strng'"), "Did you mean string?"],
    [el("a", "type='string'"), 'in the namespace "http://www.w3.org/2001/XMLSchema"'],
  ])("a near miss gets a hint: %s", (body, hint) => {
    expect(errorsOf(xsd(body))[0].hint).toContain(hint);
  });
});

describe("one error sets off no others", () => {
  testCodes([
    [
      "an unknown base of facets",
      simple("S", "Nope", "<xs:maxInclusive value='3'/>") + el("a", "type='S' default='9'"),
      "src-resolve",
    ],
    [
      "an unknown base of a restriction",
      type("B", extend("Nope")) + type("T", restrict("B", seq(el("a")) + attr("b"))),
      "src-resolve",
    ],
    [
      "an unknown group between equal names",
      type("T", seq(el("a", "minOccurs='0'") + ref("group", "nope") + el("a"))),
      "src-resolve",
    ],
    [
      "an unknown type of a head",
      el("h", "type='Nope'") + el("m", "type='xs:int' substitutionGroup='h'"),
      "src-resolve",
    ],
    [
      "an ambiguous base of extensions",
      type("B", choice(el("a") + el("a"))) + type("T", extend("B", seq(el("b")))),
      "cos-nonambig",
    ],
    [
      "a group with a duplicate, used twice",
      attributeGroup("g", attr("a") + attr("a")) + type("T", ref("attributeGroup", "g")),
      "ag-props-correct.2",
    ],
    [
      "a bad bound in a restriction",
      type("B", seq(el("a", "maxOccurs='many'"))) + type("T", restrict("B", seq(el("a", "maxOccurs='2'")))),
      "s4s-value",
    ],
  ]);
});

describe("declarations", () => {
  const keyed = (body) => `<xs:element name="e">${body}</xs:element>`;
  const key = (tag, name, selector = ".", fields = ["@a"], attributes = "") =>
    `<xs:${tag} name="${name}" ${attributes}><xs:selector xpath="${selector}"/>` +
    `${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${tag}>`;
  testCodes([
    ["a default outside the type", el("a", "type='xs:int' default='x'"), "e-props-correct.2"],
    [
      "a default for element-only content",
      type("T", seq(el("b"))) + el("a", "type='T' default='x'"),
      "cos-valid-default.2",
    ],
    ["a default for mixed content", type("T", "", "mixed='true'") + el("a", "type='T' default='x'"), ""],
    ["a default for an ID", attr("a", "type='xs:ID' default='x'"), "a-props-correct.3", ""],
    ["two IDs", type("T", attr("a", "type='xs:ID'") + attr("b", "type='xs:ID'")), "ct-props-correct.5", ""],
    [
      "a fixed value changed by a use",
      attr("a", "type='xs:int' fixed='1'") + type("T", ref("attribute", "a", "fixed='2'")),
      "au-props-correct.2",
    ],
    [
      "a fixed value respelt by a use",
      attr("a", "type='xs:int' fixed='1'") + type("T", ref("attribute", "a", "fixed='01'")),
      "",
    ],
    [
      "a member of an unrelated type",
      el("h", "type='xs:int'") + el("m", "type='xs:date' substitutionGroup='h'"),
      "e-props-correct.4",
    ],
    [
      "a member that final excludes",
      el("h", "type='xs:int' final='#all'") + el("m", "type='xs:byte' substitutionGroup='h'"),
      "e-props-correct.4",
    ],
    [
      "paths of every form",
      keyed(key("key", "k", ".//a/./child::b | * | xs:*", ["attribute::a", "a / @ xs:b", "."])),
      "",
    ],
    ["an attribute in a selector", keyed(key("key", "k", "@a")), "c-selector-xpath"],
    ["a predicate", keyed(key("key", "k", "a[1]")), "c-selector-xpath"],
    ["a parent step", keyed(key("key", "k", ".", ["../a"])), "c-fields-xpaths"],
    ["a late //", keyed(key("key", "k", "a//b")), "c-selector-xpath"],
    [
      "a keyref with more fields",
      keyed(key("key", "k") + key("keyref", "r", ".", ["@a", "@b"], "refer='k'")),
      "c-props-correct.2",
    ],
    ["a keyref to itself", keyed(key("keyref", "r", ".", ["@a"], "refer='r'")), "c-props-correct.1"],
    [
      "a constraint of another kind by ref",
      keyed(key("key", "k") + "<xs:unique ref='k'/>"),
      "s4s-attribute",
      "src-identity-constraint.5",
    ],
    ["an unknown function", type("T", "<xs:assert test='nope()'/>"), "s4s-element", "xpath-valid"],
    [
      "an alternative of an unrelated type",
      `<xs:element name="a" type="xs:int"><xs:alternative type="xs:date"/></xs:element>`,
      null,
      "e-props-correct.7",
    ],
  ]);
});

describe("content models", () => {
  const any = (attributes) => `<xs:anyAttribute namespace="${attributes}"/>`;
  testCodes([
    [
      "one name with two types",
      type("T", seq(el("a", "type='xs:int'") + el("a", "type='xs:date'"))),
      "cos-element-consistent",
    ],
    [
      "a local element against a member",
      el("h") + el("m", "substitutionGroup='h'") + type("T", seq(ref("element", "h") + el("m", "type='xs:int'"))),
      "cos-element-consistent",
    ],
    [
      "a member against its head",
      el("h") + el("m", "substitutionGroup='h'") + type("T", choice(ref("element", "h") + ref("element", "m"))),
      "cos-nonambig",
    ],
    [
      "two references to one group",
      group("g", seq(el("a"))) + type("T", choice(ref("group", "g") + ref("group", "g"))),
      "cos-nonambig",
    ],
    ["a fixed count before the same name", type("T", seq(el("a", "minOccurs='2' maxOccurs='2'") + el("a"))), ""],
    ["an all group in a sequence", group("g", all(el("a"))) + type("T", seq(ref("group", "g"))), "cos-all-limited"],
    [
      "an all group extended by a sequence",
      type("B", all(el("a"))) + type("T", extend("B", seq(el("b")))),
      "cos-all-limited",
    ],
    ["an all group extended by attributes", type("B", all(el("a"))) + type("T", extend("B", attr("b"))), ""],
    [
      "a mixed extension of a plain base",
      type("B", seq(el("a"))) + type("T", extend("B", seq(el("b"))), "mixed='true'"),
      "cos-ct-extends.1.4.3.2.2.1",
    ],
    ["an extension of a final type", type("B", "", "final='extension'") + type("T", extend("B")), "cos-ct-extends.1.1"],
    [
      "complex content over simple content",
      type("B", extend("xs:int", "", "simpleContent")) + type("T", extend("B")),
      "",
      "cos-ct-extends.1.4",
    ],
    ["complex content over a simple type", type("T", extend("xs:int")), "src-ct.1"],
    ["a restriction of a simple type", type("T", restrict("xs:int", "", "simpleContent")), "src-ct.2"],
    ["an attribute declared again", type("B", attr("a")) + type("T", extend("B", attr("a"))), "ct-props-correct.4"],
    [
      "a union of wildcards that 1.0 cannot write",
      {
        "main.xsd": xsd(
          type("B", any("##other")) + type("T", extend("B", any("##local"))),
          "targetNamespace='urn:t' xmlns='urn:t'",
        ),
      },
      "cos-aw-union",
      "",
    ],
  ]);

  test("an ambiguity gives both particles and the way there", () => {
    const [error] = errorsOf(xsd(type("T", seq(`${el("x")}\n${el("a", "minOccurs='0'")}\n${el("a")}`))));
    expect(error).toMatchObject({ line: 3, declaration: { line: 2 }, hint: expect.stringContaining("lenient") });
    expect(error.message).toMatch(/after \(x\), <a> could match .* line 2.* line 3/);
  });
});
