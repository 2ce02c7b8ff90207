/**
 * Business rules in ISO Schematron.
 *
 * @module xsdfa/schematron
 */
export {};
