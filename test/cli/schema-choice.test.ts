import { describe, expect, it } from "vitest";
import { BAD, GOOD, hinted, inProject, ORDER_XSD, schemaOf, verdicts, xsdfa } from "./helpers.js";

const URL = "https://example.test/order.xsd";
const model = (attributes, document = GOOD) => `<?xml version="1.0"?>\n<?xml-model ${attributes}?>\n${document}`;
const SCHEMATRON = 'href="https://example.org/rules.xml" schematypens="http://purl.oclc.org/dsdl/schematron"';

describe("--allow-no-schema", () => {
  it("checks the form of a document with no schema, and counts it apart", async () => {
    inProject({ "a.xml": GOOD, "b.xml": hinted("order.xsd") });
    expect(await xsdfa("validate . --allow-no-schema")).toMatchObject({
      code: 0,
      stdout: "2 files: 1 valid, 1 well-formed with no schema.\n",
    });
    const { files, report } = await verdicts("validate . --allow-no-schema");
    expect([files[0], report.summary.valid, report.summary.wellFormed]).toEqual(["a.xml well-formed", 1, 1]);
  });

  it.each([
    ["<a><b></a>", 1],
    [hinted("gone.xsd"), 2],
    [hinted(URL), 2],
    [model('href="gone.xsd"'), 2],
    [model('type="application/xml"'), 2],
  ])("does not excuse %s", async (document, code) => {
    inProject({ "a.xml": document });
    expect((await xsdfa("validate a.xml --allow-no-schema")).code).toBe(code);
  });

  it("does not pass a pipe that is too long to be searched", async () => {
    inProject();
    const stdin = ["<a>", " ".repeat(9 * 1024 * 1024), "</b>"];
    expect((await xsdfa("validate - --allow-no-schema", { stdin })).code).toBe(2);
  });

  it("can be turned off again", async () => {
    inProject({ "xsdfa.config.json": { allowNoSchema: true }, "a.xml": GOOD });
    expect((await xsdfa("validate")).stdout).toBe("a.xml is well-formed, and has no schema.\n");
    expect((await xsdfa("validate --no-allow-no-schema")).code).toBe(2);
  });
});

it("gives a document with no hints the schema for its root", async () => {
  inProject({
    "xsdfa.config.json": { schemaByRoot: { order: "order.xsd", "{urn:x}order": "gone.xsd" } },
    "any.xsd": schemaOf('<xs:element name="order"/>'),
    "a.xml": BAD,
    "b.xml": hinted("any.xsd", "<n>x</n>"),
    "c.xml": "<other/>",
    "d.xml": '<order xmlns="urn:x"/>',
  });
  expect((await verdicts("validate")).files).toEqual([
    "a.xml failed",
    "b.xml passed",
    "c.xml error",
    "gone.xsd error",
    "d.xml skipped",
  ]);
  expect((await verdicts("check")).files).toEqual(["order.xsd passed", "gone.xsd error"]);
});

describe("<?xml-model?>", () => {
  it.each([
    'href="order.xsd"',
    "href = 'or&#100;er.xsd' type='application/xml'",
    'schematypens="http://www.w3.org/2001/XMLSchema"\n  href="order.schema"',
  ])("names a schema with %s", async (attributes) => {
    inProject({ "a.xml": model(attributes), "b.xml": model(attributes, BAD), "order.schema": ORDER_XSD });
    expect((await verdicts("validate .")).files).toEqual(["a.xml passed", "b.xml failed"]);
  });

  it("is found after a long DOCTYPE, and in UTF-16", async () => {
    const text = `\uFEFF<!DOCTYPE order [<!ENTITY e "<x>]"><!--${"é'".repeat(3000)}-->]><?xml-model href="order.xsd"?>${BAD}`;
    inProject({ "a.xml": text, "b.xml": Buffer.from(text, "utf16le") });
    expect((await verdicts("validate .")).files).toEqual(["a.xml failed", "b.xml failed"]);
  });

  it.each([
    `<!-- <?xml-model href="order.xsd"?> -->${GOOD}`,
    `<?xml-models href="order.xsd"?>${GOOD}`,
    '<order><?xml-model href="order.xsd"?></order>',
    model('href="order.xsd" group="strict"'),
  ])("is not a hint in %s", async (document) => {
    inProject({ "a.xml": document });
    expect((await verdicts("validate a.xml")).report.files[0].errors[0].code).toBe("no-schema");
  });

  it("gives way to an attribute for the same namespace", async () => {
    inProject({
      "a.xml": model('href="other.xsd"', hinted("order.xsd")),
      "other.xsd": schemaOf('<xs:element name="order" type="xs:date"/>'),
    });
    expect((await verdicts("validate a.xml")).files).toEqual(["a.xml passed"]);
  });

  it.each([
    [SCHEMATRON, "Schematron"],
    ['href="https://example.org/rules.sch"', "Schematron"],
    ['href="a.rnc"', "RELAX NG"],
  ])("never lets %s pass as checked", async (attributes, language) => {
    inProject({ "both.xml": model(attributes, hinted("order.xsd")), "only.xml": model(attributes) });
    const notice = `Not checked: the ${language} schemas that <?xml-model?> names.\n`;
    expect(await xsdfa("validate both.xml -q")).toMatchObject({ code: 0, stdout: notice });
    expect((await verdicts("validate both.xml")).report.files[0].warnings).toMatchObject([{ line: 2, column: 1 }]);
    expect(await xsdfa("validate only.xml -q --allow-no-schema")).toMatchObject({ code: 0, stdout: notice });
    expect((await xsdfa("validate only.xml")).code).toBe(2);
  });
});

