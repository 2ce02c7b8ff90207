import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { FORMATS } from "../../src/cli/options.js";
import { openReport } from "../../src/cli/report/index.js";
import { helpFor } from "../../src/cli/report/rule-help.js";
import { compileSchema, loadSchema } from "../../src/index.js";
import { inProject, recordingIo, schemaOf, xsdfa } from "./helpers.js";

const JUNIT_XSD = join(import.meta.dirname, "../../../shared/real/junit-report/schemas/junit-10.xsd");
if (!existsSync(JUNIT_XSD)) console.log("Skipping the check against junit-10.xsd: ../shared is absent.");

function report(format, subjects, options = {}) {
  const { io, printed } = recordingIo(options);
  const reporter = openReport("validate", { format }, io);
  for (const subject of subjects) reporter.add(subject);
  reporter.end({ text: "The end.", counts: { files: subjects.length }, ok: false });
  return printed.stdout;
}

const failed = (file, finding) => ({
  file,
  kind: "document",
  status: "failed",
  findings: [{ severity: "error", code: "c-1", message: "Wrong.", line: 2, column: 3, ...finding }],
});

const EVERY_STATUS = [
  failed("a.xml", {
    hint: "Mend it.",
    path: "/a",
    expected: ["b"],
    declaration: { file: "s.xsd", line: 4, column: 5 },
  }),
  { ...failed("b.xml"), truncated: true },
  { ...failed("c.xml", { line: undefined, column: undefined }), status: "error" },
  { ...failed("d.xsd", { severity: "warning", code: "c-2" }), status: "passed" },
  { file: "e.xml", kind: "document", status: "skipped", findings: [] },
  { file: "f.xml", kind: "document", status: "passed", findings: [] },
];

const HOSTILE =
  '::error::x\n::stop-commands::y\r ##[error] ##vso[task.complete] \x1B[2J\x9B\0\u202E\u2066\u2028\uD800\uFFFF<a b="]]>&%0A,';
// eslint-disable-next-line no-control-regex
const ACTIVE = /[\0-\t\v-\x1F\x7F-\x9F\u202A-\u202E\u2066-\u2069\u2028\uFFFF\p{Cs}]|##(vso)?\[/u;

const HOSTILE_SUBJECT = failed(HOSTILE, {
  message: HOSTILE,
  hint: HOSTILE,
  path: HOSTILE,
  witness: HOSTILE,
  expected: [HOSTILE],
  declaration: { file: HOSTILE, line: 1, column: 1 },
});

describe.each(FORMATS)("%s", (format) => {
  const commandsIn = (text) => text.match(/^\s*::.*/gm) ?? [];

  it("keeps hostile text as text", () => {
    const text = report(format, [HOSTILE_SUBJECT]);
    expect(text).not.toMatch(ACTIVE);
    expect(commandsIn(text)).toHaveLength(format === "github" ? 1 : 0);
  });

  it.skipIf(process.platform === "win32")("does so for a real file's name, lines and values", async () => {
    const name = "::warning::\n::x\x1B[31m.xml";
    inProject({ [name]: "<order><note>\x9B\u202E ##</note><n>&#10;::x::##[y]\u202E</n>\x1B[2J</order>" });
    const { stdout } = await xsdfa(["validate", "-s", "order.xsd", "-f", format, name]);
    expect(stdout).not.toMatch(ACTIVE);
    expect(commandsIn(stdout).filter((line) => format !== "github" || !line.startsWith("::error file=%3A%3A"))).toEqual(
      [],
    );
  });

  it("carries a label, a second position and a witness", () => {
    const related = [{ label: "old", file: "old.xsd", line: 71, column: 1 }];
    const text = report(format, [
      failed("new.xsd", { severity: "note", label: "compatible", related, witness: "one\ntwo" }),
    ]);
    expect(text).toContain("compatible");
    if (format !== "compact") expect(text).toMatch(/^(?=[^]*old\.xsd[^]*71)(?=[^]*one[^]*two)/);
  });
});

it("does not repeat a hostile argument in a usage error", async () => {
  const { stderr } = await xsdfa(["validate", `--${HOSTILE}`]);
  expect(stderr).not.toMatch(ACTIVE);
  expect(stderr).not.toMatch(/^\s*::/m);
});

it("compact is one line for each finding", () => {
  expect(report("compact", EVERY_STATUS).split("\n")).toEqual([
    "a.xml:2:3: error: Wrong. Mend it. [c-1]",
    "b.xml:2:3: error: Wrong. [c-1]",
    "b.xml: note: Stopped after 1 error, and there are more. Raise --max-errors to see them.",
    "c.xml: error: Wrong. [c-1]",
    "d.xsd:2:3: warning: Wrong. [c-2]",
    "The end.",
    "",
  ]);
});

describe("json", () => {
  it("has a version, and diagnostics as the library gives them", () => {
    const { files, ...rest } = JSON.parse(report("json", EVERY_STATUS));
    expect(rest).toEqual({ version: 1, command: "validate", valid: false, summary: { files: 6 } });
    const errors = [{ ...EVERY_STATUS[0].findings[0], file: "a.xml", severity: undefined }];
    expect(files[0]).toEqual({
      file: "a.xml",
      kind: "document",
      status: "failed",
      valid: false,
      errors,
      warnings: [],
      notes: [],
      truncated: false,
    });
    expect(files.map(({ valid }) => valid)).toEqual([false, false, false, true, false, true]);
  });

  it("loses nothing by escaping, and may be empty", () => {
    expect(JSON.parse(report("json", [HOSTILE_SUBJECT])).files[0].errors[0].message).toBe(HOSTILE);
    expect(JSON.parse(report("json", [])).files).toEqual([]);
  });
});

