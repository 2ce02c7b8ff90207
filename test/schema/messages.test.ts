import { expect, test } from "vitest";
import { compileSchema } from "../../src/index.js";
import { attr, el, errorsOf, restrict, seq, simple, type, xsd } from "./helpers.js";

const LONG = "x".repeat(7000);
const PREFIXED = `xmlns:p="urn:${LONG}"`;
const QUALIFIED = `${PREFIXED} targetNamespace="urn:${LONG}" elementFormDefault="qualified" attributeFormDefault="qualified"`;

test.each([
  ["a namespace that is not imported", xsd(el("a", "type='p:T'"), PREFIXED)],
  ["a name that is not defined", xsd(el("a", "type='p:T'"), QUALIFIED)],
  ["a name without its prefix", xsd(el("a", "type='T'"), QUALIFIED)],
  ["a document that is needed", xsd(`<xs:import namespace="urn:${LONG}"/>${el("a", "type='p:T'")}`, PREFIXED)],
  ["foreign markup", xsd("<p:note/>", PREFIXED)],
  ["an attribute of a restriction", xsd(type("B", "") + type("T", restrict("p:B", attr("a"))), QUALIFIED)],
  ["an element of a restriction", xsd(type("B", seq(el("a"))) + type("T", restrict("p:B", seq(el("b")))), QUALIFIED)],
])("a long namespace is cut in the error for %s", (_title, source) => {
  const errors = errorsOf(source);
  expect(errors).toHaveLength(1);
  expect(errors[0].code).not.toMatch(/^limit/);
  expect(errors[0].message + (errors[0].hint ?? "")).toMatch(/^.*x….*$/);
  expect(JSON.stringify(errors).length).toBeLessThan(1500);
});

test.each([
  ["a name", el("a", "type='T\u200D'") + type("T", ""), "T[U+200D zero-width joiner]"],
  ["a namespace", el("a", "type='p:T' xmlns:p='urn:a\u00A0'"), "urn:a[U+00A0 no-break space]"],
  ["a value", el("a", "nillable='true\u200B'"), "true[U+200B zero-width space]"],
  ["a pattern", simple("S", "xs:string", "<xs:pattern value='\\\u00A0'/>"), "[U+00A0 no-break space]"],
])("an invisible character in %s is shown by name", (_title, body, shown) => {
  const [{ message, hint = "" }] = errorsOf(xsd(body));
  expect(message).toContain(shown);
  expect(message + hint).not.toMatch(/[\u00A0\u200B-\u200D]/);
});

test("suggestions for unresolved names stop once enough of a large schema has been searched", () => {
  const many = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");
  const types = many(10_000, (index) => type(`Type${index}`, ""));
  const errors = errorsOf(xsd(types + many(90, (index) => el(`e${index}`, `type='Tipe${index}'`))));
  const suggested = errors.filter(({ hint }) => hint.includes("Did you mean"));
  expect(errors).toHaveLength(90);
  expect(suggested[0].hint).toContain("Did you mean Type0?");
  expect(suggested.length).toBeLessThan(60);
});

test.each([
  ["a{0,16}?*", "one quantifier follows another"],
  ["[a--b]", 'a range cannot start or end with a bare "-"'],
])("the pattern %s, which lenient cannot read either, is refused for its first fault", (pattern, fault) => {
  const errors = errorsOf(xsd(simple("S", "xs:string", `<xs:pattern value='${pattern}'/>`)));
  expect(errors).toMatchObject([{ message: expect.stringContaining(fault) }]);
  expect(errors[0].hint).not.toContain("lenient");
});

test("an import of the empty namespace into no namespace is one error, which lenient would not mend", () => {
  const errors = errorsOf(xsd("<xs:import namespace=''/>"));
  expect(errors.map(({ code, hint }) => [code, hint])).toEqual([["s4s-value", undefined]]);
});

test("a value that is only an invisible character is to be removed", () => {
  const schema = compileSchema(xsd(el("e", "type='S'") + simple("S", "xs:string", "<xs:pattern value='a*'/>")));
  expect(schema.validate("<e>\u200B</e>").errors[0].hint).toBe(
    "It holds the invisible character U+200B (zero-width space): remove it.",
  );
});
