import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { xsd } from "../api/fixtures.js";
import { folderWith } from "../node/folder.js";
import { compare } from "./known-misses.js";
import { readSuite, selectGroups } from "./metadata.js";
import type { Result } from "./supervisor.js";

const VALID = `<expected validity="valid"/>`;
const INVALID = `<expected validity="invalid"/>`;
const schemaTest = (file: string, rest: string) =>
  `<schemaTest name="s"><schemaDocument x:href="../${file}"/>${rest}</schemaTest>`;
const instanceTest = (file: string, rest: string, attributes = "") =>
  `<instanceTest name="i" ${attributes}><instanceDocument x:href="../${file}"/>${rest}</instanceTest>`;

function suiteOf(groups: string) {
  return folderWith({
    "suite.xml": `<testSuite xmlns:x="http://www.w3.org/1999/xlink"><testSetRef x:href="myMeta/set.testSet"/></testSuite>`,
    "myMeta/set.testSet": `<testSet xmlns:x="http://www.w3.org/1999/xlink">${groups}</testSet>`,
    "good.xsd": xsd(`<xs:element name="a" type="xs:int"/>`),
    "bad.xsd": xsd(`<xs:element/>`),
    "a.xml": `<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="good.xsd">1</a>`,
  });
}

it("counts settled tests, by version", () => {
  const at = suiteOf(`
    <testGroup name="new" version="1.1">${schemaTest("good.xsd", VALID)}</testGroup>
    <testGroup name="both">${schemaTest("good.xsd", `${VALID}<expected validity="invalid" version="1.0"/>`)}
      ${instanceTest("a.xml", VALID, `version="1.0 other"`)}</testGroup>
    <testGroup name="all">${schemaTest("good.xsd", `<expected validity="valid" version="1.1 other"/>`)}</testGroup>
    <testGroup name="queried">${schemaTest("good.xsd", `${VALID}<current status="queried"/>`)}</testGroup>
    <testGroup name="open">${schemaTest("good.xsd", `<expected validity="indeterminate"/>`)}</testGroup>`);
  const testsFor = (version: "1.0" | "1.1") =>
    selectGroups(readSuite(at("suite.xml")), version, /./).flatMap(({ tests }) =>
      tests.map((t) => `${t.name} ${t.expected}`),
    );
  expect(testsFor("1.0")).toEqual(["my-set/both/s invalid", "my-set/both/i valid"]);
  expect(testsFor("1.1")).toEqual(["my-set/new/s valid", "my-set/both/s valid"]);
});

it("gives no credit for a schema that failed or is absent, and exits 1", () => {
  const at = suiteOf(`
    <testGroup name="right">${schemaTest("good.xsd", VALID)}${instanceTest("a.xml", VALID)}</testGroup>
    <testGroup name="hinted">${instanceTest("a.xml", VALID)}</testGroup>
    <testGroup name="failed">${schemaTest("bad.xsd", INVALID)}${instanceTest("a.xml", INVALID)}</testGroup>
    <testGroup name="absent">${schemaTest("absent.xsd", INVALID)}</testGroup>
    <testGroup name="thrown">${instanceTest("absent.xml", INVALID)}</testGroup>`);
  const command = [
    "--import",
    "./scripts/typescript/register.js",
    "test/xsd-suite/run.ts",
    at(""),
    "--xsd-version",
    "1.0",
  ];
  const { status, stdout } = spawnSync(process.execPath, command, { encoding: "utf8" });
  expect(stdout.match(/^MISS.*/gm)).toEqual([
    "MISS my-set/failed/i: instance expected invalid, got no schema",
    "MISS my-set/absent/s: schema expected invalid, got no schema",
    "MISS my-set/thrown/i: instance expected invalid, got crash",
  ]);
  expect(stdout).toMatch(/^total +7 +4 +3 +1 /m);
  expect(status).toBe(1);
});

it("excuses listed misses but no crash, and notices a listed test that passes or is gone", () => {
  const results = Object.entries({ new: "invalid", listed: "invalid", crashed: "crash", mended: "valid" }).map(
    ([name, verdict]) => ({ name, verdict, expected: "valid" }) as Result,
  );
  const reasons = new Map(["listed", "crashed", "mended", "gone"].map((name) => [name, "why"]));
  const { unexpected, known, stale } = compare(results, reasons, true);
  expect(unexpected.map(({ name }) => name)).toEqual(["new", "crashed"]);
  expect(known).toMatchObject([{ name: "listed", reason: "why" }]);
  expect(stale).toEqual(["mended", "gone"]);
  expect(compare(results, reasons, false).stale).toEqual(["mended"]);
});
