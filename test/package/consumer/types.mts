import { compileSchema, loadSchema, SchemaError, type Diagnostic, type DiagnosticCode, type Schema } from "xsdfa";
export * as core from "xsdfa/core";
export * as node from "xsdfa/node";
export * as fsm from "xsdfa/fsm";
export * as inspect from "xsdfa/inspect";
export * as data from "xsdfa/data";
export * as schematron from "xsdfa/schematron";

const schema: Schema = loadSchema(["order.xsd"], { catalogs: ["catalog.xml"], xsdVersion: "1.1" });
export const errors: Diagnostic[] = schema.validate("<order/>", { onElement: ({ name }) => name.local }).errors;
export const errorsOf = (error: unknown): Diagnostic[] => (error instanceof SchemaError ? error.errors : []);
export const streamed = schema.validateStream(new Response("<order/>").body!);

// @ts-expect-error There is no such version.
compileSchema("", { xsdVersion: "2.0" });

// A code can be named by its type, and can still be compared with, assigned and made from any string.
export const known: DiagnosticCode = "cvc-elt.1";
// @ts-expect-error There is no such code.
export const misspelt: DiagnosticCode = "cvc-etl.1";
export function withCode(code: string): Diagnostic {
  const diagnostic: Diagnostic = { code, message: "", line: 1, column: 1 };
  if (diagnostic.code === "our-own-code") diagnostic.code = code.toUpperCase();
  return diagnostic;
}
export const lines: number | undefined = new Map(errors.map(({ code, line }) => [code, line])).get(String(known));
