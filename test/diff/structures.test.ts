import { describe, expect, it } from "vitest";
import {
  attribute,
  checkedDiff,
  children,
  choice,
  compile,
  element,
  findingsOf,
  OPTIONAL,
  root,
  sequence,
  table,
} from "./helpers.js";

const [a, b, c] = ["a", "b", "c"].map((name) => element(name));
const any = (attributes: string) => `<xs:any ${attributes}/>`;

describe("children", () => {
  table([
    ["a required one", children(a, b), children(a, b, c), "breaking element-required: r now requires c after b."],
    ["a required first one", children(b), children(a, b), "breaking element-required: r now requires a before b."],
    [
      "a required choice",
      children(a),
      children(a, choice(b, c)),
      "breaking element-required: r now requires b or c after a.",
    ],
    ["an optional one", children(a), children(a, element("b", OPTIONAL)), "compatible element-added: r now allows b."],
    [
      "one made optional",
      children(a),
      children(element("a", OPTIONAL)),
      "compatible element-optional: r no longer requires a.",
    ],
    ["an alternative removed", children(choice(a, b)), children(b), "breaking element-removed: r no longer allows a."],
    ["two swapped", children(a, b), children(b, a), "breaking element-order: In r, a has moved: it now comes after b."],
    [
      "two optional ones swapped",
      children(element("a", OPTIONAL), element("b", OPTIONAL)),
      children(element("b", OPTIONAL), element("a", OPTIONAL)),
      "breaking element-order: In r, a has moved: it now comes after b.",
    ],
    [
      "several changes at once",
      children(element("a", 'maxOccurs="9"'), element("b", OPTIONAL), element("c", OPTIONAL)),
      children(element("a", 'maxOccurs="5"'), c),
      "breaking element-required: r now requires c after a.",
      "breaking element-count: r now allows a at most 5 times; it allowed 9 times.",
      "breaking element-removed: r no longer allows b.",
    ],
    [
      "a higher minimum",
      children(element("a", 'maxOccurs="5"')),
      children(element("a", 'minOccurs="2" maxOccurs="5"')),
      "breaking element-count: r now requires a at least 2 times.",
    ],
    [
      "a sequence made an all group",
      children(a, b),
      root(`<xs:all>${a}${b}</xs:all>`),
      "compatible element-order: In r, the group around a and b is now an all group instead of a sequence.",
    ],
    [
      "types named and particles moved into a group",
      children(a, b),
      `<xs:element name="r" type="R"/><xs:complexType name="R"><xs:group ref="G"/></xs:complexType><xs:group name="G">${sequence(sequence(a), b)}</xs:group>`,
    ],
    [
      "the same counts, written otherwise",
      children(element("a", 'minOccurs="2" maxOccurs="4"')),
      root(`<xs:sequence minOccurs="2" maxOccurs="2">${element("a", 'maxOccurs="2"')}</xs:sequence>`),
    ],
    [
      "one that could never be valid",
      children(element("a", `type="A" ${OPTIONAL}`), b) +
        `<xs:complexType name="A">${sequence(element("a", 'type="A"'))}</xs:complexType>`,
      children(b),
    ],
    [
      "the second of two with one name",
      children(element("a", 'nillable="true"'), b, element("a", 'nillable="true"')),
      children(element("a", 'nillable="true"'), b, a),
      "breaking nillable: a is no longer nillable.",
    ],
  ]);

  it("never unrolls a bound", () => {
    const upTo = (max: number) => compile(children(element("a", `maxOccurs="${max}"`)));
    expect(checkedDiff(upTo(1e9), upTo(2e9)).verdict).toBe("compatible");
    expect(checkedDiff(upTo(2e9), upTo(1e9)).findings).toMatchObject([
      {
        verdict: "breaking",
        code: "element-count",
        children: [{ name: "a", count: 1e9 + 1 }],
        hint: expect.stringContaining("no whole document"),
      },
    ]);
    expect(checkedDiff(upTo(5000), upTo(4999)).findings[0]!.witness!.document.match(/<a>/g)).toHaveLength(5000);
  });

  it("is undecided at the work limit", () => {
    const pairs = root(`<xs:sequence maxOccurs="20">${a}${b}</xs:sequence>`);
    const shifted = children(a, b, `<xs:sequence minOccurs="0" maxOccurs="19">${a}${b}</xs:sequence>`);
    expect(findingsOf(pairs, shifted)).toEqual([]);
    expect(findingsOf(pairs, shifted, { limits: { inclusionWork: 10 } })).toEqual([
      expect.stringMatching(/^undecided work-limit/),
    ]);
  });

  it("reports a change in a recursive or shared type once, with its paths", () => {
    const tree = (more: string) =>
      compile(
        children(element("left", 'type="Node"'), element("right", 'type="Node"')) +
          `<xs:complexType name="Node">${sequence(element("next", `type="Node" ${OPTIONAL}`), more)}</xs:complexType>`,
      );
    expect(checkedDiff(tree(""), tree(a)).findings).toMatchObject([
      { path: "/r/left", otherPaths: ["/r/right", "/r/left/next", "/r/right/next"] },
    ]);
  });

  it("follows a chain of types far deeper than the call stack", () => {
    const link = (_, i: number) =>
      `<xs:complexType name="T${i}">${sequence(element("n", `type="T${i + 1}"`))}</xs:complexType>`;
    const chain = (end: string) =>
      compile(
        `${element("r", 'type="T0"')}${Array.from({ length: 8000 }, link).join("")}<xs:complexType name="T8000">${end}</xs:complexType>`,
      );
    expect(checkedDiff(chain(attribute("x")), chain("")).findings).toMatchObject([
      { verdict: "breaking", witness: {} },
    ]);
  }, 120_000);
});

