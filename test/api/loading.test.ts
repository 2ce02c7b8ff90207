import { expect, it } from "vitest";
import { PARTS } from "../../scripts/on-demand.js";
import { compileSchema } from "../../src/index.js";
import { runOnBuiltPackage } from "../docs/built.js";
import { el, restrict, seq, type, xsd } from "../schema/helpers.js";

const ROOT = el("a", "type='T'");
const asserting = (test) => ROOT + type("T", `<xs:attribute name="n"/><xs:assert test="${test}"/>`);
const CHILDREN = seq(el("b", "type='xs:date' maxOccurs='2'"));
const UNIQUE = `<xs:unique name="u"><xs:selector xpath="b"/><xs:field xpath="."/></xs:unique>`;
const DAY = "<b>2020-02-01</b>";

/** A title, the parts that are needed, the definitions, a document, and the codes of the errors. */
const CASES = [
  ["a plain, valid document", [], ROOT + type("T", CHILDREN), `<a>${DAY}</a>`, []],
  ["an assertion that holds", ["xpath"], asserting("@n = 1"), "<a n='1'/>", []],
  ["a failed cast", ["xpath", "value-hints"], asserting("@n = 1"), "<a n='x'/>", ["cvc-assertion"]],
  ["a malformed assertion", ["xpath"], asserting("@n ="), "<a/>", ["xpath-valid"]],
  [
    "a repeated key",
    ["identity"],
    `<xs:element name="a" type="T">${UNIQUE}</xs:element>${type("T", CHILDREN)}`,
    `<a>${DAY}${DAY}</a>`,
    ["cvc-identity-constraint.4.1"],
  ],
  [
    "a restriction that widens",
    ["inclusion"],
    ROOT + type("B", seq(el("b"))) + type("T", restrict("B", CHILDREN)),
    "<a/>",
    ["cos-content-act-restrict.1"],
  ],
  ["a stray child", ["unexpected-child"], ROOT + type("T", CHILDREN), `<a><c/>${DAY}</a>`, ["cvc-complex-type.2.4"]],
  [
    "a bad value",
    ["value-hints"],
    ROOT + type("T", CHILDREN),
    "<a><b>2020/02/01</b></a>",
    ["cvc-datatype-valid.1.2.1"],
  ],
];

/** Also run as text, against the built package. */
function errorsFrom(compile, schema, document) {
  try {
    return compile(schema, { xsdVersion: "1.1" }).validate(document).errors;
  } catch (error) {
    return error.errors;
  }
}

it.each(CASES)("%s loads the parts %j, and gives what the source gives", (_title, parts, body, document, codes) => {
  const program = `import { createRequire } from "node:module";
    import { basename } from "node:path";
    import { compileSchema } from "xsdfa";
    const errors = (${errorsFrom})(compileSchema, ...${JSON.stringify([xsd(body), document])});
    const files = Object.keys(createRequire(process.cwd() + "/").cache).map((file) => basename(file, ".cjs"));
    console.log(JSON.stringify({ errors, files }));`;
  const { errors, files } = JSON.parse(runOnBuiltPackage(program));
  expect(files.filter((name) => name in PARTS)).toEqual(parts);
  expect(errors.map(({ code }) => code)).toEqual(codes);
  expect(errors).toEqual(errorsFrom(compileSchema, xsd(body), document));
});

it("has a case for each part", () => {
  expect(new Set(CASES.flatMap(([, parts]) => parts))).toEqual(new Set(Object.keys(PARTS)));
});
