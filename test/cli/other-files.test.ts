/** WSDL, --select, --local-entities and --xinclude, as the command has them. */
import { mkdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { catalogOf } from "../node/folder.js";
import { GOOD, hinted, including, inProject, ORDER_XSD, verdicts, writeFiles, xsdfa } from "./helpers.js";

const wsdlOf = (schema) =>
  `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/"><w:types>${schema}</w:types></w:definitions>`;
const withEntity = (location) => `<!DOCTYPE order [<!ENTITY n SYSTEM "${location}">]><order>&n;</order>`;

describe("a WSDL file", () => {
  it.each([
    ["validate -s s.wsdl good.xml", 0, "is valid"],
    ["validate hinted.xml", 0, "is valid"],
    ["validate s.wsdl", 2, "Put --schema before it"],
    ["check s.wsdl", 0, "s.wsdl"],
    ["check bad.wsdl", 1, 'type="xs:integr"'],
    ["inspect s.wsdl order", 0, "note"],
    ["sample s.wsdl order", 0, "<n>"],
    ["diff s.wsdl narrow.wsdl", 1, "xs:byte"],
  ])("serves in %s", async (argv, code, words) => {
    inProject({
      "s.wsdl": wsdlOf(ORDER_XSD),
      "bad.wsdl": wsdlOf(ORDER_XSD.replace("xs:int", "xs:integr")),
      "narrow.wsdl": wsdlOf(ORDER_XSD.replace("xs:int", "xs:byte")),
      "good.xml": GOOD,
      "hinted.xml": hinted("s.wsdl"),
    });
    expect(await xsdfa(argv)).toMatchObject({ code, stdout: expect.stringContaining(words) });
  });
});

describe("--select", () => {
  const ENVELOPE = `<e><h><order><n>x</n></order></h><b>${GOOD}</b></e>`;

  it.each([
    ["--select e/b/*", 0],
    ["--select e/b/* --select e/h/*", 1],
    ["--select e/no/*", 1],
    ["--select s:e/b", 2],
  ])("%s gives the exit code %i", async (flags, code) => {
    inProject({ "a.xml": ENVELOPE });
    expect((await xsdfa(`validate -s order.xsd a.xml ${flags}`)).code).toBe(code);
  });

  it("is a key of the config file, where schemaByRoot goes by the selected element", async () => {
    inProject({ "a.xml": ENVELOPE, "xsdfa.config.json": { select: "e/b/*", schemaByRoot: { order: "order.xsd" } } });
    expect((await verdicts("validate")).files).toEqual(["a.xml passed"]);
    expect((await verdicts("validate --select e/h/*")).files).toEqual(["a.xml failed"]);
  });
});

describe.each([
  ["--xinclude", "xinclude", (location) => `<order>${including(location)}</order>`],
  ["--local-entities", "localEntities", withEntity],
])("%s", (flag, key, naming) => {
  const BAD_PART = { "d/a.xml": naming("parts/n.part"), "d/parts/n.part": "\n\n  <n>oops</n>" };

  it("is named by the error that comes without it", async () => {
    inProject(BAD_PART);
    const { code, stdout } = await xsdfa("validate -s order.xsd d/a.xml -f compact");
    expect([code, stdout.includes(flag), stdout.includes("oops")]).toEqual([1, true, false]);
  });

  it.each([
    ["pretty", /d\/parts\/n.part:3:3[^]*3 . +<n>oops<\/n>/],
    ["compact", /^d\/parts\/n.part:3:3: error/],
    ["json", /"file": ?"d\/parts\/n.part", ?"line": ?3/],
    ["github", /file=d\/parts\/n.part,line=3,col=3/],
    ["sarif", /"uri": ?"d\/parts\/n.part"[^]*"startLine": ?3/],
    ["junit", /name="d\/a.xml"[^]*d\/parts\/n.part:3:3/],
  ])("points into the other file in the %s format", async (format, place) => {
    inProject(BAD_PART);
    expect(await xsdfa(`validate -s order.xsd d/a.xml ${flag} -f ${format}`)).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(place),
    });
  });

  it("reads under the config file's folder, or else under the working folder", async () => {
    inProject({ "d/a.xml": naming("../n.part"), "n.part": "<n>1</n>" });
    process.chdir("d");
    const argv = `validate -s ../order.xsd a.xml ${flag} -f compact`;
    expect(await xsdfa(argv)).toMatchObject({ code: 1, stdout: expect.stringContaining("lies outside") });
    writeFiles({ "../xsdfa.config.json": {} });
    expect((await xsdfa(argv)).code).toBe(0);
  });

  it("reads what a catalog maps, wherever that is", async () => {
    inProject({ "n.part": "<n>1</n>", "c.xml": catalogOf(`<uri name="urn:example:n" uri="n.part"/>`) });
    mkdirSync("d");
    process.chdir("d");
    const argv = `validate -s ../order.xsd - ${flag} --catalog ../c.xml`;
    expect((await xsdfa(argv, { stdin: naming("urn:example:n") })).code).toBe(0);
  });

  it("is a key of the config file, which a flag can turn off", async () => {
    const config = { rules: [{ files: "a.xml", schemas: "order.xsd", [key]: true }] };
    inProject({ "a.xml": naming("n.part"), "n.part": "<n>1</n>", "xsdfa.config.json": config });
    expect((await xsdfa("validate")).code).toBe(0);
    expect((await xsdfa(`validate --no-${flag.slice(2)}`)).code).toBe(1);
  });

  it("applies where a document is checked only for its form", async () => {
    inProject({ "a.xml": naming("good.part"), "good.part": "<n/>", "b.xml": naming("bad.part"), "bad.part": "<n>" });
    const { files, report } = await verdicts(`validate a.xml b.xml --allow-no-schema ${flag}`);
    expect(files).toEqual(["a.xml well-formed", "b.xml failed"]);
    expect(report.files[1].errors).toMatchObject([{ file: "bad.part" }]);
  });

  it("follows a hint in the other file, relative to that", async () => {
    const part = `<n xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../order.xsd">1</n>`;
    inProject({ "a.xml": naming("d/n.part"), "d/n.part": part });
    expect((await verdicts(`validate a.xml ${flag}`)).files).toEqual(["a.xml passed"]);
  });

  it("works with a baseline", async () => {
    inProject(BAD_PART);
    const argv = `validate -s order.xsd d/a.xml ${flag} --baseline known.json`;
    await xsdfa(`${argv} --update-baseline`);
    expect((await xsdfa(argv)).code).toBe(0);
    writeFiles({ "d/parts/n.part": "<n>other</n>" });
    expect((await xsdfa(argv)).code).toBe(1);
  });

  it("does not let a report replace a file that it has read", async () => {
    inProject(BAD_PART);
    expect((await xsdfa(`validate -s order.xsd d/a.xml ${flag} -o d/parts/n.part`)).code).toBe(2);
    expect(readFileSync("d/parts/n.part", "utf8")).toContain("<n>oops</n>");
  });
});
