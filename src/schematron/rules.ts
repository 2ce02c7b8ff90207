/** A compiled Schematron schema. It never changes, and serves any number of documents. */
import type { Limits, RuleInfo, SourceLocation } from "../support/index.js";
import type { Condition, Evaluate } from "../xpath/hosting.js";
import type { RuleRun } from "./expressions/run.js";
import type { MatchIndex } from "./match/index-by-name.js";

/** The attributes of an element that SVRL repeats. */
export type Attributes = Readonly<Record<string, string>>;

export interface RuleSet {
  /** `title`, `phase` and `schemaVersion`. */
  readonly attributes: Attributes;
  readonly namespaces: ReadonlyMap<string, string>;
  /** The identifiers of all its phases. */
  readonly phases: readonly string[];
  /** Those of the phase that it was compiled for. */
  readonly patterns: readonly Pattern[];
  /** The rules of all those patterns, in the order in which they are written. */
  readonly rules: MatchIndex<Rule>;
  /** Some finding may be placed at another node than its context. */
  readonly hasSubjects: boolean;
  readonly limits: Readonly<Limits>;
  readonly slotCount: number;
}

export interface Pattern {
  readonly attributes: Attributes;
}

export interface Rule {
  readonly pattern: Pattern;
  readonly attributes: Attributes;
  readonly location: SourceLocation;
  readonly variables: readonly ((run: RuleRun) => void)[];
  readonly assertions: readonly Assertion[];
}

export interface Assertion {
  /** A `report` gives a finding where its test holds, and an `assert` where it does not. */
  readonly isReport: boolean;
  readonly holds: Condition;
  /** The elements that a document must have for it to give a finding. */
  readonly neededNames: readonly string[];
  readonly isWarning: boolean;
  readonly info: Readonly<RuleInfo>;
  readonly location: SourceLocation;
  readonly subject: Evaluate | undefined;
  readonly message: Evaluate;
  readonly diagnostics: readonly Note[];
  readonly properties: readonly Note[];
}

/** A `diagnostic` or a `property`, as one assertion uses it. */
export interface Note {
  readonly attributes: Attributes;
  readonly language: string | undefined;
  readonly content: Evaluate;
}
