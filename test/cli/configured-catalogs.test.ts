import { describe, expect, it } from "vitest";
import { inProject, ORDER_XSD, schemaOf, xsdfa } from "./helpers.js";

const catalog = (file: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:part" uri="${file}"/></catalog>`;
const MAIN = schemaOf('<xs:include schemaLocation="urn:part"/><xs:element name="rush" substitutionGroup="order"/>');
const FILES = {
  "main.xsd": MAIN,
  "copy.xsd": MAIN,
  "narrow.xsd": ORDER_XSD.replace("xs:int", "xs:byte"),
  "catalog.xml": catalog("order.xsd"),
  "narrow.xml": catalog("narrow.xsd"),
  "wrong.xml": catalog("absent.xsd"),
};
const rule = (schemas: string, catalogs: string) => ({ files: "*.xml", schemas, catalogs });

describe.each(["diff copy.xsd main.xsd", "inspect main.xsd order", "sample main.xsd order"])("%s", (command) => {
  const exitCode = async (flags = "") => (await xsdfa(command + flags)).code;

  it("reads the catalogs of the config file, unless a flag says otherwise", async () => {
    inProject({ ...FILES, "xsdfa.config.json": { catalogs: "catalog.xml" }, "other.json": { catalogs: "wrong.xml" } });
    expect(await exitCode()).toBe(0);
    expect(await exitCode(" --no-config")).toBe(2);
    expect(await exitCode(" --config other.json")).toBe(2);
    expect(await exitCode(" --config other.json --catalog catalog.xml")).toBe(0);
  });

  it("prefers the catalogs of the rule that lists the schema", async () => {
    inProject({ ...FILES, "xsdfa.config.json": { catalogs: "wrong.xml", rules: [rule("main.xsd", "catalog.xml")] } });
    expect(await exitCode()).toBe(0);
  });

  it("does not write over the config file", async () => {
    inProject({ ...FILES, "xsdfa.config.json": { catalogs: "catalog.xml" } });
    expect((await xsdfa(`${command} --output xsdfa.config.json`)).stderr).toContain("one of the inputs");
  });
});

it("gives each side of diff the catalogs of its own rule", async () => {
  const rules = [rule("copy.xsd", "catalog.xml"), rule("main.xsd", "narrow.xml")];
  inProject({ ...FILES, "xsdfa.config.json": { rules } });
  expect((await xsdfa("diff copy.xsd main.xsd")).code).toBe(1);
  expect((await xsdfa("diff main.xsd copy.xsd")).code).toBe(0);
});
