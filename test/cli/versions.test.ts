/** The version of XML Schema that a command used. */
import { describe, expect, it } from "vitest";
import { loadSchema, SchemaError } from "../../src/index.js";
import { diffSchemas } from "../../src/api/diff.js";
import { GOOD, hinted, inProject, schemaOf, verdicts, xsdfa } from "./helpers.js";

describe("the version that was used", () => {
  const allOf = (attributes) =>
    schemaOf(`<xs:element name="r"><xs:complexType><xs:all>
<xs:element name="a" ${attributes}/></xs:all></xs:complexType></xs:element>`);
  const FILES = {
    "old.xsd": allOf(""),
    "new.xsd": allOf('maxOccurs="2"'),
    "bad.xsd": allOf('maxOccurs="2" type="xs:strng"'),
    "a.xml": "<r><a/></r>",
  };

  it.each([
    ["check old.xsd", /^old\.xsd was read as XSD 1\.0\.\nold\.xsd is valid\.\n$/],
    ["check old.xsd --xsd-version 1.1", /^old\.xsd was read as XSD 1\.1\.\n/],
    ["check new.xsd", /^new\.xsd was read as XSD 1\.1, because of maxOccurs.* at new\.xsd:3:\d+\.\n/],
    ["check bad.xsd -f compact", /was read as XSD 1\.1, because of .* at bad\.xsd:3:\d+\.\nbad\.xsd is invalid/],
    [
      "check --each old.xsd new.xsd order.xsd",
      /^Each of 2 schemas was read as XSD 1\.0\.\nnew\.xsd was read as XSD 1\.1/,
    ],
    ["check new.xsd -q", /^$/],
    ["diff old.xsd new.xsd", /new\.xsd was read as XSD 1\.1, because of .* at new\.xsd:3:/],
  ])("is named by %s", async (argv, output) => {
    inProject(FILES);
    expect((await xsdfa(argv)).stdout).toMatch(output);
  });

  it.each(["check", "validate a.xml -s", "diff old.xsd"])("is in the JSON report of %s", async (command) => {
    inProject(FILES);
    const entryFor = async (schema) => (await verdicts(`${command} ${schema}`)).report.files[0];
    for (const file of ["new.xsd", "bad.xsd"]) {
      expect(await entryFor(file)).toMatchObject({
        xsdVersion: "1.1",
        xsdVersionDecidedBy: { file, line: 3, construct: expect.stringContaining("maxOccurs") },
      });
    }
    const { xsdVersion, xsdVersionDecidedBy } = await entryFor("old.xsd");
    expect([xsdVersion, xsdVersionDecidedBy]).toEqual(["1.0", undefined]);
  });
});

describe("an entry file that vc: conditions exclude", () => {
  const FILES = {
    "only-1.0.xsd": schemaOf('<xs:element name="other"/>').replace(
      ">",
      ' xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:maxVersion="1.1">',
    ),
    "includes.xsd": schemaOf('<xs:include schemaLocation="only-1.0.xsd"/><xs:element name="order"/>'),
    "a.xml": GOOD,
    "hinted.xml": hinted("only-1.0.xsd"),
  };

  it.each([
    ["check only-1.0.xsd", 1],
    ["check only-1.0.xsd --lenient", 1],
    ["check order.xsd only-1.0.xsd", 1],
    ["diff only-1.0.xsd order.xsd", 2],
    ["diff order.xsd only-1.0.xsd", 2],
    ["validate -s order.xsd -s only-1.0.xsd a.xml", 2],
    ["validate hinted.xml", 2],
    ["sample order.xsd -s only-1.0.xsd", 2],
    ["inspect only-1.0.xsd", 2],
  ])("is one error in %s", async (argv, exitCode) => {
    inProject(FILES);
    const { code, stdout, stderr } = await xsdfa(`${argv} --xsd-version 1.1`);
    expect(code).toBe(exitCode);
    expect((stdout + stderr).match(/: (error|warning)\b/g)).toEqual([": error"]);
    expect(stdout + stderr).toContain("[src-cip]");
  });

  it.each(["check only-1.0.xsd", "check includes.xsd --xsd-version 1.1"])("is not what %s meets", async (argv) => {
    inProject(FILES);
    expect((await xsdfa(argv)).code).toBe(0);
  });

  it("is refused by diffSchemas, on either side", () => {
    inProject(FILES);
    const [excluded, order] = ["only-1.0.xsd", "order.xsd"].map((file) => loadSchema(file, { xsdVersion: "1.1" }));
    expect(() => diffSchemas(excluded, order)).toThrow(SchemaError);
    expect(() => diffSchemas(order, excluded)).toThrow(/only-1\.0\.xsd.*\[src-cip\]/);
  });
});
