import { expect, test } from "vitest";
import { Enumerated } from "../../src/datatypes/explain/enumerated.js";
import { compileSchema } from "../../src/index.js";
import { el, simple, xsd } from "../schema/helpers.js";

const CODES = Array.from({ length: 20_000 }, (_, index) => `code-${(index * 7919).toString(36)}`);
const VALUES = [...CODES, "Luxembourg"];

test("a text is compared with a bounded number of values, however long the list", () => {
  const enumerated = new Enumerated(VALUES);
  for (const text of ["", "code-zz", "zzz"]) expect(enumerated.near(text).length).toBeLessThanOrEqual(500);
});

const facets = VALUES.map((value) => `<xs:enumeration value="${value}"/>`).join("");
const schema = compileSchema(xsd(el("e", "type='S'") + simple("S", "xs:string", facets)));

test.each(["Buxembourg", "Luxembourk", "Luxmbourg", "LUXEMBOURG", "Luxem"])("%s is mended from a long list", (text) => {
  const [error] = schema.validate(`<e>${text}</e>`).errors;
  expect(error.hint).toContain('"Luxembourg"');
  expect(error.message).toContain("or 19992 more");
});

test("a QName from a long list is told in which namespace its local name is allowed", () => {
  const names = CODES.map((code) => `<xs:enumeration value="p:${code}"/>`).join("");
  const qualified = compileSchema(xsd(el("e", "type='S'") + simple("S", "xs:QName", names), "xmlns:p='urn:p'"));
  expect(qualified.validate(`<e>${CODES.at(-1)}</e>`).errors[0].hint).toBe(
    'This name is in no namespace, and the allowed one is in the namespace "urn:p".',
  );
});

test("a guess that reaches a limit costs the hint, and not the verdict", () => {
  const costly = "<xs:assertion test=\"$value = 'A' and (every $i in 1 to 100000 satisfies $i gt 0)\"/>";
  const limited = compileSchema(xsd(el("e", "type='S'") + simple("S", "xs:string", costly)), {
    limits: { assertionWork: 1000 },
  });
  expect(limited.validate("<e>A</e>").errors).toMatchObject([{ code: "limit-assertion-work" }]);
  expect(limited.validate("<e>a</e>").errors).toMatchObject([{ code: "cvc-assertions-valid" }]);
});
