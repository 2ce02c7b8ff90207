import { expect, it } from "vitest";
import { ambiguousSchema, GOOD, inProject, ORDER_XSD, verdicts, xsdfa } from "./helpers.js";

it.each([
  ["order.xsd", 0, "order.xsd is valid."],
  ["bad.xsd", 1, "bad.xsd is invalid (5 errors)."],
  ["bad.xsd --lenient", 0, "bad.xsd is valid (5 warnings)."],
  ["a.xml", 1, "not a schema"],
  ["missing.xsd", 2, "does not exist"],
  ["order.xsd --catalog missing.xml", 2, "[catalog]"],
  ["order.xsd x*.xsd", 2, "No file matches"],
])("check %s gives %i", async (argv, code, words) => {
  inProject({ "bad.xsd": ambiguousSchema(5), "a.xml": GOOD });
  expect(await xsdfa(`check ${argv}`)).toEqual({ code, stdout: expect.stringContaining(words), stderr: "" });
});

it("shows every warning in full", async () => {
  inProject({ "bad.xsd": ambiguousSchema(5) });
  expect((await xsdfa("check --lenient bad.xsd")).stdout.match(/: warning \[cos-nonambig/g)).toHaveLength(5);
});

it("loads files together, or with --each apart", async () => {
  inProject({ "twin.xsd": ORDER_XSD.replace("xs:int", "xs:date") });
  expect(await xsdfa("check .")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("made of order.xsd and twin.xsd is invalid"),
  });
  expect((await verdicts("check --each .")).files).toEqual(["order.xsd passed", "twin.xsd passed"]);
});

it("takes schemas and their options from the config file", async () => {
  const rules = [
    { files: "a", schemas: "order.xsd" },
    { files: "b", schemas: "order.xsd", maxErrors: 1 },
    { files: "c", schemas: "loose.xsd", lenient: true },
    { files: "d" },
  ];
  inProject({ "loose.xsd": ambiguousSchema(1), "xsdfa.config.json": { rules } });
  expect((await verdicts("check")).files).toEqual(["order.xsd passed", "loose.xsd passed"]);
  expect((await verdicts("check loose.xsd")).files).toEqual(["loose.xsd passed"]);
  expect((await verdicts("check loose.xsd --no-lenient")).files).toEqual(["loose.xsd failed"]);
});