describe("kinds of content", () => {
  const optional = sequence(element("a", OPTIONAL));
  table([
    [
      "no longer mixed",
      root(sequence(a), 'mixed="true"'),
      children(a),
      "breaking content-kind: r no longer allows text.",
    ],
    ["now mixed", children(a), root(sequence(a), 'mixed="true"'), "compatible content-kind: r now allows text."],
    [
      "a value to children",
      element("r"),
      children(choice(a, b)),
      "breaking content-kind: r now holds the element a or b instead of a value.",
    ],
    [
      "children to a value",
      root(optional),
      element("r"),
      "breaking content-kind: r now holds a value, and no longer allows child elements.",
    ],
    [
      "empty to a number",
      root(""),
      element("r", 'type="xs:int"'),
      "breaking content-kind: r now needs a value of xs:int.",
    ],
    ["a string to mixed", element("r"), root(optional, 'mixed="true"'), "compatible element-added: r now allows a."],
    [
      "a value to xs:anyType",
      element("r", 'type="xs:int"'),
      '<xs:element name="r"/>',
      "compatible element-added: r now has the type xs:anyType instead of xs:int.",
    ],
  ]);
});

describe("attributes", () => {
  const wild = (attributes: string) => `<xs:anyAttribute ${attributes}/>`;
  const [SKIP, LAX] = [wild('processContents="skip"'), wild('processContents="lax"')];
  const GLOBAL = attribute("x", 'type="xs:int"');
  table([
    ["removed", root(attribute("x")), root(""), "breaking attribute-removed: r no longer allows the attribute x."],
    ["added", root(""), root(attribute("x")), "compatible attribute-added: r now allows the attribute x."],
    [
      "required",
      root(attribute("x")),
      root(attribute("x", 'use="required"')),
      "breaking attribute-required: r now requires the attribute x.",
    ],
    [
      "optional",
      root(attribute("x", 'use="required"')),
      root(attribute("x")),
      "compatible attribute-optional: r no longer requires the attribute x.",
    ],
    ["left to a wildcard", root(attribute("x") + SKIP), root(SKIP)],
    [
      "taken from a wildcard",
      root(SKIP),
      root(GLOBAL + SKIP),
      'breaking value: The attribute x of r no longer accepts "text": the type is now xs:int (was xs:anySimpleType).',
    ],
    [
      "declared for a lax wildcard",
      root(LAX),
      root(LAX) + GLOBAL,
      'breaking value: The attribute x of r no longer accepts "text": the type is now xs:int (was xs:anySimpleType).',
    ],
    [
      "undeclared for a strict wildcard",
      root(wild("")) + GLOBAL,
      root(wild("")),
      "breaking attribute-wildcard: The schema no longer has the attribute x.",
    ],
    [
      "a narrower wildcard",
      root(LAX),
      root(wild('processContents="lax" namespace="##other"')),
      "breaking attribute-wildcard: r no longer allows all the attributes that its wildcard took, such as an undeclared one in no namespace.",
    ],
    [
      "named like a property of every object",
      root(attribute("__proto__")),
      root(""),
      "breaking attribute-removed: r no longer allows the attribute __proto__.",
    ],
  ]);
});

