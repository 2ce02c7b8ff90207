import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { inProject, ORDER_XSD, schemaOf, verdicts, xsdfa } from "./helpers.js";

const inNamespace = (namespace: string, text = ORDER_XSD) =>
  text.replace("<xs:schema", `$& targetNamespace="${namespace}" elementFormDefault="qualified"`);
const NARROW = ORDER_XSD.replace("xs:int", "xs:byte");
const FILES = {
  "wide.xsd": ORDER_XSD.replace("xs:int", "xs:long"),
  "narrow.xsd": NARROW,
  "asserted.xsd": ORDER_XSD.replace("</xs:sequence>", '$&<xs:assert test="n"/>'),
  "bad.xsd": schemaOf('<xs:element name="a" type="Missing"/>'),
  "v1.xsd": inNamespace("urn:o?v=1"),
  "v2.xsd": inNamespace("urn:o?v=2"),
  "extra.xsd": schemaOf('<xs:element name="extra" type="xs:int"/>'),
};

it.each([
  ["order.xsd order.xsd", 0, "(no changes)"],
  [
    "order.xsd wide.xsd",
    0,
    "note: compatible: n accepts all that it did: the type is now xs:long (was xs:int). At /order/n",
  ],
  ["order.xsd narrow.xsd", 1, "narrow.xsd rejects documents that order.xsd accepts (1 change: 1 breaking)."],
  ["order.xsd asserted.xsd", 3, "undecided [assertion]"],
  ["asserted.xsd order.xsd", 0, "no longer has the assertion"],
  ["order.xsd bad.xsd", 2, "The schemas were not compared."],
  ["missing.xsd order.xsd", 2, "does not exist"],
  ["v1.xsd v2.xsd", 1, "--map-namespace urn:o?v=1=urn:o?v=2"],
  ["v1.xsd v2.xsd --map-namespace urn:o?v=1=urn:o?v=2", 0, "(no changes)"],
  ["order.xsd v2.xsd --map-namespace =urn:o?v=2", 0, "(no changes)"],
  ["order.xsd order.xsd --old-schema extra.xsd", 1, "extra is no longer a global element"],
  ["order.xsd order.xsd --new-schema extra.xsd", 0, "extra can now be the root"],
])("diff %s gives %i", async (argv, code, words) => {
  inProject(FILES);
  expect(await xsdfa(`diff ${argv}`)).toEqual({ code, stdout: expect.stringContaining(words), stderr: "" });
});

it.each([
  ["order.xsd", "missing required argument"],
  ["v1.xsd v2.xsd --map-namespace urn:a", "Give OLD=NEW"],
  ["v1.xsd v2.xsd --map-namespace urn:a=urn:b", 'no target namespace "urn:a"'],
  ["order.xsd narrow.xsd --witness order.xsd", "one of the inputs"],
  ["order.xsd narrow.xsd --witness out --output ./out", "both the report and the witness"],
])("refuses diff %s", async (argv, words) => {
  inProject(FILES);
  expect(await xsdfa(`diff ${argv}`)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
});

it("writes a witness that only the old schema accepts, and none if nothing breaks", async () => {
  inProject(FILES);
  await xsdfa("diff order.xsd wide.xsd --witness out/w.xml");
  expect(existsSync("out/w.xml")).toBe(false);
  await xsdfa("diff order.xsd narrow.xsd --witness out/w.xml");
  expect((await xsdfa("validate --schema order.xsd out/w.xml")).code).toBe(0);
  expect((await xsdfa("validate --schema narrow.xsd out/w.xml")).code).toBe(1);
});

it("gives each side its own catalog", async () => {
  const catalog = (file: string) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:part" uri="${file}"/></catalog>`;
  inProject({
    ...FILES,
    "main.xsd": schemaOf('<xs:include schemaLocation="urn:part"/>'),
    "old.xml": catalog("order.xsd"),
    "new.xml": catalog("narrow.xsd"),
  });
  expect((await xsdfa("diff main.xsd main.xsd --catalog old.xml")).code).toBe(0);
  expect((await xsdfa("diff main.xsd main.xsd --catalog old.xml --new-catalog new.xml")).code).toBe(1);
  expect((await xsdfa("diff main.xsd main.xsd --old-catalog old.xml --new-catalog new.xml")).code).toBe(1);
});

it("gives programs both positions, the path and the witness", async () => {
  inProject(FILES);
  const { report } = await verdicts("diff order.xsd narrow.xsd");
  expect(report).toMatchObject({
    command: "diff",
    valid: false,
    summary: { breaking: 1, undecided: 0, compatible: 0 },
  });
  expect(report.files[0].errors).toMatchObject([
    {
      label: "breaking",
      code: "value",
      file: "narrow.xsd",
      line: 4,
      path: "/order/n",
      value: "128",
      related: [{ label: "old", file: "order.xsd", line: 4 }],
      witness: expect.stringContaining("<n>128</n>"),
    },
  ]);
});

it.each(["pretty", "compact", "sarif", "junit", "github"])(
  "has the words, the path and both files in the format %s",
  async (format) => {
    inProject(FILES);
    const { code, stdout } = await xsdfa(`diff order.xsd narrow.xsd --format ${format}`);
    expect(code).toBe(1);
    for (const part of ["n no longer accepts", "breaking", "/order/n", "order.xsd", "narrow.xsd"])
      expect(stdout).toContain(part);
  },
);

it("shows people only the element in question of a long witness", async () => {
  const padded = (text: string) => text.replace('minOccurs="0"', 'minOccurs="30"');
  inProject({ "old.xsd": padded(ORDER_XSD), "new.xsd": padded(NARROW) });
  expect((await xsdfa("diff old.xsd new.xsd")).stdout).toMatch(/witness <n>128<\/n>\n +\(from line 33 of 34;/);
});

it("lists the other paths to a change without the steps that they share", async () => {
  const holder = (name: string, children: string) =>
    `<xs:complexType name="${name}"><xs:sequence>${children}</xs:sequence></xs:complexType>`;
  const of = (type: string, ...names: string[]) =>
    names.map((name) => `<xs:element name="${name}" type="${type}"/>`).join("");
  const payment = (code: string) =>
    schemaOf(
      of("Doc", "doc") +
        holder("Doc", of("Pay", "pay")) +
        holder("Pay", of("Party", "from", "to", "via")) +
        holder("Party", of("Bank", "bank")) +
        holder("Bank", of(code, "code")),
    );
  inProject({ "old.xsd": payment("xs:int"), "new.xsd": payment("xs:byte") });
  expect((await xsdfa("diff old.xsd new.xsd")).stdout).toContain(
    "Also at …/to/… and …/via/….\n  path    /doc/pay/from/bank/code",
  );
});

it("prints the report that docs/diff.md shows", async () => {
  const [, shown] = /```text\n(.*?)```/s.exec(readFileSync("docs/diff.md", "utf8"))!;
  const order = (more: string) =>
    schemaOf(
      `  <xs:element name="Order">\n    <xs:complexType>\n      <xs:sequence>\n        <xs:element name="total" type="xs:decimal"/>\n        ${more}\n</xs:sequence></xs:complexType></xs:element>`,
    );
  inProject({ "v1/order.xsd": order(""), "v2/order.xsd": order('<xs:element name="currency" type="xs:string"/>') });
  expect((await xsdfa("diff v1/order.xsd v2/order.xsd")).stdout.replaceAll("\\", "/")).toBe(shown);
});
