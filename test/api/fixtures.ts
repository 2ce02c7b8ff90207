import { readFileSync } from "node:fs";
import { compileSchema, SchemaError, type Diagnostic } from "../../src/core.js";

const example = (name: string) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");

export const ORDER_XSD = example("order.xsd");
export const ORDER = example("order.xml");
export const BAD_ORDER = example("order-invalid.xml");

export const orderSchema = () => compileSchema(ORDER_XSD, { uri: "order.xsd" });

export function xsd(body: string, attributes = ""): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

export function chunksOf(text: string, size: number): Buffer[] {
  const bytes = Buffer.from(text);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

export function schemaErrorsOf(compile: () => unknown): Diagnostic[] {
  try {
    compile();
  } catch (error) {
    if (error instanceof SchemaError) return error.errors;
    throw error;
  }
  throw new Error("The schema was accepted.");
}
