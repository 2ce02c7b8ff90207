/**
 * Business rules in ISO Schematron. Start with {@link loadSchematron} or {@link compileSchematron}.
 *
 * @module xsdfa/schematron
 */
export * from "./schematron-core.js";
export { loadSchematron, type LoadSchematronOptions } from "./node/schematron.js";
