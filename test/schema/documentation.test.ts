import { describe, expect, it } from "vitest";
import { compileSchema } from "../../src/index.js";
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
