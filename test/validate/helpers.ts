import { describe, expect, test } from "vitest";
import { compiledOf } from "../../src/api/schema.js";
import { compileSchema, type Diagnostic, type Schema } from "../../src/index.js";
import type { XsdVersion } from "../../src/support/index.js";
import { Validation } from "../../src/validate/index.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export interface SchemaSettings {
  /** Attributes for xs:schema. */
  attributes?: string;
  xsdVersion?: XsdVersion;
  lenient?: boolean;
}

export function schemaOf(body: string, { attributes = "", ...options }: SchemaSettings = {}): Schema {
  return compileSchema(
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`,
    options,
  );
}

/** The result with saxes alone, and so with no check on bytes. */
export function validateWithSaxes(schema: Schema, document: Uint8Array) {
  const validation = new Validation(compiledOf(schema), { withoutScanner: true });
  validation.write(document);
  return validation.end();
}

/** The global element `r`, with a complex type made of `content`, and identity constraints. */
export function root(content: string, constraints = ""): string {
  return `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;
}

/** "a b? c* d{2,3}" as integer-valued particles. */
export function particles(notation: string): string {
  const bounds: Record<string, string[]> = {
    "": ["1", "1"],
    "?": ["0", "1"],
    "*": ["0", "unbounded"],
    "+": ["1", "unbounded"],
  };
  return notation.replace(/(\w+)(\S*)/g, (_, name: string, suffix: string) => {
    const [min, max] = bounds[suffix] ?? suffix.slice(1, -1).split(",");
    return `<xs:element name="${name}" type="xs:int" minOccurs="${min}" maxOccurs="${max}"/>`;
  });
}

export const sequence = (notation: string) => `<xs:sequence>${particles(notation)}</xs:sequence>`;

/** `<r>` with a valid child of each name, one to a line from line 2. */
export function children(names: string): string {
  return `<r>\n${names.replace(/(\w+) ?/g, "<$1>1</$1>\n")}</r>`;
}

export const summary = ({ code, path }: Diagnostic) => `${code} ${path}`;

/** The document's one error. */
export function onlyError(schema: Schema, document: string): Diagnostic {
  const { errors } = schema.validate(document);
  expect(errors.map(summary)).toHaveLength(1);
  return errors[0];
}

export interface RuleCase extends Omit<SchemaSettings, "xsdVersion"> {
  schema: string;
  /** Both, if left out. */
  versions?: XsdVersion[];
  /** A document, then the code and path of each of its errors. `XSI` in it stands for the usual declarations. */
  documents: [document: string, ...errors: string[]][];
}

export function testRules(cases: Record<string, RuleCase>): void {
  for (const [title, { schema: body, versions = ["1.0", "1.1"] as const, documents, ...settings }] of Object.entries(
    cases,
  )) {
    describe.each(versions)(`${title} (%s)`, (xsdVersion) => {
      test.each(documents)("%s", (document, ...expected) => {
        const schema = schemaOf(body, { ...settings, xsdVersion });
        const { valid, errors } = schema.validate(document.replace("XSI", XSI));
        expect(errors.map(summary)).toEqual(expected);
        expect(valid).toBe(expected.length === 0);
      });
    });
  }
}
