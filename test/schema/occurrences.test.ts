import { expect, test } from "vitest";
import { compiledOf, compileSchema } from "../../src/api/index.js";
import { occurrencesIn } from "../../src/schema/index.js";

function occurrences(model, globals = "") {
  const schema = compileSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="t" xmlns:t="t">
    <element name="root"><complexType>${model}</complexType></element>${globals}</schema>`);
  const { particle } = compiledOf(schema).elements.get("{t}root").type.content;
  return Array.from(occurrencesIn(particle), ([name, { min, max }]) => `${name} ${min}..${max}`);
}

test("a sequence adds up, and its bounds multiply", () => {
  const model = `<sequence minOccurs="2" maxOccurs="3">
    <element name="a"/><element name="b" minOccurs="0"/><element name="a" maxOccurs="2"/><element name="c"/>
    <element name="never" minOccurs="0" maxOccurs="0"/></sequence>`;
  expect(occurrences(model)).toEqual(["a 4..9", "b 0..3", "c 2..3"]);
});

test("a choice requires only what each of its branches does", () => {
  const model = `<choice>
    <sequence><element name="a"/><element name="c" maxOccurs="unbounded"/></sequence>
    <sequence><element name="b"/><element name="c"/><any namespace="##other"/></sequence></choice>`;
  expect(occurrences(model)).toEqual(["a 0..1", "c 1..Infinity", "b 0..1", "* 0..1"]);
});

test("a member of a substitution group is required only if it is the only one", () => {
  const model = `<sequence><element ref="t:head"/></sequence>`;
  const globals = `<element name="head" abstract="true"/><element name="a" substitutionGroup="t:head"/>`;
  expect(occurrences(model, globals)).toEqual(["{t}a 1..1"]);
  expect(occurrences(model, `${globals}<element name="b" substitutionGroup="t:head"/>`)).toEqual([
    "{t}a 0..1",
    "{t}b 0..1",
  ]);
});
