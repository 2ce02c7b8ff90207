import { describe, expect, it } from "vitest";
import { xsd } from "../api/fixtures.js";
import { attribute, checkedDiff, children, choice, codes, compile, element, extension, findingsOf } from "./helpers.js";
import { named, OPTIONAL, ref, root, sequence, table } from "./helpers.js";

const [a, b, c, d] = ["a", "b", "c", "d"].map((name) => element(name));
const parent = (name: string, inside: string) => named("element", name, `<xs:complexType>${inside}</xs:complexType>`);
const type = (name: string, inside = "") => named("complexType", name, inside);
/** The elements p and q, which both hold this. */
const twice = (inside: string) => parent("p", inside) + parent("q", inside);
const RENAMED = "which appears to have been renamed to";

describe("a renaming", () => {
  const wild = '<xs:anyAttribute processContents="skip"/>';
  table([
    [
      "of a child",
      children(a, b, c),
      children(a, d, c),
      `breaking element-removed: r no longer allows b, ${RENAMED} d.`,
    ],
    [
      "of an optional child",
      children(a, element("b", OPTIONAL)),
      children(a, element("d", OPTIONAL)),
      `breaking element-removed: r no longer allows b, ${RENAMED} d.`,
    ],
    [
      "of an alternative",
      root(choice(a, b)),
      root(choice(a, d)),
      `breaking element-removed: r no longer allows b, ${RENAMED} d.`,
    ],
    [
      "of an attribute",
      root(attribute("x", 'use="required"')),
      root(attribute("y", 'use="required"')),
      `breaking attribute-removed: r no longer allows the attribute x, ${RENAMED} y.`,
    ],
    [
      "of an attribute beside a wildcard",
      root(attribute("x", 'type="xs:int"') + wild),
      root(attribute("y", 'type="xs:int"') + wild),
      "breaking value: The attribute x of r appears to have been renamed to y.",
    ],
    [
      "of a global element",
      twice(sequence(ref("element", "a"))) + a,
      twice(sequence(ref("element", "d"))) + d,
      `breaking root-removed: The schema no longer has the element a, ${RENAMED} d.`,
    ],
    [
      "is not seen in a child of another type",
      children(a, element("b", OPTIONAL)),
      children(a, element("d", `${OPTIONAL} type="xs:int"`)),
      "breaking element-removed: r no longer allows b.",
      "compatible element-added: r now allows d.",
    ],
    [
      "hides no change within the child",
      children(element("a", 'type="T"')) + type("T", attribute("x")),
      children(element("d", 'type="T"')) + type("T"),
      `breaking element-removed: r no longer allows a, ${RENAMED} d.`,
      "breaking attribute-removed: a no longer allows the attribute x.",
    ],
  ]);
});

describe("a move", () => {
  const optional = (names: string) => children(...Array.from(names, (name) => element(name, OPTIONAL)));
  table([
    [
      "to the end",
      children(a, b, c, d),
      children(a, c, d, b),
      "breaking element-order: In r, b has moved: it now comes after d instead of after a.",
    ],
    [
      "to the start",
      optional("abcd"),
      optional("dabc"),
      "breaking element-order: In r, d has moved: it now comes before a instead of after c.",
    ],
    [
      "of neighbours",
      optional("abcde"),
      optional("cdeab"),
      "breaking element-order: In r, a and b have moved: they now come after e instead of before c.",
    ],
    [
      "into a new child",
      children(a, b),
      children(a, parent("w", sequence(b))),
      "breaking element-removed: r no longer allows b, which appears to have moved into w.",
    ],
    [
      "out of a child",
      children(a, parent("w", sequence(b, c))),
      children(a, b, c),
      "breaking element-removed: r no longer allows w, whose children appear to have moved up to take its place.",
    ],
    [
      "to another parent",
      children(parent("p", sequence(a, b)), parent("q", sequence(c))),
      children(parent("p", sequence(a)), parent("q", sequence(c, b))),
      "breaking element-removed: p no longer allows b, which appears to have moved to q.",
    ],
  ]);
});

