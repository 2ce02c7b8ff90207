import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { inProject, schemaOf, xsdfa } from "./helpers.js";

const SAMPLE = '<?xml version="1.0" encoding="UTF-8"?>\n<order>\n  <n>1</n>\n</order>\n';

it.each(["order.xsd order", "order.xsd"])("sample %s prints the document alone", async (argv) => {
  inProject();
  expect(await xsdfa(`sample ${argv}`)).toEqual({ code: 0, stdout: SAMPLE, stderr: "" });
});

it("writes to a file, and loads further documents", async () => {
  inProject({ "empty.xsd": schemaOf("") });
  expect(await xsdfa("sample empty.xsd order --schema order.xsd --output out/a.xml")).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
  expect(readFileSync("out/a.xml", "utf8")).toBe(SAMPLE);
});

it("includes optional content with --optional", async () => {
  const type = '<xs:complexType><xs:attribute name="n" type="xs:int"/></xs:complexType>';
  inProject({ "a.xsd": schemaOf(`<xs:element name="a">${type}</xs:element>`) });
  expect((await xsdfa("sample a.xsd --optional 0")).stdout).toContain("<a/>");
  expect((await xsdfa("sample a.xsd --optional 1")).stdout).toContain('<a n="1"/>');
});

it.each([
  ["order.xsd --optional all", "Give a whole number"],
  ["order.xsd ordr", "Did you mean order?"],
  ["missing.xsd order", "does not exist"],
  ["bad.xsd a", "bad.xsd:2:"],
  ["never.xsd a", "<a/>"],
  ["order.xsd --max-elements 1", "more than 1 element"],
  ["order.xsd --output order.xsd", "one of the inputs"],
])("sample %s prints nothing, and says why", async (argv, words) => {
  inProject({
    "bad.xsd": schemaOf('<xs:element name="a" type="Missing"/>'),
    "never.xsd": schemaOf(
      '<xs:element name="a"><xs:complexType><xs:assert test="false()"/></xs:complexType></xs:element>',
    ),
  });
  expect(await xsdfa(`sample ${argv}`)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
});
