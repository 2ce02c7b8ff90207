/** A name, a folder or a glob, as in an argument, `files` or `ignore`. What exists on disk is taken literally. */
import path from "node:path";
import type { ListedPattern } from "./exceptions.js";
import { Glob, parseGlobs, pathFrom } from "./glob.js";
import { statOf, withSlashes } from "./paths.js";
import { type Found, search, type Skips } from "./search.js";

export type Extension = "xml" | "xsd" | "sch";

export interface Pattern {
  readonly text: string;
  readonly globs: readonly Glob[];
  /** What the `!` patterns of its list take away from it. */
  readonly exceptions: readonly Glob[];
}

/**
 * @param from The folder that a relative pattern starts in.
 * @param extension A folder stands for its files with this extension. With none, the pattern is one that leaves files
 * out, and it covers everything in each folder that it matches.
 */
export function parsePattern(
  { text, exceptions }: ListedPattern,
  from: string,
  extension?: Extension,
  separator: string = path.sep,
): Pattern {
  return {
    text,
    globs: globsOf(withSlashes(text, separator), from, extension),
    exceptions: exceptions.flatMap((exception) => globsOf(withSlashes(exception, separator), from)),
  };
}

function globsOf(text: string, from: string, extension?: Extension): Glob[] {
  const contents = extension ? `**/*.{${extension},${extension.toUpperCase()}}` : "**";
  const literal = pathFrom(from, text);
  const stats = statOf(literal);
  if (stats) return [new Glob(literal, stats.isDirectory() ? contents : "")];
  // Other tools let a leading `**.xml` match at any depth.
  const glob = text.replace(/^\*\*\./, "**/*.");
  if (extension === undefined || glob.endsWith("/")) return parseGlobs(`${glob}/${contents}`, from);
  // A final `**` stands for the files below a folder, and not for a file of that folder's name.
  return parseGlobs(glob.replace(/(^|\/)\*\*$/, "$&/*"), from);
}

export function matches(pattern: Pattern, file: string): boolean {
  return pattern.globs.some((glob) => glob.matches(file)) && !isException(pattern, file);
}

export function isException({ exceptions }: Pattern, file: string): boolean {
  return exceptions.some((glob) => glob.matches(file));
}

/** What a search finds, sorted by path, with the exceptions still in it. */
export function searchFor({ globs }: Pattern, skips?: Skips): Found[] {
  return globs.flatMap((glob) => search(glob, skips)).sort((a, b) => (a.file < b.file ? -1 : a.file > b.file ? 1 : 0));
}
