import { describe, expect, test } from "vitest";
import { compiledOf } from "../../src/api/index.js";
import { attr, compileSet, el, errorsOf, extend, group, seq, simple, testCodes, type, xsd } from "./helpers.js";

const inNamespace = (namespace, body, attributes = "") =>
  xsd(body, `targetNamespace="${namespace}" xmlns="${namespace}" ${attributes}`);
const [include, redefine, override] = ["include", "redefine", "override"].map(
  (tag) =>
    (location, body = "") =>
      `<xs:${tag} schemaLocation="${location}">${body}</xs:${tag}>`,
);
const imports = (namespace, location) => `<xs:import namespace="${namespace}" schemaLocation="${location}"/>`;
const verdicts = (schema, ...documents) => documents.map((document) => schema.validate(document).valid);

describe("include and import", () => {
  testCodes([
    ["a cycle", { "main.xsd": xsd(include("b.xsd") + el("a")), "b.xsd": xsd(include("main.xsd") + el("b")) }, ""],
    [
      "another namespace included",
      { "main.xsd": xsd(include("b.xsd") + el("a", "type='T'")), "b.xsd": inNamespace("urn:b", type("T", "")) },
      "src-include.2",
    ],
    [
      "another namespace imported",
      { "main.xsd": xsd(imports("urn:a", "b.xsd")), "b.xsd": inNamespace("urn:b", "") },
      "src-import.3",
    ],
    [
      "its own namespace imported",
      { "main.xsd": inNamespace("urn:a", "<xs:import namespace='urn:a'/>") },
      "src-import.1.1",
    ],
    ["an ill-formed include", { "main.xsd": xsd(include("b.xsd") + el("a", "type='T'")), "b.xsd": "<a" }, "xml-syntax"],
    [
      "an include that is faulty before it proves ill-formed",
      { "main.xsd": xsd(include("b.xsd")), "b.xsd": xsd(el("1a") + "<open>") },
      "xml-syntax",
    ],
    [
      "a faulty include from another namespace",
      { "main.xsd": xsd(include("b.xsd")), "b.xsd": inNamespace("urn:b", el("1a")) },
      "src-include.2",
    ],
    [
      "a duplicate across includes",
      { "main.xsd": xsd(include("b.xsd") + el("a")), "b.xsd": xsd(el("a")) },
      "sch-props-correct.2",
    ],
  ]);

  test("a chameleon's references follow it into each namespace", () => {
    const schema = compileSet({
      "main.xsd": inNamespace("urn:a", include("c.xsd") + imports("urn:b", "b.xsd")),
      "b.xsd": inNamespace("urn:b", include("c.xsd")),
      "c.xsd": xsd(el("e", "type='S'") + simple("S", "xs:int")),
    });
    expect(
      verdicts(schema, "<e xmlns='urn:a'>1</e>", "<e xmlns='urn:b'>1</e>", "<e xmlns='urn:b'>x</e>", "<e>1</e>"),
    ).toEqual([true, true, false, false]);
  });

  test("a chain of includes may be longer than any nesting", () => {
    const files = { "main.xsd": xsd(include("0.xsd")), "3000.xsd": xsd(el("e")) };
    for (let index = 0; index < 3000; index++) files[`${index}.xsd`] = xsd(include(`${index + 1}.xsd`));
    expect(verdicts(compileSet(files), "<e/>")).toEqual([true]);
  });

  test("a second version of an imported schema is skipped whole, with a warning that names both", () => {
    const schema = compileSet({
      "main.xsd": xsd(imports("urn:b", "b.xsd") + imports("urn:b", "copy.xsd")),
      "b.xsd": inNamespace("urn:b", el("e", "type='xs:int'")),
      "copy.xsd": inNamespace("urn:b", el("e", "type='xs:date'") + el("f")),
    });
    expect(schema.warnings).toMatchObject([
      { code: "sch-props-correct.2", file: "memory:/main.xsd", message: expect.stringMatching(/copy\.xsd.*\/b\.xsd/) },
    ]);
    expect(verdicts(schema, "<e xmlns='urn:b'>1</e>", "<f xmlns='urn:b'/>")).toEqual([true, false]);
  });

  const versions = {
    "int.xsd": inNamespace("urn:b", el("e", "type='xs:int'")),
    "date.xsd": inNamespace("urn:b", el("e", "type='xs:date'")),
  };
  const [importsInt, importsDate] = [imports("urn:b", "int.xsd"), imports("urn:b", "date.xsd")];

  test.each([
    ["an import", imports("urn:a", "via.xsd") + importsDate, inNamespace("urn:a", importsInt)],
    ["an include", include("via.xsd") + importsDate, xsd(importsInt)],
    ["a later import", importsInt + imports("urn:a", "via.xsd"), inNamespace("urn:a", importsDate)],
  ])("the first version in depth-first order wins, with the other behind %s", (_title, directives, via) => {
    const schema = compileSet({ "main.xsd": xsd(directives), "via.xsd": via, ...versions });
    expect(verdicts(schema, "<e xmlns='urn:b'>1</e>")).toEqual([true]);
  });

  test("a skipped version brings none of its includes, imports, faults or 1.1 constructs, and one warning", () => {
    const schema = compileSet({
      ...versions,
      "main.xsd": xsd(importsInt + imports("urn:b", "top.xsd") + imports("urn:b", "top.xsd")),
      "top.xsd": inNamespace(
        "urn:b",
        include("date.xsd") + imports("urn:c", "c.xsd") + el("f") + el("1") + type("T", "<xs:assert test='1'/>"),
      ),
      "c.xsd": inNamespace("urn:c", el("g")),
    });
    expect([schema.xsdVersion, schema.warnings.length]).toEqual(["1.0", 1]);
    expect(verdicts(schema, "<f xmlns='urn:b'/>", "<g xmlns='urn:c'/>")).toEqual([false, false]);
  });

  test("a second document that only adds names is used, even if it includes the first", () => {
    const schema = compileSet({
      ...versions,
      "main.xsd": xsd(importsInt + imports("urn:b", "more.xsd")),
      "more.xsd": inNamespace("urn:b", include("int.xsd") + el("f") + type("e", "")),
    });
    expect(schema.warnings).toEqual([]);
    expect(verdicts(schema, "<e xmlns='urn:b'>1</e>", "<f xmlns='urn:b'/>")).toEqual([true, true]);
  });

  test("a reference to what only a skipped version defines says so", () => {
    const errors = errorsOf({
      ...versions,
      "main.xsd": xsd(importsInt + imports("urn:b", "new.xsd") + el("a", "type='b:T' xmlns:b='urn:b'")),
      "new.xsd": inNamespace("urn:b", el("e") + type("T", "")),
    });
    expect(errors).toMatchObject([
      { code: "src-resolve", hint: expect.stringContaining("new.xsd, which was skipped") },
    ]);
  });

  test("the entry's elements are listed in document order, with those of its includes and not its imports", () => {
    const schema = compileSet({
      ...versions,
      "main.xsd": xsd(importsInt + include("part.xsd") + el("z") + el("a")),
      "part.xsd": xsd(include("main.xsd") + el("m")),
    });
    expect(compiledOf(schema).entryElements.map(({ name }) => name.local)).toEqual(["m", "z", "a"]);
  });

  test("a document that cannot be had is a warning, or one error if it is needed", () => {
    const absent = imports("urn:b", "http://example.org/b.xsd");
    expect(compileSet({ "main.xsd": xsd(absent) }).warnings).toMatchObject([{ code: "schema-location" }]);
    const needed = xsd(absent + el("a", "type='b:T'") + el("c", "type='b:U'"), "xmlns:b='urn:b'");
    expect(errorsOf(needed)).toMatchObject([
      { code: "src-resolve", message: expect.stringContaining("http://example.org/b.xsd") },
    ]);
  });

  test("the xml namespace is built in", () => {
    const xml = imports("http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2001/xml.xsd");
    const schema = compileSet({
      "main.xsd": xsd(xml + el("e", "type='T'") + type("T", "<xs:attribute ref='xml:lang'/>")),
    });
    expect(schema.warnings).toEqual([]);
    expect(verdicts(schema, "<e xml:lang='en'/>", "<e xml:lang=''/>", "<e xml:lang='?'/>")).toEqual([
      true,
      true,
      false,
    ]);
  });
});

