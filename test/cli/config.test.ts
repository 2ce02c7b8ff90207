import { Ajv } from "ajv";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { faultsOfConfig } from "../../src/cli/config/format.js";
import * as schemas from "../../src/schema/index.js";
import { DEFAULT_LIMITS } from "../../src/support/index.js";
import { runs } from "../fuzz.js";
import { BAD, GOOD, hinted, inProject, ORDER_XSD, schemaOf, THREE_ERRORS, verdicts, xsdfa } from "./helpers.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
/** Never edit it: it stands for the files that users already have. */
const VERSION_1 = read("fixtures/config-version-1.json");

const REPOSITORY = {
  "xsdfa.config.json": VERSION_1,
  "schemas/order.xsd": ORDER_XSD,
  "catalog.xml": '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>',
  "orders/a.xml": THREE_ERRORS,
  "orders/drafts/b.xml": BAD,
  "extra.xml": `<!DOCTYPE order>${GOOD}`,
  "notes/c.xml": THREE_ERRORS,
  "notes/c.old.xml": BAD,
  "hinted/d.xml": hinted("../order.xsd"),
};

describe("a config file of version 1", () => {
  it("checks a whole repository, each file with its rule's options", async () => {
    inProject(REPOSITORY);
    const { files, report } = await verdicts("validate");
    expect(files).toEqual(["orders/a.xml failed", "extra.xml failed", "notes/c.xml failed", "hinted/d.xml passed"]);
    expect(report.files.map(({ errors }) => errors.length)).toEqual([1, 1, 3, 0]);
  });

  it("is found from a folder below, and its paths stay relative to itself", async () => {
    inProject(REPOSITORY);
    process.chdir("notes");
    expect((await verdicts("validate")).files).toContain("../hinted/d.xml passed");
    expect((await verdicts("validate c.xml")).files).toEqual(["c.xml failed"]);
    expect((await verdicts("validate .")).files).toEqual(["c.xml failed"]);
  });

  it("gives way to flags", async () => {
    inProject({ ...REPOSITORY, "any.xsd": schemaOf('<xs:element name="order"/>') });
    expect((await verdicts("validate orders/a.xml --max-errors 2")).report.summary.errors).toBe(2);
    expect((await verdicts("validate extra.xml --no-forbid-doctype")).code).toBe(0);
    expect((await verdicts("validate -s any.xsd orders")).files).toEqual([
      "orders/a.xml passed",
      "orders/drafts/b.xml passed",
    ]);
    expect((await verdicts("validate --no-config notes/c.xml")).files).toEqual(["notes/c.xml error"]);
  });

  it("leaves out ignored files, with a warning for one that is named", async () => {
    inProject(REPOSITORY);
    expect((await verdicts("validate notes/*.xml")).files).toEqual(["notes/c.xml failed"]);
    expect(await verdicts("validate notes/c.old.xml")).toMatchObject({ code: 0, files: ["notes/c.old.xml skipped"] });
  });
});

describe("rules", () => {
  it("apply first match first, and may reach above the config file", async () => {
    const rules = [
      { files: "../x/a.xml", schemas: "any.xsd" },
      { files: "../x/*.{xml,gpx}", schemas: "../order.xsd" },
    ];
    inProject({
      "conf/c.json": `\uFEFF${JSON.stringify({ rules })}`,
      "conf/any.xsd": schemaOf('<xs:element name="order"/>'),
      "x/a.xml": BAD,
      "x/b.gpx": BAD,
    });
    expect((await verdicts("validate -c conf/c.json")).files).toEqual(["x/a.xml passed", "x/b.gpx failed"]);
    expect((await verdicts("validate -c conf/c.json x")).files).toEqual(["x/a.xml passed", "x/b.gpx failed"]);
  });

  it("compile a shared schema once", async () => {
    const rules = [
      { files: "a", schemas: "order.xsd" },
      { files: "b", schemas: "./order.xsd", maxErrors: 5 },
    ];
    inProject({ "xsdfa.config.json": { rules }, "a/1.xml": GOOD, "a/2.xml": GOOD, "b/1.xml": GOOD });
    const compile = vi.spyOn(schemas, "compileDocuments");
    onTestFinished(() => compile.mockRestore());
    expect((await xsdfa("validate")).stdout).toBe("All 3 files are valid.\n");
    expect(compile).toHaveBeenCalledTimes(1);
  });

  it("that match nothing, or have a bad schema, are trouble but do not stop the rest", async () => {
    const rules = [
      { files: "typo/*.xml" },
      { files: "a.xml", schemas: "gone.xsd" },
      { files: "b.xml", schemas: "order.xsd" },
    ];
    inProject({ "xsdfa.config.json": { rules }, "a.xml": GOOD, "b.xml": GOOD });
    const { code, files } = await verdicts("validate");
    expect([code, files]).toEqual([2, ["xsdfa.config.json error", "gone.xsd error", "a.xml skipped", "b.xml passed"]]);
  });
});

