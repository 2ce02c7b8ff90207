import { CommandError } from "../exit.js";
import { type ListedPattern, pairWithExceptions } from "./exceptions.js";
import { statOf } from "./paths.js";
import type { Extension } from "./pattern.js";
import type { Found } from "./search.js";

const GLOB_SYNTAX = /[*?[{]|[!+@]\(/;

/** What one argument stands for. A file that is named outright may not exist. */
export interface Expansion {
  readonly argument: string;
  readonly kind: "file" | "folder" | "glob";
  readonly found: readonly Found[];
  /** Whether a `!` argument leaves this file out. */
  readonly excludes: (file: string) => boolean;
}

export async function expandArguments(texts: readonly string[], extension: Extension): Promise<Expansion[]> {
  if (texts.includes("")) throw new CommandError("An empty argument names no file.");
  const all = await Promise.all(pairWithExceptions(texts, ".").map((listed) => expand(listed, extension)));
  const kept = all.filter(({ argument, kind, excludes }) => kind !== "file" || !excludes(argument));
  if (kept.length === 0) throw new CommandError('The arguments that start with "!" leave no file.');
  return kept;
}

/** The glob library is loaded only if there is something to match. */
async function expand(listed: ListedPattern, extension: Extension): Promise<Expansion> {
  const argument = listed.text;
  const stats = statOf(argument);
  const isFile = stats ? !stats.isDirectory() : !GLOB_SYNTAX.test(argument);
  const kind = isFile ? "file" : stats ? "folder" : "glob";
  const itself = [{ file: argument }];
  if (isFile && listed.exceptions.length === 0) return { argument, kind, found: itself, excludes: () => false };
  const { isException, parsePattern, searchFor } = await import("./pattern.js");
  const pattern = parsePattern(listed, ".", extension);
  return {
    argument,
    kind,
    found: isFile ? itself : searchFor(pattern),
    excludes: (file) => isException(pattern, file),
  };
}

/** Says why a search left no file to examine. */
export function nothingFound({ kind, found }: Expansion, extension: Extension): string {
  if (found.length > 0) return "Every file that this matches is ignored.";
  return kind === "folder" ? `There is no .${extension} file in this folder.` : "No file matches this pattern.";
}
