/** Finding documents: globs on the command line and in the config file, and what a search cannot read. */
import { execFileSync } from "node:child_process";
import { chmodSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BAD, GOOD, inProject, ORDER_XSD, verdicts, writeFiles, xsdfa } from "./helpers.js";

const TREE = [
  "_a.xml",
  "a.xml",
  "drafts/b.xml",
  "drafts/c.gpx",
  "new/d.xml",
  "new/drafts/e.xml",
  "old-1/f.xml",
  "old-2.xml",
];
const except = (...left) => TREE.filter((file) => !left.includes(file));
const ALL = "**/*.{xml,gpx}";

function inTree(rule) {
  inProject(Object.fromEntries(TREE.map((file) => [file, GOOD])));
  writeFiles({ "xsdfa.config.json": { rules: [{ schemas: "order.xsd", ...rule }] } });
}

async function passed(...argv) {
  const { files } = await verdicts(["validate", ...argv]);
  return files.flatMap((line) => (line.endsWith(" passed") ? line.split(" ")[0] : [])).sort();
}

describe("one matcher", () => {
  it.each([
    [["[!_]*.xml"], ["a.xml", "old-2.xml"]],
    [["[^_]*.xml"], ["a.xml", "old-2.xml"]],
    [["{new/drafts,old-1}/*.xml"], ["new/drafts/e.xml", "old-1/f.xml"]],
    [["@(new/drafts|old-1)/*.xml"], ["new/drafts/e.xml", "old-1/f.xml"]],
    [["!(new|drafts)/*.xml"], ["old-1/f.xml"]],
    [["drafts/**"], ["drafts/b.xml", "drafts/c.gpx"]],
    [["drafts"], ["drafts/b.xml"]],
    [["old-*/"], ["old-1/f.xml"]],
    [["**.gpx"], ["drafts/c.gpx"]],
    [[ALL, "!drafts/**"], except("drafts/b.xml", "drafts/c.gpx")],
    [["!drafts", ALL], except("drafts/b.xml", "drafts/c.gpx")],
    [[ALL, "!**/drafts", "drafts/b.xml"], except("drafts/c.gpx", "new/drafts/e.xml")],
  ])("reads %j alike as arguments, in a search by a rule, and in a rule for named files", async (files, wanted) => {
    inTree({ files });
    expect(await passed("-s", "order.xsd", ...files)).toEqual(wanted);
    expect(await passed()).toEqual(wanted);
    expect(await passed(...TREE)).toEqual(wanted);
  });

  it.each([
    ["old-*", except("old-1/f.xml", "old-2.xml")],
    ["**/drafts", except("drafts/b.xml", "drafts/c.gpx", "new/drafts/e.xml")],
    ["drafts", except("drafts/b.xml", "drafts/c.gpx")],
    ["./drafts/", except("drafts/b.xml", "drafts/c.gpx")],
    ["[!_]*", ["_a.xml"]],
    [["drafts", "!drafts/b.xml"], except("drafts/c.gpx")],
  ])("ignores %j", async (ignore, wanted) => {
    inTree({ files: ALL, ignore });
    for (const argv of [[], ["."], [ALL], TREE]) expect(await passed(...argv)).toEqual(wanted);
  });

  it("refuses arguments that leave nothing", async () => {
    inTree({ files: ALL });
    expect(await xsdfa("validate a.xml !a.xml")).toMatchObject({ code: 2, stderr: expect.stringContaining("no file") });
    expect(await xsdfa("validate new !new")).toMatchObject({ code: 2, stdout: expect.stringContaining("is ignored") });
  });

  it.each(["validate", "validate ."])("%s warns of a glob in a list that matches nothing", async (argv) => {
    inTree({ files: ["a.xml", "nwe/*.xml"] });
    const { code, report } = await verdicts(argv);
    expect([code, report.summary.files, report.summary.warnings]).toEqual([0, 1, 1]);
    expect(report.files[0]).toMatchObject({
      kind: "config",
      warnings: [{ code: "no-match", message: "No file matches nwe/*.xml in rules[0].files." }],
    });
    expect((await xsdfa(`${argv} --max-warnings 0`)).code).toBe(1);
  });
});

describe.skipIf(process.platform === "win32")("what a search cannot read", () => {
  const SEARCHES = ["validate -s order.xsd d", "validate -s order.xsd d/**/*.xml", "validate", "validate d"];
  const project = (rule = {}) =>
    inProject({
      "d/a.xml": GOOD,
      "d/a.xsd": ORDER_XSD,
      "xsdfa.config.json": { rules: [{ files: "d/**/*.xml", schemas: "order.xsd", ...rule }] },
    });

  it.each([
    ["d/b.xml", "there is no such file", (file) => symlinkSync("gone", file)],
    ["d/folder", "there is no such file", (file) => symlinkSync("gone", file)],
    ["d/b.xml", "form a loop", (file) => symlinkSync("b.xml", file)],
    ["d/b.xml", "a pipe", (file) => execFileSync("mkfifo", [file])],
  ])("is trouble, and does not stop the rest: %s, %s", async (file, words, make) => {
    project();
    make(file);
    for (const argv of SEARCHES) {
      const { code, files, stderr } = await verdicts(argv);
      expect([code, files]).toEqual([2, [`${file} error`, "d/a.xml passed"]]);
      expect(stderr).toContain(words);
    }
  });

  it("is trouble for check too", async () => {
    project();
    symlinkSync("gone", "d/b.xsd");
    expect(await verdicts("check d")).toMatchObject({ code: 2, files: ["d/b.xsd error", "d/a.xsd passed"] });
  });

  it("is no trouble if it is ignored, or cannot be a match", async () => {
    project({ ignore: "d/b.xml" });
    for (const link of ["d/b.xml", "d/README.md", "d/.#a.xml"]) symlinkSync("gone", link);
    execFileSync("mkfifo", ["d/pipe"]);
    expect(await verdicts("validate")).toMatchObject({ code: 0, files: ["d/a.xml passed"] });
  });

  /** Permissions do not bind root, so root runs the command as another user. All modules must be loaded by then. */
  async function withLockedFolder(argv) {
    writeFiles({ "d/locked/b.xml": BAD });
    await xsdfa(argv);
    chmodSync(".", 0o755);
    chmodSync("d/locked", 0);
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(65534);
    try {
      return await verdicts(argv);
    } finally {
      if (isRoot) process.seteuid(0);
      chmodSync("d/locked", 0o755);
    }
  }

  it.each(SEARCHES)("includes a locked folder in: %s", async (argv) => {
    project();
    expect(await withLockedFolder(argv)).toMatchObject({
      code: 2,
      files: ["d/locked error", "d/a.xml passed"],
      stderr: expect.stringContaining("The folder cannot be read: permission is denied."),
    });
  });

  it.each(["validate", "validate -s order.xsd d/*.xml", "validate -s order.xsd d !d/locked"])(
    "does not include a locked folder that is not needed in: %s",
    async (argv) => {
      project({ ignore: "**/locked" });
      expect(await withLockedFolder(argv)).toMatchObject({ code: 0, files: ["d/a.xml passed"] });
    },
  );
});
