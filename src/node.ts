/**
 * All of `xsdfa`, also where a tool sets the "browser" or "worker" condition and so turns `xsdfa` into `xsdfa/core`.
 *
 * @module xsdfa/node
 */
export * from "./index.js";