describe("a missing URL", () => {
  const documents = (location) => Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.xml`, hinted(location)]));

  it.each(["pretty", "compact", "github", "sarif"])(
    "is reported once as %s, with its count and its mend",
    async (format) => {
      inProject({ ...documents(URL), "xsdfa.config.json": {} });
      const { code, stdout } = await xsdfa(`validate -f ${format}`);
      expect([code, stdout.match(/is not a local file/g).length]).toEqual([2, 1]);
      expect(stdout).toContain("This affects 3 files.");
      expect(stdout).toMatch(/Run \\?"xsdfa vendor/);
      if (format !== "sarif") expect(stdout).toContain("No file was validated (1 error).");
    },
  );

  it("is given for each file in JSON, and once on standard error", async () => {
    inProject(documents(URL));
    const { report, stderr } = await verdicts("validate .");
    expect(report.files.map(({ errors }) => errors[0].missingUrl)).toEqual([URL, URL, URL]);
    expect(stderr.match(/xsdfa init && xsdfa vendor/g)).toHaveLength(1);
  });

  it("counts the documents of every schema that includes it", async () => {
    const schema = schemaOf(`<xs:include schemaLocation="${URL}"/><xs:element name="order" type="Far"/>`);
    inProject({ ...documents("one.xsd"), "d.xml": hinted("two.xsd"), "one.xsd": schema, "two.xsd": schema });
    expect((await xsdfa("validate .")).stdout.match(/This affects.*/g)).toEqual(["This affects 4 files."]);
    expect((await xsdfa("check --each .")).stdout.match(/This affects.*/g)).toEqual(["This affects 2 files."]);
  });
});

it("suggests --each for a folder of versions, and for nothing else", async () => {
  inProject({
    "v/1.xsd": ORDER_XSD,
    "v/2.xsd": `${ORDER_XSD} `,
    "w/1.xsd": ORDER_XSD,
    "w/2.xsd": schemaOf('<xs:element name="e"/>'.repeat(2)),
  });
  expect((await xsdfa("check v")).stdout).toContain("add --each");
  expect((await xsdfa("check v --each")).code).toBe(0);
  expect(await xsdfa("check w")).toMatchObject({ code: 1, stdout: expect.not.stringContaining("--each") });
});

it("passes over what Git ignores, if the config file says so", async () => {
  const names = [
    "a.xml",
    "a.gen.xml",
    "keep.gen.xml",
    "build/b.xml",
    "src/build/c.xml",
    "src/d.xml",
    "src/e.xml",
    "mine.xml",
  ];
  inProject({
    ".git/info/exclude": "mine.xml",
    ".gitignore": "*.gen.xml\r\n!keep.gen.xml\r\nbuild/\r\n",
    "app/src/.gitignore": "!build/\n/d.xml",
    "app/xsdfa.config.json": { gitignore: true, schemas: "../order.xsd" },
    ...Object.fromEntries(names.map((name) => [`app/${name}`, GOOD])),
  });
  process.chdir("app");
  const kept = ["a.xml passed", "keep.gen.xml passed", "src/build/c.xml passed", "src/e.xml passed"];
  expect((await verdicts("validate")).files).toEqual(kept);
  expect((await verdicts("validate .")).files).toEqual(kept);
  expect((await verdicts("validate build/b.xml")).files).toEqual(["build/b.xml passed"]);
});