describe("redefine", () => {
  const base = xsd(el("e", "type='T'") + type("T", seq(el("a"))) + group("g", seq(el("a", "minOccurs='0'"))));
  const redefining = (body) => ({ "main.xsd": xsd(redefine("b.xsd", body)), "b.xsd": base });
  const self = "<xs:group ref='g'/>";
  testCodes([
    ["a type from another base", redefining(type("T", extend("xs:anyType"))), "src-redefine.5"],
    ["a type that is not there", redefining(type("U", extend("U"))), "src-expredef"],
    ["a group that refers to itself twice", redefining(group("g", seq(self + el("b") + self))), "src-redefine.6.1.1"],
    [
      "two documents that redefine each other",
      {
        "main.xsd": xsd(redefine("b.xsd", type("T", extend("T")))),
        "b.xsd": xsd(redefine("main.xsd", type("T", extend("T"))) + type("T", "")),
      },
      "sch-props-correct.2",
    ],
    ["a group that restricts", redefining(group("g", seq(el("a")))), ""],
    ["a group that does not", redefining(group("g", seq(el("b")))), "src-redefine.6.2.2"],
    ["a document that is not there", { "main.xsd": xsd(redefine("b.xsd", type("T", extend("T")))) }, "src-redefine.1"],
  ]);

  test("redefinitions stack, and reach back into the original document", () => {
    const schema = compileSet({
      "main.xsd": xsd(redefine("middle.xsd", type("T", extend("T", seq(el("c")))))),
      "middle.xsd": xsd(redefine("b.xsd", type("T", extend("T", seq(el("b")))))),
      "b.xsd": base,
    });
    expect(verdicts(schema, "<e><a/><b/><c/></e>", "<e><a/><b/></e>")).toEqual([true, false]);
  });
});

describe("override", () => {
  test("the outermost wins, through includes, and what matches nothing is ignored", () => {
    const schema = compileSet({
      "main.xsd": xsd(override("middle.xsd", el("e", "type='xs:int'") + el("stray"))),
      "middle.xsd": xsd(override("b.xsd", el("e", "type='xs:date'"))),
      "b.xsd": xsd(include("c.xsd")),
      "c.xsd": xsd(el("e")),
    });
    expect(verdicts(schema, "<e>1</e>", "<e>2020-01-01</e>", "<stray/>")).toEqual([true, false, false]);
  });

  test("the overridden document's defaults apply", () => {
    const defaults = `<xs:attributeGroup name="d">${attr("x", "use='required'")}</xs:attributeGroup>`;
    const schema = compileSet({
      "main.xsd": xsd(override("b.xsd", type("T", ""))),
      "b.xsd": xsd(el("e", "type='T'") + type("T", seq(el("a"))) + defaults, "defaultAttributes='d'"),
    });
    expect(verdicts(schema, "<e x='1'/>", "<e/>")).toEqual([true, false]);
  });
});
