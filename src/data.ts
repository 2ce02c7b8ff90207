/**
 * Reading and writing XML as plain data, in the shape that its schema decides. It runs wherever `xsdfa/core` does.
 *
 * @module xsdfa/data
 */
export { decode, decodeEach, type DecodeEachOptions, type DecodeResult } from "./api/data/decode.js";
export { encode, encodeStream, type EncodeOptions } from "./api/data/encode.js";
export { childrenOf, type AnyElement, type Data, type DataObject, type StoredSchema } from "./data/index.js";
export { defineRoot, type Root, type StandardResult } from "./api/data/root.js";
export type * from "./api/data/types.js";
export { ValidationError } from "./api/errors.js";
