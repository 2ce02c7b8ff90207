import { expect, test } from "vitest";
import { compiledOf } from "../../src/api/index.js";
import { compileSchema } from "../../src/index.js";
import { governorOfChild, leavesOf } from "../../src/schema/index.js";
import { qName } from "../../src/support/index.js";
import { el, seq, type, xsd } from "./helpers.js";

const wildcards = ["strict", "lax", "skip"].map((process) => `<xs:any processContents="${process}"/>`).join("");
const SOURCE = xsd(
  type("T", seq(`${el("local", "type='xs:date'")}<xs:element ref="head"/>${wildcards}`)) +
    el("head", "type='xs:decimal'") +
    el("member", "type='xs:int' substitutionGroup='head'"),
);

test.each([
  ["local", "local", "element local", "element local"],
  ["head", "head", "element head", "element head"],
  ["head", "member", "element member", "element member"],
  ["strict", "member", "element member", "element member"],
  ["strict", "other", "strict", "strict"],
  ["strict", "local", "strict", "simple date"],
  ["lax", "other", "complex anyType", "complex anyType"],
  ["lax", "local", "complex anyType", "simple date"],
  ["skip", "member", "skip", "skip"],
  ["skip", "local", "skip", "skip"],
])("at the particle %s, <%s> is governed by %s in 1.0 and %s in 1.1", (particle, child, ...expected) => {
  const governors = ["1.0", "1.1"].map((xsdVersion) => {
    const schema = compiledOf(compileSchema(SOURCE, { xsdVersion }));
    const parent = schema.types.get("T");
    const leaf = leavesOf(parent.content.particle).find(({ term }) => (term.process ?? term.name.local) === particle);
    const governor = governorOfChild(schema, parent, leaf, qName("", child));
    return typeof governor === "string" ? governor : `${governor.kind} ${governor.name.local}`;
  });
  expect(governors).toEqual(expected);
});
