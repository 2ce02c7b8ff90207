import { realpathSync, type Stats, statSync } from "node:fs";
import path from "node:path";
import { pathWithin, withSlashes } from "../../node/paths.js";

export { pathWithin, withSlashes };

/** The path as reports show it: relative to the working folder, unless the absolute path is shorter. */
export function displayPath(file: string): string {
  const absolute = path.resolve(file);
  const relative = path.relative(".", absolute) || ".";
  return relative.length <= absolute.length ? relative : absolute;
}

/** Undefined on any error. The reason is reported later, when opening the file fails. */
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
