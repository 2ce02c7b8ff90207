/** `xsdfa decode`, `encode` and `generate`. */
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BAD, GOOD, hinted, inProject, ORDER_XSD, schemaOf, writeFiles, xsdfa } from "./helpers.js";

const ENVELOPE = { version: 1, root: "order", data: { n: [1] } };
const WRITTEN = '<?xml version="1.0" encoding="UTF-8"?>\n<order>\n  <n>1</n>\n</order>\n';
const read = (file) => readFileSync(file, "utf8");

describe("decode", () => {
  it("prints what JSON.stringify would", async () => {
    inProject({ "a.xml": GOOD });
    const stdout = `${JSON.stringify(ENVELOPE, null, 2)}\n`;
    expect(await xsdfa("decode -s order.xsd a.xml")).toEqual({ code: 0, stdout, stderr: "" });
    expect((await xsdfa("decode -s order.xsd --indent 0", { stdin: GOOD })).stdout).toBe(
      `${JSON.stringify(ENVELOPE)}\n`,
    );
  });

  it("finds the schema as validate does", async () => {
    inProject({ "hinted.xml": hinted("order.xsd"), "a.xml": GOOD, "none.xml": GOOD });
    writeFiles({
      "xsdfa.config.json": { version: 1, allowNoSchema: true, rules: [{ files: "a.xml", schemas: "order.xsd" }] },
    });
    for (const file of ["hinted.xml", "a.xml"])
      expect(JSON.parse((await xsdfa(["decode", file])).stdout)).toEqual(ENVELOPE);
    expect(await xsdfa("decode none.xml")).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining("no-schema"),
    });
  });

  it.each([
    ["decode -s order.xsd bad.xml -o out.json", 1, "bad.xml:2:3"],
    ["decode -s order.xsd absent.xml -o out.json", 2, "no such file"],
    ["decode -s absent.xsd a.xml -o out.json", 2, "absent.xsd"],
    ["decode -s order.xsd *.xml -o out.json", 2, "decode takes one"],
    ["decode -s order.xsd a.xml -o a.xml", 2, "one of the inputs"],
  ])("%s writes nothing, and exits with %i", async (command, code, words) => {
    inProject({ "a.xml": GOOD, "bad.xml": BAD });
    expect(await xsdfa(command)).toEqual({ code, stdout: "", stderr: expect.stringContaining(words) });
    expect([existsSync("out.json"), read("a.xml")]).toEqual([false, GOOD]);
  });

  it("goes to JSON and back at a depth that JSON.stringify cannot reach", async () => {
    const xml = `${"<r>".repeat(9_000)}<r/>${"</r>".repeat(9_000)}`;
    const particle = '<xs:sequence><xs:element ref="r" minOccurs="0" maxOccurs="2"/></xs:sequence>';
    inProject({ "r.xsd": schemaOf(`<xs:element name="r"><xs:complexType>${particle}</xs:complexType></xs:element>`) });
    const { stdout } = await xsdfa("decode -s r.xsd", { stdin: xml });
    expect((await xsdfa("encode -s r.xsd --indent 0", { stdin: stdout })).stdout).toContain(xml);
  });
});

describe("encode", () => {
  it("takes what decode prints, or the data alone with --root", async () => {
    const text = JSON.stringify(ENVELOPE);
    inProject({
      "whole.json": ENVELOPE,
      "data.json": ENVELOPE.data,
      "wide.json": Buffer.from(`\uFEFF${text}`, "utf16le"),
    });
    for (const source of ["whole.json", "whole.json --root order", "data.json --root order", "wide.json", "-"])
      expect(await xsdfa(`encode -s order.xsd ${source}`, { stdin: text })).toEqual({
        code: 0,
        stdout: WRITTEN,
        stderr: "",
      });
    expect((await xsdfa("encode -s order.xsd whole.json -o out/a.xml --prefix p=urn:p")).code).toBe(0);
    expect(read("out/a.xml")).toContain('<order xmlns:p="urn:p">');
  });

  it("keeps every digit of a number", async () => {
    const list = '<xs:simpleType><xs:list itemType="xs:decimal"/></xs:simpleType>';
    inProject({ "n.xsd": schemaOf(`<xs:element name="n">${list}</xs:element>`) });
    const { stdout } = await xsdfa("encode -s n.xsd --root n", {
      stdin: '[12345678901234567890, 0.12345678901234567890, "12345678901234567890.5", 1e2]',
    });
    expect(stdout).toContain("<n>12345678901234567890 0.12345678901234567890 12345678901234567890.5 100</n>");
  });

  it.each([
    [{ ...ENVELOPE, data: { n: [1, "x"] } }, "", 1, 'n[1]: Element <n>: "x"'],
    [{ ...ENVELOPE, root: "ordre" }, "", 1, 'Did you mean "order"?'],
    [{ ...ENVELOPE, version: 2 }, "", 2, "Upgrade xsdfa"],
    [ENVELOPE, " --root other", 2, '--root names "other"'],
    [ENVELOPE.data, "", 2, "name the root element with --root"],
    ['{\n"n": }', "", 2, "not valid JSON"],
    [ENVELOPE, " --prefix xml=urn:x", 2, "cannot bind"],
  ])("refuses %j%s", async (json, flags, code, words) => {
    inProject({ "a.json": json });
    expect(await xsdfa(`encode -s order.xsd a.json${flags}`)).toEqual({
      code,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });
});

describe("generate", () => {
  const GENERATE = "generate order.xsd --root order -o src/order.ts";

  it("writes the same module wherever the schema is", async () => {
    const folder = inProject({ "elsewhere/order.xsd": ORDER_XSD });
    expect(await xsdfa(GENERATE)).toEqual({ code: 0, stdout: "", stderr: "" });
    expect((await xsdfa(["generate", `${folder}/elsewhere/order.xsd`])).stdout).toBe(read("src/order.ts"));
  });

  it("--check fails for a file that is missing or stale, and writes nothing", async () => {
    inProject();
    expect(await xsdfa(`${GENERATE} --check`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("does not exist"),
    });
    await xsdfa(GENERATE);
    const withWindowsLines = read("src/order.ts").replaceAll("\n", "\r\n");
    writeFiles({ "src/order.ts": withWindowsLines });
    expect((await xsdfa(`${GENERATE} --check`)).code).toBe(0);
    writeFiles({ "order.xsd": ORDER_XSD.replace('name="n"', 'name="m"') });
    expect(await xsdfa(`${GENERATE} --check`)).toMatchObject({ code: 1, stderr: expect.stringContaining("is stale") });
    expect(read("src/order.ts")).toBe(withWindowsLines);
  });

  it.each([
    ["generate order.xsd --root ordr", "Did you mean order?"],
    ["generate order.xsd --check", "--output"],
    ["generate order.xsd -o order.xsd", "one of the inputs"],
    ["generate absent.xsd", "absent.xsd"],
    ["generate empty.xsd", "no global element"],
  ])("%s is refused", async (command, words) => {
    inProject({ "empty.xsd": schemaOf("") });
    expect(await xsdfa(command)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
  });
});
