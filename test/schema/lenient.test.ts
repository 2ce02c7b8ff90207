import { expect, test } from "vitest";
import { choice, codesOf, compileSet, el, restrict, seq, type, xsd } from "./helpers.js";

function lenient(body) {
  const schema = compileSet({ "main.xsd": xsd(el("e", "type='T'") + body) }, { lenient: true });
  return {
    warnings: schema.warnings.map(({ code }) => code),
    codes: (document) => schema.validate(document).errors.map(({ code }) => code),
  };
}

test("an ambiguous model accepts exactly its language", () => {
  const { warnings, codes } = lenient(type("T", choice(seq(el("a") + el("b")) + seq(el("a") + el("c")))));
  expect(warnings).toEqual(["cos-nonambig"]);
  expect(["<a/><b/>", "<a/><c/>", "<a/>"].map((children) => codes(`<e>${children}</e>`).length)).toEqual([0, 0, 1]);
});

test("an illegal restriction is taken at its word", () => {
  const { warnings, codes } = lenient(type("B", seq(el("a"))) + type("T", restrict("B", seq(el("b")))));
  expect(warnings).toEqual(["rcase-NameAndTypeOK"]);
  expect(codes("<e><b/></e>")).toEqual([]);
});

test.each([
  ["a type", seq(el("a", "type='Nope' minOccurs='0'")), "<e><a/></e>"],
  ["an element", seq("<xs:element ref='a' minOccurs='0'/>"), "<e><a/></e>"],
  ["an attribute", "<xs:attribute ref='a'/>", "<e a='1'/>"],
])("%s that is unresolved is an error only where it is needed", (_title, body, needy) => {
  const { warnings, codes } = lenient(type("T", body));
  expect(warnings).toEqual(["src-resolve"]);
  expect(codes("<e/>")).toEqual([]);
  expect(codes(needy)).toEqual(["src-resolve"]);
});

test("an unresolved group is needed unless the content can do without it", () => {
  expect(lenient(type("T", seq("<xs:group ref='g' minOccurs='0'/>"))).codes("<e/>")).toEqual([]);
  expect(lenient(type("T", seq("<xs:group ref='g'/>"))).codes("<e/>")).toEqual(["src-resolve"]);
});

test("other errors stay errors", () => {
  expect(codesOf(xsd(el("a") + el("a")), { lenient: true })).toEqual(["sch-props-correct.2"]);
});
