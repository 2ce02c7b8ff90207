import { describe, expect, test } from "vitest";
import { compiledOf, versionOfRefused } from "../../src/api/index.js";
import { compileSchema } from "../../src/index.js";
import { all, compileSet, el, errorsOf, extend, simple, type, xsd } from "./helpers.js";

const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
const [ONLY_1_0, ONLY_1_1] = [`${VC} vc:maxVersion="1.1"`, `${VC} vc:minVersion="1.1"`];
const SLIP = type("T", all(el("a", "maxOccurs='unbounded'")));
const include = (location, attributes = "") => `<xs:include schemaLocation="${location}" ${attributes}/>`;

describe("what makes a schema 1.1", () => {
  test.each([
    ["maxOccurs above 1 in <xs:all>", xsd(`\n${SLIP}`)],
    ["<xs:assert> in <xs:complexType>", xsd(type("T", "\n<xs:assert test='1'/>"))],
    ["the attribute inheritable on <xs:attribute>", xsd("<xs:attribute name='a'\n inheritable='true'/>")],
    ['final="extension" on <xs:simpleType>', xsd(`\n${simple("S", "xs:int").replace(">", " final='extension'>")}`)],
    ["the type xs:dateTimeStamp", xsd(`\n${el("a", "type='xs:dateTimeStamp'")}`)],
    ["an all group that extends another", xsd(type("B", all(el("a"))) + type("T", extend("B", `\n${all(el("b"))}`)))],
    ['vc:minVersion="1.1"', xsd("", `\n${ONLY_1_1}`)],
  ])("%s", (construct, source) => {
    expect(compiledOf(compileSet({ "main.xsd": source }))).toMatchObject({
      xsdVersion: "1.1",
      versionDecidedBy: { construct, location: { file: "memory:/main.xsd", line: 2 } },
    });
  });

  test("nothing, when the version is given or is 1.0", () => {
    expect(compiledOf(compileSchema(xsd(SLIP), { xsdVersion: "1.1" })).versionDecidedBy).toBeUndefined();
    expect(compiledOf(compileSchema(xsd(el("a")))).versionDecidedBy).toBeUndefined();
  });

  test("is known of a schema that has errors", () => {
    expect.assertions(1);
    try {
      compileSchema(xsd(SLIP + el("b", "type='Nope'")));
    } catch (error) {
      expect(versionOfRefused(error)).toMatchObject({ xsdVersion: "1.1", versionDecidedBy: { location: { line: 1 } } });
    }
  });
});

describe("a document that vc: conditions exclude", () => {
  test.each([
    ["1.1", ONLY_1_0],
    ["1.0", ONLY_1_1],
    [undefined, `${VC} vc:minVersion="2.0"`],
    [undefined, `${VC} vc:typeUnavailable="xs:int"`],
  ])("is marked as an entry, under %s", (xsdVersion, condition) => {
    const schema = compileSchema(xsd(el("a"), condition), { xsdVersion });
    expect(schema.warnings).toMatchObject([{ code: "src-cip" }]);
    expect(compiledOf(schema).excludedEntries).toEqual(schema.warnings);
  });

  const excluded = { uri: "memory:/old.xsd", content: xsd(el("a"), ONLY_1_0) };

  test("is marked among other entries", () => {
    const other = { uri: "memory:/new.xsd", content: xsd(el("b"), ONLY_1_1) };
    expect(compiledOf(compileSchema([other, excluded])).excludedEntries).toMatchObject([{ file: "memory:/old.xsd" }]);
  });

  test("is only a warning when another document names it, even if it is an entry too", () => {
    const main = { uri: "memory:/main.xsd", content: xsd(include("old.xsd"), 'targetNamespace="urn:a"') };
    const schema = compileSchema([main, excluded], { xsdVersion: "1.1" });
    expect(schema.warnings).toMatchObject([{ code: "src-cip", file: "memory:/old.xsd" }]);
    expect(compiledOf(schema).excludedEntries).toEqual([]);
  });
});

describe.each([
  ["a root", (body) => xsd(body, ONLY_1_0)],
  ["an element", (body) => xsd(body.replace(" ", ` ${ONLY_1_0} `) + el("other"))],
  ["an included root", (body) => ({ "main.xsd": xsd(include("b.xsd")), "b.xsd": xsd(body, ONLY_1_0) })],
  ["an include", (body) => ({ "main.xsd": xsd(include("b.xsd", ONLY_1_0)), "b.xsd": xsd(body) })],
])("under %s that is for 1.0 only", (_title, guard) => {
  test.each([
    ["a misspelt type", el("a", "type='xs:strng'"), "src-resolve"],
    ["a construct of 1.1", SLIP, "s4s-value"],
  ])("%s is an error, with no hint of 1.1", (_fault, body, code) => {
    expect(errorsOf(guard(body))).toMatchObject([{ code }]);
    expect(errorsOf(guard(body))[0].hint ?? "").not.toContain("1.1");
  });
});

test("a construct after an excluded element still selects 1.1, and earns the hint", () => {
  const source = xsd(el("a", ONLY_1_0) + SLIP);
  expect(compileSchema(source).xsdVersion).toBe("1.1");
  expect(errorsOf(source, { xsdVersion: "1.0" })[0].hint).toContain("XSD 1.1 permits this");
});

describe("a hint that 1.1 allows something is given only where it does", () => {
  const hintOf = (facets, value) => {
    const schema = compileSchema(xsd(el("e", "type='S'") + simple("S", "xs:date", facets)));
    return schema.validate(`<e>${value}</e>`).errors[0].hint ?? "";
  };

  test("of a value", () => {
    expect(hintOf("<xs:minInclusive value='2000-01-01'/>", "0000-01-01")).not.toContain("1.1");
    expect(hintOf("<xs:maxInclusive value='2000-01-01'/>", "0000-01-01")).toContain("XSD 1.1 allows");
  });

  test("of a hyphen in a pattern", () => {
    const hint = (pattern) => errorsOf(xsd(simple("S", "xs:string", `<xs:pattern value='${pattern}'/>`)))[0].hint;
    expect(hint("[a-c-x]")).toContain("XSD 1.1 permits this");
    expect(hint("[a-c--x]")).not.toContain("1.1");
  });
});
