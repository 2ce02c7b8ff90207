import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of the first of these programs that is installed. If none is, a line says what is skipped. */
export function findProgram(names, skipped) {
  const folders = process.env.PATH.split(delimiter);
  const found = folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => existsSync(path));
  if (found === undefined) process.stderr.write(`Skipping ${skipped}: ${names[0]} is not on the PATH.\n`);
  return found;
}
