/**
 * Finds rules that are unchanged, but depend on something that has changed. A key over strings may find duplicates once
 * they are numbers, an assertion may see a new default, and an IDREF dangles once its target is no longer an ID. The
 * walk records such changes of meaning and such rules, and they are matched once the whole graph is known.
 */
import type { IdentityConstraint } from "../schema/index.js";
import { cached, groupBy, type SourceLocation } from "../support/index.js";
import { UNDECIDED, type Cause, type Code } from "./change.js";
import type { Occurrence } from "./comparison.js";
import { reachableFrom, type ElementPair, type Pair, type TypePair } from "./graph.js";
import { nameOf } from "./wording.js";

/** A change that leaves documents valid by itself, but alters what a key or an assertion sees. */
export interface MeaningChange {
  readonly at: ElementPair | TypePair;
  /**
   * - `value`: the same text has another value.
   * - `annotation`: the same value has another built-in type.
   * - `structure`: the content of the element's ancestors may look different too.
   * - `nillable`: the element has become nillable.
   * - `key`: a key that a keyref may refer to is gone.
   * - `inheritance`: an inheritable attribute has changed.
   */
  readonly kind: "value" | "annotation" | "structure" | "nillable" | "key" | "inheritance";
  /** The local name of the element or attribute; undefined for whatever a wildcard matches. */
  readonly name: string | undefined;
  readonly key?: IdentityConstraint;
  readonly causes: readonly Cause[];
}

/** An assertion, an identity constraint or a type alternative, as a finding names it. */
export interface Rule {
  readonly code: Code;
  /** Such as `The key "orderKey"`. */
  readonly subject: string;
  readonly old?: SourceLocation;
  readonly new: SourceLocation;
}

/** Whether a change of meaning could affect a rule. */
export type DependsOn = (change: Pick<MeaningChange, "kind" | "name" | "key">) => boolean;

interface UnchangedRule {
  readonly element: ElementPair;
  /** The pair within which the rule looks. Absent for a type alternative, which reads inherited attributes. */
  readonly scope: Pair | undefined;
  readonly dependsOn: DependsOn;
  readonly rule: Rule;
}

const ASPECTS: Record<MeaningChange["kind"], string> = {
  value: "the type or default of",
  annotation: "the type of",
  structure: "the declaration or default of",
  nillable: "the nillability of",
  key: "the scope of the key",
  inheritance: "what is inherited of",
};

export class IndirectEffects {
  /** Whether any value is an IDREF under the new schema. */
  hasReferences = false;
  /** Values that are no longer IDs. Each has two wordings, of which `hasReferences` picks one at the end. */
  readonly lostIds: { readonly harmless: Occurrence; readonly harmful: Occurrence }[] = [];
  private readonly changes: MeaningChange[] = [];
  private readonly rules: UnchangedRule[] = [];

  addChange(change: MeaningChange): void {
    this.changes.push(change);
  }

  addRule(element: ElementPair, scope: Pair, dependsOn: DependsOn, rule: Rule): void {
    this.rules.push({ element, scope, dependsOn, rule });
  }

  addRuleOnInherited(element: ElementPair, dependsOn: DependsOn, rule: Rule): void {
    this.rules.push({ element, scope: undefined, dependsOn, rule });
  }

  /**
   * A change for each rule and each edit that may affect it, and for each lost ID.
   * @param causesOf The edits behind a change of meaning, with a text that is equal for the same ones.
   */
  findAffected(causesOf: (change: MeaningChange) => { causes: readonly Cause[]; key: string }): Occurrence[] {
    const reaches = new Map<Pair, Set<Pair>>();
    const edits = this.rules.length === 0 ? [] : [...groupBy(this.changes, (change) => causesOf(change).key)];
    const affected = this.rules.flatMap(({ element, scope, dependsOn, rule: { subject, ...rule } }) => {
      const isInScope = ({ at, kind }: MeaningChange) =>
        scope === undefined
          ? kind === "inheritance"
          : kind !== "inheritance" && cached(reaches, scope, () => reachableFrom(scope)).has(at);
      return edits.flatMap(([detail, changes]): Occurrence[] => {
        const found = changes.find((candidate) => dependsOn(candidate) && isInScope(candidate));
        if (found === undefined) return [];
        const message = `${subject} of ${nameOf(element)} is the same, but ${ASPECTS[found.kind]} ${found.name ?? "what a wildcard takes"} has changed, so it may no longer hold.`;
        const change = { ...rule, message, detail, causes: causesOf(found).causes, risk: UNDECIDED };
        return [{ change, element, choice: undefined, owner: scope ?? element }];
      });
    });
    return [...affected, ...this.lostIds.map(({ harmless, harmful }) => (this.hasReferences ? harmful : harmless))];
  }
}
