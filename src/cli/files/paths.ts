import { realpathSync, type Stats, statSync } from "node:fs";
import path from "node:path";

/** With forward slashes on every platform. Elsewhere than on Windows, a backslash is part of a name. */
export function withSlashes(file: string, separator: string = path.sep): string {
  return separator === "/" ? file : file.replaceAll(separator, "/");
}

/** The way from `folder` down to `file`, with forward slashes, or undefined if the file lies outside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = withSlashes(path.relative(folder, file));
  return /^\.\.(\/|$)/.test(relative) || path.isAbsolute(relative) ? undefined : relative;
}

/** A path that we worked out ourselves, as a person would type it here: relative, unless that is longer. */
export function displayPath(file: string): string {
  const absolute = path.resolve(file);
  const relative = path.relative(".", absolute) || ".";
  return relative.length <= absolute.length ? relative : absolute;
}

/** Undefined wherever the system refuses; whoever then opens the file learns why. */
export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The absolute path with its links followed, or as it stands if it leads nowhere. */
export function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}

/** A text that changes when a file is written, replaced, created or deleted. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "absent";
}
