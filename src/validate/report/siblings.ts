import { isSameName } from "../../support/index.js";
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
  private folded: NameCounts | undefined = undefined;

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
  countOf(name: XmlName): number | undefined {
    let count = this.folded?.countOf(name) ?? 0;
    if (count === 0 && this.folded?.names.length === COUNTED_NAMES) return undefined;
    for (let run = 0; run < this.runs; run++) {
      if (isSameName(this.runNames[run]!, name)) count += this.runLength(run);
    }
    return count;
  }

  /** The names of all but the latest, in order of first appearance. */
  earlierNames(): XmlName[] {
    const latestIsAlone = this.runLength(this.runs - 1) === 1;
    const names = this.folded?.names ?? [];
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
    this.folded ??= new NameCounts();
    for (let run = 0; run < this.runs; run++) this.folded.add(this.runNames[run]!, this.runLength(run));
    this.runs = 0;
  }
}

/** Keyed by namespace and then by local name, so that a long namespace is not hashed again for each name in it. */
class NameCounts {
  /** In order of first appearance. */
  readonly names: XmlName[] = [];
  private readonly counts = new Map<string, Map<string, number>>();

  countOf({ namespace, local }: XmlName): number {
    return this.counts.get(namespace)?.get(local) ?? 0;
  }

  add(name: XmlName, times: number): void {
    const count = this.countOf(name);
    if (count === 0 && this.names.length === COUNTED_NAMES) return;
    if (count === 0) this.names.push(name);
    const byLocal = this.counts.get(name.namespace) ?? new Map<string, number>();
    this.counts.set(name.namespace, byLocal.set(name.local, count + times));
  }
}
