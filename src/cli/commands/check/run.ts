/** `xsdfa check`. */
import type { LintOptions } from "../../../api/lint.js";
import { LINT_CODES } from "../../../schema/lint/codes.js";
import { groupBy, listOf } from "../../../support/index.js";
import { Baseline } from "../../baseline/baseline.js";
import { findBaseline } from "../../baseline/open.js";
import type { Config } from "../../config/config.js";
import { CONFIG_NAME, findConfig } from "../../config/find.js";
import { schemasOf, type Settings, withFlags } from "../../config/settings.js";
import { CommandError, type ExitCode } from "../../exit.js";
import { nothingFound } from "../../files/expand.js";
import type { Io } from "../../io.js";
import type { BaselineFlags, ConfigFlags, ReportFlags, SchemaFlags, WarningFlags } from "../../options.js";
import { type Finding, openReport, subjectWithFinding, type Subject, unreadable } from "../../report/index.js";
import { Tally } from "../../report/tally.js";
import { type LoadedSchema, loadFiles, schemaSubject, settingsListing } from "../../schemas.js";
import { expandSchemaArguments, isRuleFile } from "./rule-files.js";

export interface CheckFlags extends SchemaFlags, ReportFlags, WarningFlags, ConfigFlags, BaselineFlags {
  readonly each?: boolean;
  readonly lint?: boolean;
}

/** Entry files that are compiled together, and how. */
interface SchemaSet {
  readonly schemas: readonly string[];
  readonly options: Pick<Settings, "catalogs" | "xsdVersion" | "lenient" | "limits">;
  /** The files are Schematron's. */
  readonly areRules?: boolean;
  /** Absent if the schema is not to be linted. */
  readonly lint: LintOptions | undefined;
  readonly maxWarnings: number | undefined;
}

interface CheckPlan {
  readonly sets: readonly SchemaSet[];
  readonly earlySubjects: readonly Subject[];
}

const CHECK_EACH =
  "The files were loaded as one schema, and several define the same names. If they are versions, or separate schemas, add --each.";

export async function checkCommand(inputs: readonly string[], flags: CheckFlags, io: Io): Promise<ExitCode> {
  const config = await findConfig(flags);
  const { sets, earlySubjects } =
    inputs.length > 0 ? await namedSets(inputs, config, flags) : configuredSets(config, flags);
  const read = new Set(sets.flatMap(({ schemas, options }) => [...schemas, ...(options.catalogs ?? [])]));
  if (config) read.add(config.file);
  const source = findBaseline(flags, config);
  const reporter = openReport("check", flags, io, {
    [Symbol.iterator]: () => [...read, ...(source ? [source.file] : [])].values(),
  });
  // Which schemas a run covers depends on its arguments, and the config file lists only some.
  const baseline = source && new Baseline(source, "check", false, read);
  const tally = new Tally("schema", reporter, {
    maxWarnings: flags.maxWarnings ?? config?.maxWarnings,
    baseline,
    hasConfig: config !== undefined,
  });
  for (const subject of earlySubjects) tally.add(subject);
  let holdsVersions = false;
  for (const { schemas, options, areRules, lint, maxWarnings } of sets) {
    const files = new Set<string>();
    const loaded = areRules
      ? (await import("../../rules.js")).checkRules(schemas, options, files)
      : loadFiles(schemas, options, files);
    const checked = lint ? await withLintWarnings(loaded, lint) : loaded;
    const subject = tally.add(
      { ...schemaSubject(schemas[0]!, checked, false), parts: [...files] },
      schemas.length > 1 ? `The schema made of ${listOf(schemas, "and", 3)}` : undefined,
    );
    baseline?.keep(files, lint ? (lint.off ?? []) : LINT_CODES);
    for (const file of files) read.add(file);
    tally.countForRule({ maxWarnings }, subject);
    holdsVersions ||= inputs.length > 0 && schemas.length > 1 && subject.findings.some(isClashOfFiles);
  }
  return tally.end(holdsVersions ? [CHECK_EACH] : []);
}

async function withLintWarnings(loaded: LoadedSchema, options: LintOptions): Promise<LoadedSchema> {
  if (loaded.schema === undefined) return loaded;
  const { lintSchema } = await import("../../../api/lint.js");
  return { ...loaded, warnings: [...loaded.warnings, ...lintSchema(loaded.schema, options)] };
}

function isClashOfFiles({ severity, code, file, declaration }: Finding): boolean {
  return severity === "error" && code === "sch-props-correct.2" && declaration?.file !== file;
}

async function namedSets(inputs: readonly string[], config: Config | undefined, flags: CheckFlags): Promise<CheckPlan> {
  const files = new Set<string>();
  const problems = new Map<string, Subject>();
  for (const expansion of await expandSchemaArguments(inputs)) {
    const { argument, excludes } = expansion;
    const found = expansion.found.filter(({ file }) => !excludes(file));
    for (const { file, problem } of found) {
      if (problem === undefined) files.add(file);
      else problems.set(file, unreadable(file, problem));
    }
    if (found.length > 0) continue;
    problems.set(
      argument,
      subjectWithFinding(argument, "error", { code: "no-match", message: nothingFound(expansion, "xsd") }),
    );
  }
  const earlySubjects = Array.from(problems.values(), (problem): Subject => ({ ...problem, kind: "schema" }));
  const groups = flags.each ? Array.from(files, (file) => [file]) : [...groupBy(files, isRuleFile).values()];
  const settingsOf = (schemas: readonly string[]) => settingsListing(schemas, config) ?? config?.defaults ?? {};
  const sets = groups.map((schemas) => ({
    ...setOf(schemas, settingsOf(schemas), flags),
    areRules: isRuleFile(schemas[0]!),
  }));
  return { sets, earlySubjects };
}

function configuredSets(config: Config | undefined, flags: CheckFlags): CheckPlan {
  const sets = (config?.rules ?? []).flatMap(({ settings }): SchemaSet[] => {
    const { schematron = [] } = settings;
    const ofRules = schematron.length > 0 ? [{ ...setOf(schematron, settings, flags), areRules: true }] : [];
    return [...schemasOf(settings).map((schemas) => setOf(schemas, settings, flags)), ...ofRules];
  });
  if (sets.length > 0)
    return { sets: [...new Map(sets.map((set) => [JSON.stringify(set), set])).values()], earlySubjects: [] };
  const reason = config ? `${config.file} names none` : `there is no ${CONFIG_NAME} here or above`;
  throw new CommandError(`No schema was named, and ${reason}.`, ["Name one, as in: xsdfa check order.xsd"]);
}

function setOf(schemas: readonly string[], settings: Settings, flags: CheckFlags): SchemaSet {
  const { catalogs, xsdVersion, lenient, limits, lint, lintOff, maxWarnings } = withFlags(settings, flags);
  return {
    schemas,
    options: { catalogs, xsdVersion, lenient, limits },
    lint: lint ? { off: lintOff } : undefined,
    maxWarnings,
  };
}
