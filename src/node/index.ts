/** The part of the library that needs Node: files, catalogs and Node's streams. */
export { loadSchema, SchemaLoader } from "./loader.js";
export { localFiles, type LocalFilesOptions } from "./local-files.js";
export type { FileLocation, HintOptions, LoadOptions } from "./options.js";
export { createValidationStream } from "./stream.js";