describe("settings at the top level", () => {
  const URL = "https://example.test/order.xsd";
  const catalogFor = (file) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="${URL}" uri="${file}"/></catalog>`;

  it("are defaults, which a rule replaces", async () => {
    const rules = [{ files: "a.xml" }, { files: "b.xml", maxErrors: 2 }];
    const files = { "a.xml": THREE_ERRORS, "b.xml": THREE_ERRORS, "c.xml": THREE_ERRORS };
    inProject({ "xsdfa.config.json": { schemas: "order.xsd", maxErrors: 1, rules }, ...files });
    const { report } = await verdicts("validate a.xml b.xml c.xml");
    expect(report.files.map(({ errors }) => errors.length)).toEqual([1, 2, 1]);
  });

  it("need no rules", async () => {
    inProject({ "xsdfa.config.json": { schemas: "order.xsd", ignore: "old" }, "x/a.xml": GOOD, "old/b.xml": BAD });
    expect((await verdicts("validate")).files).toEqual(["x/a.xml passed"]);
  });

  it("add to what a rule ignores, unless its list is empty", async () => {
    const rules = [
      { files: "a", ignore: ["**/own.xml", "!a/kept.old.xml"] },
      { files: "b", ignore: [] },
    ];
    const names = ["a/own.xml", "a/x.old.xml", "a/kept.old.xml", "b/x.old.xml"];
    inProject({
      "xsdfa.config.json": { schemas: "order.xsd", ignore: "**/*.old.xml", rules },
      ...Object.fromEntries(names.map((name) => [name, GOOD])),
    });
    expect((await verdicts("validate")).files).toEqual(["a/kept.old.xml passed", "b/x.old.xml passed"]);
  });

  it("give catalogs that come after a rule's own, and that check uses", async () => {
    const rules = [{ files: "a.xml" }, { files: "b.xml", catalogs: "own.cat" }, { files: "c.xml", catalogs: [] }];
    const document = hinted(URL, "<n>x</n>");
    inProject({
      "xsdfa.config.json": { catalogs: "top.cat", rules },
      "top.cat": catalogFor("order.xsd"),
      "own.cat": catalogFor("any.xsd"),
      "any.xsd": schemaOf('<xs:element name="order"/>'),
      "outer.xsd": schemaOf(`<xs:include schemaLocation="${URL}"/>`),
      ...{ "a.xml": document, "b.xml": document, "c.xml": document },
    });
    expect((await verdicts("validate")).files).toEqual(["a.xml failed", "b.xml passed", "c.xml error"]);
    expect((await verdicts("check outer.xsd")).report.summary).toMatchObject({ errors: 0, warnings: 0 });
  });

  it("give the limits that a rule does not name", async () => {
    const rules = [{ files: "a.xml", limits: { attributes: 9 } }];
    inProject({ "xsdfa.config.json": { schemas: "order.xsd", limits: { depth: 1 }, rules }, "a.xml": GOOD });
    expect((await verdicts("validate")).report.files[0].errors[0].code).toBe("limit-depth");
  });
});

it.each([
  ['{\n  "rules": [],\n}', "at line 3, column 1"],
  ["", "not valid JSON"],
  ["[]", "The top level must be an object, not an empty list."],
  [{ rule: [] }, 'unknown key "rule". Did you mean "rules"?'],
  [{ rules: [{ files: "a", schema: "b" }] }, 'rules[0] has the unknown key "schema". Did you mean "schemas"?'],
  [{ rules: [{ schemas: "b" }] }, 'rules[0] needs the key "files".'],
  [{ rules: [{ files: ["a", 3] }] }, "rules[0].files[1] must be a glob, not the number 3."],
  [{ rules: [{ files: "a", xsdVersion: 1.1 }] }, 'must be the string "1.0" or "1.1", not the number 1.1.'],
  [{ rules: [{ files: "a", limits: { constructor: 1 } }] }, 'rules[0].limits has the unknown key "constructor"'],
  [{ rules: [{ files: "a", root: "cbc:ID" }] }, 'rules[0].root must be a name of the form "local"'],
  [{ version: 2, other: true }, "Upgrade xsdfa."],
])("refuses the config %j", async (config, words) => {
  inProject({ "xsdfa.config.json": config });
  expect(await xsdfa("validate")).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
});

it("says when --config names no file", async () => {
  inProject();
  expect(await xsdfa("validate -c no.json")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no such file"),
  });
});

describe("the JSON Schema", () => {
  const jsonSchema = JSON.parse(read("../../xsdfa.config.schema.json"));
  const accepts = new Ajv().compile(jsonSchema);
  const agree = (config) => expect(accepts(config), JSON.stringify(config)).toBe(faultsOfConfig(config).length === 0);
  const ruleKeys = Object.keys(jsonSchema.definitions.rule.properties);
  const VALUES = [null, true, -1, 0, 1, 1.5, 2, "", "a", "1.0", "1.1", [], ["a"], [""], [1], [{}], {}, { depth: 1 }];

  it("accepts the fixture, and has every key that the parser has", () => {
    expect(accepts(JSON.parse(VERSION_1))).toBe(true);
    const listed = (config) => /Its keys are (.*)\.$/.exec(faultsOfConfig(config)[0])[1].split(/, | and /);
    expect(listed({ "?": 1 })).toEqual(Object.keys(jsonSchema.properties));
    expect(listed({ rules: [{ "?": 1 }] })).toEqual(ruleKeys);
    expect(Object.keys(jsonSchema.definitions.rule.properties.limits.properties)).toEqual(Object.keys(DEFAULT_LIMITS));
  });

  it("agrees with the parser on every kind of value under every key", () => {
    for (const value of VALUES) {
      agree(value);
      for (const key of [...Object.keys(jsonSchema.properties), "other"])
        agree({ rules: [{ files: "a" }], [key]: value });
      for (const key of [...ruleKeys, "other"]) agree({ rules: [{ files: "a", [key]: value }] });
      for (const key of [...Object.keys(DEFAULT_LIMITS), "other"])
        agree({ rules: [{ files: "a", limits: { [key]: value } }] });
    }
  });

  it("agrees with the parser on random rules", () => {
    const rule = fc.dictionary(fc.constantFrom(...ruleKeys), fc.oneof(fc.constantFrom(...VALUES), fc.jsonValue()), {
      maxKeys: 2,
    });
    fc.assert(
      fc.property(rule, (members) => void agree({ rules: [{ files: "a", ...members }] })),
      runs(500),
    );
  });
});
