import type { CompiledSchema } from "../schema/index.js";
import { Validation } from "../validate/index.js";
import { checkOptions } from "./arguments.js";
import { observerFor } from "./observer.js";
import { VALIDATE_RULES, type ValidateOptions } from "./options.js";

/** Where every way to validate begins. All of a document's state lives in the result, none in the schema. */
export function startValidation(
  compiled: CompiledSchema,
  options: ValidateOptions,
  rules = VALIDATE_RULES,
): Validation {
  checkOptions(options, rules);
  const { file, maxErrors, limits, forbidDoctype, signal } = options;
  signal?.throwIfAborted();
  return new Validation(compiled, { file, maxErrors, limits, forbidDoctype, observer: observerFor(options) });
}
