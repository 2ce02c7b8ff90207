/**
 * Reads a config file into rules that can match and find their files. Every path in it is relative to the file
 * itself.
 */
import path from "node:path";
import { parseExpandedName } from "../../support/index.js";
import { pairWithExceptions } from "../files/exceptions.js";
import { GitIgnore } from "../files/gitignore.js";
import { displayPath } from "../files/paths.js";
import { isException, matches, parsePattern, searchFor } from "../files/pattern.js";
import type { Found, Skips } from "../files/search.js";
import { readStored } from "../files/stored.js";
import { type ConfigData, faultsOfConfig, type RuleData, settingsIn, type SettingsData } from "./format.js";
import type { Settings } from "./settings.js";

export interface Config {
  readonly file: string;
  readonly rules: readonly Rule[];
  /** The settings of the top level, for a file that no rule takes. */
  readonly defaults: Settings;
  readonly maxWarnings: number | undefined;
  readonly baseline: string | undefined;
  /** Whether the `ignore` of the top level covers the file. */
  readonly ignores: (file: string) => boolean;
}

export interface Rule {
  /** Its `files`, as written. */
  readonly globs: readonly string[];
  readonly settings: Settings;
  /** Whether `files` matches the file, and `ignore` does not. */
  readonly takes: (file: string) => boolean;
  /** Whether `ignore`, or a `!` pattern in `files`, covers the file. */
  readonly ignores: (file: string) => boolean;
  /** Searches for the files that the rule takes. */
  readonly search: () => RuleSearch;
}

export interface RuleSearch {
  readonly found: readonly Found[];
  /** The patterns in `files` that match nothing at all. */
  readonly unmatched: readonly string[];
}

export function readConfig(file: string): Config {
  const data = readStored(file, "config file", faultsOfConfig) as ConfigData;
  const folder = path.resolve(path.dirname(file));
  const { rules = [{ files: "." }], maxWarnings, baseline, gitignore } = data;
  const skips = gitignore ? new GitIgnore(folder).ignores : undefined;
  const defaults = { ...settingsIn(data), maxWarnings: undefined };
  return {
    file,
    rules: rules.map((rule) => ruleOf(withDefaults(rule, defaults), folder, skips)),
    defaults: settingsOf(defaults, folder),
    ignores: ruleOf({ files: ".", ignore: data.ignore }, folder, undefined).ignores,
    maxWarnings,
    baseline: baseline === undefined ? undefined : displayPath(path.resolve(folder, baseline)),
  };
}

/** A rule's own value replaces the default, except where both are lists or tables that can add up. */
function withDefaults(rule: RuleData, defaults: SettingsData): RuleData {
  const joined = (key: "ignore" | "catalogs", order: readonly SettingsData[]) =>
    rule[key]?.length === 0 ? [] : order.flatMap((data) => data[key] ?? []);
  return {
    ...defaults,
    ...rule,
    // A later "!" pattern brings a file back, and an earlier catalog wins.
    ignore: joined("ignore", [defaults, rule]),
    catalogs: joined("catalogs", [rule, defaults]),
    schemaByRoot: { ...defaults.schemaByRoot, ...rule.schemaByRoot },
    limits: { ...defaults.limits, ...rule.limits },
  };
}

function settingsOf(data: SettingsData, folder: string): Settings {
  const paths = (given: SettingsData["schemas"]) =>
    given === undefined ? undefined : [given].flat().map((name) => displayPath(path.resolve(folder, name)));
  const byRoot = Object.entries(data.schemaByRoot ?? {});
  return {
    ...settingsIn(data),
    schemas: paths(data.schemas),
    schematron: paths(data.schematron),
    schemaByRoot: byRoot.map(([name, schemas]) => ({
      root: parseExpandedName(name).expanded,
      schemas: paths(schemas)!,
    })),
    catalogs: paths(data.catalogs),
    folder,
  };
}

function ruleOf(data: RuleData, folder: string, skips: Skips | undefined): Rule {
  const { files, ignore = [] } = data;
  const globs = [files].flat();
  const included = pairWithExceptions(globs, folder).map((listed) => parsePattern(listed, folder, "xml"));
  const ignored = pairWithExceptions([ignore].flat(), folder).map((listed) => parsePattern(listed, folder));
  const isIgnored = (file: string) => ignored.some((pattern) => matches(pattern, file));
  return {
    globs,
    settings: settingsOf(data, folder),
    takes: (file) => included.some((pattern) => matches(pattern, file)) && !isIgnored(file),
    ignores: (file) => isIgnored(file) || included.some((pattern) => isException(pattern, file)),
    search() {
      const searches = included.map((pattern) => ({ pattern, all: searchFor(pattern, skips) }));
      const taken = searches.flatMap(({ pattern, all }) =>
        all.filter(({ file }) => !isException(pattern, file) && !isIgnored(file)),
      );
      return {
        found: taken.map((found) => ({ ...found, file: displayPath(found.file) })),
        unmatched: searches.flatMap(({ pattern, all }) => (all.length === 0 ? pattern.text : [])),
      };
    },
  };
}
