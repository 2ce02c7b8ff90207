import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compileSchema } from "../../src/index.js";
import { numbered, schemaWith, XS } from "../inspect/schemas.js";
import { findProgram } from "../inspect/tools.js";
import { inProject, schemaOf, xsdfa } from "./helpers.js";

const ORDER = "examples/order.xsd";
const KINDS = "test/inspect/fixtures/kinds.xsd";
const PAYMENTS = "test/inspect/fixtures/payments.xsd";
const HOSTILE = "test/inspect/fixtures/hostile.xsd";
const FORMATS = ["text", "tree", "json", "dot", "mermaid", "svg", "html"];

const inspect = (...args) => xsdfa(["inspect", ...args]);
const printed = async (...args) => (await inspect(...args)).stdout.replaceAll("fixtures\\", "fixtures/");
const dot = findProgram(["dot"], "the tests of the dot format in Graphviz");

/** The text of an SVG document's text elements. Being valid against any schema shows that it is well-formed. */
function textsIn(svg) {
  const schema = compileSchema(
    `<xs:schema ${XS} targetNamespace="http://www.w3.org/2000/svg"><xs:element name="svg"/></xs:schema>`,
  );
  const names = new Set();
  expect(schema.validate(svg, { onElementStart: ({ name }) => names.add(name.local) }).errors).toEqual([]);
  const entities = { lt: "<", gt: ">", amp: "&", quot: '"' };
  const decode = (text) =>
    text.replace(/&(#?)(\w+);/g, (_, hash, name) => (hash ? String.fromCodePoint(name) : entities[name]));
  return { names, texts: Array.from(svg.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) => decode(text).trim()) };
}

describe("the committed outputs", () => {
  it.each([
    ["kinds.txt", [KINDS, "*"]],
    ["kinds.tree", [KINDS, "-f", "tree"]],
    ["payments.tree", [PAYMENTS, "-f", "tree"]],
    ["kinds.json", [KINDS, "*", "-f", "json"]],
    ["kinds.dot", [KINDS, "-f", "dot"]],
    ["kinds.mmd", [KINDS, "-f", "mermaid"]],
  ])("%s", async (file, args) => {
    const [actual, expected] = [await printed(...args), readFileSync(`test/inspect/fixtures/${file}`, "utf8")];
    if (file.endsWith(".json")) expect(JSON.parse(actual)).toEqual(JSON.parse(expected));
    else expect(actual).toBe(expected);
  });

  it("docs/images/order.svg", async () => {
    expect(await printed(ORDER, "Order", "--format", "svg")).toBe(readFileSync("docs/images/order.svg", "utf8"));
  });
});

describe("names", () => {
  it("lists the elements and types without one, in json with models and no automata", async () => {
    const { version, elements, types } = JSON.parse(await printed(ORDER, "-f", "json"));
    expect([version, elements.length, types.length]).toEqual([1, 1, 5]);
    expect([types[0].model, types[0].automaton]).toEqual([
      "(customer, quantity{1,3}, total, (note | ##other)*)",
      undefined,
    ]);
  });

  it.each([
    ["Ordr", 'No element or type is named "Ordr".\n  Did you mean order or Order?'],
    ["Product", "Did you mean ProductCode?"],
    ["custommer", "Did you mean Order/customer?"],
    ["order/totl", "Did you mean order/total?\n  order has customer, quantity, total and note."],
    ["order/total/x", "order/total has no children."],
    ["z*", 'No element or type matches "z*".\n  Leave the name out'],
  ])("advises on %s", async (name, advice) => {
    expect(await inspect(ORDER, name)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(advice) });
  });

  it("shows an element and a type of one name, unless --kind chooses", async () => {
    const content = '<xs:sequence><xs:element name="b"/></xs:sequence>';
    inProject({
      "a.xsd": schemaOf(`<xs:element name="a" type="xs:int"/><xs:complexType name="a">${content}</xs:complexType>`),
    });
    expect((await printed("a.xsd", "a")).match(/^a .*/gm)).toEqual(["a  element", "a  complex type"]);
    expect(await inspect("a.xsd", "a", "--try", "b")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--kind"),
    });
    expect(await printed("a.xsd", "a", "--try", "b", "--kind", "type")).toContain("Accepted");
  });
});