describe("an edit to something shared", () => {
  const group = (inside: string) => twice(ref("group", "G")) + named("group", "G", inside);
  const attributes = (inside: string) => twice(ref("attributeGroup", "G")) + named("attributeGroup", "G", inside);
  const derived = (base: string) => type("B", base) + twice(extension("B", sequence(d)));
  const coded = (...values: string[]) =>
    codes("C", ...values) +
    named("simpleType", "L", '<xs:list itemType="C"/>') +
    children(element("a", 'type="C"'), element("b", 'type="L"'));
  table([
    [
      "a child removed from a group",
      group(sequence(a, b)),
      group(sequence(a)),
      "breaking element-removed: p no longer allows b.",
    ],
    [
      "a child added to a group",
      group(sequence(a)),
      group(sequence(a, b)),
      "breaking element-required: p now requires b after a.",
    ],
    [
      "a group's kind",
      group(sequence(a, b, c)),
      group(choice(a, b, c)),
      "breaking element-order: In p, the group around a, b and c is now a choice instead of a sequence.",
    ],
    [
      "an attribute removed from a group",
      attributes(attribute("x")),
      attributes(""),
      "breaking attribute-removed: p no longer allows the attribute x.",
    ],
    [
      "an attribute added to a group",
      attributes(""),
      attributes(attribute("x")),
      "compatible attribute-added: p now allows the attribute x.",
    ],
    [
      "a child removed from a base",
      derived(sequence(a, b)),
      derived(sequence(a)),
      "breaking element-removed: p no longer allows b.",
    ],
    [
      "a value removed from a list's items",
      coded("x", "y"),
      coded("x"),
      'breaking value: a no longer accepts "y": the enumeration loses "y".',
    ],
  ]);

  it("names the source and the other elements, and points at the source", () => {
    const [old, now] = [attribute("x"), ""].map((inside) =>
      compile(attributes(inside).replace("<xs:attributeGroup name", "\n\n\n$&")),
    );
    const [finding] = checkedDiff(old!, now!).findings;
    expect(finding).toMatchObject({
      hint: "It comes from the attribute group G, and so also affects q.",
      effects: ["q no longer allows the attribute x."],
      otherPaths: ["/q/@x"],
      new: { line: finding!.old!.line },
    });
  });
});

describe("an edit with many effects", () => {
  const G = named("group", "G", sequence(b, c)) + named("attributeGroup", "A", attribute("x") + attribute("y"));
  const types = type("T", sequence(a) + attribute("x")) + type("U", sequence(b, c));
  const form = (value: string) => xsd(twice(sequence(a, b)), `targetNamespace="urn:t" elementFormDefault="${value}"`);
  table([
    [
      "a reference to a group removed",
      children(a, ref("group", "G")) + G,
      children(a) + G,
      "breaking element-removed: r no longer allows b or c.",
    ],
    [
      "a reference to an attribute group removed",
      root(ref("attributeGroup", "A")) + G,
      root("") + G,
      "breaking attribute-removed: r no longer allows the attributes x or y.",
    ],
    [
      "an optional group added",
      children(a) + G,
      children(a, ref("group", "G", OPTIONAL)) + G,
      "compatible element-added: r now allows b and c.",
    ],
    [
      "a group made required",
      children(a, ref("group", "G", OPTIONAL)) + G,
      children(a, ref("group", "G")) + G,
      "breaking element-required: In r, the group around b and c now has minOccurs 1 (was 0).",
    ],
    [
      "another type",
      element("r", 'type="T"') + types,
      element("r", 'type="U"') + types,
      "breaking element-removed: r now has the type U instead of T.",
    ],
    [
      "another base",
      root(extension("T")) + types,
      root(extension("U")) + types,
      "breaking element-removed: r no longer allows a.",
    ],
    ["elementFormDefault", form("unqualified"), form("qualified"), "breaking element-removed: p no longer allows a."],
  ]);
});

describe("an edit that only seems to be several", () => {
  const G = named(
    "attributeGroup",
    "A",
    `${attribute("x")}<xs:anyAttribute namespace="urn:x" processContents="skip"/>`,
  );
  const needing = (more: string) => children(ref("element", "a")) + element("a", more);
  const member = (more: string) =>
    `${children(ref("element", "h"))}${element("h", 'type="xs:int"')}<xs:element name="m" ${more}/>`;
  const unique = '<xs:unique name="u"><xs:selector xpath="*"/><xs:field xpath="."/></xs:unique>';
  const keyed = named(
    "element",
    "r",
    `<xs:complexType>${sequence('<xs:any processContents="lax" maxOccurs="9"/>')}</xs:complexType>${unique}`,
  );
  it.each([
    ["a group with a wildcard dropped", root(ref("attributeGroup", "A")) + G, root("") + G],
    ["a required element made abstract", needing(""), needing('abstract="true"')],
    ["a member that leaves its head and its head's type", member('substitutionGroup="h"'), member("")],
    ["a global element that a key could read removed", keyed + a, keyed],
  ])("is one finding: %s", (_, old, now) => expect(findingsOf(old, now)).toEqual([expect.stringMatching(/^breaking/)]));
});

