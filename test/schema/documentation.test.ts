import { describe, expect, it } from "vitest";
import { compileSchema } from "../../src/index.js";
import { compiledOf } from "../../src/api/index.js";
import { documentationOfValues, paragraphsOf } from "../../src/schema/index.js";
import { compileSet, xsd } from "./helpers.js";

const VC = `xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"`;
const note = (text, attributes = "") => `<xs:documentation ${attributes}>${text}</xs:documentation>`;
const noted = (name, notes) => `<xs:element name="${name}"><xs:annotation>${notes}</xs:annotation></xs:element>`;

function documentationOf(schema, document = "<a/>") {
  let found;
  expect(schema.validate(document, { onElement: ({ declaration }) => void (found = declaration) }).errors).toEqual([]);
  return found.documentation;
}

describe("documentation, which is read on demand", () => {
  it.each([
    ["one note", note("  One.\n"), "One."],
    ["several notes", note("One.") + note("Two.", "xml:lang='en'") + note("Three."), "One.\n\nTwo.\n\nThree."],
    ["a blank note among others", note("One.") + note(" <b/> ") + note("Two."), "One.\n\nTwo."],
    ["only a blank note", note("\n"), undefined],
    ["markup, references and CDATA", note("<b>a</b> &amp; <![CDATA[<c>]]><!-- d -->"), "a & <c>"],
    ["a note inside a note", note(`a ${note("b")} c`) + note("d"), "a b c\n\nd"],
    ["an appinfo, and a note in it", `<xs:appinfo>x${note("y")}</xs:appinfo>${note("One.")}`, "One."],
    [
      "fields, with the definition first",
      note(
        `<c xmlns="urn:c">\n <Kind>BBIE</Kind><Definition>A <b>name</b>.</Definition>\n <Empty/><Count>1</Count></c>`,
      ),
      "A name.\n\nKind: BBIE\nCount: 1",
    ],
    ["a single field", note("<text>One.</text>"), "One."],
    ["fields after prose", note("See: <r><A>1</A><B>2</B></r>"), "See:\n\nA: 1\nB: 2"],
    ["unknown markup in prose", note("A <term>b</term>, <term>c</term>."), "A b, c."],
    [
      "HTML",
      note("<div><h1>T</h1><p>a <i>b</i><br/>c</p>\n <ul>\n <li><p>d</p></li>\n <li>e</li></ul>f</div>"),
      "T\n\na b\n\nc\n\n- d\n- e\n\nf",
    ],
    [
      "notes named by source",
      note("4.0", "source='version'") + note("One.", "source='description'"),
      "One.\n\nversion: 4.0",
    ],
    ["a source that is an address", note("One.", "source='a.html'") + note("Two."), "One.\n\nTwo."],
    ["a note for another version", note("Later.", `${VC} vc:minVersion="2"`) + note("Now."), "Now."],
  ])("%s", (_title, notes, expected) => {
    expect(documentationOf(compileSchema(xsd(noted("before", note("Other.")) + noted("a", notes))))).toBe(expected);
  });

  it("is found past elements that were left out, and those from entities", () => {
    const doctype = `<!DOCTYPE xs:schema [<!ENTITY b '${noted("b", note("B."))}'>]>`;
    const excluded = `<xs:element name="x" ${VC} vc:minVersion="2"><xs:complexType/></xs:element>`;
    const schema = compileSchema(doctype + xsd(`${excluded}&b;${noted("a", note("A."))}`));
    expect([documentationOf(schema), documentationOf(schema, "<b/>")]).toEqual(["A.", "B."]);
  });

  it("follows a chameleon into each namespace", () => {
    const including = (namespace, more = "") =>
      xsd(`<xs:include schemaLocation="common.xsd"/>${more}`, `targetNamespace="${namespace}"`);
    const schema = compileSet({
      "main.xsd": including("urn:one", `<xs:import namespace="urn:two" schemaLocation="two.xsd"/>`),
      "two.xsd": including("urn:two"),
      "common.xsd": xsd(noted("a", note("Shared."))),
    });
    expect(documentationOf(schema, `<a xmlns="urn:one"/>`)).toBe("Shared.");
    expect(documentationOf(schema, `<a xmlns="urn:two"/>`)).toBe("Shared.");
  });

  it("outlives the caller's buffer", () => {
    const bytes = Buffer.from(xsd(noted("a", note("Kept."))));
    const schema = compileSchema(bytes);
    bytes.fill(0x20);
    expect(documentationOf(schema)).toBe("Kept.");
  });
});

it("joins wrapped lines, and keeps fields and the items of a list apart", () => {
  const text = "One\r\n   two, see\n http://a.example.\n \n\nKind: a\n  b\nCount: 1\n\nEither\n - c\n 2. d";
  expect(paragraphsOf(text)).toEqual([
    ["One two, see http://a.example."],
    ["Kind: a b", "Count: 1"],
    ["Either", "- c", "2. d"],
  ]);
  expect(paragraphsOf(undefined)).toEqual([]);
});

it("documents each enumerated value, from the nearest type that does", () => {
  const value = (text, said = "") =>
    `<xs:enumeration value="${text}"><xs:annotation>${note(said)}</xs:annotation></xs:enumeration>`;
  const type = (name, base, facets) =>
    `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
  const all = type("all", "xs:int", value(1, "One.") + value(2, "Two.") + value(3));
  const some = type("some", "all", value(3) + value("02") + value(1, "First."));
  const { types } = compiledOf(compileSchema(xsd(all + some + type("any", "xs:int", ""))));
  expect(["all", "some", "any"].map((name) => documentationOfValues(types.get(name)))).toEqual([
    ["One.", "Two.", undefined],
    [undefined, "Two.", "First."],
    [],
  ]);
});
