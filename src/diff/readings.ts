/**
 * Rules that stay the same while what they read does not. A key over strings may find duplicates once they are
 * numbers, an assertion sees a default that it did not, an IDREF dangles once its target is no ID. The walk notes such
 * shifts of meaning and the rules that watch for them, and they are matched when the whole graph is known.
 */
import type { IdentityConstraint } from "../schema/index.js";
import type { SourceLocation } from "../support/index.js";
import { cached } from "../sample/index.js";
import { UNDECIDED, type Code } from "./change.js";
import type { Sighting } from "./comparison.js";
import { within, type ElementPair, type Pair } from "./graph.js";

export interface Shift {
  readonly at: Pair;
  /**
   * `value`: the same text has another value. `annotation`: the same value has another built-in type. `structure`: what
   * an ancestor holds may differ too. `key`: a table that a keyref may need has gone.
   */
  readonly kind: "value" | "annotation" | "structure" | "nillable" | "key" | "inheritance";
  /** A local name; undefined for whatever a wildcard takes. */
  readonly name: string | undefined;
  readonly key?: IdentityConstraint;
}

export interface Rule {
  readonly code: Code;
  /** Such as `The key "orderKey"`. */
  readonly subject: string;
  readonly old?: SourceLocation;
  readonly new: SourceLocation;
}

export type Reader = (shift: Pick<Shift, "kind" | "name" | "key">) => boolean;

interface Watcher {
  readonly element: ElementPair;
  /** Absent where it reads the attributes of ancestors. */
  readonly scope: Pair | undefined;
  readonly reads: Reader;
  readonly rule: Rule;
}

const CAUSES: Record<Shift["kind"], string> = {
  value: "the type or default of",
  annotation: "the type of",
  structure: "the declaration or default of",
  nillable: "the nillability of",
  key: "the scope of the key",
  inheritance: "what is inherited of",
};

export class Readings {
  /** Some value is an IDREF under the new schema. */
  hasReferences = false;
  /** Each is compatible only if nothing refers to it. */
  readonly lostIds: { readonly harmless: Sighting; readonly harmful: Sighting }[] = [];
  private readonly shifts: Shift[] = [];
  private readonly watchers: Watcher[] = [];

  shift(shift: Shift): void {
    this.shifts.push(shift);
  }

  watch(element: ElementPair, scope: Pair, reads: Reader, rule: Rule): void {
    this.watchers.push({ element, scope, reads, rule });
  }

  watchInherited(element: ElementPair, reads: Reader, rule: Rule): void {
    this.watchers.push({ element, scope: undefined, reads, rule });
  }

  doubts(): Sighting[] {
    const reaches = new Map<Pair, Set<Pair>>();
    const doubts = this.watchers.flatMap(({ element, scope, reads, rule: { subject, ...rule } }): Sighting[] => {
      const isSeen = ({ at, kind }: Shift) =>
        scope === undefined
          ? kind === "inheritance"
          : kind !== "inheritance" && cached(reaches, scope, () => within(scope)).has(at);
      const shift = this.shifts.find((candidate) => reads(candidate) && isSeen(candidate));
      if (shift === undefined) return [];
      const message = `${subject} of ${element.name.local} is the same, but ${CAUSES[shift.kind]} ${shift.name ?? "what a wildcard takes"} has changed, so it may no longer hold.`;
      return [{ change: { ...rule, message, risk: UNDECIDED }, element, form: undefined, owner: scope ?? element }];
    });
    return [...doubts, ...this.lostIds.map(({ harmless, harmful }) => (this.hasReferences ? harmful : harmless))];
  }
}
