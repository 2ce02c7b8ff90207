/** Small schemas for the robustness tests. The root element is always `r`. */
import { compileSchema, SchemaError, type Diagnostic, type Limits } from "../../src/core.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const xsd = (body: string) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;

/** `r` takes anything. */
export const ANYTHING = xsd('<xs:element name="r"/>');

export const complex = (content: string, constraints = "", others = "") =>
  xsd(`<xs:element name="r"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>${others}`);

export const restricted = (base: string, facets = "", others = "") =>
  xsd(
    `<xs:element name="r"><xs:simpleType><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType></xs:element>${others}`,
  );

export const patterned = (pattern: string) => restricted("xs:string", `<xs:pattern value="${pattern}"/>`);

export const asserting = (test: string) =>
  complex(
    `<xs:sequence><xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></xs:sequence><xs:assert test="${test}"/>`,
  );

export const times = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join("");

export const nest = (depth: number, opening: string, core: string, closing: string) =>
  opening.repeat(depth) + core + closing.repeat(depth);

/** The errors of the schema or, if it has none, those of the document. */
export function errorsOf(
  schema: string | Uint8Array,
  document: string | Uint8Array,
  limits?: Partial<Limits>,
): Diagnostic[] {
  try {
    return compileSchema(schema, { limits }).validate(document).errors;
  } catch (error) {
    if (error instanceof SchemaError) return error.errors;
    throw error;
  }
}