describe("several edits", () => {
  table([
    [
      "beside a branch that nothing satisfies",
      children(choice(a, sequence(choice(), d)), element("c", OPTIONAL)),
      children(b, choice(a, sequence(choice(), d)), c),
      "breaking element-required: r now requires b before a.",
      "breaking element-required: r now requires c after a.",
    ],
    [
      "that are alike stay apart",
      twice(attribute("x")),
      twice(""),
      "breaking attribute-removed: p no longer allows the attribute x.",
      "breaking attribute-removed: q no longer allows the attribute x.",
    ],
    [
      "in one model do not hide each other",
      children(
        element("a", OPTIONAL),
        element("b", OPTIONAL),
        element("c", 'maxOccurs="3"'),
        element("d", OPTIONAL),
        element("e", OPTIONAL),
      ),
      children(element("version"), a, b, element("c", 'maxOccurs="2"'), element("e", OPTIONAL), element("d", OPTIONAL)),
      "breaking element-required: r now requires version before c.",
      "breaking element-required: r now requires a before c.",
      "breaking element-required: r now requires b after a.",
      "breaking element-count: r now allows c at most 2 times; it allowed 3 times.",
      "breaking element-order: In r, d has moved: it now comes after e instead of after c.",
    ],
  ]);
});

describe("large schemas", () => {
  const many = (count: number, make: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => make(i)).join("");

  it.each([
    ["children", (name: string) => children(many(80, (i) => element(`e${i}`, `type="xs:${name}"`)))],
    ["attributes", (name: string) => root(many(80, (i) => attribute(`e${i}`, `type="xs:${name}" use="required"`)))],
  ])("show many changed %s with one document, and an error for each", (_, schema) => {
    const { findings } = checkedDiff(compile(schema("long")), compile(schema("byte")));
    expect(findings.map(({ witness }) => /e\d+/.exec(witness!.error.path!)![0])).toEqual(
      Array.from({ length: 80 }, (_, i) => `e${i}`),
    );
    expect(new Set(findings.map(({ witness }) => witness!.document)).size).toBe(1);
  });

  it("share a document between changes deep within many children", () => {
    const schema = (name: string) =>
      children(many(80, (i) => parent(`e${i}`, sequence(element("x", `type="xs:${name}"`)))));
    const { findings } = checkedDiff(compile(schema("long")), compile(schema("byte")));
    expect(new Set(findings.map(({ witness }) => witness!.error.path)).size).toBe(80);
    expect(new Set(findings.map(({ witness }) => witness!.document)).size).toBe(1);
  });

  it("follow an assertion into a derived type that many elements share", () => {
    const asserting = parent("r", `${sequence(element("last", 'type="B"'))}<xs:assert test="last/@n = 1"/>`);
    const schema = (value: string) =>
      many(9, (i) => element(`e${i}`, 'type="B"')) +
      asserting +
      type("B") +
      type("D", extension("B", attribute("n", `default="${value}"`)));
    expect(findingsOf(schema("1"), schema("2"))).toEqual([expect.stringMatching(/^undecided assertion/)]);
  });

  const member = (i: number, inside = sequence(ref("element", "h", OPTIONAL))) =>
    named("element", `e${i}`, `<xs:complexType>${inside}</xs:complexType>`, 'substitutionGroup="h"');
  const members = (count: number, last = "") =>
    `<xs:element name="h" abstract="true"/>${many(count, (i) => member(i))}${last}`;

  it("report a member that leaves a large substitution group once, with each parent that loses it", () => {
    const { findings } = checkedDiff(compile(members(40)), compile(members(39)));
    expect(findings).toMatchObject([{ code: "root-removed", effects: { length: 39 } }]);
  });

  it("find a change in the last of the models that refer to such a group", () => {
    const one = member(40, choice(ref("element", "e7"), ref("element", "e0")));
    expect(findingsOf(members(41), members(40, one))).toEqual([expect.stringMatching(/^breaking .*e40/)]);
  });

  it("follow a key into children that many types share", () => {
    const unique = '<xs:unique name="u"><xs:selector xpath="*"/><xs:field xpath="@id"/></xs:unique>';
    const schema = (name: string) =>
      members(40, member(40, attribute("id", `type="xs:${name}"`))) +
      named(
        "element",
        "r",
        `<xs:complexType>${sequence(ref("element", "h", 'maxOccurs="9"'))}</xs:complexType>${unique}`,
      );
    expect(findingsOf(schema("int"), schema("string"))).toEqual([
      expect.stringMatching(/^undecided identity-constraint/),
    ]);
  });
});
