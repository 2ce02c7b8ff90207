import { expect, test } from "vitest";
import { lintSchema } from "../../../src/inspection.js";
import { compileSet, xsd } from "../helpers.js";

/** The warnings whose codes start with `lint-${family}`, for the body of a schema or for a set of documents. */
export function warningsOf(source, family = "", options = {}) {
  const schema = compileSet(typeof source === "string" ? { "main.xsd": xsd(source) } : source, options);
  return lintSchema(schema).filter(({ code }) => code.startsWith(`lint-${family}`));
}

/** Each case is a title, a schema, and for each expected warning some words of its code, message and hint. */
export function testWarnings(family, cases, options = {}) {
  test.each(cases)("%s", (_title, source, ...expected) => {
    const found = warningsOf(source, family, options).map(({ code, message, hint }) => `${code} ${message} ${hint}`);
    expect(found).toEqual(expected.map((words) => expect.stringMatching(words)));
  });
}

export const inNamespace = (name, body, more = "") =>
  xsd(body, `targetNamespace="urn:${name}" xmlns:m="urn:m" xmlns:o="urn:o" elementFormDefault="qualified" ${more}`);
export const text = (name, attributes = "") => `<xs:element name="${name}" type="xs:string" ${attributes}/>`;
export const ref = (name, attributes = "") => `<xs:element ref="${name}" ${attributes}/>`;
export const holding = (name, content, after = "") =>
  `<xs:element name="${name}"><xs:complexType>${content}</xs:complexType>${after}</xs:element>`;
