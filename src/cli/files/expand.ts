import { CommandError } from "../exit.js";
import { statOf } from "./paths.js";
import type { Extension } from "./pattern.js";

const GLOB_SYNTAX = /[*?[{]|[!+@]\(/;

/** A file that was named outright (and may not exist), or what a search found. */
export interface Expansion {
  readonly kind: "file" | "folder" | "glob";
  readonly files: readonly string[];
}

/** The files that one argument stands for. The glob libraries are loaded only if there is something to search. */
export async function expandArgument(argument: string, extension: Extension): Promise<Expansion> {
  if (argument === "") throw new CommandError("An empty argument names no file.");
  const stats = statOf(argument);
  if (stats ? !stats.isDirectory() : !GLOB_SYNTAX.test(argument)) return { kind: "file", files: [argument] };
  const { filesOf, parsePattern } = await import("./pattern.js");
  return { kind: stats ? "folder" : "glob", files: filesOf(parsePattern(argument, ".", extension)) };
}

/** Says that a search found nothing. */
export function nothingFound({ kind }: Expansion, extension: Extension): string {
  return kind === "folder" ? `There is no .${extension} file in this folder.` : "No file matches this pattern.";
}
