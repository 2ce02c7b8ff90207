import { compileSchematron, SchemaError } from "../../src/schematron.js";

/** What is inside it starts on line 2. */
export const sch = (body, attributes = 'queryBinding="xslt2"') =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f" ${attributes}>\n${body}\n</schema>`;

export const part = (name, attributes, body = "") =>
  `<${name} xmlns="http://purl.oclc.org/dsdl/schematron" ${attributes}>${body}</${name}>`;

export const rule = (context, body) => `<pattern><rule context="${context}">${body}</rule></pattern>`;

export const say = (select) => `<report test="true()"><value-of select="${select}"/></report>`;

/** @param files The other files, by their paths from the rule file. */
export function compile(text, { files = {}, ...options } = {}) {
  return compileSchematron(text, { uri: "rules.sch", resolve: (uri) => files[uri], ...options });
}

export const messages = (text, xml, options = {}) =>
  compile(text, options)
    .validate(xml)
    .errors.map(({ message }) => message);

/** Each error of the rules, as "line code message". */
export function refusals(text, options = {}) {
  try {
    compile(text, options);
    return [];
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return error.errors.map(({ line, code, message }) => `${line} ${code} ${message}`);
  }
}
