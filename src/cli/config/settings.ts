import type { LintCode } from "../../schema/lint/codes.js";
import type { Limits, XsdVersion } from "../../support/index.js";
import type { SchemaFlags, WarningFlags } from "../options.js";

/** How one group of documents is validated. */
export interface Settings {
  /** With none, each document's own hints are followed. */
  readonly schemas?: readonly string[];
  /** With none, the rules are those that a document names, if its hints are followed. */
  readonly schematron?: readonly string[];
  readonly phase?: string;
  readonly root?: string | readonly string[];
  readonly select?: string | readonly string[];
  /** For a document with no hints: the schema for each expanded name of a root. */
  readonly schemaByRoot?: readonly { readonly root: string; readonly schemas: readonly string[] }[];
  readonly allowNoSchema?: boolean;
  readonly catalogs?: readonly string[];
  readonly xsdVersion?: XsdVersion;
  readonly lenient?: boolean;
  readonly limits?: Partial<Limits>;
  readonly maxErrors?: number;
  readonly forbidDoctype?: boolean;
  readonly localEntities?: boolean;
  readonly xinclude?: boolean;
  readonly lint?: boolean;
  readonly lintOff?: readonly LintCode[];
  /** The config file's folder, under which entities and included files must lie. The default is the working folder. */
  readonly folder?: string;
  /** A bound on the warnings of this group alone. */
  readonly maxWarnings?: number;
}

/** The flags that stand for a setting. */
export interface SettingFlags extends SchemaFlags, WarningFlags {
  readonly schema?: readonly string[];
  readonly schematron?: readonly string[];
  readonly phase?: string;
  readonly root?: readonly string[];
  readonly select?: readonly string[];
  readonly allowNoSchema?: boolean;
  readonly maxErrors?: number;
  readonly forbidDoctype?: boolean;
  readonly localEntities?: boolean;
  readonly xinclude?: boolean;
  readonly lint?: boolean;
}

/** Each list of entry files that the settings name. */
export function schemasOf({ schemas, schemaByRoot = [] }: Settings): (readonly string[])[] {
  return schemas ? [schemas] : schemaByRoot.map((each) => each.schemas);
}

/** Each flag that was given replaces the config file's setting. `--limit` replaces only the limits that it names. */
export function withFlags(settings: Settings, flags: SettingFlags): Settings {
  return {
    schemas: flags.schema ?? settings.schemas,
    schematron: flags.schematron ?? settings.schematron,
    // The config file's phase belongs to its own rules.
    phase: flags.phase ?? (flags.schematron ? undefined : settings.phase),
    root: flags.root ?? settings.root,
    select: flags.select ?? settings.select,
    schemaByRoot: settings.schemaByRoot,
    allowNoSchema: flags.allowNoSchema ?? settings.allowNoSchema,
    catalogs: flags.catalog ?? settings.catalogs,
    xsdVersion: flags.xsdVersion ?? settings.xsdVersion,
    lenient: flags.lenient ?? settings.lenient,
    limits: { ...settings.limits, ...flags.limit },
    maxErrors: flags.maxErrors ?? settings.maxErrors,
    forbidDoctype: flags.forbidDoctype ?? settings.forbidDoctype,
    localEntities: flags.localEntities ?? settings.localEntities,
    xinclude: flags.xinclude ?? settings.xinclude,
    lint: flags.lint ?? settings.lint,
    lintOff: settings.lintOff,
    folder: settings.folder,
    // The flag bounds the whole run, in place of every bound in the config file.
    maxWarnings: flags.maxWarnings === undefined ? settings.maxWarnings : undefined,
  };
}