describe("github", () => {
  it("escapes properties and data", () => {
    expect(report("github", [failed("a,b:100%.xml", { message: "5%0A: a,b", hint: "Mend." })])).toBe(
      "::error file=a%2Cb%3A100%25.xml,line=2,col=3,title=c-1::5%250A: a,b%0Aat: a,b:100%25.xml:2:3%0Ahint: Mend.\nThe end.\n",
    );
  });

  it("names files from the root of the repository", () => {
    const folder = inProject({ "sub/a.xml": "" });
    process.chdir("sub");
    const text = report("github", [failed("a.xml", { severity: "note" })], { env: { GITHUB_WORKSPACE: folder } });
    expect(text).toMatch(/^::notice file=sub\/a\.xml,/);
  });
});

describe("sarif", () => {
  const runOf = (subjects) => JSON.parse(report("sarif", subjects)).runs[0];

  it("has rules, levels, regions and the kind of its columns", () => {
    const { results, tool, columnKind, invocations } = runOf(EVERY_STATUS);
    expect(columnKind).toBe("unicodeCodePoints");
    expect(results.map(({ ruleIndex, level }) => [tool.driver.rules[ruleIndex].id, level].join())).toEqual([
      "c-1,error",
      "c-1,error",
      "c-1,error",
      "c-2,warning",
    ]);
    expect(results[0].locations[0].physicalLocation.region).toEqual({ startLine: 2, startColumn: 3 });
    expect(results[0].relatedLocations[0].physicalLocation.artifactLocation.uri).toBe("s.xsd");
    expect(invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ level: "warning" }] },
    ]);
    expect(runOf([])).toMatchObject({ results: [], invocations: [{ executionSuccessful: true }] });
  });

  it("gives the end of what is wrong, and help for each rule", async () => {
    inProject({ "a.xml": '<order><n\n  bad="1">1</n><m/></order>' });
    const { results, tool } = JSON.parse((await xsdfa("validate -s order.xsd a.xml -f sarif")).stdout).runs[0];
    expect(results[0].locations[0].physicalLocation.region).toEqual({
      startLine: 2,
      startColumn: 3,
      endLine: 2,
      endColumn: 10,
    });
    expect(tool.driver.rules.map(({ fullDescription, help }) => [fullDescription.text, help.text])).toEqual([
      [expect.stringMatching(/^The element has a simple type/), expect.stringMatching(/^The element has.*cvc-type\./)],
      [expect.stringMatching(/^A child is misplaced/), expect.stringMatching(/^A child is.*errors\.md/)],
    ]);
  });

  it("has help of its own for each diagnostic code", () => {
    const union = readFileSync(new URL("../../src/support/codes.ts", import.meta.url), "utf8");
    const codes = Array.from(union.matchAll(/\| "(.+)"/g), ([, code]) => code);
    expect(codes.length).toBeGreaterThan(100);
    expect(codes.filter((code) => helpFor(code) === undefined)).toEqual([]);
  });

  it.each([
    [24_998, []],
    [24_999, ["25000 of 25001"]],
  ])("stays within 25,000 results, and drops warnings first (%i)", (warnings, notices) => {
    const { io, printed } = recordingIo();
    const reporter = openReport("validate", { format: "sarif" }, io);
    reporter.add(failed("first.xml"));
    for (let index = 0; index < warnings; index++) reporter.add(failed("a.xml", { severity: "warning" }));
    reporter.add(failed("last.xml"));
    reporter.end({ text: "The end.", counts: {}, ok: false });
    const { results, invocations } = JSON.parse(printed.stdout).runs[0];
    expect([results.length, results[0].level, results.at(-1).level]).toEqual([25_000, "error", "error"]);
    for (const text of [printed.stderr, JSON.stringify(invocations)]) {
      expect(text.match(/\d+ of \d+/g) ?? []).toEqual(notices);
    }
  });

  it("has relative URIs inside the root, and absolute ones outside", () => {
    const folder = inProject();
    const { results } = runOf([failed(join(folder, "a b", "#é.xml")), failed("../c.xml")]);
    expect(results.map(({ locations }) => locations[0].physicalLocation.artifactLocation)).toEqual([
      { uri: "a%20b/%23%C3%A9.xml", uriBaseId: "%SRCROOT%" },
      { uri: expect.stringMatching(/^file:\/\/.*\/c\.xml$/) },
    ]);
  });

  it("lets no placeholder or link into a message", () => {
    const { results } = runOf([failed("a", { message: "{0} a[1]" }), failed("a", { message: "[x\\](1)" })]);
    expect(results.map(({ message }) => message.text)).toEqual(["{{0}} a[1]", "\\[x\\\\\\](1)"]);
  });
});

describe("junit", () => {
  it("is well-formed whatever it holds, with true counts", () => {
    const text = report("junit", [...EVERY_STATUS, HOSTILE_SUBJECT]);
    expect(compileSchema(schemaOf('<xs:element name="testsuites"/>')).validate(text).errors).toEqual([]);
    expect(text).toContain('tests="7" failures="3" errors="1" skipped="1"');
  });

  it.skipIf(!existsSync(JUNIT_XSD))("is valid against Jenkins' schema", () => {
    const schema = loadSchema(JUNIT_XSD);
    for (const subjects of [[], EVERY_STATUS, [HOSTILE_SUBJECT]])
      expect(schema.validate(report("junit", subjects)).errors).toEqual([]);
  });
});