describe("children", () => {
  it.each([
    ["(a | b)", ["one of:", "  a, one of, 0..1", "  b, one of, 0..1"]],
    [
      "(a, (b | c+)?)",
      ["a, required, 1", "at most one of:", "  b, optional, one of, 0..1", "  c, optional, one of, 0..*"],
    ],
    ["(a? | b)", ["at most one of:", "  a, optional, one of, 0..1", "  b, optional, one of, 0..1"]],
    ["(a | b)+", ["one or more of:", "  a, at least one of, 0..*", "  b, at least one of, 0..*"]],
    ["(a | (b | c))", ["one of:", "  a, one of, 0..1", "  b, one of, 0..1", "  c, one of, 0..1"]],
    ["(a, b?)?", ["together, or not at all:", "  a, optional, with its group, 0..1", "  b, optional, 0..1"]],
    ["(a?, b?)?", ["a, optional, 0..1", "b, optional, 0..1"]],
    ["((a{2,3})?, (b){2})", ["a, optional, 0..3", "b, required, 2"]],
    [
      "((a, b) | b)",
      ["one of:", "  together:", "    a, with its group, 0..1", "    b, required, 1", "  b, required, 1"],
    ],
    ["(a & b?)?", ["in any order, or not at all:", "  a, optional, with its group, 0..1", "  b, optional, 0..1"]],
  ])("of %s say what is required", async (model, rows) => {
    inProject({ "a.xsd": schemaWith({ root: model }) });
    const [, table] = /Children\n(.*?)\n\n/s.exec(await printed("a.xsd", "root"));
    expect(table.split("\n").map((row) => row.slice(4).replace(/ +xs:string +|(?<=\S) {2,}/g, ", "))).toEqual(rows);
  });

  it("leave out a branch that nothing can satisfy", async () => {
    const dead = '<xs:sequence><xs:element name="b"/><xs:choice/></xs:sequence>';
    inProject({
      "a.xsd": schemaOf(
        `<xs:complexType name="T"><xs:choice><xs:element name="a"/>${dead}</xs:choice></xs:complexType>`,
      ),
    });
    expect(await printed("a.xsd", "T")).toMatch(/Children\n +a +xs:anyType +required +1\n\n/);
  });
});

describe("documentation", () => {
  it("has a line for each field, and stands beside each value", async () => {
    expect(await printed(PAYMENTS, "Payment")).toContain("  A transfer of money.\n  Kind: ABIE\n  Class: Payment\n");
    expect(await printed(PAYMENTS, "Bearer")).toContain('Values\n    "DEBT"  The debtor pays.\n    "CRED"\n');
    const [{ facets }] = JSON.parse(await printed(PAYMENTS, "Bearer", "-f", "json")).types;
    expect(facets).toEqual([
      { name: "enumeration", values: ["DEBT", "CRED"], documentation: ["The debtor pays.", ""] },
    ]);
  });
});

