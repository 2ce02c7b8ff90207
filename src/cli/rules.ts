/** Loading Schematron rules for a command. The commands import this file only once they have met some. */
import { SchemaError, type Schematron } from "../api/index.js";
import { RuleLoader } from "../node/schematron.js";
import { ALL_PATTERNS } from "../schematron/index.js";
import { type Diagnostic, groupBy } from "../support/index.js";
import type { Settings } from "./config/settings.js";
import type { LoadedSchema } from "./schemas.js";

/** Compiled rules, or the errors that kept them from compiling. */
export interface LoadedRules extends LoadedSchema {
  readonly rules: Schematron | undefined;
}

export function attemptRules(load: () => Schematron): LoadedRules {
  try {
    const rules = load();
    return { schema: undefined, rules, errors: [], warnings: rules.warnings };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return { schema: undefined, rules: undefined, errors: error.errors, warnings: error.warnings };
  }
}

/** Compiles every pattern and every phase, since each phase has variables of its own. Adds the files to `inputs`. */
export function checkRules(
  files: readonly string[],
  { catalogs, limits }: Pick<Settings, "catalogs" | "limits">,
  inputs: Set<string>,
): LoadedRules {
  let loader: RuleLoader | undefined;
  const attempt = (wanted: string) =>
    attemptRules(() =>
      (loader ??= new RuleLoader({ catalogs, limits }, (file) => inputs.add(file))).load(files, wanted),
    );
  const whole = attempt(ALL_PATTERNS);
  if (!whole.rules) return whole;
  const all = [whole, ...whole.rules.phases.map(attempt)];
  const errors = distinct(all.flatMap((each) => each.errors));
  const warnings = distinct([...errors, ...all.flatMap((each) => each.warnings)]).slice(errors.length);
  return { ...whole, errors, warnings };
}

/** A warning of one phase may be an error of another, so the first of each stays. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const groups = groupBy(diagnostics, ({ file, line, column, message }) =>
    JSON.stringify([file, line, column, message]),
  );
  return Array.from(groups.values(), ([first]) => first!);
}
