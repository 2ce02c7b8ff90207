/**
 * The one matcher of paths. A glob is matched a name at a time, so that a search can tell which folders may hold a
 * match: it enters only those, and only those count when they cannot be read.
 */
import path from "node:path";
import picomatch from "picomatch";
import { pathWithin, statOf } from "./paths.js";

/** One part of a glob, between slashes. */
interface Segment {
  /** The segment is `**`, which takes any number of names. */
  readonly repeats: boolean;
  readonly matches: (name: string) => boolean;
  /** A search passes over hidden names and node_modules, unless the glob spells them out. */
  readonly passesOver: (name: string) => boolean;
}

/** The indexes of the segments that may take the next name. The number of segments stands for a whole match. */
export type Positions = readonly number[];

export class Glob {
  private readonly segments: readonly Segment[];

  /** @param base A literal path, below which `text` is matched. With no `text`, the glob matches `base` alone. */
  constructor(
    readonly base: string,
    text: string,
  ) {
    const parts = text.split("/").filter((part) => part !== "" && part !== ".");
    this.segments = parts.map((part) => segmentOf(part, text.includes("node_modules")));
  }

  get start(): Positions {
    return this.withSkips([0]);
  }

  matches(file: string): boolean {
    const below = pathWithin(this.base, file);
    if (below === undefined) return false;
    const names = below === "" ? [] : below.split("/");
    return this.isMatch(names.reduce((positions, name) => this.step(positions, name, false), this.start));
  }

  step(positions: Positions, name: string, isSearch: boolean): Positions {
    return this.withSkips(
      positions.flatMap((index) => {
        const segment = this.segments[index];
        if (!segment?.matches(name) || (isSearch && segment.passesOver(name))) return [];
        return segment.repeats ? index : index + 1;
      }),
    );
  }

  isMatch(positions: Positions): boolean {
    return positions.includes(this.segments.length);
  }

  canGoDeeper(positions: Positions): boolean {
    return positions.some((index) => index < this.segments.length);
  }

  /** Adds the positions after each `**`, since it may take no name at all. */
  private withSkips(positions: Positions): Positions {
    const all = new Set(positions);
    for (const index of all) if (this.segments[index]?.repeats) all.add(index + 1);
    return [...all];
  }
}

function segmentOf(text: string, wantsNodeModules: boolean): Segment {
  const repeats = text === "**";
  const wantsHidden = /(^|[{,(|])[\\[]?\./.test(text);
  return {
    repeats,
    // Without `posix`, picomatch takes the "!" of `[!a]` for a member of the class.
    matches: repeats ? () => true : picomatch(text, { dot: true, nonegate: true, posix: true, flags: "s" }),
    passesOver: (name) => (name.startsWith(".") ? !wantsHidden : name === "node_modules" && !wantsNodeModules),
  };
}

/** An innermost `{a,b}`, or `@(a|b)` with or without its `@`. */
const ALTERNATIVES = /(?<!\\)\{([^{}]*,[^{}]*)\}|(?<![\\!?*+@])@?\(([^()]*\|[^()]*)\)/;
const SLASH_IN_BRACKETS = /\{.*\/.*\}|\(.*\/.*\)/;

/** The globs that `text` stands for in the folder `from`: several, if it has alternatives that may hold a slash. */
export function parseGlobs(text: string, from: string): Glob[] {
  const [base, rest] = splitAtLastFolder(text, from);
  const group = SLASH_IN_BRACKETS.test(rest) ? ALTERNATIVES.exec(rest) : null;
  if (group === null) return [new Glob(base, path.posix.normalize(rest))];
  const [before, after] = [rest.slice(0, group.index), rest.slice(group.index + group[0].length)];
  const choices = group[1]?.split(",") ?? group[2]!.split("|");
  return choices.flatMap((choice) => parseGlobs(before + choice + after, base));
}

/** The longest run of folders that exists is taken literally, so that "Data (old)/*.xml" works. */
function splitAtLastFolder(text: string, from: string): [base: string, rest: string] {
  for (const { index } of [...text.matchAll(/\//g)].reverse()) {
    const base = pathFrom(from, text.slice(0, index + 1));
    if (statOf(base)?.isDirectory()) return [base, text.slice(index + 1)];
  }
  return [from, text];
}

export function pathFrom(folder: string, name: string): string {
  return path.isAbsolute(name) ? name : path.join(folder, name);
}
