import { FILE_RULES, SCHEMA_RULES, type FileOptions, type SchemaOptions } from "../api/index.js";
import { BOOLEAN, type OptionRule, type OptionRules } from "../support/index.js";

/** A path, absolute or relative to the working directory, or a `file:` URL. */
export type FileLocation = string | URL;

/** The options of {@link loadSchema} and {@link SchemaLoader}. */
export interface LoadOptions extends SchemaOptions {
  /** OASIS XML catalogs, which map the URLs and namespaces that schemas name to local files. */
  catalogs?: FileLocation | readonly FileLocation[] | undefined;
}

/** The options of {@link SchemaLoader.loadFromHints}. */
export interface HintOptions extends FileOptions {
  /** Where the document is, since its hints are relative to that. The default is the working directory. */
  file?: FileLocation | undefined;
  /** Schemas to load as well. Hints for their namespaces are ignored. */
  schemas?: FileLocation | readonly FileLocation[] | undefined;
  /** Stops at a DOCTYPE, as the validation option of this name does. */
  forbidDoctype?: boolean | undefined;
}

export const LOCATION: OptionRule = {
  wanted: "a path or a file URL",
  accepts: (value) => (typeof value === "string" && value !== "") || isUrl(value),
};

/** Under Jest with jsdom, Node's URLs are not instances of the global `URL`. */
function isUrl(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object URL]";
}

export const LOCATIONS: OptionRule = {
  wanted: "a path or a file URL, or an array of them",
  accepts: (value) => [value].flat().every(LOCATION.accepts),
};

export const LOAD_RULES: OptionRules<LoadOptions> = { ...SCHEMA_RULES, catalogs: LOCATIONS };

export const HINT_RULES: OptionRules<HintOptions> = {
  file: LOCATION,
  schemas: LOCATIONS,
  forbidDoctype: BOOLEAN,
  ...FILE_RULES,
};

export function listOfLocations(locations: FileLocation | readonly FileLocation[] = []): string[] {
  return [locations].flat().map(String);
}
