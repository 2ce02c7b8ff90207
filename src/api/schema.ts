/** The public face of a compiled schema. Its components stay in a private table, so that they are free to change. */
import type { CompiledSchema } from "../schema/index.js";
import { BOOLEAN, describe, type Diagnostic, type OptionRules, type XsdVersion } from "../support/index.js";
import { feedStream, feedWhole } from "./feed.js";
import { VALIDATE_RULES, type ValidateOptions, type ValidationResult, type XmlContent } from "./options.js";
import type { XmlStream } from "./source.js";
import { startValidation } from "./validation.js";

/** The options of {@link Schema.validateStream}. */
export interface StreamOptions extends ValidateOptions {
  /**
   * If validation stops before the stream ends, the rest is read and discarded in the background, and the stream is not
   * closed. This is the default for a request of `node:http` or `node:http2`. Set it for any other stream that comes
   * from a request, so that the response and the next request still get through.
   */
  drain?: boolean | undefined;
}

export const STREAM_RULES: OptionRules<StreamOptions> = { ...VALIDATE_RULES, drain: BOOLEAN };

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
   * Validates a document as it arrives, without keeping it, and lets other tasks run every few milliseconds. Validation
   * may stop before the end of a bad document; the stream is then closed, or drained. A failed read rejects.
   */
  validateStream(stream: XmlStream, options?: StreamOptions): Promise<ValidationResult>;
}

const internals = new WeakMap<Schema, CompiledSchema>();

export function createSchema(compiled: CompiledSchema, warnings: readonly Diagnostic[]): Schema {
  const schema = Object.freeze<Schema>({
    xsdVersion: compiled.xsdVersion,
    warnings: Object.freeze(warnings.map(frozenCopy)),
    validate: (document, options = {}) => feedWhole(startValidation(compiled, options), document, options),
    validateStream: (stream, options = {}) =>
      feedStream(() => startValidation(compiled, options, STREAM_RULES), stream, options),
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

/** Jest with jsdom has no `structuredClone`. A diagnostic is plain data, so JSON copies all of it. */
export function frozenCopy(diagnostic: Diagnostic): Diagnostic {
  const copy = JSON.parse(JSON.stringify(diagnostic)) as Diagnostic;
  Object.freeze(copy.declaration);
  Object.freeze(copy.expected);
  return Object.freeze(copy);
}
