import { existsSync, readFileSync, rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BAD, GOOD, hinted, inProject, schemaOf, verdicts, writeFiles, xsdfa } from "./helpers.js";

/** Never edit it: it stands for the files that users already have. */
const VERSION_1 = readFileSync(new URL("fixtures/baseline-version-1.json", import.meta.url), "utf8");
const CONFIG = { "xsdfa.config.json": { baseline: "known.json" } };
const BAD_XSD = schemaOf('<xs:element name="order" type="Gone"/>');
const FAR = hinted("https://example.test/o.xsd");

const order = (...values) => hinted("order.xsd", values.map((value) => `\n<n>${value}</n>`).join(""));
const known = () => readFileSync("known.json", "utf8");
const errorsOf = ({ report }) => report.files.flatMap(({ errors }) => errors);

async function withBaseline(files) {
  inProject({ ...CONFIG, ...files });
  expect((await xsdfa("validate --update-baseline")).code).toBe(0);
}

it("reads a file of version 1, whose messages need not be in today's words", async () => {
  inProject({ ...CONFIG, "known.json": VERSION_1, "a.xml": order("x", "x"), "far.xml": FAR, "bad.xsd": BAD_XSD });
  const { code, files, report } = await verdicts("validate");
  expect([code, files]).toEqual([0, ["a.xml known", "far.xml skipped"]]);
  expect(report.summary).toEqual({
    files: 2,
    valid: 0,
    invalid: 0,
    unchecked: 1,
    errors: 0,
    warnings: 0,
    knownInvalid: 1,
    known: 3,
  });
  expect((await xsdfa("check bad.xsd")).code).toBe(0);
  expect((await xsdfa("check bad.xsd --no-baseline")).code).toBe(1);
});

it("holds invalid and ill-formed files, and missing and bad schemas, and says what was not validated", async () => {
  await withBaseline({
    "a.xml": order("x"),
    "b.xml": "<order>\n<n></order>",
    "c.xml": FAR,
    "d.xml": hinted("bad.xsd"),
    "e.xml": GOOD,
    "f.xml": order(1),
    "bad.xsd": BAD_XSD,
  });
  expect(await xsdfa("validate")).toMatchObject({
    code: 0,
    stdout:
      "6 files: 1 valid, 2 with known errors, 3 not validated (6 findings in the baseline).\n" +
      "Not checked: 3 files with a missing or bad schema, which the baseline allows.\n",
  });
  expect((await xsdfa("validate --no-baseline")).code).toBe(2);
  const junit = (await xsdfa("validate -f junit")).stdout;
  expect(junit).toContain('failures="0" errors="0"');
});

it("survives edits elsewhere in a file, and is then written as it was", async () => {
  await withBaseline({ "a.xml": order(1, "x"), "b.xml": "<order>\n<n></order>" });
  const before = known();
  writeFiles({ "a.xml": `\n\n${order(7, 8, 9, "x", 2)}`, "b.xml": "<order>\n\n\n  <n></order>" });
  expect((await verdicts("validate --max-warnings 0")).code).toBe(0);
  await xsdfa("validate --update-baseline");
  expect(known()).toBe(before);
});

it("is the same from any working folder", async () => {
  await withBaseline({ "x y/a.xml": hinted("../lost dir/gone.xsd"), "x y/b.xml": hinted("../order.xsd", "") });
  process.chdir("x y");
  expect((await verdicts("validate --max-warnings 0")).code).toBe(0);
});

