import { describe, expect, it } from "vitest";
import { compileSchema } from "../../../src/index.js";
import { lintSchema } from "../../../src/inspection.js";
import { attr, el, extend, group, seq, simple, type, xsd } from "../helpers.js";
import { holding, inNamespace, ref, testWarnings, text } from "./helpers.js";

const ROOT = text("root");
const SPARE = simple("Spare", "xs:string");
const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
const include = (file) => `<xs:include schemaLocation="${file}"/>`;
const importing = (name) => `<xs:import namespace="urn:${name}" schemaLocation="${name}.xsd"/>`;

describe("definitions", () => {
  testWarnings("unused-definition", [
    [
      "one of each kind",
      ROOT + SPARE + group("g", seq("")) + `<xs:attributeGroup name="ag"/>` + attr("a"),
      /Nothing in the schema refers to the type Spare/,
      /the group g/,
      /the attribute group ag/,
      /the attribute a\./,
    ],
    ["one that only an unused one uses", ROOT + type("T", attr("a", "type='Spare'")) + SPARE, /Nothing/, /Only unused/],
    ["one that only uses itself", ROOT + type("T", seq(el("t", "type='T' minOccurs='0'"))), /Nothing/],
    [
      "members and items",
      el("r", "type='U'") +
        `<xs:simpleType name="U"><xs:union memberTypes="xs:int L"/></xs:simpleType>` +
        `<xs:simpleType name="L"><xs:list itemType="Spare"/></xs:simpleType>${SPARE}`,
    ],
    ["a library", SPARE + el("head", "abstract='true'")],
    [
      "a type for xsi:type",
      el("r", "type='B'") + type("B", "") + type("D", extend("B", attr("a", "type='Spare'"))) + SPARE,
    ],
    ["a blocked one", el("r", "type='B' block='#all'") + type("B", "") + type("D", extend("B")), /type D/],
    ["a type for xs:anyType", el("r", "type='xs:anyType'") + SPARE],
    ["an attribute for a wildcard", holding("r", "<xs:anyAttribute/>") + attr("a")],
    [
      "default attributes",
      { "main.xsd": xsd(`${holding("r", "")}<xs:attributeGroup name="g"/>`, "defaultAttributes='g'") },
    ],
    ["an included file", { "main.xsd": xsd(include("common.xsd") + ROOT), "common.xsd": xsd(SPARE) }],
    ["a use in an included file", { "main.xsd": xsd(include("a.xsd") + SPARE), "a.xsd": xsd(el("r", "type='Spare'")) }],
    ["a missing include", include("gone.xsd") + ROOT + SPARE],
    ["a use that vc: leaves out", ROOT + SPARE + el("r", `type='Spare' ${VC} vc:minVersion='9'`)],
    [
      "a use in a redefinition",
      {
        "main.xsd": xsd(
          `<xs:redefine schemaLocation="a.xsd">${type("T", extend("T", attr("a", "type='Spare'")))}</xs:redefine>${SPARE}`,
        ),
        "a.xsd": xsd(el("r", "type='T'") + type("T", "")),
      },
    ],
  ]);

  it("takes a use of a chameleon in any namespace, when it is named too", () => {
    const lintWith = (element) =>
      lintSchema(
        compileSchema([
          { uri: "main.xsd", content: inNamespace("m", include("common.xsd") + element) },
          { uri: "common.xsd", content: xsd(SPARE + ROOT) },
        ]),
      );
    expect(lintWith(el("r", "type='m:Spare'"))).toEqual([]);
    expect(lintWith("")).toMatchObject([{ code: "lint-unused-definition", file: "common.xsd" }]);
  });

  it("leaves alone the types that a WSDL file's messages may use", () => {
    const wsdl = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"><types>${xsd(ROOT + SPARE)}</types></definitions>`;
    expect(lintSchema(compileSchema(wsdl))).toEqual([]);
  });
});

describe("imports", () => {
  const set = (main, other = text("o"), more = {}) => ({
    "main.xsd": inNamespace("m", importing("o") + main),
    "o.xsd": inNamespace("o", other),
    ...more,
  });
  const BACK = `<xs:import namespace="urn:m"/>`;
  const wildcard = (attributes) => holding("r", seq(`<xs:any ${attributes}/>`));
  testWarnings("unused-import", [
    ["one that nothing needs", set(ROOT), /imports the namespace "urn:o", but refers to nothing in it/],
    ["a reference", set(holding("r", seq(ref("o:o"))))],
    ["a wildcard", set(wildcard("namespace='##other'"))],
    ["a wildcard that skips", set(wildcard("processContents='skip'")), /urn:o/],
    ["a wildcard for another namespace", set(wildcard("namespace='urn:x'")), /urn:o/],
    ["a wildcard in another file", set(include("a.xsd") + ROOT, text("o"), { "a.xsd": xsd(wildcard("")) })],
    ["an element with no type", set(el("r"))],
    ["a substitute", set(ROOT, BACK + text("o", "substitutionGroup='m:root'"))],
    ["a derived type", set(el("r", "type='m:T'") + type("T", ""), BACK + type("D", extend("m:T")))],
    ["an annotation", set(`<xs:annotation><xs:appinfo><o:o/></xs:appinfo></xs:annotation>${ROOT}`)],
    ["a file that only gathers", set("")],
    [
      "a namespace that another file imports without a location",
      set(include("a.xsd") + ROOT, text("o"), {
        "a.xsd": inNamespace("m", `<xs:import namespace="urn:o"/>${holding("r", seq(ref("o:o")))}`),
      }),
    ],
    [
      "a namespace that another file loads for itself",
      set(include("a.xsd") + ROOT, text("o"), {
        "a.xsd": inNamespace("m", importing("o") + holding("r", seq(ref("o:o")))),
      }),
      /urn:o/,
    ],
    [
      "an import in an imported file",
      set(holding("r", seq(ref("o:o"))), importing("x") + text("o"), { "x.xsd": inNamespace("x", "") }),
    ],
  ]);
});
