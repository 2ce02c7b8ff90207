import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { threadsThatPay } from "../../src/cli/commands/validate/threads.js";
import { parsePattern, searchFor } from "../../src/cli/files/pattern.js";
import { ambiguousSchema, BAD, GOOD, hinted, inProject, schemaOf, THREE_ERRORS, verdicts, xsdfa } from "./helpers.js";

describe("usage", () => {
  it("prints help and the version", async () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(await xsdfa("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
    expect(await xsdfa("--help")).toMatchObject({ code: 0, stdout: expect.stringContaining("validate") });
    expect(await xsdfa("validate --help")).toMatchObject({ code: 0, stdout: expect.stringContaining("--shard") });
  });

  it.each([
    [[], "Usage:"],
    ["valdate", "Did you mean validate?"],
    ["validate", "No document was named"],
    ["check", "No schema was named"],
    ["validate --shema a", "Did you mean --schema?"],
    ["validate a --format xml", "Allowed choices are"],
    ["validate a --xsd-version 2", "1.0, 1.1"],
    ["validate a --limit __proto__=1", "one of depth"],
    ["validate a --limit depth=-1", "whole number"],
    ["validate a --max-errors 0", "1 or more"],
    ["validate a --jobs 0", "or auto"],
    ["validate a --shard 3/2", "from 1 to n"],
    ["validate a --shard 0/2", "from 1 to n"],
    ["validate a --root cbc:ID", "with no prefix"],
    ["validate - --watch", "cannot be watched"],
    [["validate", "a", "--schema", ""], "name of a file"],
    [["check", ""], "names no file"],
  ])("exits 2 for %j", async (argv, words) => {
    inProject();
    expect(await xsdfa(argv)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
  });
});

describe("exit codes", () => {
  it.each([
    ["good.xml", 0, "good.xml is valid."],
    ["bad.xml good.xml", 1, "2 files: 1 valid, 1 invalid (1 error)."],
    ["empty.xml", 1, "[xml-syntax]"],
    ["missing.xml bad.xml good.xml", 2, "3 files: 1 valid, 1 invalid, 1 not validated"],
    ["bad.xml missing.xml", 2, "there is no such file"],
    ["good.xml *.txt", 2, "No file matches"],
    ["nothing", 2, "no .xml file in this folder"],
    ["good.xml --forbid-doctype doctype.xml", 1, "[xml-doctype]"],
    ["doctype.xml", 0, "is valid"],
    ["good.xml --limit depth=1 --limit attributes=5", 1, "[limit-depth]"],
    ["good.xml --limit depth=2 --limit attributes=0", 0, "is valid"],
  ])("validate %s gives %i", async (argv, code, words) => {
    inProject({ "good.xml": GOOD, "bad.xml": BAD, "empty.xml": "", "doctype.xml": `<!DOCTYPE order>${GOOD}` });
    mkdirSync("nothing");
    expect(await xsdfa(`validate -s order.xsd ${argv}`)).toEqual({
      code,
      stdout: expect.stringContaining(words),
      stderr: "",
    });
  });

  it.each(["missing.xsd", "a.xml", "ambiguous.xsd"])(
    "is 2 for the schema %s, which is reported once",
    async (schema) => {
      inProject({ "a.xml": GOOD, "b.xml": GOOD, "ambiguous.xsd": ambiguousSchema(1) });
      const { code, files, stderr } = await verdicts(`validate -s ${schema} a.xml b.xml`);
      expect([code, files]).toEqual([2, [`${schema} error`, "a.xml skipped", "b.xml skipped"]]);
      expect(stderr).toContain(schema);
    },
  );
});

describe("finding files", () => {
  const TREE = {
    "d/b.xml": GOOD,
    "d/a.xml": GOOD,
    "d/sub/C.XML": GOOD,
    "d/x.txt": BAD,
    "d/.git/x.xml": BAD,
    "d/node_modules/x.xml": BAD,
  };
  const found = async (...inputs) => (await verdicts(["validate", "-s", "order.xsd", ...inputs])).files;

  it("searches a folder, passing over hidden names and node_modules", async () => {
    inProject(TREE);
    expect(await found("d")).toEqual(["d/a.xml passed", "d/b.xml passed", "d/sub/C.XML passed"]);
    expect(await found("d/node_modules/*.xml")).toEqual(["d/node_modules/x.xml failed"]);
  });

  it("keeps the order of the arguments, and takes a file once", async () => {
    inProject(TREE);
    expect(await found("./d/b.xml", "**/*.xml")).toEqual(["./d/b.xml passed", "d/a.xml passed"]);
  });

  it("takes absolute globs, braces, and globs above the working folder", async () => {
    const folder = inProject(TREE);
    expect(await found(join(folder, "d/{a,z}.xml"))).toHaveLength(1);
    expect(await found("d/sub/../a*.xml")).toEqual(["d/a.xml passed"]);
  });

  it("prefers a name that exists to glob syntax", async () => {
    inProject({ "a[1].xml": BAD, "a1.xml": GOOD, "b1.xml": GOOD, "old (2) [x]/c.xml": GOOD });
    expect(await found("a[1].xml", "b[1].xml")).toEqual(["a[1].xml failed", "b1.xml passed"]);
    expect(await found("old (2) [x]/*.xml")).toEqual(["old (2) [x]/c.xml passed"]);
  });

  it("reads backslashes as separators where the platform does", () => {
    inProject(TREE);
    const pattern = parsePattern({ text: "d\\**\\*.XML", exceptions: [] }, ".", "xml", "\\");
    expect(searchFor(pattern)).toEqual([{ file: join("d", "sub", "C.XML") }]);
  });

  it.skipIf(process.platform === "win32")("follows links, but not round a loop", async () => {
    inProject({ "d/a.xml": GOOD, "elsewhere.xml": BAD });
    symlinkSync("../elsewhere.xml", "d/link.xml");
    symlinkSync(".", "d/loop");
    expect(await found("d")).toEqual(["d/a.xml passed", "d/link.xml failed"]);
  });

  it("streams a large file", async () => {
    inProject({ "big.xml": `<order>\n${"<n>1</n>\n".repeat(300_000)}<n>x</n></order>` });
    expect((await xsdfa("validate -s order.xsd big.xml")).stdout).toContain("300002 | <n>x</n></order>");
  });
});

describe("standard input", () => {
  it("shows its source lines", async () => {
    inProject();
    const { code, stdout } = await xsdfa("validate -s order.xsd -", { stdin: [BAD.slice(0, 11), BAD.slice(11)] });
    expect(code).toBe(1);
    expect(stdout).toMatch(/^<stdin>:2:3: error[^]*2 \| <n>x<\/n>/);
  });

  const long = (start) => [start, ...Array(150).fill(`<note>${"x".repeat(65_000)}</note>\n`), "<n>x</n></order>"];

  it("goes on past the part that is kept", async () => {
    inProject();
    const { report } = await verdicts("validate -", { stdin: long(hinted("order.xsd", "").replace("</order>", "")) });
    expect(report.files[0].errors).toMatchObject([{ line: 151, column: 1 }]);
  });

  it("does not take the end of that part for a fault of the document", async () => {
    inProject();
    const { code, report } = await verdicts("validate -", { stdin: long("<order>") });
    expect([code, report.files[0].errors[0].code]).toEqual([2, "no-schema"]);
  });

  it("takes its name and its rule from --stdin-name", async () => {
    inProject({ "xsdfa.config.json": { rules: [{ files: "in/*.xml", schemas: "order.xsd" }] }, "in/a.xml": GOOD });
    expect((await verdicts("validate - --stdin-name in/a.xml", { stdin: BAD })).files).toEqual(["in/a.xml failed"]);
  });
});

describe("schema hints", () => {
  it("are followed relative to each document, only without --schema", async () => {
    inProject({
      "d/a.xml": hinted("../order.xsd"),
      "b.xml": hinted("order.xsd", "<n>x</n>"),
      "other.xsd": schemaOf(""),
    });
    expect((await verdicts("validate d/a.xml b.xml")).files).toEqual(["d/a.xml passed", "b.xml failed"]);
    expect((await verdicts("validate -s other.xsd d/a.xml")).files).toEqual(["d/a.xml failed"]);
  });

  it.each([
    [GOOD, 2, "no-schema"],
    [hinted("missing.xsd"), 2, "schema-hint"],
    [hinted("https://example.invalid/order.xsd"), 2, "schema-hint"],
    ["<order", 1, "xml-syntax"],
  ])("that lead nowhere: %s", async (document, exitCode, errorCode) => {
    inProject({ "a.xml": document });
    const { code, report } = await verdicts("validate a.xml");
    expect([code, report.files[0].errors[0].code]).toEqual([exitCode, errorCode]);
  });

  it("report a bad schema once", async () => {
    inProject({ "a.xml": hinted("bad.xsd"), "b.xml": hinted("bad.xsd"), "bad.xsd": ambiguousSchema(1) });
    expect((await verdicts("validate a.xml b.xml")).files).toEqual(["bad.xsd error", "a.xml skipped", "b.xml skipped"]);
  });

  it("are not what was meant when a schema is given as a document", async () => {
    inProject();
    expect((await xsdfa("validate order.xsd")).stdout).toContain("Put --schema before it");
  });
});

describe("--root", () => {
  const FILES = {
    "two.xsd": schemaOf('<xs:element name="order"/><xs:element name="n"/>'),
    "order.xml": GOOD,
    "n.xml": "<n>1</n>",
  };
  const codesOf = async (argv) => (await verdicts(argv)).report.files.map(({ errors }) => errors[0]?.code);

  it.each([
    ["", [undefined, undefined]],
    [" --root order", [undefined, "wrong-root"]],
    [" --root {}n", ["wrong-root", undefined]],
    [" --root order --root n", [undefined, undefined]],
    [" --root {urn:other}order", ["wrong-root", "wrong-root"]],
  ])("allows only the roots that it names:%s", async (flags, codes) => {
    inProject(FILES);
    expect(await codesOf(`validate -s two.xsd order.xml n.xml${flags}`)).toEqual(codes);
  });

  it.each(["order", ["order", "other"]].map((root) => [root]))("replaces the config file's %j", async (root) => {
    inProject({ ...FILES, "xsdfa.config.json": { rules: [{ files: "*.xml", schemas: "two.xsd", root }] } });
    expect(await codesOf("validate")).toEqual(["wrong-root", undefined]);
    expect(await codesOf("validate --root n")).toEqual([undefined, "wrong-root"]);
  });
});

describe("--output", () => {
  it("writes the report, creating folders, and prints the summary", async () => {
    inProject({ "a.xml": BAD });
    const result = await xsdfa("validate -s order.xsd a.xml -f json -o out/r.json");
    expect(result).toEqual({ code: 1, stdout: "a.xml is invalid (1 error).\n", stderr: "" });
    expect(JSON.parse(readFileSync("out/r.json", "utf8")).valid).toBe(false);
  });

  it("is not taken for a document by the next run", async () => {
    inProject({ "a.xml": GOOD });
    for (let run = 0; run < 2; run++)
      expect((await xsdfa("validate -s order.xsd *.xml -f junit -o r.xml")).code).toBe(0);
  });

  it("refuses a document that a glob matches", async () => {
    inProject({ "a.xml": GOOD, "b.xml": GOOD });
    expect((await xsdfa("validate -s order.xsd *.xml -f junit -o b.xml")).code).toBe(2);
    expect(readFileSync("b.xml", "utf8")).toBe(GOOD);
  });

  it.each(["a.xml", "./order.xsd", ".", "a.xml/r.txt"])("refuses %s", async (output) => {
    inProject({ "a.xml": GOOD });
    expect(await xsdfa(`validate -s order.xsd a.xml -o ${output}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/written/),
    });
    expect((await xsdfa("validate -s order.xsd a.xml")).code).toBe(0);
  });
});

describe("how much is said", () => {
  it("--quiet prints errors alone", async () => {
    inProject({ "a.xml": GOOD, "b.xml": BAD, "loose.xsd": ambiguousSchema(1) });
    expect(await xsdfa("validate -q --lenient -s loose.xsd a.xml")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect((await xsdfa("validate -q -f compact -s order.xsd a.xml b.xml")).stdout).toMatch(
      /^b\.xml:2:3: error: .*\n$/,
    );
  });

  it("says when errors were cut short, and only then", async () => {
    inProject({ "a.xml": THREE_ERRORS });
    expect((await xsdfa("validate -s order.xsd a.xml --max-errors 2")).stdout).toMatch(
      /Stopped after 2 errors[^]*more than 2 errors/,
    );
    expect((await xsdfa("validate -s order.xsd a.xml --max-errors 3")).stdout).not.toContain("Stopped");
  });

  it("shows a few schema warnings to people, and all of them to programs", async () => {
    inProject({ "a.xml": GOOD, "loose.xsd": ambiguousSchema(5) });
    const { stdout } = await xsdfa("validate --lenient -s loose.xsd a.xml");
    expect(stdout.match(/: warning/g)).toHaveLength(3);
    expect(stdout).toMatch(/2 more warnings[^]*a\.xml is valid \(5 warnings\)/);
    expect((await verdicts("validate --lenient -s loose.xsd a.xml")).report.files[0].warnings).toHaveLength(5);
  });
});

describe("--shard", () => {
  it("splits the sorted files, whatever the order of the arguments", async () => {
    inProject(Object.fromEntries([..."abcde"].map((name) => [`${name}.xml`, GOOD])));
    const shard = async (argv) =>
      (await verdicts(`validate -s order.xsd ${argv}`)).files.map((line) => line[0]).join("");
    expect([await shard("*.xml --shard 1/2"), await shard("*.xml --shard 2/2")]).toEqual(["ace", "bd"]);
    expect(await shard("d.xml *.xml --shard 2/2")).toBe("db");
    expect(await xsdfa("validate -s order.xsd *.xml --shard 6/6")).toMatchObject({
      code: 0,
      stdout: "There are no files in this shard.\n",
    });
  });
});

describe("the automatic number of threads", () => {
  const files = (count, size) => Array(count).fill({ size });
  it.each([
    ["a few small files", files(200, 10e3), 100, 8, 1],
    ["one huge file", files(1, 1e9), 100, 8, 1],
    ["one huge file and some small ones", [...files(1, 1e9), ...files(50, 10e3)], 100, 8, 1],
    ["two huge files", files(2, 1e9), 100, 8, 2],
    ["many files", files(50_000, 10e3), 100, 4, 4],
    ["a schema that costs more than the documents", files(100, 1e6), 3000, 8, 1],
    ["no files", [], 0, 8, 1],
  ])("for %s", (_, tasks, compileMs, processors, threads) => {
    expect(threadsThatPay(tasks, compileMs, processors)).toBe(threads);
  });
});
