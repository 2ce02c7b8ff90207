import path from "node:path";

/** The path with forward slashes. Only Windows needs a change: elsewhere a backslash is part of a name. */
export function withSlashes(file: string, separator: string = path.sep): string {
  return separator === "/" ? file : file.replaceAll(separator, "/");
}

/** The path of `file` relative to `folder`, with forward slashes, or undefined if the file lies outside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = withSlashes(path.relative(folder, file));
  return /^\.\.(\/|$)/.test(relative) || path.isAbsolute(relative) ? undefined : relative;
}
