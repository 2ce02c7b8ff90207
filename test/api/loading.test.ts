import { expect, it } from "vitest";
import { runOnBuiltPackage } from "../docs/built.js";
import { el, type, xsd } from "../schema/helpers.js";

const PLAIN = xsd(el("a"));
const ASSERTING = xsd(el("a", "type='T'") + type("T", `<xs:attribute name="n"/><xs:assert test="@n = 1"/>`));

it("loads XPath with the first assertion, and no sooner", () => {
  const program = `import { createRequire } from "node:module";
    import { compileSchema, SchemaError } from "xsdfa";
    const hasXPath = () => Object.keys(createRequire(process.cwd() + "/").cache).some((file) => /xpath/.test(file));
    compileSchema(${JSON.stringify(PLAIN)}).validate("<a/>");
    const before = hasXPath();
    const schema = compileSchema(${JSON.stringify(ASSERTING)});
    const verdicts = ["<a n='1'/>", "<a n='2'/>", "<a n='x'/>"].map((document) => schema.validate(document).valid);
    let refusal;
    try {
      compileSchema(${JSON.stringify(ASSERTING.replace("= 1", "="))});
    } catch (error) {
      refusal = error instanceof SchemaError;
    }
    console.log(JSON.stringify({ before, after: hasXPath(), verdicts, refusal }));`;
  expect(JSON.parse(runOnBuiltPackage(program))).toEqual({
    before: false,
    after: true,
    verdicts: [true, false, false],
    refusal: true,
  });
});
