/** The public face of Schematron. Only the entries of `xsdfa/schematron` and the command import it. */
import type { SchemaSource } from "../schema/index.js";
import {
  compileRules,
  DocumentCheck,
  type RuleFileLoader,
  type RuleSet,
  RulesOnlyValidation,
  type SpareNames,
  type Trace,
  writeSvrl,
} from "../schematron/index.js";
import {
  BOOLEAN,
  checkOptions,
  type Diagnostic,
  FUNCTION,
  type Limits,
  OBJECT,
  type OptionRule,
  type OptionRules,
  resolveLimits,
  resolveLocation,
  RULE_LIMITS,
  STRING,
} from "../support/index.js";
import { DEFAULT_MAX_ERRORS } from "../validate/index.js";
import { addEntries } from "./compile.js";
import { SchemaError } from "./errors.js";
import { feedStream, feedWhole } from "./feed.js";
import { fileAccessOf } from "./files.js";
import {
  type Resolver,
  type SchemaDocument,
  VALIDATE_RULES,
  type ValidateOptions,
  type ValidationResult,
  type XmlContent,
} from "./options.js";
import { ruleCheckStarters, type Schematron, type SchematronResult, type SchematronValidateOptions } from "./rules.js";
import { frozenCopy } from "./schema.js";
import { SuppliedDocuments } from "./supplied.js";
import { checkCompiledLimits } from "./validation.js";

/** The options of every way to compile Schematron rules. */
export interface SchematronOptions {
  /**
   * The phase whose patterns are applied, or `"#ALL"`. Left out, it is each file's `defaultPhase`. Of several files, one
   * that lacks the phase keeps its default.
   */
  phase?: string | undefined;
  /** Limits for compiling, which are also the defaults of these rules' validations. */
  limits?: Partial<Limits> | undefined;
  /** Asked first for each file that the rules include, or read with `document()` or `doc()`. */
  resolve?: Resolver | undefined;
}

/** The options of {@link compileSchematron}. */
export interface CompileSchematronOptions extends SchematronOptions {
  /** The rule file's name in diagnostics, and the base of the locations in it: a URL or a path. */
  uri?: string | undefined;
}

export const SCHEMATRON_RULES: OptionRules<SchematronOptions> = { phase: STRING, limits: OBJECT, resolve: FUNCTION };

const WHOLE_RULES: Readonly<Record<string, OptionRule>> = {
  ...Object.fromEntries(Object.entries(VALIDATE_RULES).filter(([name]) => !/^(?:on[A-Z]|schematron$)/.test(name))),
  svrl: BOOLEAN,
};
const STREAM_RULES = { ...WHOLE_RULES, drain: BOOLEAN };

/**
 * Compiles Schematron rules held in memory. It touches neither the file system nor the network: the files that they name
 * come from the list given, or from `resolve`.
 *
 * @param source The rule file itself, or several named files. Each is applied, unless another of them includes or reads it.
 * @throws {@link SchemaError} with all of the rules' errors.
 */
export function compileSchematron(
  source: XmlContent | readonly SchemaDocument[],
  options: CompileSchematronOptions = {},
): Schematron {
  checkOptions(options, { ...SCHEMATRON_RULES, uri: STRING });
  const supplied = new SuppliedDocuments(options.resolve);
  return compileRuleSources(addEntries(source, options.uri, supplied), options, (location, base) => {
    const uri = resolveLocation(location, base);
    return (
      supplied.find(uri, { kind: "include", location, namespace: "", base }) ?? {
        problem: `${uri} was not supplied`,
        hint: `compileSchematron reads no files and fetches nothing. Return that file from the option "resolve", or use loadSchematron.`,
      }
    );
  });
}

export function compileRuleSources(
  entries: readonly SchemaSource[],
  { phase, limits }: SchematronOptions,
  load: RuleFileLoader,
): Schematron {
  const { ruleSets, errors, warnings } = compileRules([...new Set(entries)], {
    phase,
    limits: resolveLimits(limits),
    load,
  });
  if (errors.length > 0) throw new SchemaError(errors, warnings);
  return createSchematron(ruleSets, warnings);
}

const internals = new WeakMap<Schematron, readonly RuleSet[]>();

/**
 * For the command: all of these rules as one, for one document.
 *
 * @param traces If present, it is given what SVRL needs.
 */
export function joinRules(all: readonly Schematron[], traces: Trace[] | undefined): Schematron {
  if (all.length === 1 && !traces) return all[0]!;
  return createSchematron(
    all.flatMap((rules) => internals.get(rules)!),
    [],
    traces,
  );
}

function createSchematron(
  ruleSets: readonly RuleSet[],
  warnings: readonly Diagnostic[],
  everyTrace?: Trace[],
): Schematron {
  const spare: SpareNames = {};
  const start = (options: SchematronValidateOptions, rules: typeof WHOLE_RULES, traces: Trace[]) => {
    checkOptions(options, rules);
    const compiledLimits = ruleSets[0]!.limits;
    const limits = resolveLimits(options.limits, compiledLimits);
    checkCompiledLimits(limits, compiledLimits, "loadSchematron or compileSchematron");
    options.signal?.throwIfAborted();
    const check = startCheck(ruleSets, options, options.svrl ? traces : everyTrace);
    return new RulesOnlyValidation(check, limits, { ...options, files: fileAccessOf(options, options.file) }, spare);
  };
  const schematron = Object.freeze<Schematron>({
    phases: Object.freeze([...new Set(ruleSets.flatMap(({ phases }) => phases))]),
    warnings: Object.freeze(warnings.map(frozenCopy)),
    validate(document, options = {}) {
      const traces: Trace[] = [];
      return resultOf(feedWhole(start(options, WHOLE_RULES, traces), document, options), options, traces);
    },
    async validateStream(stream, options = {}) {
      const traces: Trace[] = [];
      return resultOf(await feedStream(() => start(options, STREAM_RULES, traces), stream, options), options, traces);
    },
  });
  internals.set(schematron, ruleSets);
  ruleCheckStarters.set(schematron, (options) => startCheck(ruleSets, options, everyTrace));
  return schematron;
}

function startCheck(
  ruleSets: readonly RuleSet[],
  options: ValidateOptions,
  traces: Trace[] | undefined,
): DocumentCheck {
  const { file, select, maxErrors = DEFAULT_MAX_ERRORS, limits: given = {} } = options;
  const limits = Object.fromEntries(
    RULE_LIMITS.flatMap((name) => (given[name] === undefined ? [] : [[name, given[name]]])),
  );
  return new DocumentCheck(ruleSets, {
    file,
    select: select === undefined ? undefined : [select].flat(),
    maxErrors,
    limits,
    traces,
  });
}

function resultOf(
  result: ValidationResult,
  { file, svrl }: SchematronValidateOptions,
  traces: readonly Trace[],
): SchematronResult {
  const { valid, errors, warnings = [], truncated } = result;
  if (!svrl) return { valid, errors, warnings, truncated };
  const findings = [
    ...errors.map((error) => ({ ...error, severity: "error" })),
    ...warnings.map((warning) => ({ ...warning, severity: "warning" })),
  ];
  return { valid, errors, warnings, truncated, svrl: writeSvrl([{ file, traces, findings }]) };
}
