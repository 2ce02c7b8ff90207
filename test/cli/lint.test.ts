import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { LINT_CODES } from "../../src/schema/lint/codes.js";
import { inProject, schemaOf, verdicts, xsdfa } from "./helpers.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const [JSON_SCHEMA, PAGE] = [JSON.parse(read("xsdfa.config.schema.json")), read("docs/lint.md")];
const SCHEMA = schemaOf(`<xs:element name="a" type="xs:int"/>
  <xs:simpleType name="S"><xs:restriction base="xs:string"><xs:pattern value="^a$"/></xs:restriction></xs:simpleType>`);
const BOTH = ["lint-unused-definition", "lint-pattern-anchor"];

async function codesOf(argv) {
  const { report } = await verdicts(argv);
  return report.files.map(({ warnings }) => warnings.map(({ code }) => code));
}

it("lints only when asked, and fails only with --max-warnings", async () => {
  inProject({ "a.xsd": SCHEMA });
  expect(await codesOf("check a.xsd")).toEqual([[]]);
  expect(await codesOf("check --lint a.xsd")).toEqual([BOTH]);
  expect(await xsdfa("check --lint a.xsd")).toMatchObject({ code: 0, stdout: expect.stringContaining('Write "a"') });
  expect((await xsdfa("check --lint --max-warnings 0 a.xsd")).code).toBe(1);
});

it("takes lint and lintOff from the config file, and from each rule", async () => {
  const rules = [
    { files: "a", schemas: "a.xsd" },
    { files: "b", schemas: "b.xsd", lintOff: [] },
    { files: "c", schemas: "c.xsd", lint: false },
  ];
  const config = { lint: true, lintOff: ["lint-unused-definition"], rules };
  inProject({ "xsdfa.config.json": config, "a.xsd": SCHEMA, "b.xsd": SCHEMA, "c.xsd": SCHEMA, "d.xsd": SCHEMA });
  expect(await codesOf("check")).toEqual([["lint-pattern-anchor"], BOTH, []]);
  expect(await codesOf("check d.xsd")).toEqual([["lint-pattern-anchor"]]);
  expect(await codesOf("check --no-lint")).toEqual([[], [], []]);
});

it("refuses a code that lint does not have", async () => {
  inProject({ "xsdfa.config.json": { lintOff: ["cos-nonambig"] } });
  expect(await xsdfa("check order.xsd")).toMatchObject({ code: 2, stderr: expect.stringContaining("lintOff[0] must") });
});

it("keeps known warnings in a baseline", async () => {
  inProject({ "a.xsd": SCHEMA });
  await xsdfa("check --lint a.xsd --baseline known.json --update-baseline");
  expect((await xsdfa("check --lint a.xsd --baseline known.json --max-warnings 0")).code).toBe(0);
});

it("leaves them there in a run that does not lint", async () => {
  inProject({ "a.xsd": SCHEMA });
  await xsdfa("check --lint a.xsd --baseline known.json --update-baseline");
  expect((await xsdfa("check a.xsd --baseline known.json --max-warnings 0")).code).toBe(0);
  expect((await xsdfa("check a.xsd --baseline known.json --update-baseline")).stdout).toContain("0 added, 0 removed");
});

it("has every code in the JSON Schema and in the docs", () => {
  expect(JSON_SCHEMA.definitions.rule.properties.lintOff.items.enum).toEqual(LINT_CODES);
  expect([...new Set(PAGE.match(/(?<=`)lint-[a-z-]+/g))]).toEqual(LINT_CODES);
});
