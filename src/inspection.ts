/**
 * Looking inside compiled schemas, and comparing them. It runs wherever `xsdfa/core` does.
 *
 * @module xsdfa/inspect
 */
export * from "./api/diff/index.js";
export * from "./api/inspect/index.js";
