/** The library that runs anywhere. src/core.ts chooses what of it is public. */
export { toXmlInput } from "./arguments.js";
export { isRootName } from "../validate/index.js";
export { compileSchema, compileSources, versionOfRefused } from "./compile.js";
export * from "./errors.js";
export type * from "./events.js";
export * from "./files.js";
export { isUrl, resolveLocation, withSlashes } from "../support/index.js";
export * from "./options.js";
export * from "./pass-through.js";
export type { Schematron, SchematronResult, SchematronValidateOptions } from "./rules.js";
export { compiledOf, createSchema, type Schema, type StreamOptions } from "./schema.js";
export type { XmlStream } from "./source.js";
export { SuppliedDocuments } from "./supplied.js";
