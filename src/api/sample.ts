import { makeSample } from "../sample/index.js";
import { checkOptions, describe, wholeNumber, type OptionRules } from "../support/index.js";
import { compiledOf, type Schema } from "./schema.js";

/** The options of {@link sampleDocument}. */
export interface SampleOptions {
  /**
   * How many levels of elements get their optional attributes and children: 1 for the root alone, 2 for its children
   * too, and so on. The default is 0.
   */
  optional?: number | undefined;
  /** It gives up rather than write more elements than this. The default is 100,000. */
  maxElements?: number | undefined;
}

const RULES: OptionRules<SampleOptions> = {
  optional: wholeNumber(0),
  maxElements: { wanted: "a number, 1 or more", accepts: (value) => typeof value === "number" && value >= 1 },
};

/** Thrown by {@link sampleDocument} when it has no valid document to give. */
export class SampleError extends Error {
  override readonly name = "SampleError";
  /** `unknown-element` if the name fits no global element, or several; otherwise `no-document`. */
  readonly code: "unknown-element" | "no-document";
  /** The nearest attempt, which is not valid, if a key or an assertion could not be met. */
  readonly attempt: string | undefined;

  constructor(code: SampleError["code"], message: string, attempt?: string) {
    super(message);
    this.code = code;
    this.attempt = attempt;
  }
}

/**
 * A document that the validator has accepted, and by default a minimal one. For an abstract element, its root is the smallest substitute.
 *
 * @param element A global element: `local`, `prefix:local` with a prefix of the schema, or `{namespace}local`.
 * It may be left out if the schema has only one.
 * @throws {@link SampleError} if there is no such element, or no document could be made.
 */
export function sampleDocument(schema: Schema, element?: string, options: SampleOptions = {}): string {
  const compiled = compiledOf(schema);
  if (element !== undefined && typeof element !== "string")
    throw new TypeError(`The element must be a string, not ${describe(element)}.`);
  checkOptions(options, RULES);
  const sample = makeSample(compiled, element, options);
  if (sample.kind === "document") return sample.text;
  throw new SampleError(sample.kind, sample.message, sample.attempt);
}