describe("a new finding fails the run, and is reported alone", () => {
  it.each([
    ["another value", order("x", "y"), '"y"'],
    ["another value in place of the known one", order("y"), '"y"'],
    ["the same mistake once more", order("x", "x"), '"x"'],
    ["a fault of form", order("x").replace("</order>", ""), "ends before"],
  ])("%s", async (_, document, words) => {
    await withBaseline({ "a.xml": order("x") });
    writeFiles({ "a.xml": document });
    const result = await verdicts("validate");
    expect([result.code, errorsOf(result).map(({ message }) => message)]).toEqual([
      1,
      [expect.stringContaining(words)],
    ]);
  });

  it("a new file with a known missing or bad schema", async () => {
    await withBaseline({ "a.xml": FAR, "b.xml": hinted("bad.xsd"), "bad.xsd": BAD_XSD });
    writeFiles({ "c.xml": FAR, "d.xml": hinted("bad.xsd") });
    const result = await verdicts("validate");
    expect(result.code).toBe(2);
    expect(errorsOf(result).map(({ file, code }) => `${file} ${code}`)).toEqual([
      "c.xml schema-hint",
      "d.xml bad-schema",
    ]);
  });

  it("a fault of form in a file with a known missing or bad schema", async () => {
    await withBaseline({ "a.xml": FAR, "b.xml": hinted("bad.xsd"), "bad.xsd": BAD_XSD });
    writeFiles({ "a.xml": `${FAR}<`, "b.xml": hinted("bad.xsd", "<n>") });
    const result = await verdicts("validate");
    expect([result.code, errorsOf(result).map(({ code }) => code)]).toEqual([1, ["xml-syntax", "xml-syntax"]]);
  });

  it("a new error in a schema, without one for each document", async () => {
    await withBaseline({ "a.xml": order("x"), "b.xml": order(1) });
    writeFiles({ "order.xsd": BAD_XSD });
    const result = await verdicts("validate");
    expect([result.code, errorsOf(result).map(({ code }) => code), result.report.summary.warnings]).toEqual([
      2,
      ["src-resolve"],
      0,
    ]);
  });

  it("one that follows more known errors than --max-errors allows", async () => {
    const many = Array.from({ length: 150 }, (_, index) => `x${index}`);
    await withBaseline({ "a.xml": order(...many) });
    expect((await xsdfa("validate")).code).toBe(0);
    writeFiles({ "a.xml": order(...many, "new") });
    expect(errorsOf(await verdicts("validate")).map(({ line }) => line)).toEqual([152]);
  });
});

it("reports entries that no longer occur, and removes them on an update", async () => {
  await withBaseline({ "a.xml": order("x", "y"), "b.xml": order("x") });
  writeFiles({ "a.xml": order("x", 2) });
  rmSync("b.xml");
  const { code, stdout } = await xsdfa("validate -f compact");
  expect([code, stdout.match(/no longer occurs in \S+/g)]).toEqual([
    0,
    ["no longer occurs in a.xml", "no longer occurs in b.xml"],
  ]);
  expect((await xsdfa("validate --max-warnings 0")).code).toBe(1);
  expect((await xsdfa("validate --update-baseline")).stdout).toContain("1 finding in 1 file: 0 added, 2 removed.");
  expect((await xsdfa("validate --max-warnings 0")).code).toBe(0);
});

it("leaves alone the entries of files and commands that a run does not cover", async () => {
  await withBaseline({ "a.xml": order("x"), "b.xml": order("x"), "bad.xsd": BAD_XSD });
  await xsdfa("check bad.xsd --update-baseline");
  const before = known();
  for (const part of ["a.xml", "--shard 2/2"]) {
    expect((await xsdfa(`validate ${part} --max-warnings 0`)).code).toBe(0);
    await xsdfa(`validate ${part} --update-baseline`);
    expect(known()).toBe(before);
  }
});

it("has check report an entry of an included file once that is mended", async () => {
  inProject({ ...CONFIG, "main.xsd": schemaOf('<xs:include schemaLocation="part.xsd"/>'), "part.xsd": BAD_XSD });
  await xsdfa("check main.xsd --update-baseline");
  writeFiles({ "part.xsd": schemaOf("") });
  expect((await xsdfa("check main.xsd")).stdout).toContain("no longer occurs in part.xsd");
});

it("is not written by a run that could not do its work", async () => {
  inProject({ ...CONFIG, "a.xml": order("x") });
  const { code, stdout } = await xsdfa("validate a.xml gone.xml --update-baseline");
  expect([code, existsSync("known.json")]).toEqual([2, false]);
  expect(stdout).toContain("known.json was not updated");
});

it("needs no config file", async () => {
  inProject({ "a.xml": BAD });
  expect((await xsdfa("validate -s order.xsd a.xml --update-baseline")).stdout).toContain(
    "give --baseline xsdfa.baseline.json",
  );
  expect((await xsdfa("validate -s order.xsd a.xml --baseline xsdfa.baseline.json")).code).toBe(0);
});

it.each([
  ["--baseline gone.json", {}, "does not exist"],
  ["--baseline b.json", { "b.json": { version: 2 } }, "Upgrade xsdfa."],
  [
    "--baseline b.json",
    { "b.json": { version: 1, findings: { validate: { "a.xml": [{}] } } } },
    'needs the key "code"',
  ],
  ["--baseline b.json --update-baseline", { "b.json": { name: "a package" } }, "cannot be used"],
  ["--baseline a.xml --update-baseline", {}, "not valid JSON"],
  ["--baseline b.json -o b.json", { "b.json": VERSION_1 }, "will not be overwritten"],
  ["--update-baseline --watch", {}, "cannot be used with --watch"],
  ["--update-baseline --no-baseline", {}, "cannot be used with --no-baseline"],
])("refuses %s with %j", async (flags, files, words) => {
  inProject({ "a.xml": order("x"), ...files });
  expect(await xsdfa(`validate a.xml ${flags}`)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});
