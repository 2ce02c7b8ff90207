/** Reads a config file into rules that know their files. Every path in it is relative to the file itself. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { CommandError } from "../exit.js";
import { describeFileError, isFileError } from "../files/errors.js";
import { displayPath } from "../files/paths.js";
import { filesOf, matcherOf, parsePattern } from "../files/pattern.js";
import { type ConfigData, faultsOfConfig, type RuleData } from "./format.js";
import type { Settings } from "./settings.js";

export interface Config {
  readonly file: string;
  readonly rules: readonly Rule[];
}

export interface Rule {
  /** Its `files`, as written. */
  readonly globs: readonly string[];
  readonly settings: Settings;
  /** Whether `files` matches the file. */
  readonly names: (file: string) => boolean;
  /** Whether `ignore` does. */
  readonly ignores: (file: string) => boolean;
  /** Searches for all that `files` matches. */
  readonly search: () => string[];
}

export function readConfig(file: string): Config {
  const data = parseJson(file);
  const faults = faultsOfConfig(data);
  if (faults.length > 0) throw new CommandError(`The config file ${file} cannot be used.`, faults);
  const folder = path.resolve(path.dirname(file));
  return { file, rules: (data as ConfigData).rules.map((rule) => ruleOf(rule, folder)) };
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

function ruleOf({ files, ignore = [], schemas, catalogs, ...options }: RuleData, folder: string): Rule {
  const paths = (given: RuleData["schemas"]) =>
    given === undefined ? undefined : [given].flat().map((name) => displayPath(path.resolve(folder, name)));
  const globs = [files].flat();
  const included = globs.map((glob) => parsePattern(glob, folder, "xml"));
  const matchers = included.map(matcherOf);
  const ignorers = [ignore].flat().map((glob) => matcherOf(parsePattern(glob, folder, "xml")));
  return {
    globs,
    settings: { ...options, schemas: paths(schemas), catalogs: paths(catalogs) },
    names: (file) => matchers.some((matches) => matches(file)),
    ignores: (file) => ignorers.some((matches) => matches(file)),
    search: () => included.flatMap(filesOf).map(displayPath),
  };
}
