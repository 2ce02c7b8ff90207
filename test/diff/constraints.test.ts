import { describe, expect, it } from "vitest";
import { xsd } from "../api/fixtures.js";
import { checkedDiff, compile, element, findingsOf, root, sequence, typed } from "./helpers.js";

const kinds = (old: string, now: string) =>
  findingsOf(old, now, { xsdVersion: "1.1" }).map((finding) => finding.split(":")[0]);
const assert = (test: string) => `<xs:assert test="${test}"/>`;

describe("assertions", () => {
  const range = (test: string, type = "int", note = "token") =>
    root(
      typed("attribute", "min", type) +
        typed("attribute", "max", type) +
        typed("attribute", "note", note) +
        (test && assert(test)),
    );
  it.each([
    ["added", range(""), range("@min le @max"), ["undecided assertion"]],
    ["changed", range("@min le @max"), range("@min lt @max"), ["undecided assertion"]],
    ["removed", range("@min le @max"), range(""), ["compatible assertion"]],
    ["laid out anew", range("@min le @max"), range(" @min  le @max"), []],
    [
      "kept over values that now compare as strings",
      range("@min le @max"),
      range("@min le @max", "string"),
      ["undecided assertion", "undecided assertion"],
    ],
    [
      "kept over wider numbers",
      range("@min le @max"),
      range("@min le @max", "long"),
      ["compatible value", "compatible value"],
    ],
    ["kept beside a change that it does not read", range("@min le @max"), range("@min le @max", "int", "string"), []],
    [
      "kept while a default appears",
      root(assert("not(@x)")),
      root(typed("attribute", "x", "int", 'default="1"') + assert("not(@x)")),
      ["undecided assertion"],
    ],
  ])("%s", (_, old, now, expected) => expect(kinds(old, now)).toEqual(expected));

  it("tells apart the same text under another default namespace", () => {
    const schema = (more: string) =>
      xsd(
        root(sequence(element("a", 'minOccurs="0"')) + assert("not(a)")),
        `targetNamespace="urn:t" elementFormDefault="qualified" ${more}`,
      );
    expect(kinds(schema(""), schema('xpathDefaultNamespace="##targetNamespace"'))).toEqual(["undecided assertion"]);
  });

  it("makes a witness meet them", () => {
    const schema = (more: string) => compile(root(more + typed("attribute", "n", "int") + assert("@n gt 41")));
    expect(checkedDiff(schema(typed("attribute", "x", "int")), schema("")).findings).toMatchObject([
      { witness: { document: expect.stringContaining('n="42"') } },
    ]);
  });

  it("gives the sequence, and says that there is no document, where one cannot be met", () => {
    const schema = (more: string) =>
      compile(root(sequence(element("a"), more) + typed("attribute", "n", "int") + assert("@n * @n eq 1522756")));
    const [finding] = checkedDiff(schema(""), schema(element("b"))).findings;
    expect(finding).toMatchObject({ verdict: "breaking", children: [{ name: "a", count: 1 }] });
    expect(finding!.hint).toMatch(
      /^The old type accepts the children a and the new one does not, but there is no whole document/,
    );
    expect(finding).not.toHaveProperty("witness");
  });

  it("does not call breaking what an assertion ruled out already", () => {
    const schema = (occurs: string) => root(sequence(element("a", occurs)) + assert("a"));
    expect(kinds(schema('minOccurs="0"'), schema(""))).toEqual(["undecided element-required"]);
  });
});

describe("identity constraints", () => {
  const constraint = (kind: string, name = "k", field = ".") =>
    `<xs:${kind} name="${name}"><xs:selector xpath="a"/><xs:field xpath="${field}"/></xs:${kind}>`;
  const keyed = (constraints: string, attributes = 'type="xs:string"') =>
    root(sequence(element("a", `${attributes} minOccurs="2" maxOccurs="9"`))).replace(
      /<\/xs:element>$/,
      `${constraints}$&`,
    );
  const key = constraint("key");
  it.each([
    ["added", keyed(""), keyed(key), ["undecided identity-constraint"]],
    ["changed", keyed(key), keyed(constraint("key", "k", "@id")), ["undecided identity-constraint"]],
    ["removed", keyed(key), keyed(""), ["compatible identity-constraint"]],
    ["renamed", keyed(key), keyed(constraint("key", "other")), []],
    ["weakened to unique", keyed(key), keyed(constraint("unique")), ["compatible identity-constraint"]],
    [
      "kept while distinct values become equal",
      keyed(key),
      keyed(key, 'type="xs:token"'),
      ["undecided identity-constraint"],
    ],
    [
      "kept while a field becomes nillable",
      keyed(key),
      keyed(key, 'nillable="true"'),
      ["undecided identity-constraint"],
    ],
    ["kept in a witness", keyed(key), keyed(key).replace('maxOccurs="9"', 'maxOccurs="4"'), ["breaking element-count"]],
  ])("%s", (_, old, now, expected) => expect(kinds(old, now)).toEqual(expected));
});

