import { describe, expect, it } from "vitest";
import { xsd } from "../api/fixtures.js";
import { attribute, checkedDiff, children, codes, compile, element, extension, findingsOf } from "./helpers.js";
import { named, OPTIONAL, ref, root, sequence, table } from "./helpers.js";

const [a, b] = ["a", "b"].map((name) => element(name));
const type = (name: string, inside = "", attributes = "") => named("complexType", name, inside, attributes);
const ABSTRACT = 'abstract="true"';

describe("components that no element reaches", () => {
  const needing = (more: string) => element("head", ABSTRACT) + type("T", sequence(ref("element", "head"), more));
  table([
    [
      "a simple type",
      codes("C", "x", "y"),
      codes("C", "x"),
      'breaking value: The type C no longer accepts "y": the enumeration loses "y".',
    ],
    [
      "a complex type",
      type("T", sequence(a)),
      type("T", sequence(a, b)),
      "breaking element-required: The type T now requires b after a.",
    ],
    [
      "an abstract type",
      type("T", attribute("x"), ABSTRACT),
      type("T", "", ABSTRACT),
      "breaking attribute-removed: The type T no longer allows the attribute x.",
    ],
    ["a type made abstract", type("T"), type("T", "", ABSTRACT), "breaking type-abstract: The type T is now abstract."],
    [
      "a type made final",
      type("T"),
      type("T", "", 'final="extension"'),
      "breaking final: The type T is now final for extension.",
    ],
    [
      "an attribute",
      attribute("size", 'type="xs:string"'),
      attribute("size", 'type="xs:int"'),
      'breaking value: The attribute size no longer accepts "text": the type is now xs:int (was xs:string).',
    ],
    [
      "a group",
      named("group", "G", sequence(a, b)),
      named("group", "G", sequence(a)),
      "breaking element-removed: The group G no longer allows b.",
    ],
    [
      "an attribute group",
      named("attributeGroup", "G", attribute("x")),
      named("attributeGroup", "G", attribute("x", 'use="required"')),
      "breaking attribute-required: The attribute group G now requires the attribute x.",
    ],
    [
      "an abstract element",
      element("head", ABSTRACT),
      element("head", `${ABSTRACT} type="xs:int"`),
      'breaking value: The element head no longer accepts "text": the type is now xs:int (was xs:string).',
    ],
    [
      "an abstract element renamed beside a lax wildcard",
      `<xs:element name="r"/>${element("head", ABSTRACT)}`,
      `<xs:element name="r"/>${element("top", ABSTRACT)}`,
      "breaking element-declared: The schema no longer has the element head, which appears to have been renamed to top.",
    ],
    ["a new type", children(a), children(a) + type("T"), "compatible type-added: The type T is new."],
    [
      "a type beside elements",
      children(a) + type("T"),
      children(a),
      "breaking type-removed: The schema no longer has the type T.",
    ],
    [
      "all of them removed",
      codes("C", "x") + attribute("size") + named("group", "G", sequence(a)),
      "",
      "breaking type-removed: The schema no longer has the type C.",
      "breaking component-removed: The schema no longer has the attribute size.",
      "breaking component-removed: The schema no longer has the group G.",
    ],
    [
      "an attribute group that only holds one that is reached",
      root(ref("attributeGroup", "A")) +
        named("attributeGroup", "A", attribute("x")) +
        named("attributeGroup", "B", ref("attributeGroup", "A")),
      root(ref("attributeGroup", "A")) + named("attributeGroup", "A", attribute("x")),
      "breaking component-removed: The schema no longer has the attribute group B.",
    ],
    [
      "a base that others derive from",
      type("B", attribute("x")) + type("D", extension("B")) + type("E", extension("D")),
      type("B") + type("D", extension("B")) + type("E", extension("D")),
      "breaking attribute-removed: The type B no longer allows the attribute x.",
    ],
    [
      "a type that only an importer can satisfy",
      needing(a),
      needing(b),
      "undecided content-model: The type T has changed, and cannot be compared, since no element can satisfy it as it stands.",
    ],
  ]);

  it("shows a type with a document, and a group with its children alone", () => {
    const both = (...particles: string[]) =>
      compile(type("T", sequence(...particles)) + named("group", "G", sequence(...particles)));
    const [ofType, ofGroup] = checkedDiff(both(a), both()).findings;
    expect(ofType).toMatchObject({ path: "/type::T", witness: { document: expect.stringContaining('xsi:type="T"') } });
    expect(ofGroup).toMatchObject({ path: "/group::G/a", children: [{ name: "a", count: 1 }] });
    expect(ofGroup).not.toHaveProperty("witness");
  });

  it("follows a mapped namespace, and reports an unmapped one once", () => {
    const version = (n: number) => xsd(codes("C", "x") + attribute("size") + type("T"), `targetNamespace="urn:v${n}"`);
    expect(findingsOf(version(1), version(2), { mapNamespaces: { "urn:v1": "urn:v2" } })).toEqual([]);
    expect(checkedDiff(compile(version(1)), compile(version(2))).findings).toMatchObject([
      {
        verdict: "breaking",
        hint: expect.stringMatching(/--map-namespace urn:v1=urn:v2 or the option mapNamespaces\.$/),
      },
    ]);
  });

  it("says what it could not cover", () => {
    const schema = compile(needing(a));
    expect(checkedDiff(schema, schema).notCovered).toEqual(
      expect.arrayContaining([
        "the contents of the type T, which no element can satisfy",
        "other schemas' substitutes for head",
      ]),
    );
  });

  it("is undecided if there is nothing to compare", () => {
    expect(checkedDiff(compile(""), compile(""))).toMatchObject({
      verdict: "undecided",
      findings: [{ code: "nothing-compared" }],
    });
  });
});

