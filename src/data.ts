/**
 * Reading and writing XML as plain data, in the shape that its schema decides. It runs wherever `xsdfa/core` does.
 *
 * @module xsdfa/data
 */
export {};