describe("IDs", () => {
  const items = (id: string, ref: string) =>
    root(
      sequence(
        `<xs:element name="item" maxOccurs="9"><xs:complexType>${typed("attribute", "id", id)}${typed("attribute", "ref", ref)}</xs:complexType></xs:element>`,
      ),
    );
  it.each([
    [items("NCName", "int"), items("ID", "int"), "breaking", "cvc-id.2"],
    [items("ID", "NCName"), items("ID", "IDREF"), "breaking", "cvc-id.1"],
    [items("ID", "IDREF"), items("NCName", "IDREF"), "breaking", "cvc-id.1"],
    [items("ID", "NCName"), items("ID", "ENTITY"), "breaking", "cvc-simple-type.2"],
    [items("ID", "int"), items("NCName", "int"), "compatible", undefined],
  ])("case %#", (old, now, verdict, error) => {
    const { findings } = checkedDiff(compile(old), compile(now));
    expect(findings.map((finding) => [finding.verdict, finding.code, finding.witness?.error.code])).toEqual([
      [verdict, "id", error],
    ]);
  });
});

it("knows that an ID cannot be a root under XSD 1.1", () => {
  const [old, now] = (["1.0", "1.1"] as const).map((xsdVersion) =>
    compile(typed("element", "r", "ID"), { xsdVersion }),
  );
  expect(checkedDiff(old!, now!).findings).toMatchObject([{ verdict: "breaking", code: "id" }]);
});

describe("type alternatives", () => {
  const schema = (test: string, size = "int") => `
    <xs:element name="r" type="Base"><xs:alternative test="${test}" type="Sized"/></xs:element>
    <xs:complexType name="Base">${typed("attribute", "kind", "string")}</xs:complexType>
    <xs:complexType name="Sized" ><xs:complexContent><xs:extension base="Base">${typed("attribute", "size", size, 'use="required"')}</xs:extension></xs:complexContent></xs:complexType>`;
  it.each([
    ["the same tests", schema("@kind = 'box'"), schema("@kind = 'box'", "byte"), ["breaking value"]],
    [
      "a test that a document tells apart",
      schema("@kind = 'box'"),
      schema("@kind = 'bag'"),
      ["breaking type-alternative"],
    ],
    [
      "a test that none was found to",
      schema("@kind = 'box'"),
      schema("@kind eq 'box'"),
      ["undecided type-alternative"],
    ],
  ])("%s", (_, old, now, expected) => expect(kinds(old, now)).toEqual(expected));
});

describe("mapped namespaces", () => {
  const version = (namespace: string, more = "") =>
    xsd(
      `<xs:element name="r"><xs:complexType>
        ${sequence(element("a", 'type="t:Code" maxOccurs="9"'), more, '<xs:any namespace="##other" processContents="lax" minOccurs="0"/>')}
        <xs:attribute ref="t:x"/><xs:anyAttribute namespace="##other" processContents="lax"/>
      </xs:complexType><xs:unique name="u"><xs:selector xpath="t:a"/><xs:field xpath="."/></xs:unique></xs:element>
      <xs:attribute name="x" type="xs:QName" fixed="t:fixed"/>
      <xs:simpleType name="Code"><xs:restriction base="xs:QName"><xs:enumeration value="t:one"/></xs:restriction></xs:simpleType>`,
      `targetNamespace="${namespace}" xmlns:t="${namespace}" elementFormDefault="qualified"`,
    );
  const mapNamespaces = { "urn:v1": "urn:v2" };

  it("finds no change in names, wildcards, keys or QName values that moved together", () => {
    expect(findingsOf(version("urn:v1"), version("urn:v2"), { mapNamespaces })).toEqual([]);
  });

  it("gives the witness in both namespaces", () => {
    const [finding] = checkedDiff(compile(version("urn:v1")), compile(version("urn:v2", element("b"))), {
      mapNamespaces,
    }).findings;
    expect(finding!.witness!.mappedDocument).toBe(finding!.witness!.document.replaceAll("urn:v1", "urn:v2"));
    expect(finding!.witness!.error.code).toMatch(/^cvc-complex-type.2.4/);
  });

  it("suggests the mapping when it is not given", () => {
    const [finding] = checkedDiff(compile(version("urn:v1")), compile(version("urn:v2"))).findings;
    expect(finding).toMatchObject({
      code: "root-removed",
      hint: expect.stringContaining("--map-namespace urn:v1=urn:v2"),
    });
  });

  it("moves elements into a namespace, and leaves their attributes in none", () => {
    const body = root(sequence(element("a")) + typed("attribute", "x", "int", 'use="required"'));
    const qualified = xsd(body, 'targetNamespace="urn:v2" elementFormDefault="qualified"');
    expect(findingsOf(body, qualified, { mapNamespaces: new Map([["", "urn:v2"]]) })).toEqual([]);
    expect(findingsOf(qualified, body, { mapNamespaces: { "urn:v2": "" } })).toEqual([]);
  });

  it.each([
    [{ mapNamespaces: { "urn:v0": "urn:v2" } }, 'The old schema has no target namespace "urn:v0"'],
    [{ mapNamespaces: { "urn:v1": 2 } }, "must be an object or a Map"],
    [{ mapNamespace: {} }, 'Did you mean "mapNamespaces"?'],
  ])("refuses the options %j", (options, words) => {
    expect(() => checkedDiff(compile(version("urn:v1")), compile(version("urn:v2")), options as object)).toThrow(words);
  });
});
