import { decode, encode, ValidationError } from "../../src/data.js";
import { schemaOf } from "../validate/helpers.js";

export { root, schemaOf, XSI } from "../validate/helpers.js";

export const XS = "{http://www.w3.org/2001/XMLSchema}";
export const element = (name, type = "xs:string", more = "") => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const many = (name, type) => element(name, type, 'minOccurs="0" maxOccurs="unbounded"');
export const sequence = (...particles) => `<xs:sequence>${particles.join("")}</xs:sequence>`;

/** A schema whose root `r` has this simple type: a built-in one by its name, or the content of an anonymous one. */
export const valueSchema = (type, options = {}) =>
  schemaOf(
    type.startsWith("<")
      ? `<xs:element name="r"><xs:simpleType>${type}</xs:simpleType></xs:element>`
      : element("r", `xs:${type}`),
    options,
  );

export function dataOf(schema, xml, options = {}) {
  const { errors, data } = decode(schema, xml, options);
  if (errors.length > 0) throw new Error(errors[0].message);
  return data;
}

/** The document without its XML declaration and its last line feed. */
export const xmlOf = (schema, data, options = {}) => encode(schema, "r", data, options).replace(/^.*\n|\n$/g, "");

export function errorsOf(schema, data, options = {}) {
  try {
    encode(schema, "r", data, options);
  } catch (error) {
    if (error instanceof ValidationError) return error.errors;
    throw error;
  }
  return [];
}

export const faultsOf = (schema, data, options = {}) =>
  errorsOf(schema, data, options).map(({ code, path }) => `${code} ${path}`);
