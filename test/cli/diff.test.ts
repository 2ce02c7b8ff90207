import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { inProject, ORDER_XSD, schemaOf, verdicts, writeFiles, xsdfa } from "./helpers.js";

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
    "note: compatible: n still accepts every value that it did: the type is now xs:long (was xs:int). At /order/n",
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
    notCovered: [expect.stringContaining("xsi:type")],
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

describe("what the verdict covers", () => {
  const codes = (values: string[]) =>
    schemaOf(
      `<xs:simpleType name="Code"><xs:restriction base="xs:token">${values.map((value) => `<xs:enumeration value="${value}"/>`).join("")}</xs:restriction></xs:simpleType>`,
    );
  const using = (type: string) => schemaOf(`<xs:element name="r" type="${type}"/><xs:complexType name="${type}"/>`);
  const LIBRARIES = {
    "ab.xsd": codes(["a", "b"]),
    "a.xsd": codes(["a"]),
    "empty.xsd": schemaOf(""),
    "t.xsd": using("T"),
    "u.xsd": using("U"),
  };

  it.each([
    ["ab.xsd a.xsd", 1, "a.xsd breaks what other schemas may use of ab.xsd (1 change: 1 breaking)."],
    ["ab.xsd empty.xsd", 1, "The schema no longer has the type Code."],
    ["a.xsd ab.xsd", 0, "(1 change: 1 compatible). Not covered: an xsi:type"],
    ["empty.xsd empty.xsd", 3, "empty.xsd has nothing to compare, so there is no verdict."],
    ["empty.xsd order.xsd --update-baseline", 3, "nothing-compared"],
    ["t.xsd u.xsd", 0, "Not covered: other schemas' references to 1 named type"],
    ["t.xsd u.xsd --library", 1, "the type T, which appears to have been renamed to U."],
    ["order.xsd order.xsd --old-schema extra.xsd --root order", 0, "Not covered: documents whose root is not order"],
    ["order.xsd order.xsd --old-schema extra.xsd --root order --root extra", 1, "extra is no longer"],
  ])("diff %s gives %i", async (argv, code, words) => {
    inProject({ ...FILES, ...LIBRARIES });
    expect(await xsdfa(`diff ${argv}`)).toEqual({ code, stdout: expect.stringContaining(words), stderr: "" });
  });

  it("refuses a root that the old schema lacks", async () => {
    inProject(FILES);
    const { code, stderr } = await xsdfa("diff order.xsd wide.xsd --root ordr");
    expect([code, stderr]).toEqual([2, expect.stringContaining('no global element "ordr". Did you mean order?')]);
  });
});

describe("a baseline", () => {
  const versioned = (text: string, version = "2") =>
    text.replace("</xs:sequence>", `$&<xs:attribute name="version" use="required" fixed="${version}"/>`);
  const accept = async (files: object, flags = "--baseline accepted.json") => {
    inProject(files);
    expect((await xsdfa(`diff order.xsd new.xsd --update-baseline ${flags}`.trim())).code).toBe(0);
  };
  const compare = (flags = "") => xsdfa(`diff order.xsd new.xsd --baseline accepted.json ${flags}`.trim());

  it("accepts an intended break, wherever the old schema is and however lines move", async () => {
    await accept({ "new.xsd": versioned(ORDER_XSD) });
    const entry = {
      code: "attribute-required",
      path: "/order/@version",
      message: "order now requires the attribute version.",
    };
    expect(JSON.parse(readFileSync("accepted.json", "utf8")).findings).toEqual({ diff: { "new.xsd": [entry] } });
    writeFiles({ "new.xsd": `\n\n${versioned(ORDER_XSD)}`, "tmp/old.xsd": ORDER_XSD });
    expect(await xsdfa("diff tmp/old.xsd new.xsd --baseline accepted.json")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("apart from the changes in the baseline (1 change: 1 accepted)."),
    });
  });

  it("reports a further break, and writes the witness of that one", async () => {
    await accept({ "new.xsd": versioned(ORDER_XSD) });
    writeFiles({ "new.xsd": versioned(NARROW) });
    const { code, stdout } = await compare("--witness w.xml");
    expect([code, stdout]).toEqual([1, expect.stringContaining("(2 changes: 1 breaking, 1 accepted)")]);
    expect(readFileSync("w.xml", "utf8")).toContain("128");
  });

  it("does not let an accepted change cover a larger one in the same place", async () => {
    await accept({ "order.xsd": versioned(ORDER_XSD, "1"), "new.xsd": versioned(ORDER_XSD, "2") });
    expect((await compare()).code).toBe(0);
    writeFiles({ "new.xsd": versioned(ORDER_XSD, "3") });
    expect((await compare()).code).toBe(1);
  });

  it("does not let an accepted edit cover further effects", async () => {
    const sharing = (...withGroup: string[]) =>
      schemaOf(
        ["a", "b"]
          .map(
            (name) =>
              `<xs:element name="${name}"><xs:complexType>${withGroup.includes(name) ? '<xs:attributeGroup ref="g"/>' : ""}</xs:complexType></xs:element>`,
          )
          .join("") + '<xs:attributeGroup name="g"><xs:attribute name="x"/></xs:attributeGroup>',
      );
    await accept({ "order.xsd": sharing("a", "b"), "new.xsd": sharing("b") });
    writeFiles({ "new.xsd": sharing() });
    expect((await compare()).code).toBe(1);
  });

  it("accepts an undecided change, and warns of an entry that no longer occurs", async () => {
    await accept({ "new.xsd": FILES["asserted.xsd"] });
    expect((await compare()).code).toBe(0);
    writeFiles({ "new.xsd": ORDER_XSD });
    expect(await compare()).toMatchObject({ code: 0, stdout: expect.stringContaining("baseline-stale") });
  });

  it("is the config file's, whose other sections it keeps", async () => {
    const validate = { "order.xsd": [{ code: "x", message: "y" }] };
    const files = {
      "xsdfa.config.json": { baseline: "accepted.json" },
      "accepted.json": { version: 1, findings: { validate } },
    };
    await accept({ ...files, "new.xsd": NARROW }, "");
    expect(JSON.parse(readFileSync("accepted.json", "utf8")).findings.validate).toEqual(validate);
    expect((await xsdfa("diff order.xsd new.xsd")).code).toBe(0);
    expect((await xsdfa("diff order.xsd new.xsd --no-baseline")).code).toBe(1);
    expect((await xsdfa("diff order.xsd new.xsd --output accepted.json")).stderr).toContain("one of the inputs");
  });
});
