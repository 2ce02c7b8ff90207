/**
 * The part of `xsdfa/schematron` that needs no file system: what a browser or an edge runtime gets.
 *
 * @module xsdfa/schematron-core
 */
export { SchemaError } from "./api/errors.js";
export type { Schematron, SchematronResult, SchematronValidateOptions } from "./api/rules.js";
export { compileSchematron, type CompileSchematronOptions, type SchematronOptions } from "./api/schematron.js";
export type { RuleInfo } from "./support/index.js";
