/**
 * Looking inside compiled schemas, and comparing them. It runs wherever `xsdfa/core` does.
 *
 * @module xsdfa/inspect
 */
export { diffSchemas } from "./api/diff.js";
export type { DiffFinding, DiffOptions, DiffVerdict, DiffWitness, SchemaDiff } from "./api/diff.js";
export * from "./api/inspect.js";
export * from "./api/lint.js";
export * from "./api/sample.js";
