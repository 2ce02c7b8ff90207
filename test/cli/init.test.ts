import { Ajv } from "ajv";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BAD, GOOD, hinted, inProject, ORDER_XSD, schemaOf, verdicts, writeFiles, xsdfa } from "./helpers.js";

const fitsJsonSchema = new Ajv().compile(
  JSON.parse(readFileSync(new URL("../../xsdfa.config.schema.json", import.meta.url), "utf8")),
);

const schemaFor = (namespace, body) =>
  schemaOf(body).replace(">", ` targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified">`);
const numberIn = (namespace, root = "r", type = "int") =>
  schemaFor(namespace, `<xs:element name="${root}" type="xs:${type}"/>`);
const naming = (namespace, location, root = "r", value = "1") =>
  `<${root} xmlns="${namespace}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${namespace} ${location}">${value}</${root}>`;

async function init(files) {
  inProject();
  rmSync("order.xsd");
  writeFiles(files);
  const { code, stdout, stderr } = await xsdfa("init");
  expect([code, stderr]).toEqual([0, ""]);
  const config = JSON.parse(readFileSync("xsdfa.config.json", "utf8"));
  expect(fitsJsonSchema(config)).toBe(true);
  const entries = readFileSync(config.catalogs.at(-1), "utf8").matchAll(/name="(.*)" uri="(.*)"/g);
  const mapped = Object.fromEntries(Array.from(entries, ([, name, file]) => [name, file]));
  return { stdout, config, mapped, files: (await verdicts("validate")).files };
}

describe("a URL", () => {
  const SITE = "https://example.test/xsd";

  it.each([
    ["r.xsd", ["s/other name.xsd"], "s/other%20name.xsd"],
    ["r.xsd", ["s/q.xsd", "s/r.xsd"], "s/r.xsd"],
    ["r-2.0.xsd", ["r-1.0.xsd", "r-2.0.xsd", "r.xsd"], "r-2.0.xsd"],
    ["r-v2_0_0.xsd", ["r-1.0.xsd", "r-2.0.xsd"], "r-2.0.xsd"],
    ["v2/r.xsd", ["s/1.0/r.xsd", "s/2.0/r.xsd"], "s/2.0/r.xsd"],
    ["core/r.xsd", ["s/core/r.xsd", "s/extra/r.xsd"], "s/core/r.xsd"],
  ])("ending in %s, among %j, is mapped to %s", async (name, schemas, target) => {
    const contents = schemas.map((file, index) => [file, numberIn("urn:r") + " ".repeat(index)]);
    const result = await init({ "a.xml": naming("urn:r", `${SITE}/${name}`), ...Object.fromEntries(contents) });
    expect([result.mapped, result.files]).toEqual([{ [`${SITE}/${name}`]: target }, ["a.xml passed"]]);
    expect(result.stdout).toContain("Next: xsdfa validate");
    expect(result.stdout).not.toContain("another version");
  });

  it.each([
    ["r-2.0.xsd", ["r-1.0.xsd"]],
    ["r.xsd", ["r-1.0.xsd", "r-2.0.xsd"]],
    ["r-3.0.xsd", ["r.xsd", "r-2.0.xsd"]],
    ["v2/r.xsd", ["v1/r.xsd"]],
    ["r.xsd", ["a/r.xsd", "b/r.xsd"]],
  ])("ending in %s, among %j, is left for vendor, with the candidates named", async (name, schemas) => {
    const contents = schemas.map((file, index) => [file, numberIn("urn:r") + " ".repeat(index)]);
    const result = await init({ "a.xml": naming("urn:r", `${SITE}/${name}`), ...Object.fromEntries(contents) });
    expect([result.mapped, result.files]).toEqual([{}, ["a.xml error"]]);
    for (const words of ["none was chosen", ...schemas, "Next: xsdfa vendor"]) expect(result.stdout).toContain(words);
    expect((await xsdfa("vendor --dry-run")).stdout).toBe(`${SITE}/${name}\n`);
  });

  it("with a version is mapped to the only schema, which has none, but not in silence", async () => {
    const { stdout, files } = await init({ "a.xml": naming("urn:r", `${SITE}/r-2.5.xsd`), "r.xsd": numberIn("urn:r") });
    expect(files).toEqual(["a.xml passed"]);
    expect(stdout).toMatch(/may be another version.*\n {2}r.xsd for r-2.5.xsd/);
    expect(readFileSync("xsdfa.catalog.xml", "utf8")).toContain("may be another version");
  });

  it("is not mapped to a schema of another namespace, or to one without the root", async () => {
    const files = { "r.xsd": numberIn("urn:other"), "beans.xsd": numberIn("urn:r", "beans") };
    expect((await init({ "a.xml": naming("urn:r", `${SITE}/r.xsd`), ...files })).mapped).toEqual({});
  });

  it("takes copies as one schema, unless what they include differs", async () => {
    const main = schemaFor("urn:r", '<xs:include schemaLocation="part.xsd"/>');
    const files = {
      "a.xml": naming("urn:r", `${SITE}/r.xsd`),
      "a/r.xsd": main,
      "b/r.xsd": main,
      "a/part.xsd": numberIn("urn:r"),
    };
    expect((await init({ ...files, "b/part.xsd": numberIn("urn:r") })).files).toEqual(["a.xml passed"]);
    expect((await init({ ...files, "b/part.xsd": numberIn("urn:r", "r", "date") })).mapped).toEqual({});
  });

  it("is mapped for an import and for <?xml-model?> too, and so is a namespace with no location", async () => {
    const imports = `<xs:import namespace="urn:x" schemaLocation="${SITE}/x.xsd"/><xs:import namespace="urn:y"/>`;
    const { mapped, files } = await init({
      "a.xml": `<?xml-model href="${SITE}/r.xsd"?><r xmlns="urn:r"/>`,
      "r.xsd": schemaFor("urn:r", `${imports}<xs:element name="r"/>`),
      "x.xsd": numberIn("urn:x"),
      "y.xsd": numberIn("urn:y"),
    });
    expect([Object.values(mapped), files]).toEqual([["r.xsd", "x.xsd", "y.xsd"], ["a.xml passed"]]);
  });
});

