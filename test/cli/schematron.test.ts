import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { run } from "../../src/cli/program.js";
import { part, rule, sch } from "../schematron/helpers.js";
import { BAD, GOOD, hinted, inProject, recordingIo, verdicts, writeFiles, xsdfa } from "./helpers.js";

const RULES = sch(`<phase id="lax"><active pattern="advice"/></phase>
<pattern id="size"><rule context="n">
<assert id="N-1" test="number() &lt; 10">n is <value-of select="."/>.</assert>
<assert id="N-2" test="number() != 13">n is <value-of select="."/>.</assert>
</rule></pattern>
<pattern id="advice"><rule context="note"><report id="W-1" role="warning" test="true()">A note.</report></rule></pattern>`);
const LARGE = "<order>\n  <n>11</n>\n</order>";
const FILES = {
  "r.sch": RULES,
  "good.xml": GOOD,
  "large.xml": LARGE,
  "bad.xml": BAD,
  "noted.xml": "<order><note/><n>1</n></order>",
};
const BROKEN = sch(rule("n", '<assert test="cuont(.)"/>'));
const idsOf = ({ errors, warnings }) => [...errors, ...warnings].map(({ rule, code }) => rule?.id ?? code);

describe("validate --schematron", () => {
  it("works with a schema and without", async () => {
    inProject(FILES);
    const found = async (flags) =>
      (await verdicts(`validate --schematron r.sch${flags} good.xml large.xml bad.xml`)).report.files.map(idsOf);
    expect(await found("")).toEqual([[], ["N-1"], ["N-1"]]);
    expect(await found(" -s order.xsd")).toEqual([[], ["N-1"], ["cvc-datatype-valid.1.2.1", "N-1"]]);
    expect(await found(" --phase lax")).toEqual([[], [], []]);
    expect((await xsdfa("validate --schematron r.sch -", { stdin: LARGE })).code).toBe(1);
  });

  it("lets warnings pass, up to --max-warnings", async () => {
    inProject(FILES);
    const codes = ["", " --max-warnings 0"].map(
      async (flag) => (await xsdfa(`validate --schematron r.sch noted.xml${flag}`)).code,
    );
    expect(await Promise.all(codes)).toEqual([0, 1]);
  });

  it("follows a document's own XSD, and says so if that is not at hand", async () => {
    inProject({ ...FILES, "a.xml": hinted("order.xsd", "<n>1.5</n>"), "b.xml": hinted("gone.xsd") });
    const { files, report } = await verdicts("validate --schematron r.sch a.xml b.xml");
    expect(files).toEqual(["a.xml failed", "b.xml passed"]);
    expect(report.notices).toEqual(["Not checked in 1 file: the XSD schemas that the XML names."]);
  });

  it.each([
    "--schematron broken.sch",
    "--schematron gone.sch",
    "--schematron r.sch --phase none",
    "--schematron order.xsd",
  ])("validates nothing with %s", async (flags) => {
    inProject({ ...FILES, "broken.sch": BROKEN });
    const { code, files } = await verdicts(`validate -s order.xsd ${flags} good.xml large.xml`);
    expect([code, files]).toEqual([2, [`${flags.split(" ")[1]} error`, "good.xml skipped", "large.xml skipped"]]);
  });

  it.each([
    ["pretty", /large.xml:2:3: error \[schematron-assert N-1\].*<n>11<\/n>.*rule +r.sch:4:1\n +<assert id="N-1"/s],
    ["compact", /^large.xml:2:3: error: n is 11. \(rule N-1 at r.sch:4:1\) \[schematron-assert\]$/m],
    ["github", /line=2,col=3,title=schematron-assert N-1::n is 11.*rule: r.sch:4:1/],
    ["junit", /type="N-1">large.xml:2:3: .*rule: r.sch:4:1/s],
    ["json", /"line":2.*"declaration":\{"file":"r.sch","line":4.*"rule":\{"id":"N-1"/],
    ["sarif", /"ruleId":"N-1".*"startLine":2.*"uri":"r.sch".*"startLine":4.*"id":"N-1"/s],
    ["svrl", /<svrl:failed-assert id="N-1" test="number\(\) &lt; 10" location="\/order\[1\]\/n\[1\]">/],
  ])("names the rule as %s", async (format, expected) => {
    inProject(FILES);
    expect(await xsdfa(`validate --schematron r.sch large.xml -f ${format}`)).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(expected),
    });
  });

  it("puts every other fault in SVRL too", async () => {
    inProject({ ...FILES, "cut.xml": "<order>" });
    const { stdout } = await xsdfa("validate -s order.xsd --schematron r.sch bad.xml cut.xml gone.xml -f svrl");
    const ids = Array.from(stdout.matchAll(/<svrl:failed-assert id="(.*?)"/g), ([, id]) => id);
    expect(ids).toEqual(["cvc-datatype-valid.1.2.1", "N-1", "xml-syntax", "file-unreadable"]);
  });

  it("does not write its report over a file of the rules", async () => {
    inProject({ ...FILES, "main.sch": sch('<include href="p.sch"/>'), "p.sch": part("pattern", "") });
    expect((await xsdfa("validate --schematron main.sch good.xml -o p.sch")).code).toBe(2);
    expect(readFileSync("p.sch", "utf8")).toBe(part("pattern", ""));
  });

  it("gives the same reports on several threads", async () => {
    inProject(FILES);
    const workerUrl = new URL("../../dist/worker.js", import.meta.url);
    for (const format of ["json", "svrl"]) {
      const command = `validate --schematron r.sch . -f ${format} --jobs`;
      expect(await xsdfa(`${command} 2`, { workerUrl })).toEqual(await xsdfa(`${command} 1`));
    }
  });

  it("watches the code lists of the rules", async () => {
    inProject({
      ...FILES,
      "w.sch": sch(rule("n", `<assert test=". = doc('codes.xml')//c"/>`)),
      "codes.xml": "<c>1</c>",
    });
    const stop = new AbortController();
    const { io, printed } = recordingIo({ signal: stop.signal });
    const running = run(["validate", "--schematron", "w.sch", "good.xml", "--watch"], io);
    onTestFinished(() => (stop.abort(), running));
    await vi.waitFor(() => expect(printed.stdout).toContain("good.xml is valid"), 60_000);
    writeFiles({ "codes.xml": "<c>22</c>" });
    await vi.waitFor(() => expect(printed.stdout).toContain("good.xml is invalid"), 60_000);
  });
});

