import { expect, test } from "vitest";
import { compileSet, el, errorsOf, seq, type, xsd } from "./helpers.js";

function marked(source, { line, column, endLine, endColumn }) {
  const lines = source.split("\n").map((text) => Array.from(`${text}\n`));
  const offset = (row, place) => lines.slice(0, row - 1).flat().length + place - 1;
  expect(endLine).toBeDefined();
  return lines.flat().slice(offset(line, column), offset(endLine, endColumn)).join("");
}

test.each([
  ["an attribute", xsd(el("é𝄞", "type='xs:strng' nillable='true'")), "type='xs:strng'"],
  ["a tag over two lines", xsd("<xs:elemnt\n name='a'></xs:elemnt>"), "<xs:elemnt\n name='a'>"],
  ["a particle", xsd(type("T", seq(el("a", "minOccurs='0'") + el("a")))), el("a")],
  ["the root of what is no schema", "<order id='1'><line/></order>", "<order id='1'>"],
])("an error at %s ends where that does", (_title, source, expected) => {
  expect(errorsOf(source).map((error) => marked(source, error))).toEqual([expected]);
});

test("a warning in an included document, and a fault of XML, have ends too", () => {
  const part = xsd("<xs:include schemaLocation='absent.xsd'/>");
  const { warnings } = compileSet({ "main.xsd": xsd("\n<xs:include schemaLocation='part.xsd'/>"), "part.xsd": part });
  expect(warnings.map((warning) => marked(part, warning))).toEqual(["schemaLocation='absent.xsd'"]);
  expect(errorsOf(xsd("<a></b>"))).toMatchObject([{ code: "xml-syntax", endLine: 1, endColumn: expect.any(Number) }]);
});
