/** Searches the disk for a glob's matches, and reports whatever may have kept one from being found. */
import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import path from "node:path";
import { describeFileError, isFileError } from "./errors.js";
import type { Glob, Positions } from "./glob.js";
import { pathWithin, realPathOf } from "./paths.js";

export interface Found {
  readonly file: string;
  /** A sentence that says why this file, link or folder cannot be read. */
  readonly problem?: string;
}

/** A broken link with no extension, unlike one called README.md, may have led to a folder of matches. */
const HAS_EXTENSION = /.\.[a-z]\w*$/i;

/** Whether a search should pass over a file, or over a folder with all that it holds. */
export type Skips = (file: string, isFolder: boolean) => boolean;

export function search(glob: Glob, skips?: Skips): Found[] {
  const found: Found[] = [];

  /** @param trail The real paths of the folders that the search has come through. */
  function visitFolder(folder: string, positions: Positions, trail: readonly string[]): void {
    const real = realPathOf(folder);
    // A link back up would lead the search round in a circle.
    if (trail.some((above) => pathWithin(real, above) !== undefined)) return;
    const entries = attempt(() => readdirSync(folder, { withFileTypes: true }));
    if (typeof entries === "string") {
      found.push({ file: folder, problem: `The folder cannot be read: ${entries}.` });
      return;
    }
    const longerTrail = [...trail, real];
    for (const entry of entries) visitEntry(folder, entry, glob.step(positions, entry.name, true), longerTrail);
  }

  function visitEntry(folder: string, entry: Dirent, positions: Positions, trail: readonly string[]): void {
    if (positions.length === 0) return;
    const file = path.join(folder, entry.name);
    const target = entry.isSymbolicLink() ? attempt(() => statSync(file)) : entry;
    const mayMatter = glob.isMatch(positions) || typeof target === "string" || target.isDirectory();
    if (!mayMatter || skips?.(file, typeof target !== "string" && target.isDirectory())) return;
    if (typeof target === "string") {
      if (glob.isMatch(positions) || !HAS_EXTENSION.test(entry.name)) {
        found.push({ file, problem: `The link cannot be followed: ${target}.` });
      }
    } else if (target.isDirectory()) {
      if (glob.canGoDeeper(positions)) visitFolder(file, positions, trail);
    } else if (glob.isMatch(positions)) {
      found.push(target.isFile() ? { file } : { file, problem: `This is ${kindOf(target)}, so it is not read.` });
    }
  }

  if (glob.isMatch(glob.start)) return [{ file: glob.base }];
  visitFolder(path.join(glob.base, "."), glob.start, []);
  return found;
}

/** The action's result, or why the system refused it. */
function attempt<T extends object>(action: () => T): T | string {
  try {
    return action();
  } catch (error) {
    if (isFileError(error)) return describeFileError(error);
    throw error;
  }
}

function kindOf(file: Dirent | Stats): string {
  return file.isFIFO() ? "a pipe" : file.isSocket() ? "a socket" : "a device";
}