describe("components that an element reaches", () => {
  const schema = (suffix: string) =>
    element("r", `type="T${suffix}"`) +
    type(`T${suffix}`, sequence(ref("group", `G${suffix}`, OPTIONAL)) + ref("attributeGroup", `A${suffix}`)) +
    named("group", `G${suffix}`, sequence(element("a", `type="C${suffix}"`))) +
    named("attributeGroup", `A${suffix}`, attribute("x")) +
    codes(`C${suffix}`, "x");

  it("may be renamed, unless the schema is a library", () => {
    expect(findingsOf(schema("1"), schema("2"))).toEqual([]);
    expect(findingsOf(schema("1"), schema("2"), { library: true })).toEqual([
      expect.stringContaining("the type T1"),
      expect.stringContaining("the type C1, which appears to have been renamed to C2"),
      expect.stringContaining("the group G1"),
      expect.stringContaining("the attribute group A1, which appears to have been renamed to A2"),
      expect.stringContaining("T2 is new"),
      expect.stringContaining("G2 is new"),
    ]);
  });

  it.each([
    ['value="x"', 'value="y"'],
    ['name="a"', 'name="a" maxOccurs="2"'],
    ['name="x"', 'name="x" use="required"'],
  ])("give one finding in a library when %s becomes %s", (from, to) =>
    expect(findingsOf(schema(""), schema("").replace(from, to), { library: true })).toHaveLength(1),
  );
});

describe("the option root", () => {
  const [old, now] = [children(a) + element("other") + type("T"), children(a)];
  it("leaves out other roots, and other components unless the schema is a library", () => {
    expect(findingsOf(old, now)).toHaveLength(2);
    expect(findingsOf(old, now, { root: "r" })).toEqual([]);
    expect(findingsOf(old, now, { root: "r", library: true })).toEqual([expect.stringContaining("the type T")]);
  });

  it("lets a child stop being global", () => {
    expect(findingsOf(children(ref("element", "a")) + a, children(a), { root: "r" })).toEqual([]);
  });

  it("must name a global element of the old schema", () => {
    expect(() => findingsOf(old, now, { root: "a" })).toThrow(/no global element "a"/);
  });
});
