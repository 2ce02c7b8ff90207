/** Loading a schema for a command, with whatever is wrong with it put in the form that reporters take. */
import path from "node:path";
import { compiledOf, type Schema, SchemaError, versionOfRefused } from "../api/index.js";
import { type LoadOptions, SchemaLoader } from "../node/index.js";
import { listenForReads } from "../node/loader.js";
import type { VersionUsed } from "../schema/index.js";
import type { Diagnostic } from "../support/index.js";
import type { Config } from "./config/config.js";
import { findConfig } from "./config/find.js";
import { schemasOf, type Settings } from "./config/settings.js";
import type { ConfigFlags, SchemaFlags } from "./options.js";
import { type Finding, findingsOf, type Subject, type VersionFields } from "./report/model.js";

/** A compiled schema, or the errors that kept it from compiling. */
export interface LoadedSchema {
  readonly schema: Schema | undefined;
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** Absent if compiling never began. */
  readonly version?: VersionUsed;
}

/** The shared flags as the options of `loadSchema`. */
export function loadOptionsOf({ catalog, xsdVersion, lenient, limit }: SchemaFlags): LoadOptions {
  return { catalogs: catalog, xsdVersion, lenient, limits: limit };
}

/** The settings of the first rule that lists one of these schemas. */
export function settingsListing(schemas: readonly string[], config: Config | undefined): Settings | undefined {
  const wanted = new Set(schemas.map((file) => path.resolve(file)));
  return config?.rules.find(({ settings }) =>
    [...schemasOf(settings), settings.schematron ?? []].flat().some((file) => wanted.has(path.resolve(file))),
  )?.settings;
}

/** The flags, with the config file's catalogs for these schemas unless `--catalog` was given. Adds that file to `inputs`. */
export async function withConfiguredCatalogs<Flags extends SchemaFlags & ConfigFlags>(
  flags: Flags,
  schemas: readonly string[],
  inputs: Set<string>,
): Promise<Flags> {
  const config = await findConfig(flags);
  if (config === undefined) return flags;
  inputs.add(config.file);
  return { ...flags, catalog: flags.catalog ?? (settingsListing(schemas, config) ?? config.defaults).catalogs };
}

/** A loader that tells `onRead` of every schema file and catalog that it reads or looks for. */
export function createLoader(options: LoadOptions, onRead: (file: string) => void): SchemaLoader {
  const loader = new SchemaLoader(options);
  listenForReads(loader, onRead);
  return loader;
}

/** Loads one schema, and adds the files that it takes to `inputs`. */
export function loadFiles(files: readonly string[], options: LoadOptions, inputs: Set<string>): LoadedSchema {
  return attemptLoad(() => createLoader(options, (file) => inputs.add(file)).load(files));
}

export function attemptLoad(load: () => Schema): LoadedSchema {
  try {
    return refusingExcludedEntries(load());
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return { schema: undefined, errors: error.errors, warnings: error.warnings, version: versionOfRefused(error) };
  }
}

/**
 * The library only warns of an entry file that vc: conditions exclude, but a command would pass with nothing
 * checked.
 */
function refusingExcludedEntries(schema: Schema): LoadedSchema {
  const compiled = compiledOf(schema);
  const errors = compiled.excludedEntries;
  const isError = ({ code, file, message }: Diagnostic) =>
    errors.some((error) => error.code === code && error.file === file && error.message === message);
  const warnings = schema.warnings.filter((warning) => !isError(warning));
  return { schema: errors.length === 0 ? schema : undefined, errors, warnings, version: compiled };
}

/**
 * The report's entry for a schema. A file or a catalog that cannot be read always gives exit code 2.
 *
 * @param isSupporting The command needs the schema for other work, so that any error gives exit code 2 and not 1.
 */
export function schemaSubject(
  file: string,
  { errors, warnings, version }: LoadedSchema,
  isSupporting: boolean,
): Subject {
  const trouble = isSupporting || errors.some(({ code }) => code === "file-unreadable" || code === "catalog");
  return {
    file,
    kind: "schema",
    status: errors.length === 0 ? "passed" : trouble ? "error" : "failed",
    findings: [...findingsOf(errors, "error").map(withoutPositionIfUnread), ...findingsOf(warnings, "warning")],
    isSupporting,
    ...(version && versionFields(version)),
  };
}

export function versionFields({ xsdVersion, versionDecidedBy: cause }: VersionUsed): VersionFields {
  return { xsdVersion, xsdVersionDecidedBy: cause && { ...cause.location, construct: cause.construct } };
}

/** A diagnostic always has a position, but a file that was never read has no first line to point at. */
function withoutPositionIfUnread(finding: Finding): Finding {
  return finding.code === "file-unreadable" ? { ...finding, line: undefined, column: undefined } : finding;
}
