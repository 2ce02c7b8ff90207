/**
 * Validation of XML against XML Schema 1.0 and 1.1. Start with {@link loadSchema} or {@link compileSchema}.
 *
 * @module xsdfa
 */
export * from "./core.js";
export { createValidationStream, loadSchema, localFiles, SchemaLoader } from "./node/index.js";
export type { FileLocation, HintOptions, LoadOptions, LocalFilesOptions } from "./node/index.js";