describe("a repository of", () => {
  it("Maven, whose build folder appears later", async () => {
    const pom = naming(
      "http://maven.example.test/POM/4.0.0",
      "https://maven.example.test/xsd/maven-4.0.0.xsd",
      "project",
    );
    const { stdout } = await init({
      ".gitignore": "target/",
      "pom.xml": pom,
      "core/pom.xml": pom,
      "core/logback.xml": "<configuration/>",
      "core/pom.xml.ftl": pom,
    });
    expect(stdout).toContain("maven-4.0.0.xsd (2 files)");
    writeFiles({ "core/target/broken.xml": "<" });
    expect((await verdicts("validate")).files).toEqual([
      "core/logback.xml well-formed",
      "core/pom.xml error",
      "pom.xml error",
    ]);
  });

  it(".NET, with other extensions, UTF-16 and backslashes", async () => {
    const { files } = await init({
      ".gitignore": "[Bb]in/",
      "App/App.csproj": '\uFEFF<Project Sdk="Microsoft.NET.Sdk"/>',
      "App/Bin/App.csproj": "<",
      "App/Program.cs": "class A {}",
      "App/Orders.config": Buffer.from(`\uFEFF${hinted("C:\\work\\Schemas\\Order.xsd", "<n>x</n>")}`, "utf16le"),
      "App/Data.XML": hinted("..\\Schemas\\order.xsd"),
      "Schemas/order.xsd": ORDER_XSD,
      "tools/lint.config": "key = value",
    });
    expect(files.sort()).toEqual(["App/App.csproj well-formed", "App/Data.XML passed", "App/Orders.config failed"]);
  });

  it("DITA, with URNs and a catalog of its own", async () => {
    const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
    const { config, files } = await init({
      "docs/a.dita": hinted("urn:example:dita:xsd:topic.xsd:1.3", "<n>x</n>"),
      "docs/b.dita": '<!DOCTYPE topic PUBLIC "-//EXAMPLE//DTD Topic//EN" "topic.dtd"><topic/>',
      "docs/all.ditamap": "<map/>",
      "dita/catalog.xml": catalog('<nextCatalog catalog="base/catalog.xml"/>'),
      "dita/base/catalog.xml": catalog('<uri name="urn:example:dita:xsd:topic.xsd:1.3" uri="t.xsd"/>'),
      "dita/base/t.xsd": ORDER_XSD,
      "other/catalog.xml": catalog(""),
    });
    expect(config.catalogs).toEqual(["dita/catalog.xml", "xsdfa.catalog.xml"]);
    expect(files).toEqual(
      expect.arrayContaining(["docs/a.dita failed", "docs/b.dita well-formed", "docs/all.ditamap well-formed"]),
    );
  });

  it("invoices, which name no schema or a path on another machine", async () => {
    const { files } = await init({
      "xsd/maindoc/Invoice-2.1.xsd": numberIn("urn:invoice", "Invoice"),
      "in/a.xml": '<Invoice xmlns="urn:invoice">x</Invoice>',
      "in/b.xml": naming("urn:invoice", "../../ubl/Invoice-2.1.xsd", "Invoice"),
      "in/c.xml": naming("urn:invoice", "Invoice-2.0.xsd", "Invoice"),
    });
    expect(files).toEqual(["in/a.xml failed", "in/b.xml passed", "in/c.xml error"]);
    writeFiles({ "new/d.xml": '<Invoice xmlns="urn:invoice">y</Invoice>' });
    expect((await verdicts("validate new")).files).toEqual(["new/d.xml failed"]);
  });

  it("messages in an envelope, whose payload has a schema too", async () => {
    const any = '<xs:complexType><xs:sequence><xs:any processContents="lax"/></xs:sequence></xs:complexType>';
    const { config, files } = await init({
      "envelope.xsd": schemaFor("urn:e", `<xs:element name="e">${any}</xs:element>`),
      "r.xsd": numberIn("urn:r"),
      "a.xml": '<e xmlns="urn:e"><r xmlns="urn:r">x</r></e>',
    });
    expect([config.schemaByRoot, files]).toEqual([{ "{urn:e}e": ["envelope.xsd", "r.xsd"] }, ["a.xml failed"]]);
  });

  it("a standard, with examples beside each version", async () => {
    const example = '<r xmlns="urn:r">1</r>';
    const { files, stdout } = await init({
      "v1/xsd/r.xsd": numberIn("urn:r"),
      "v2/xsd/r.xsd": numberIn("urn:r", "r", "date"),
      ...{ "v1/examples/a.xml": example, "v2/examples/a.xml": example, "loose/a.xml": example },
    });
    expect(files.sort()).toEqual(["loose/a.xml well-formed", "v1/examples/a.xml passed", "v2/examples/a.xml failed"]);
    expect(stdout).toContain("{urn:r}r (1 file): the repository has v1/xsd/r.xsd and v2/xsd/r.xsd");
  });

  it("Android layouts, which have no schemas", async () => {
    const layout = '<LinearLayout xmlns:android="http://schemas.android.com/apk/res/android" android:id="@+id/a"/>';
    const { config, files } = await init({
      "res/layout/a.xml": layout,
      "res/layout/b.xml": '<View tools:x=""/>',
      ".idea/misc.xml": "<",
    });
    expect(files).toEqual(["res/layout/a.xml well-formed", "res/layout/b.xml failed"]);
    expect(config).toEqual({
      version: 1,
      gitignore: true,
      ignore: ["xsdfa.catalog.xml"],
      catalogs: ["xsdfa.catalog.xml"],
      baseline: "xsdfa.baseline.json",
      allowNoSchema: true,
      rules: [{ files: ["**/*.xml"] }],
    });
  });

  it("two formats that share a root in no namespace", async () => {
    const { files } = await init({
      "xsd/order.xsd": ORDER_XSD,
      "data/a.xml": BAD,
      "ui/sort.xml": "<order><by/></order>",
    });
    expect(files).toEqual(["data/a.xml failed", "ui/sort.xml well-formed"]);
  });
});

