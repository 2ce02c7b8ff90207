/** No file that a run reads is overwritten. */
import { linkSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { FORMATS } from "../../src/cli/options.js";
import { BAD, GOOD, hinted, inProject, ORDER_XSD, schemaOf, writeFiles, xsdfa } from "./helpers.js";

const catalogOf = (entry) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`;

const FILES = {
  "main.xsd": schemaOf('<xs:include schemaLocation="http://example.invalid/order.xsd"/>'),
  "order.xsd": ORDER_XSD,
  "new.xsd": ORDER_XSD.replace("xs:int", "xs:date"),
  "catalog.xml": catalogOf('<nextCatalog catalog="next.xml"/>'),
  "next.xml": catalogOf('<uri name="http://example.invalid/order.xsd" uri="order.xsd"/>'),
  "a.xml": GOOD,
  "hinted.xml": hinted("main.xsd"),
};

async function expectRefusal(argv, file) {
  const before = readFileSync(file, "utf8");
  expect(await xsdfa(argv)).toMatchObject({ code: 2, stderr: expect.stringContaining("is one of the inputs") });
  expect(readFileSync(file, "utf8")).toBe(before);
}

describe.each([
  "validate -s main.xsd a.xml --output",
  "validate a.xml hinted.xml --output",
  "validate --watch -s main.xsd a.xml --output",
  "check main.xsd --output",
  "inspect main.xsd --output",
  "sample main.xsd --output",
  "diff main.xsd new.xsd --output",
  "diff new.xsd main.xsd --witness",
])("%s", (command) => {
  it.each(["main.xsd", "order.xsd", "catalog.xml", "next.xml"])("refuses %s", async (file) => {
    inProject(FILES);
    await expectRefusal(`${command} ${file} --catalog catalog.xml`, file);
  });

  it.skipIf(process.platform === "win32")("refuses a link of either kind to an included schema", async () => {
    inProject(FILES);
    linkSync("order.xsd", "hard");
    symlinkSync("order.xsd", "soft");
    for (const link of ["hard", "soft"]) await expectRefusal(`${command} ${link} --catalog catalog.xml`, "order.xsd");
  });
});

it.each(["validate", "validate a.xml", "check"])("%s refuses the config file", async (command) => {
  inProject({ "a.xml": GOOD, "xsdfa.config.json": { rules: [{ files: "*.xml", schemas: "order.xsd" }] } });
  await expectRefusal(`${command} -f json -o xsdfa.config.json`, "xsdfa.config.json");
});

it("refuses a hard link to a document, and a document of another shard", async () => {
  inProject({ "a.xml": GOOD, "b.xml": GOOD });
  linkSync("a.xml", "report.txt");
  await expectRefusal("validate -s order.xsd *.xml -o report.txt", "a.xml");
  await expectRefusal("validate -s order.xsd *.xml --shard 1/2 -o b.xml", "b.xml");
});

it.each(["not XML", '{ "a": 1 }', "<a>b: error: it is valid.</a>", "\0\x01"])(
  "does not take the document %j for an earlier report",
  async (content) => {
    inProject({ "a.xml": GOOD, "b.xml": content });
    await expectRefusal("validate -s order.xsd *.xml -o b.xml", "b.xml");
  },
);

it.each(FORMATS)("replaces an earlier %s report, even one that a glob matches", async (format) => {
  inProject();
  for (const document of [BAD, GOOD, BAD]) {
    writeFiles({ "a.xml": document });
    const { code, stdout } = await xsdfa(`validate -s order.xsd a.xml -f ${format}`);
    expect((await xsdfa(`validate -s order.xsd *.xml -f ${format} -o r.xml`)).code).toBe(code);
    expect(readFileSync("r.xml", "utf8")).toBe(stdout);
  }
});
