import { loadSchema, type ValidationResult } from "xsdfa";
export * as node from "xsdfa/node";
export * as core from "xsdfa/core";
export * as fsm from "xsdfa/fsm";
export * as inspect from "xsdfa/inspect";

export const result: ValidationResult = loadSchema("order.xsd").validate(new Uint8Array());

// @ts-expect-error A document is text or bytes.
loadSchema("order.xsd").validate(1);