describe("the tree format", () => {
  const tree = (...args) => printed(...args, "-f", "tree");
  const type = (name, ...children) =>
    `<xs:complexType name="${name}"><xs:sequence>${children.map((child) => `<xs:element name="${child.replace(":", '" type="')}"/>`).join("")}</xs:sequence></xs:complexType>`;

  it("opens a type once, at its shallowest place, and ends a recursion", async () => {
    inProject({ "a.xsd": schemaOf(type("A", "b:B", "c:C", "d:C") + type("B", "e:C", "a:A") + type("C", "x:xs:int")) });
    expect((await tree("a.xsd")).split("\n")).toEqual([
      "A  complex type",
      "├─ b  1  B",
      "│  ├─ e  1  C (as c below)",
      "│  └─ a  1  A (as A above)",
      "├─ c  1  C",
      "│  └─ x  1  xs:int",
      "└─ d  1  C (as c above)",
      "",
    ]);
  });

  it("grows with the schema, where its documents grow exponentially", async () => {
    const types = Array.from({ length: 1000 }, (_, at) => type(`T${at}`, `a:T${at + 1}`, `b:T${at + 1}`));
    inProject({ "a.xsd": schemaOf(types.join("") + type("T1000")) });
    expect((await tree("a.xsd", "T0")).match(/\n/g)).toHaveLength(2001);
  });

  it("stops at --depth, which no other format takes", async () => {
    expect(await tree(ORDER, "--depth", "1")).toMatch(/quantity .* …\n├─ total/);
    expect(await inspect(ORDER, "--depth", "1")).toMatchObject({ code: 2, stderr: expect.stringContaining("tree") });
    expect(await inspect(ORDER, "-f", "tree", "--depth", "0")).toMatchObject({ code: 2, stdout: "" });
  });

  it("gives the first line of documentation, cut to the terminal", async () => {
    const said = `One that is\n   wrapped${", and long".repeat(9)}.\n Two.`;
    const note = `<xs:annotation><xs:documentation>${said}</xs:documentation></xs:annotation>`;
    inProject({ "a.xsd": schemaOf(`<xs:element name="a" type="xs:int">${note}</xs:element>`) });
    expect(await tree("a.xsd")).toBe("a  xs:int  One that is wrapped" + ", and long".repeat(9).slice(0, 89) + "…\n");
    expect((await xsdfa(["inspect", "a.xsd", "-f", "tree"], { terminal: true, columns: 200 })).stdout).toMatch(
      /long\.\W\[0m\n$/,
    );
  });
});

describe("--try", () => {
  it.each([
    ["customer, quantity o:total {urn:x,y}z note", 0, "Accepted: the content may end here."],
    ["", 0, "Incomplete: the content may not end here. Expected customer."],
    ["customer quantity quantity quantity quantity", 1, "Refused: quantity is not allowed as child 5. Expected total."],
    ["custmer", 1, "Did you mean customer?"],
    [
      "{}customer",
      1,
      "{}customer is not allowed as child 1. Expected customer. Did you mean {urn:example:order}customer?",
    ],
    ["customer quantity total extra", 1, "is written {namespace}local."],
  ])("%j", async (sequence, code, verdict) => {
    const result = await inspect(ORDER, "order", "--try", sequence);
    expect([result.code, result.stdout.replace(/\s+/g, " ")]).toEqual([code, expect.stringContaining(verdict)]);
  });

  it("shows every way that an ambiguous or counted sequence can go", async () => {
    expect(await printed(KINDS, "Clash", "--try", "first item")).toMatch(/item +2 or 3 +item, \(end\)/);
    inProject({ "a.xsd": schemaWith({ a: "(b{2,3}){2}" }) });
    expect(await printed("a.xsd", "--try", "b b b")).toMatch(
      /c0 = 1, c1 = 3 or c0 = 2, c1 = 1|c0 = 2, c1 = 1 or c0 = 1, c1 = 3/,
    );
  });

  it("shows the counters of only those members of an all group that have come", async () => {
    expect(await printed(KINDS, "Person", "--try", "phone")).toMatch(/phone +1 +c2 = 1 +name/);
  });

  it("is in the json, and marks the state reached in a drawing", async () => {
    const trial = [ORDER, "Order", "--try", "customer quantity note", "-f"];
    const { verdict, refused, steps } = JSON.parse(await printed(...trial, "json")).try;
    expect([verdict, refused, steps.length]).toEqual(["refused", "{urn:example:order}note", 3]);
    expect(steps[2]).toEqual({
      name: "{urn:example:order}quantity",
      particle: 1,
      positions: [{ state: 2, counters: [{ counter: 0, count: 1 }] }],
      allowed: ["{urn:example:order}quantity", "{urn:example:order}total"],
      canEnd: false,
    });
    expect(await printed(...trial, "mermaid")).toContain('s2(("2")):::reached');
    expect(await printed(...trial, "svg")).toMatch(/class="state reached">.*?>2</);
  });

  it.each([
    [[ORDER, "--try", "x:a"], "no namespace"],
    [[ORDER, "--try", "##other"], "is not the name of an element"],
    [[ORDER, "--try", "a", "-f", "html"], "no html format"],
    [[ORDER, "--try", "a", "-f", "tree"], "no tree format"],
    [[KINDS, "--try", "a"], "Name one of the element shape"],
  ])("refuses %j", async (args, message) => {
    expect(await inspect(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

describe("hostile names and documentation", () => {
  const WILDCARD = '{urn:"><b>\\N&lt;`x`$$y$$%%{init:1}%%fa:fa-car;\\u009b}*';

  it.each(FORMATS)("cannot act on a terminal or a CI log in %s", async (format) => {
    const { code, stdout } = await inspect(HOSTILE, "__proto__", "-f", format);
    expect(code).toBe(0);
    expect(stdout).not.toMatch(/[\u009B\u0085\u202E]|##\[|^\s*::/m);
  });

  it("come back whole from json", async () => {
    const { types } = JSON.parse(await printed(HOSTILE, "constructor", "-f", "json"));
    expect(types[0].documentation).toContain("\u009B31m \u202E\n\n::error::runner ##[error]runner");
  });

  it("are text in svg", async () => {
    const { names, texts } = textsIn(await printed(HOSTILE, "-f", "svg"));
    expect([names.has("b"), texts]).toEqual([false, expect.arrayContaining([WILDCARD])]);
  });

  it("are entities in mermaid", async () => {
    const [, label] = /s2 -\.->\|"(.*)"\| s3/.exec(await printed(HOSTILE, "-f", "mermaid"));
    expect(label).not.toMatch(/["<>&`$%\\]|fa:/);
    expect(label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code))).toBe(WILDCARD);
  });

  it.skipIf(!dot)("are text in Graphviz", async () => {
    const svg = execFileSync(dot, ["-Tsvg"], { input: await printed(HOSTILE, "-f", "dot"), encoding: "utf8" });
    expect(textsIn(svg).texts).toContain(WILDCARD);
  });
});

describe("large models", () => {
  it.skipIf(!dot)("gives Graphviz a label longer than one of its strings may be", async () => {
    inProject({ "a.xsd": schemaWith({ a: `(${numbered(2000, String, " | ")})` }) });
    const svg = execFileSync(dot, ["-Tsvg"], { input: await printed("a.xsd", "-f", "dot"), encoding: "utf8" });
    expect(textsIn(svg).texts).toContain("child1999");
  });

  it("draws a long sequence, and bounds that could never be unrolled", async () => {
    inProject({ "a.xsd": schemaWith({ a: `(${numbered(5000, String)}, b{2,4000000000})` }) });
    const svg = await printed("a.xsd", "-f", "svg");
    expect([svg.includes(">child4999<"), svg.includes("c0 &lt; 4000000000")]).toEqual([true, true]);
  });

  it("shows every edge on request", async () => {
    inProject({ "a.xsd": schemaWith({ a: `(${numbered(50, (name) => `${name}?`)})` }) });
    const arrows = async (...more) => (await printed("a.xsd", "a", ...more)).match(/→/g).length;
    expect([await arrows(), await arrows("--all-edges")]).toEqual([50, 1275]);
  });

  it.each(["text", "dot", "mermaid", "svg", "html"])(
    "lists a large all group without counters in %s",
    async (format) => {
      inProject({ "a.xsd": schemaWith({ a: `(${numbered(30, (name) => `${name}?`, " & ")} & last)` }) });
      const output = await printed("a.xsd", "a", "-f", format);
      expect([output.includes("final if complete"), /\bc29\b/.test(output)]).toEqual([true, false]);
      expect(await printed("a.xsd", "a", "-f", format, "--all-edges")).toMatch(/\bc29\b/);
    },
  );

  it("lets open content follow a large all group only when it is complete", async () => {
    const open = '$&<xs:openContent mode="suffix"><xs:any namespace="##other"/></xs:openContent>';
    inProject({ "a.xsd": schemaWith({ a: `(${numbered(9, String, " & ")})` }).replace("<xs:complexType>", open) });
    expect(await printed("a.xsd", "a")).toMatch(
      /##other\* +→ 2 +if complete\n +final if complete\n +2 +final +##other\* +→ 2\n/,
    );
  });

  it("mentions interleaved open content once, and not on every state", async () => {
    const open = '$&<xs:openContent><xs:any namespace="##other"/></xs:openContent>';
    inProject({
      "a.xsd": schemaWith({ a: `(${numbered(50, (name) => `${name}?`)})` }).replace("<xs:complexType>", open),
    });
    const text = await printed("a.xsd", "a");
    expect([text.match(/→/g).length, text]).toEqual([50, expect.stringContaining("every state also takes ##other")]);
  });

  it("says so when there are too many edges to list or to draw", async () => {
    const branches = numbered(700, (name) => `(${name}, z)`, " | ");
    inProject({ "a.xsd": schemaWith({ a: `(${numbered(1500, (name) => `${name}?`)})`, b: `(${branches})` }) });
    expect(await printed("a.xsd", "a")).toContain("Its 1501 states are not listed");
    const refusal = expect.stringContaining("b: The automaton has too many edges");
    expect(await inspect("a.xsd", "b", "-f", "svg")).toEqual({ code: 2, stdout: "", stderr: refusal });
  });
});

describe("reading and writing", () => {
  it("inspects an ambiguous schema with a warning", async () => {
    expect(await inspect(KINDS, "Clash")).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/warning: .*cos-nonambig/),
    });
  });

  it("says what is missing, and when nothing is valid", async () => {
    const never = '<xs:complexType name="Never"><xs:choice/></xs:complexType>';
    inProject({ "a.xsd": schemaOf(`<xs:element name="a" type="Gone"/>${never}`) });
    const text = await printed("a.xsd", "*");
    expect(text).toMatch(/type +\(missing the type Gone\)/);
    expect(text).not.toContain("xs:string");
    expect(text).toContain("No state is final");
  });

  it("cannot inspect a schema that is missing, broken or over a limit", async () => {
    inProject({ "bad.xsd": schemaOf("<xs:element/>") });
    for (const args of [["none.xsd"], ["bad.xsd"], ["order.xsd", "--limit", "groupExpansion=1"]]) {
      expect(await inspect(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining("error: ") });
    }
  });

  it("takes catalogs, further schemas and a version", async () => {
    const entry = '<uri name="http://example.invalid/a.xsd" uri="order.xsd"/>';
    inProject({
      "main.xsd": schemaOf('<xs:include schemaLocation="http://example.invalid/a.xsd"/>'),
      "more.xsd": schemaOf('<xs:element name="more"/>'),
      "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`,
    });
    const text = await printed("main.xsd", "--catalog", "catalog.xml", "-s", "more.xsd", "--xsd-version", "1.1");
    expect(text).toContain("XSD 1.1, 2 global elements and 0 named types");
  });

  it.each(FORMATS)("shows a schema with nothing in it, and one with only a simple type, in %s", async (format) => {
    inProject({ "none.xsd": schemaOf(""), "one.xsd": schemaOf('<xs:element name="lone" type="xs:int"/>') });
    expect(await inspect("none.xsd", "-f", format)).toMatchObject({ code: 0, stderr: "" });
    expect(await printed("one.xsd", "lone", "-f", format)).toContain("xs:int");
  });

  it("writes to a file, but never over an input", async () => {
    inProject();
    expect(await inspect("order.xsd", "-f", "svg", "-o", "out/a.svg")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(textsIn(readFileSync("out/a.svg", "utf8")).texts).toContain("note");
    expect(await inspect("order.xsd", "-o", "order.xsd")).toMatchObject({ code: 2 });
  });

  it("uses colour and the width of a terminal", async () => {
    const { stdout } = await xsdfa(["inspect", ORDER, "Order"], { terminal: true, columns: 40 });
    expect(stdout).toContain("\x1B[1mOrder\x1B[0m");
    expect(stdout).toContain("(customer, quantity{1,3}, total,\n");
  });
});
