/** A name, a folder or a glob. What exists on disk is taken literally, whatever characters it holds. */
import path from "node:path";
import picomatch from "picomatch";
import { globSync } from "tinyglobby";
import { pathWithin, realPathOf, statOf, withSlashes } from "./paths.js";

export type Extension = "xml" | "xsd";

/** A glob below a literal folder, or with no glob, the one file `base`. */
export interface Pattern {
  readonly base: string;
  readonly glob: string | undefined;
}

/** @param from The folder that a relative `text` starts in. A folder stands for its files with `extension`. */
export function parsePattern(text: string, from: string, extension: Extension, separator: string = path.sep): Pattern {
  const locate = (name: string) => (path.isAbsolute(name) ? name : path.join(from, name));
  const slashed = withSlashes(text, separator);
  const stats = statOf(locate(slashed));
  if (stats?.isDirectory()) return { base: locate(slashed), glob: `**/*.{${extension},${extension.toUpperCase()}}` };
  if (stats) return { base: locate(slashed), glob: undefined };
  // The longest run of folders that exists is literal too, so that "Data (old)/*.xml" works.
  for (const { index } of [...slashed.matchAll(/\//g)].reverse()) {
    const base = locate(slashed.slice(0, index + 1));
    if (statOf(base)?.isDirectory()) return { base, glob: slashed.slice(index + 1) };
  }
  return { base: from, glob: slashed };
}

/** The files, sorted. As in a shell, wildcards pass over hidden names; they pass over node_modules too. */
export function filesOf({ base, glob }: Pattern): string[] {
  if (glob === undefined) return [base];
  if (glob === "") return [];
  const ignore = glob.includes("node_modules") ? [] : ["**/node_modules/**"];
  const isLoop = loopFinder(base);
  return globSync(glob, { cwd: base, ignore, expandDirectories: false })
    .filter((match) => !isLoop(path.dirname(match)))
    .sort()
    .map((match) => path.join(base, match));
}

/** Tells whether the way down to a folder takes a link back up. The search goes round such a loop once. */
function loopFinder(base: string): (folder: string) => boolean {
  const verdicts = new Map<string, boolean>();
  const leadsBack = (folder: string) => {
    const steps = folder.split("/").filter((step) => step !== ".");
    const trail: string[] = [];
    for (let length = steps.lastIndexOf("..") + 1; length <= steps.length; length++) {
      const real = realPathOf(path.join(base, ...steps.slice(0, length)));
      if (trail.some((above) => pathWithin(real, above) !== undefined)) return true;
      trail.push(real);
    }
    return false;
  };
  return (folder) => {
    if (!verdicts.has(folder)) verdicts.set(folder, leadsBack(folder));
    return verdicts.get(folder)!;
  };
}

export function matcherOf({ base, glob }: Pattern): (file: string) => boolean {
  if (glob === undefined) return (file) => pathWithin(base, file) === "";
  if (glob === "") return () => false;
  const matches = picomatch(glob, { dot: true, nonegate: true });
  return (file) => matches(pathWithin(base, file) ?? "");
}
