import { encodePieces, encodeWhole, InvalidData, readBindings, type EncoderSettings } from "../../data/index.js";
import type { CompiledSchema } from "../../schema/index.js";
import {
  checkOptions,
  describe,
  listOf,
  OBJECT,
  quote,
  resolveLimits,
  wholeNumber,
  type Limits,
  type OptionRules,
  type QName,
} from "../../support/index.js";
import { DEFAULT_MAX_ERRORS, isRootName, namesMeantBy } from "../../validate/index.js";
import { summary, ValidationError } from "../errors.js";
import { VALIDATE_RULES } from "../options.js";
import { Pacer } from "../pacer.js";
import { compiledOf, type Schema } from "../schema.js";
import { startValidation } from "../validation.js";

/** The options of {@link encode} and {@link encodeStream}. */
export interface EncodeOptions {
  /** Puts each child on a line of its own, indented by this many spaces. Mixed content is never indented. */
  indent?: number | undefined;
  /**
   * Prefixes to declare on the root and to use, such as `{ cbc: "urn:…" }`, with `""` for the default namespace. An
   * entry may also go from the namespace to its prefix. Other namespaces get the prefixes that the schema uses.
   */
  prefixes?: Readonly<Record<string, string>> | undefined;
  /** The most errors to report. The default is 100. */
  maxErrors?: number | undefined;
  /** As for `validate`, which checks what is written. */
  limits?: Partial<Limits> | undefined;
  /** Ends the work, which throws or rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

const RULES: OptionRules<EncodeOptions> = {
  indent: wholeNumber(0),
  prefixes: OBJECT,
  maxErrors: VALIDATE_RULES.maxErrors,
  limits: VALIDATE_RULES.limits,
  signal: VALIDATE_RULES.signal,
};

/**
 * Writes data as a document, which the validator has accepted.
 *
 * @param root A global element, as `local` or `{namespace}local`.
 * @throws {@link ValidationError} if the data gives no valid document. The `path` of each error is its place in the data.
 */
export function encode(schema: Schema, root: string, data: unknown, options: EncodeOptions = {}): string {
  try {
    return encodeOrRefuse(schema, root, data, options);
  } catch (error) {
    throw forCaller(error);
  }
}

/** Like `encode`, for the rest of this package: it throws `InvalidData`. */
export function encodeOrRefuse(schema: Schema, root: string, data: unknown, options: EncodeOptions): string {
  const settings = settingsOf(compiledOf(schema), root, options, false);
  return encodeWhole(settings, data, () => validationFor(settings, options));
}

/**
 * Like {@link encode}, but yields the document in pieces, and takes any iterable, async or not, for a repeated child.
 * It takes an item only when the caller wants more text.
 *
 * It stops at the first piece with an error, so what it has yielded is a whole document only if it ends by itself.
 */
export async function* encodeStream(
  schema: Schema,
  root: string,
  data: unknown,
  options: EncodeOptions = {},
): AsyncGenerator<string, void, undefined> {
  const settings = settingsOf(compiledOf(schema), root, options, true);
  const pacer = new Pacer(options.signal);
  try {
    yield* encodePieces(settings, data, validationFor(settings, options), () => pacer.giveWay());
  } catch (error) {
    throw forCaller(error);
  }
}

/** Errors that follow from a problem in the data are not reported, so they must not use up `maxErrors`. */
function validationFor({ schema, maxErrors }: EncoderSettings, { limits, signal }: EncodeOptions) {
  return startValidation(schema, { limits, signal, maxErrors: 3 * maxErrors });
}

function forCaller(error: unknown): unknown {
  if (!(error instanceof InvalidData)) return error;
  const errors = error.faults.map(({ diagnostic }) => diagnostic);
  const refusal = new ValidationError({ valid: false, errors, truncated: error.truncated });
  const message = summary("The data has", errors, ({ path }) => path || "the root");
  // The stack, which Node prints for an uncaught error, has its own copy of the message.
  refusal.stack = refusal.stack?.replace(refusal.message, () => message);
  refusal.message = message;
  return refusal;
}

function settingsOf(
  schema: CompiledSchema,
  given: string,
  options: EncodeOptions,
  takesIterables: boolean,
): EncoderSettings {
  const root = rootNamed(schema, given);
  checkOptions(options, RULES);
  const indent = options.indent === 0 ? undefined : options.indent;
  const { prefixes = {}, maxErrors = DEFAULT_MAX_ERRORS } = options;
  const bindings = readBindings(prefixes);
  if (typeof bindings === "string") throw new TypeError(`The option "prefixes" ${bindings}.`);
  return {
    schema,
    root,
    indent,
    bindings,
    limits: resolveLimits(options.limits, schema.limits),
    maxErrors,
    takesIterables,
  };
}

function rootNamed(schema: CompiledSchema, root: unknown): QName {
  if (!isRootName(root))
    throw new TypeError(`The root must be a name of the form "local" or "{namespace}local", not ${describe(root)}.`);
  // An expanded name in no namespace looks like a local name, and `decode` gives such names.
  const names = schema.elements.has(root) ? [schema.elements.get(root)!.name] : namesMeantBy(schema, root);
  if (names.length === 1) return names[0]!;
  const shown = names.map(({ expanded }) => quote(expanded, 200));
  throw new TypeError(`The root ${quote(root)} may be ${listOf(shown, "or")}. Give one of these.`);
}
