/** Warnings that must not go unnoticed: `--max-warnings`, and the summary of what went unchecked. */
import { describe, expect, it } from "vitest";
import { ambiguousSchema, GOOD, inProject, schemaOf, verdicts, xsdfa } from "./helpers.js";

describe("--max-warnings", () => {
  const FILES = { "a.xml": GOOD, "b.xml": GOOD, "loose.xsd": ambiguousSchema(2) };

  it.each(["validate a.xml b.xml -s loose.xsd", "check loose.xsd"])("bounds the warnings of %s", async (command) => {
    inProject(FILES);
    expect((await xsdfa(`${command} --lenient --max-warnings 2`)).code).toBe(0);
    expect(await xsdfa(`${command} --lenient --max-warnings 1 -q`)).toEqual({
      code: 1,
      stdout: "Too many warnings: 2, where the most allowed is 1.\n",
      stderr: "",
    });
    expect((await verdicts(`${command} --lenient --max-warnings 0`)).report.valid).toBe(false);
  });

  it("does not hide trouble", async () => {
    inProject(FILES);
    expect((await xsdfa("validate a.xml gone.xml -s loose.xsd --lenient --max-warnings 0")).code).toBe(2);
  });

  const loose = { files: "a.xml", schemas: "loose.xsd", lenient: true };
  const strict = { files: "b.xml", schemas: "order.xsd" };
  it.each([
    [{ maxWarnings: 1, rules: [loose, strict] }, 1],
    [{ maxWarnings: 2, rules: [loose, strict] }, 0],
    [{ rules: [{ ...loose, maxWarnings: 1 }, strict] }, 1],
    [{ rules: [{ ...loose, files: "*.xml", maxWarnings: 2 }] }, 0],
    [{ rules: [loose, { ...strict, maxWarnings: 0 }] }, 0],
  ])("is taken from the config %j, unless the flag is given", async (config, code) => {
    inProject({ ...FILES, "xsdfa.config.json": config });
    for (const command of ["validate", "check"]) {
      expect((await xsdfa(command)).code).toBe(code);
      expect((await xsdfa(`${command} --max-warnings Infinity`)).code).toBe(0);
    }
  });
});

describe("a namespace with no schema", () => {
  const open = `<xs:element name="app"><xs:complexType><xs:sequence>
    <xs:any namespace="##other" processContents="lax"/></xs:sequence></xs:complexType></xs:element>`;
  const FILES = {
    "open.xsd": schemaOf(open),
    "imports.xsd": schemaOf(`<xs:import namespace="urn:ext" schemaLocation="gone.xsd"/>${open}`),
    "a.xml": `<app xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="open.xsd"
      xsi:schemaLocation="urn:ext gone.xsd"><rubbish xmlns="urn:ext"/></app>`,
  };
  const NOTICE = "Not checked: anything in urn:ext, for which no schema was loaded.";

  it.each(["validate a.xml", "validate a.xml -s imports.xsd"])("is named in the summary of %s", async (argv) => {
    inProject(FILES);
    expect((await xsdfa(argv)).stdout).toContain(`a.xml is valid (1 warning).\n${NOTICE}\n`);
    for (const more of ["-f pretty", "-f compact", "-f github", "-f junit -o report.xml"]) {
      expect(await xsdfa(`${argv} -q ${more}`)).toEqual({ code: 0, stdout: `${NOTICE}\n`, stderr: "" });
    }
    expect((await verdicts(argv)).report).toMatchObject({
      files: expect.arrayContaining([expect.objectContaining({ file: "a.xml", uncheckedNamespaces: ["urn:ext"] })]),
      notices: [NOTICE],
    });
    expect((await xsdfa(`${argv} --max-warnings 0`)).code).toBe(1);
  });

  it("is not named if another import has loaded it", async () => {
    inProject({
      ...FILES,
      "ext.xsd": schemaOf('<xs:element name="rubbish"/>').replace(">", ' targetNamespace="urn:ext">'),
    });
    expect(await xsdfa("validate a.xml -q -s imports.xsd -s ext.xsd")).toEqual({ code: 0, stdout: "", stderr: "" });
  });
});
