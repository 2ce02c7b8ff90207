import { expect, test } from "vitest";
import { compileSchema, SchemaError } from "../../src/index.js";

export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

/** Compiles `main.xsd` of a set of documents held in memory. */
export function compileSet(files, options = {}) {
  const resolve = (uri) => files[uri.replace("memory:/", "")];
  return compileSchema(files["main.xsd"], { uri: "memory:/main.xsd", resolve, ...options });
}

export function errorsOf(schema, options = {}) {
  try {
    compileSet(typeof schema === "string" ? { "main.xsd": schema } : schema, options);
    return [];
  } catch (error) {
    if (error instanceof SchemaError) return error.errors;
    throw error;
  }
}

export const codesOf = (schema, options) => errorsOf(schema, options).map(({ code }) => code);

/** Each case is `[title, body or set of documents, codes under 1.0, codes under 1.1 if they differ]`. */
export function testCodes(cases) {
  test.each(cases)("%s", (_title, source, codes, codes11 = codes) => {
    const schema = typeof source === "string" ? xsd(source) : source;
    const list = (text) => text.split(" ").filter(Boolean);
    if (codes !== null) expect(codesOf(schema, { xsdVersion: "1.0" })).toEqual(list(codes));
    expect(codesOf(schema, { xsdVersion: "1.1" })).toEqual(list(codes11));
  });
}

export const el = (name, attributes = "") => `<xs:element name="${name}" ${attributes}/>`;
export const attr = (name, attributes = "") => `<xs:attribute name="${name}" ${attributes}/>`;
export const type = (name, body, attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}>${body}</xs:complexType>`;
export const group = (name, body) => `<xs:group name="${name}">${body}</xs:group>`;
export const [seq, choice, all] = ["sequence", "choice", "all"].map(
  (tag) =>
    (body, attributes = "") =>
      `<xs:${tag} ${attributes}>${body}</xs:${tag}>`,
);
export const [extend, restrict] = ["extension", "restriction"].map(
  (tag) =>
    (base, body = "", content = "complexContent") =>
      `<xs:${content}><xs:${tag} base="${base}">${body}</xs:${tag}></xs:${content}>`,
);
export const simple = (name, base, facets = "") =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
