import type { XmlName } from "../../xml/index.js";

const LOGGED_RUNS = 32;
/** Bounds the memory of a stream of ever-new names. */
const COUNTED_NAMES = 1000;

/**
 * The children that an element has had so far, for the `[n]` of paths and for hints.
 *
 * Counting each name in a Map would tax every element for the sake of a rare error. Instead, runs of one name are
 * noted in a short log, which is folded into a Map only when it is full.
 */
export class Siblings {
  count = 0;
  private runs = 0;
  private readonly runNames: XmlName[] = [];
  private readonly runStarts: number[] = [];
  private folded: Map<string, { readonly name: XmlName; count: number }> | undefined = undefined;

  clear(): void {
    this.count = this.runs = 0;
    this.folded = undefined;
  }

  add(name: XmlName): void {
    if (this.runs === 0 || this.runNames[this.runs - 1] !== name) {
      if (this.runs === LOGGED_RUNS) this.fold();
      this.runNames[this.runs] = name;
      this.runStarts[this.runs++] = this.count;
    }
    this.count++;
  }

  /** How many have had this name; undefined if there were too many different names to know. */
  countOf({ expanded }: XmlName): number | undefined {
    let count = this.folded?.get(expanded)?.count ?? 0;
    if (count === 0 && this.folded?.size === COUNTED_NAMES) return undefined;
    for (let run = 0; run < this.runs; run++) {
      if (this.runNames[run]!.expanded === expanded) count += this.runLength(run);
    }
    return count;
  }

  /** The names of all but the latest, in order of first appearance. */
  earlierNames(): XmlName[] {
    const latestIsAlone = this.runLength(this.runs - 1) === 1;
    const names = Array.from(this.folded?.values() ?? [], ({ name }) => name);
    return [...new Set(names.concat(this.runNames.slice(0, this.runs - (latestIsAlone ? 1 : 0))))];
  }

  /** The name of the one before the latest. */
  previousName(): XmlName | undefined {
    return this.runNames[this.runs - (this.runLength(this.runs - 1) === 1 ? 2 : 1)];
  }

  private runLength(run: number): number {
    return (run + 1 < this.runs ? this.runStarts[run + 1]! : this.count) - this.runStarts[run]!;
  }

  private fold(): void {
    this.folded ??= new Map();
    for (let run = 0; run < this.runs; run++) {
      const name = this.runNames[run]!;
      const entry = this.folded.get(name.expanded);
      if (entry !== undefined) entry.count += this.runLength(run);
      else if (this.folded.size < COUNTED_NAMES) this.folded.set(name.expanded, { name, count: this.runLength(run) });
    }
    this.runs = 0;
  }
}
