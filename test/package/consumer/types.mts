import { compileSchema, loadSchema, SchemaError, type Diagnostic, type Schema } from "xsdfa";
export * as core from "xsdfa/core";
export * as node from "xsdfa/node";
export * as fsm from "xsdfa/fsm";
export * as inspect from "xsdfa/inspect";

const schema: Schema = loadSchema(["order.xsd"], { catalogs: ["catalog.xml"], xsdVersion: "1.1" });
export const errors: Diagnostic[] = schema.validate("<order/>", { onElement: ({ name }) => name.local }).errors;
export const errorsOf = (error: unknown): Diagnostic[] => (error instanceof SchemaError ? error.errors : []);
export const streamed = schema.validateStream(new Response("<order/>").body!);

// @ts-expect-error There is no such version.
compileSchema("", { xsdVersion: "2.0" });