describe("global elements and wildcards", () => {
  const taking = (process: string) => children(any(`processContents="${process}"`));
  const g = element("g", 'type="xs:int"');
  const ADDED = "compatible root-added: g can now be the root of a document.";
  const REMOVED = "breaking root-removed: g is no longer a global element, so it cannot be the root of a document.";
  table([
    ["added", children(a), children(a) + g, ADDED],
    ["removed", children(a) + g, children(a), REMOVED],
    ["added under a skip wildcard", taking("skip"), taking("skip") + g, ADDED],
    ["added under a strict wildcard", taking("strict"), taking("strict") + g, ADDED],
    [
      "added under a lax wildcard",
      taking("lax"),
      taking("lax") + g,
      "breaking element-declared: g is now a global element, so it is checked where a lax wildcard used to let it through with any content.",
    ],
    ["removed under a strict wildcard", taking("strict") + g, taking("strict"), REMOVED],
    [
      "lax to strict",
      taking("lax"),
      taking("strict"),
      "breaking process-contents: The wildcard in r is now strict; it was lax.",
    ],
    [
      "lax to skip",
      taking("lax"),
      taking("skip"),
      "compatible process-contents: The wildcard in r is now skip; it was lax.",
    ],
    [
      "an element left to a wildcard",
      children(a),
      taking("lax"),
      "compatible element-added: r now allows more elements through a wildcard.",
      "compatible element-optional: r no longer requires a.",
    ],
    [
      "open content removed",
      root(`<xs:openContent>${any('processContents="skip" namespace="urn:x"')}</xs:openContent>${sequence(a)}`),
      children(a),
      'breaking element-removed: r no longer allows all the elements that its wildcard took, such as an undeclared one in the namespace "urn:x".',
    ],
  ]);

  it("finds that a wildcard which skipped now checks", () => {
    expect(findingsOf(taking("skip") + g, taking("lax") + g)).toEqual([
      "breaking process-contents: The wildcard in r is now lax; it was skip.",
    ]);
  });
});

describe("substitution groups", () => {
  const group = (head: string, member: string) =>
    children('<xs:element ref="head"/>') + element("head", head) + element("m", member);
  const MEMBER = 'substitutionGroup="head"';
  const LOST = "breaking element-removed: r no longer allows m in place of head.";
  table([
    ["a member leaves", group("", MEMBER), group("", ""), LOST],
    ["a member joins", group("", ""), group("", MEMBER), "compatible element-added: r now allows m in place of head."],
    ["the head blocks", group("", MEMBER), group('block="substitution"', MEMBER), LOST],
    [
      "the head becomes abstract",
      group("", MEMBER),
      group('abstract="true"', MEMBER),
      "breaking root-removed: head is now abstract, so it cannot be the root of a document.",
    ],
  ]);
});

describe("xsi:type", () => {
  const base = (name: string, attributes = "") =>
    `<xs:complexType name="${name}" ${attributes}>${sequence(a)}</xs:complexType>`;
  const derived = (name: string, from: string, more = "") =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${from}">${more}</xs:extension></xs:complexContent></xs:complexType>`;
  const r = (attributes = "") => element("r", `type="Base" ${attributes}`);
  const family = r() + base("Base") + derived("Car", "Base");
  const code = (name: string) =>
    children(a, element("b", `type="${name}"`)) +
    `<xs:simpleType name="${name}"><xs:restriction base="xs:string"/></xs:simpleType>`;
  table([
    ["the declared type renamed", family, family.replaceAll("Base", "Vehicle")],
    ["a simple type renamed", code("Code"), code("Token")],
    ["a derived type added", r() + base("Base"), family, 'compatible type-added: r now allows xsi:type="Car".'],
    [
      "a derived type removed",
      family,
      r() + base("Base"),
      'breaking type-removed: r no longer allows xsi:type="Car": there is no such type.',
    ],
    [
      "a derived type changed",
      family,
      r() + base("Base") + derived("Car", "Base", sequence(b)),
      "breaking element-required: The type Car now requires b after a.",
    ],
    [
      "blocked",
      family,
      family.replace(r(), r('block="extension"')),
      'breaking type-removed: r no longer allows xsi:type="Car": it is blocked, or not derived from Base.',
    ],
    [
      "the base made abstract",
      family,
      family.replace(base("Base"), base("Base", 'abstract="true"')),
      "breaking type-abstract: r now needs xsi:type, because Base is abstract.",
    ],
    [
      "a type that only xs:anyType can reach",
      `<xs:element name="r"/>${base("Note")}`,
      '<xs:element name="r"/>',
      "breaking type-removed: The schema no longer has the type Note.",
    ],
    [
      "built-in types blocked",
      element("r"),
      element("r", 'block="restriction"'),
      'breaking type-removed: r no longer allows xsi:type="normalizedString": it is blocked, or not derived from xs:string.',
    ],
  ]);
});