it("takes rules from the config file, for validate, check and decode", async () => {
  const rules = [{ files: "noted.xml", schematron: [] }, { files: "good.xml", phase: "lax" }, { files: "large.xml" }];
  inProject({ ...FILES, "xsdfa.config.json": { schemas: "order.xsd", schematron: "r.sch", rules } });
  expect((await verdicts("validate")).report.files.map(idsOf)).toEqual([[], [], ["N-1"]]);
  expect((await verdicts("check")).files).toEqual(["order.xsd passed", "r.sch passed"]);
  expect(await xsdfa("decode large.xml")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("N-1"),
  });
});

it("tells assertions apart in a baseline, whatever their messages say", async () => {
  inProject(FILES);
  const command = "validate --schematron r.sch large.xml --baseline known.json";
  await xsdfa(`${command} --update-baseline`);
  writeFiles({ "large.xml": LARGE.replace("11", "12") });
  expect((await verdicts(command)).files).toEqual(["large.xml known"]);
  writeFiles({ "large.xml": LARGE.replace("11", "13") });
  expect((await verdicts(command)).report.files.map(idsOf)).toEqual([["N-2"]]);
  expect((await xsdfa(`${command} -f svrl`)).stdout.match(/failed-assert id="...."?/g)).toEqual([
    'failed-assert id="N-2"',
  ]);
});

describe("<?xml-model?>", () => {
  const model = (attributes, xml = LARGE) => `<?xml-model ${attributes}?>${xml}`;

  it("names rules and their phase, alone or beside an XSD", async () => {
    inProject({
      ...FILES,
      "in/a.xml": model('href="../r.sch"'),
      "in/b.xml": model('href="../r.sch" phase="lax"'),
      "in/c.xml": model('href="../order.xsd"', model('href="../r.sch"', BAD)),
    });
    expect((await verdicts("validate in")).report.files.map(idsOf)).toEqual([
      ["N-1"],
      [],
      ["cvc-datatype-valid.1.2.1", "N-1"],
    ]);
  });

  it.each(["gone.sch", "broken.sch"])("does not pass with %s, even beside an XSD", async (file) => {
    inProject({ "broken.sch": BROKEN, "a.xml": model(`href="${file}"`, hinted("order.xsd")) });
    expect((await xsdfa("validate a.xml")).code).toBe(2);
  });
});

describe("check", () => {
  it("compiles every pattern, whatever the default phase", async () => {
    const hidden = sch(
      `<phase id="p"><active pattern="a"/></phase><pattern id="a"/>\n${rule("n", '<assert test="cuont(.)"/>')}`,
      'defaultPhase="p"',
    );
    inProject({ ...FILES, "hidden.xml": hidden });
    expect((await verdicts("check order.xsd r.sch")).files).toEqual(["order.xsd passed", "r.sch passed"]);
    const { code, report } = await verdicts("check hidden.xml");
    expect([code, report.files[0].errors]).toMatchObject([1, [{ code: "xpath-valid", line: 3 }]]);
  });

  it("takes a folder of rules with their parts", async () => {
    inProject({ "rules/a.sch": part("pattern", ""), "rules/main.sch": sch('<include href="a.sch"/>') });
    expect((await xsdfa("check rules")).code).toBe(0);
  });
});
