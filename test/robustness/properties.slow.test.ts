import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileSchema, SchemaError, type CompileOptions, type Diagnostic, type Schema } from "../../src/core.js";
import { runs } from "../fuzz.js";
import { validateWithSaxes } from "../validate/helpers.js";
import { mutationsOf } from "../xml/mutations.js";
import { chunksOf } from "../xml/read.js";
import { DOCUMENT_VOCABULARY, EDITS, restructure, SCHEMA_VOCABULARY, type Vocabulary } from "./restructure.js";
import { NAMED_DOCUMENTS, SEEDS } from "./seeds.js";

const compile = (schema: string | Uint8Array, options?: CompileOptions) =>
  compileSchema(schema, { resolve: (uri) => NAMED_DOCUMENTS.get(uri), ...options });

function damaged(xml: string): fc.Arbitrary<Uint8Array> {
  return fc.noBias(fc.tuple(fc.nat(), fc.nat(255))).map(([where, byte]) => {
    const bytes = Buffer.from(xml);
    bytes[where % bytes.length] = byte;
    return bytes;
  });
}

function mutantsOf(xml: string, vocabulary: Vocabulary): fc.Arbitrary<Uint8Array> {
  const restructured = EDITS.map((edits) => Buffer.from(restructure(xml, vocabulary, edits)));
  const misspelt = mutationsOf([xml]).map((text) => Buffer.from(text));
  return fc.oneof({ arbitrary: restructured, weight: 4 }, misspelt, damaged(xml));
}

function expectWellMade(diagnostics: readonly Diagnostic[]): void {
  for (const { code, message, line, column } of diagnostics) {
    expect(code).not.toBe("");
    expect(message).not.toMatch(/\[object |\bundefined\b|call stack/);
    expect(Math.min(line, column)).toBeGreaterThan(0);
  }
}

function expectVerdict(schema: Schema, document: string | Uint8Array) {
  const result = schema.validate(document);
  expect(result.valid).toBe(result.errors.length === 0);
  expectWellMade(result.errors);
  return result;
}

describe.each(SEEDS.map((seed, index) => ({ ...seed, index })))("seed $index", ({ schema, document, needs11 }) => {
  it("is valid as it stands", () => {
    expect(compile(schema).xsdVersion).toBe(needs11 ? "1.1" : "1.0");
    expect(compile(schema).validate(document).errors).toEqual([]);
  });

  it("a mutated document never throws, and gives the same diagnostics in any chunks, with callbacks and from saxes", async () => {
    const compiled = compile(schema);
    const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 4 });
    const callbacks = { onAttribute: (event: object) => ({ ...event }), onElement: (event: object) => ({ ...event }) };
    const property = fc.asyncProperty(mutantsOf(document, DOCUMENT_VOCABULARY), sizes, async (bytes, chunkSizes) => {
      const whole = expectVerdict(compiled, bytes);
      expect(await compiled.validateStream(chunksOf(bytes, ...chunkSizes))).toEqual(whole);
      expect(compiled.validate(bytes, callbacks)).toEqual(whole);
      expect(validateWithSaxes(compiled, bytes)).toEqual(whole);
    });
    await fc.assert(property, runs(400));
  }, 0);

  it("a mutated schema throws only SchemaError, or else gives a verdict", () => {
    const options = fc.record({ xsdVersion: fc.constantFrom("1.0", "1.1", undefined), lenient: fc.boolean() });
    const property = fc.property(mutantsOf(schema, SCHEMA_VOCABULARY), options, (bytes, given) => {
      let compiled: Schema;
      try {
        compiled = compile(bytes, given);
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
        expect(error.errors).not.toEqual([]);
        expectWellMade(error.errors);
        return;
      }
      expectVerdict(compiled, document);
    });
    fc.assert(property, runs(400));
  }, 0);
});
