import { expect, it, vi } from "vitest";
import { compileSchema } from "../../../src/index.js";
import { lintSchema } from "../../../src/inspection.js";
import { LINT_CODES } from "../../../src/schema/lint/codes.js";
import { el, seq, simple, type, xsd } from "../helpers.js";
import { holding, text } from "./helpers.js";

const EVERY_MISTAKE = xsd(
  `<xs:import namespace="urn:o" schemaLocation="o.xsd"/>` +
    holding(
      "r",
      `${seq(text("a") + text("b", "minOccurs='0' maxOccurs='0'"))}<xs:assert test="c or /r"/>`,
      `<xs:unique name="u"><xs:selector xpath="a | d"/><xs:field xpath="@e"/></xs:unique>`,
    ) +
    simple("S", "xs:string", `<xs:pattern value="^a$"/>`) +
    type("T", seq(el("t", "type='T'"))),
);
const compile = (resolve = () => xsd("", "targetNamespace='urn:o'")) => compileSchema(EVERY_MISTAKE, { resolve });
const codesOf = (warnings) => new Set(warnings.map(({ code }) => code));

it.each(LINT_CODES)("turns off %s, and only that", (code) => {
  const others = LINT_CODES.filter((other) => other !== code);
  expect(codesOf(lintSchema(compile(), { off: [code] }))).toEqual(new Set(others));
});

it("asks for no document a second time", () => {
  const resolve = vi.fn(() => xsd("", "targetNamespace='urn:o'"));
  expect(codesOf(lintSchema(compile(resolve)))).toContain("lint-unused-import");
  expect(resolve).toHaveBeenCalledOnce();
});

it("refuses an unknown code, and what is not a schema", () => {
  expect(() => lintSchema(compile(), { off: ["unused"] } as never)).toThrow(/must be one of lint-selector, /);
  expect(() => lintSchema("a.xsd" as never)).toThrow(TypeError);
});
