/**
 * Reads a config file into rules that can match and find their files. Every path in it is relative to the file
 * itself.
 */
import { readFileSync } from "node:fs";
import path from "node:path";
import { CommandError } from "../exit.js";
import { describeFileError, isFileError } from "../files/errors.js";
import { pairWithExceptions } from "../files/exceptions.js";
import { displayPath } from "../files/paths.js";
import { isException, matches, parsePattern, searchFor } from "../files/pattern.js";
import type { Found } from "../files/search.js";
import { type ConfigData, faultsOfConfig, type RuleData, settingsIn, type SettingsData } from "./format.js";
import type { Settings } from "./settings.js";

export interface Config {
  readonly file: string;
  readonly rules: readonly Rule[];
  /** The settings of the top level, for a file that no rule takes. */
  readonly defaults: Settings;
  readonly maxWarnings: number | undefined;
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
  const data = parseJson(file);
  const faults = faultsOfConfig(data);
  if (faults.length > 0) throw new CommandError(`The config file ${file} cannot be used.`, faults);
  const folder = path.resolve(path.dirname(file));
  const { rules = [{ files: "." }], maxWarnings, ...rest } = data as ConfigData;
  const defaults = settingsIn(rest);
  return {
    file,
    rules: rules.map((rule) => ruleOf(withDefaults(rule, defaults), folder)),
    defaults: settingsOf(defaults, folder),
    maxWarnings,
  };
}

function parseJson(file: string): unknown {
  let text = "";
  try {
    // Unlike readFileSync, TextDecoder drops the byte-order mark that Windows editors write.
    text = new TextDecoder().decode(readFileSync(file));
    return JSON.parse(text);
  } catch (error) {
    if (isFileError(error))
      throw new CommandError(`The config file ${file} cannot be read: ${describeFileError(error)}.`);
    throw new CommandError(`The config file ${file} is not valid JSON.`, [withLine((error as Error).message, text)]);
  }
}

/** Node 20 gives only an offset, which nobody can find in an editor. */
function withLine(message: string, text: string): string {
  return message.replace(/(?: in JSON)? at position (\d+).*$/, (_, offset: string) => {
    const lines = text.slice(0, Number(offset)).split("\n");
    return ` at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`;
  });
}

/** A rule's own value replaces the default, except that lists of things to ignore, catalogs and limits add up. */
function withDefaults(rule: RuleData, defaults: SettingsData): RuleData {
  const joined = (key: "ignore" | "catalogs", order: readonly SettingsData[]) =>
    rule[key]?.length === 0 ? [] : order.flatMap((data) => data[key] ?? []);
  return {
    ...defaults,
    ...rule,
    // A later "!" pattern brings a file back, and an earlier catalog wins.
    ignore: joined("ignore", [defaults, rule]),
    catalogs: joined("catalogs", [rule, defaults]),
    limits: { ...defaults.limits, ...rule.limits },
  };
}

function settingsOf(data: SettingsData, folder: string): Settings {
  const paths = (given: SettingsData["schemas"]) =>
    given === undefined ? undefined : [given].flat().map((name) => displayPath(path.resolve(folder, name)));
  return { ...settingsIn(data), schemas: paths(data.schemas), catalogs: paths(data.catalogs) };
}

function ruleOf(data: RuleData, folder: string): Rule {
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
      const searches = included.map((pattern) => ({ pattern, all: searchFor(pattern) }));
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
