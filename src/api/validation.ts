import type { CompiledSchema } from "../schema/index.js";
import { checkOptions, isLimitOfValidation, resolveLimits, type Limits } from "../support/index.js";
import { Validation, type Listener } from "../validate/index.js";
import { listenersFor } from "./callbacks.js";
import { fileAccessOf } from "./files.js";
import { VALIDATE_RULES, type ValidateOptions } from "./options.js";
import { ruleCheckStarters } from "./rules.js";

/** Where every way to validate begins. All of a document's state lives in the result, none in the schema. */
export function startValidation(
  compiled: CompiledSchema,
  options: ValidateOptions,
  optionRules = VALIDATE_RULES,
  listener?: Listener,
): Validation {
  checkOptions(options, optionRules);
  const { file, root, select, maxErrors, limits, forbidDoctype, signal } = options;
  if (limits !== undefined) checkCompiledLimits(resolveLimits(limits, compiled.limits), compiled.limits);
  signal?.throwIfAborted();
  const [files, listeners] = [fileAccessOf(options, file), listenersFor(options).concat(listener ?? [])];
  const rules = options.schematron && ruleCheckStarters.get(options.schematron)!(options);
  return new Validation(compiled, { file, root, select, maxErrors, limits, forbidDoctype, files, listeners, rules });
}

/** To ignore a limit that cannot be changed any more would leave the caller trusting a safeguard that is not there. */
export function checkCompiledLimits(
  wanted: Readonly<Limits>,
  compiled: Readonly<Limits>,
  compilers = "loadSchema or compileSchema",
): void {
  for (const name of Object.keys(wanted) as (keyof Limits)[]) {
    if (wanted[name] === compiled[name] || isLimitOfValidation(name)) continue;
    throw new TypeError(`The limit "${name}" is part of the schema. Give it to ${compilers}.`);
  }
}