it("does not map a path that is right in another document", async () => {
  const { mapped, files } = await init({
    "a/x.xml": hinted("order.xsd"),
    "a/order.xsd": ORDER_XSD,
    "b/x.xml": hinted("order.xsd"),
  });
  expect([mapped, files]).toEqual([{}, ["a/x.xml passed", "b/x.xml error"]]);
});

it("suggests localEntities and xinclude, and turns neither on", async () => {
  const { stdout, config } = await init({
    "a.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>&name;</a>',
    "a2.xml": '<!DOCTYPE a [<!ENTITY part SYSTEM "a.dtd">]><a>&part;</a>',
    "a.dtd": '<!ENTITY name "x">',
    "b.xml": '<b><include xmlns="http://www.w3.org/2001/XInclude" href="c.xml"/></b>',
    "c.xml": "<c>&nbsp;</c>",
  });
  expect(stdout).toMatch(
    /Not well-formed:\n {2}c.xml\n\n.*"localEntities": true.*\n {2}a.xml\n {2}a2.xml\n\n.*"xinclude": true.*\n {2}b.xml\n\n/,
  );
  expect([config.localEntities, config.xinclude]).toEqual([undefined, undefined]);
});

it("overwrites nothing", async () => {
  const { config } = await init({ "a.xml": GOOD, "xsdfa.catalog.xml": "<mine/>" });
  expect([readFileSync("xsdfa.catalog.xml", "utf8"), config.catalogs]).toEqual(["<mine/>", ["xsdfa.catalog.2.xml"]]);
  writeFiles({ "xsdfa.config.json": "mine" });
  expect((await xsdfa("init")).stdout).toContain("already exists");
  expect([readFileSync("xsdfa.config.json", "utf8"), existsSync("xsdfa.catalog.3.xml")]).toEqual(["mine", false]);
});

it("writes nothing where there is no document", async () => {
  inProject();
  expect(await xsdfa("init")).toMatchObject({ code: 2, stderr: expect.stringContaining("xsdfa check --each") });
  expect(existsSync("xsdfa.config.json")).toBe(false);
});
