import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { readRegularFile } from "../../node/files.js";
import { cached } from "../../support/index.js";
import { isFileError } from "./errors.js";
import { pathWithin, statOf } from "./paths.js";

/** What Git ignores below a folder: by each .gitignore from the repository's top down, and by .git/info/exclude. */
export class GitIgnore {
  private readonly root: string;
  private readonly top: string;
  private readonly patterns = new Map<string, Ignore | undefined>();
  private readonly ignoredFolders = new Map<string, boolean>();

  /** @param root This folder is never ignored itself, and neither is anything outside it. */
  constructor(root: string) {
    this.root = path.resolve(root);
    this.top = foldersUp(this.root).find((folder) => statOf(path.join(folder, ".git"))) ?? this.root;
    this.keepFolder(this.root);
  }

  readonly ignores = (file: string, isFolder: boolean): boolean => {
    const absolute = path.resolve(file);
    if (!pathWithin(this.root, absolute)) return false;
    if (!isFolder) return this.decide(absolute, "");
    return cached(this.ignoredFolders, absolute, () => this.decide(absolute, "/"));
  };

  /** Nothing in an ignored folder can be brought back. Otherwise the nearest file with a matching pattern decides. */
  private decide(file: string, suffix: "" | "/"): boolean {
    if (this.ignores(path.dirname(file), true)) return true;
    for (const folder of this.foldersAbove(file)) {
      const verdict = this.patternsOf(folder)?.test(pathWithin(folder, file)! + suffix);
      if (verdict?.ignored) return true;
      if (!verdict?.unignored) continue;
      if (suffix === "/") this.keepFolder(file);
      break;
    }
    return false;
  }

  /** The library tests a path's folders too, so the files further up must be told of a folder that is brought back. */
  private keepFolder(kept: string): void {
    for (const folder of this.foldersAbove(kept)) {
      const names = pathWithin(folder, kept)!
        .replace(/[\\*?[]/g, "\\$&")
        .split("/");
      this.patternsOf(folder)?.add(names.map((_, index) => `!/${names.slice(0, index + 1).join("/")}/`));
    }
  }

  private foldersAbove(file: string): string[] {
    const folders = foldersUp(file);
    return folders.slice(1, folders.indexOf(this.top) + 1);
  }

  private patternsOf(folder: string): Ignore | undefined {
    return cached(this.patterns, folder, () => {
      const names = folder === this.top ? [".git/info/exclude", ".gitignore"] : [".gitignore"];
      const text = names.map((name) => textOf(path.join(folder, name))).join("\n");
      return text.trim() === "" ? undefined : ignore({ ignoreCase: false, allowRelativePaths: true }).add(text);
    });
  }
}

/** The path itself, and each folder above it. */
function foldersUp(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [file] : [file, ...foldersUp(parent)];
}

/** Git passes over a file of patterns that it cannot read. More is then searched, never less. */
function textOf(file: string): string {
  try {
    return statOf(file)?.isFile() ? new TextDecoder().decode(readRegularFile(file)) : "";
  } catch (error) {
    if (isFileError(error)) return "";
    throw error;
  }
}
