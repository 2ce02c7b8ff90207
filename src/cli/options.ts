/** The options that several commands share, and the parsers of their values. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import type { XsdVersion } from "../support/version.js";

export const FORMATS = ["pretty", "compact", "json", "sarif", "junit", "github"] as const;
/** Only `validate` has "svrl". */
export type Format = (typeof FORMATS)[number] | "svrl";
export const FORMATS_FOR_PROGRAMS: readonly Format[] = ["json", "sarif", "junit", "svrl"];

/** What `addSchemaOptions` adds. A flag that was not given is absent, so that a config file can fill it in. */
export interface SchemaFlags {
  readonly catalog?: readonly string[];
  readonly xsdVersion?: XsdVersion;
  readonly lenient?: boolean;
  readonly limit?: Partial<Limits>;
}

/** What `addReportOptions` adds. */
export interface ReportFlags {
  readonly format: Format;
  readonly output?: string;
  readonly quiet?: boolean;
}

/** What `addConfigOptions` adds: a path, or false for `--no-config`. */
export interface ConfigFlags {
  readonly config?: string | false;
}

/** What `addWarningOptions` adds. */
export interface WarningFlags {
  readonly maxWarnings?: number;
}

/** What `addBaselineOptions` adds. `baseline` is false for `--no-baseline`. */
export interface BaselineFlags {
  readonly baseline?: string | false;
  readonly updateBaseline?: boolean;
}

export function addSchemaOptions(command: Command): Command {
  return command
    .optionsGroup("Reading schemas:")
    .option("--catalog <xml>", "an OASIS catalog that maps URLs to local files (repeatable)", collect)
    .addOption(new Option("--xsd-version <version>", "otherwise 1.1 if the schema uses it").choices(["1.0", "1.1"]))
    .option("--lenient", "make ambiguity, illegal restrictions and unresolved references warnings")
    .option("--limit <name=N>", "change a limit, such as depth=50000 (repeatable)", collectLimit);
}

export function addReportOptions(command: Command, formats: readonly Format[] = FORMATS): Command {
  return command
    .optionsGroup("Report:")
    .addOption(new Option("-f, --format <format>", "the report's form").choices(formats).default("pretty"))
    .option("-o, --output <file>", "write the report to a file")
    .option("-q, --quiet", "print only errors, and what went unchecked");
}

export function addWarningOptions(command: Command): Command {
  return command.option("--max-warnings <n>", "exit with 1 if there are more warnings", (n) => parseBound(n, 0));
}

export function addBaselineOptions(command: Command): Command {
  return command
    .optionsGroup("Known findings:")
    .option("--baseline <file>", "a file of known findings, which do not fail the run", (file) => collect(file)[0])
    .option("--update-baseline", "record this run's findings in that file")
    .option("--no-baseline", "report every finding, whatever the config file says");
}

export function addConfigOptions(command: Command): Command {
  return addConfigFileOptions(command).option("--no-lenient", "be strict, whatever the config file says");
}

/** For a command that takes only catalogs from the config file. */
export function addConfigFileOptions(command: Command): Command {
  return command
    .optionsGroup("Config file:")
    .option("-c, --config <file>", "otherwise the nearest xsdfa.config.json, here or above")
    .option("--no-config", "use no config file");
}

/** Gathers the files of a repeated option. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  if (value === "") throw new InvalidArgumentError("Give the name of a file.");
  return [...earlier, value];
}

export function collectName(name: string, earlier: readonly string[] = []): string[] {
  return [...earlier, name];
}

export function parseIndent(text: string): number {
  if (/^\d$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 9.");
}

/** A whole number of at least `least`, or `Infinity`. */
export function parseBound(text: string, least: number): number {
  if (/^(\d+|Infinity)$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`Give a whole number, ${least} or more, or Infinity.`);
}

function collectLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name = "", value = ""] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
    throw new InvalidArgumentError(`Give name=N, where name is one of ${Object.keys(DEFAULT_LIMITS).join(", ")}.`);
  }
  return { ...earlier, [name]: parseBound(value, 0) };
}
