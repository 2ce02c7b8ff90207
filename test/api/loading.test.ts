import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { compileSchema } from "../../src/index.js";
import { runOnBuiltPackage } from "../docs/built.js";
import { el, restrict, seq, type, xsd } from "../schema/helpers.js";

const ROOT = el("a", "type='T'");
const asserting = (test) => ROOT + type("T", `<xs:attribute name="n"/><xs:assert test="${test}"/>`);
const CHILDREN = seq(el("b", "type='xs:date' maxOccurs='2'"));
const UNIQUE = `<xs:unique name="u"><xs:selector xpath="b"/><xs:field xpath="."/></xs:unique>`;
const DAY = "<b>2020-02-01</b>";

/** A title, the definitions, a document, and the codes of the errors. */
const CASES = [
  ["a plain, valid document", ROOT + type("T", CHILDREN), `<a>${DAY}</a>`, []],
  ["an assertion that holds", asserting("@n = 1"), "<a n='1'/>", []],
  ["a failed cast", asserting("@n = 1"), "<a n='x'/>", ["cvc-assertion"]],
  ["a malformed assertion", asserting("@n ="), "<a/>", ["xpath-valid"]],
  [
    "a repeated key",
    `<xs:element name="a" type="T">${UNIQUE}</xs:element>${type("T", CHILDREN)}`,
    `<a>${DAY}${DAY}</a>`,
    ["cvc-identity-constraint.4.1"],
  ],
  [
    "a restriction that widens",
    ROOT + type("B", seq(el("b"))) + type("T", restrict("B", CHILDREN)),
    "<a/>",
    ["cos-content-act-restrict.1"],
  ],
  ["a stray child", ROOT + type("T", CHILDREN), `<a><c/>${DAY}</a>`, ["cvc-complex-type.2.4"]],
  ["a bad value", ROOT + type("T", CHILDREN), "<a><b>2020/02/01</b></a>", ["cvc-datatype-valid.1.2.1"]],
];

/** Also run as text, against the built package. */
function errorsFrom(compile, schema, document) {
  try {
    return compile(schema, { xsdVersion: "1.1" }).validate(document).errors;
  } catch (error) {
    return error.errors;
  }
}

it.each(CASES)("the built package gives what the source gives for %s", (_title, body, document, codes) => {
  const program = `import { compileSchema } from "xsdfa";
    console.log(JSON.stringify((${errorsFrom})(compileSchema, ...${JSON.stringify([xsd(body), document])})));`;
  const errors = JSON.parse(runOnBuiltPackage(program));
  expect(errors.map(({ code }) => code)).toEqual(codes);
  expect(errors).toEqual(errorsFrom(compileSchema, xsd(body), document));
});

it("the xsdfa entry loads neither the command, nor inspection, nor the standalone automata", () => {
  const files = new Set(["dist/index.js"]);
  const packages = new Set();
  for (const file of files) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/^import (?:.* from )?"(.*)";$/gm)) {
      if (path.startsWith(".")) files.add(join(dirname(file), path));
      else if (!path.startsWith("node:")) packages.add(path);
    }
  }
  expect([...packages]).toEqual(["saxes"]);
  const maps = [...files].map((file) => `${file}.map`).filter((map) => existsSync(map));
  const sources = maps.flatMap((map) => JSON.parse(readFileSync(map, "utf8")).sources);
  expect(sources).toContainEqual(expect.stringContaining("src/validate/"));
  expect(
    sources.filter((source) =>
      /src\/(cli|data|schematron|inspect|diff|sample|schema\/lint|fsm\/standalone)\//.test(source),
    ),
  ).toEqual([]);
});
