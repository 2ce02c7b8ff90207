/** The public face of a compiled schema. Its components stay in a private table, so that they are free to change. */
import type { CompiledSchema } from "../schema/index.js";
import { describe, type Diagnostic, type XsdVersion } from "../support/index.js";
import { toXmlInput } from "./arguments.js";
import type { ValidateOptions, ValidationResult, XmlContent } from "./options.js";
import { openSource, type XmlStream } from "./source.js";
import { startValidation } from "./validation.js";

/** A compiled schema. It never changes, and serves any number of validations, interleaved or not. */
export interface Schema {
  /** The version of XML Schema that it was compiled under. */
  readonly xsdVersion: XsdVersion;
  /** What was wrong with the schema documents without making them unusable. */
  readonly warnings: readonly Diagnostic[];
  /**
   * Validates a whole document. A bad document never throws, be it invalid, ill-formed, badly encoded or over a limit.
   *
   * @param document The XML itself, not a path.
   */
  validate(document: XmlContent, options?: ValidateOptions): ValidationResult;
  /**
   * Validates a document as it arrives, without keeping it. The stream is released however validation ends, which may
   * be before the end of a bad document. A failed read rejects.
   */
  validateStream(stream: XmlStream, options?: ValidateOptions): Promise<ValidationResult>;
}

const internals = new WeakMap<Schema, CompiledSchema>();

export function createSchema(compiled: CompiledSchema, warnings: readonly Diagnostic[]): Schema {
  const schema = Object.freeze<Schema>({
    xsdVersion: compiled.xsdVersion,
    warnings: Object.freeze(warnings.map(frozenCopy)),
    validate: (document, options = {}) => validate(compiled, document, options),
    validateStream: (stream, options = {}) => validateStream(compiled, stream, options),
  });
  internals.set(schema, compiled);
  return schema;
}

/** The components behind a schema, for the rest of this package. */
export function compiledOf(schema: Schema): CompiledSchema {
  const compiled = internals.get(schema);
  if (compiled !== undefined) return compiled;
  throw new TypeError(`The schema must come from loadSchema or compileSchema, but it is ${describe(schema)}.`);
}

function frozenCopy(diagnostic: Diagnostic): Diagnostic {
  const copy = structuredClone(diagnostic);
  Object.freeze(copy.declaration);
  Object.freeze(copy.expected);
  return Object.freeze(copy);
}

function validate(compiled: CompiledSchema, document: XmlContent, options: ValidateOptions): ValidationResult {
  const validation = startValidation(compiled, options);
  validation.write(toXmlInput(document, "The document"));
  options.signal?.throwIfAborted();
  return validation.end();
}

async function validateStream(
  compiled: CompiledSchema,
  stream: XmlStream,
  options: ValidateOptions,
): Promise<ValidationResult> {
  const source = openSource(stream);
  try {
    const validation = startValidation(compiled, options);
    while (!validation.done) {
      const next = await source.read(options.signal);
      if (next.done === true) break;
      validation.write(toXmlInput(next.value, "Each chunk of the stream"));
    }
    options.signal?.throwIfAborted();
    return validation.end();
  } finally {
    await source.release();
  }
}
