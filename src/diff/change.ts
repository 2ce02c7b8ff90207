/**
 * What the comparison reports before there are verdicts. A change is never declared breaking here. It comes with ways
 * to build a document that might show a break, and witness.ts has the validator check those.
 */
import type { Run } from "../fsm/index.js";
import type { ElementDeclaration } from "../schema/index.js";
import type { SourceLocation } from "../support/index.js";
import type { Builder, Draft } from "../sample/index.js";

export type Code =
  | `root-${"added" | "removed"}`
  | `element-${"added" | "removed" | "required" | "optional" | "count" | "order" | "declared"}`
  | `attribute-${"added" | "removed" | "required" | "optional" | "wildcard"}`
  | `content-${"model" | "kind"}`
  | `type-${"added" | "removed" | "abstract" | "alternative"}`
  | `component-${"added" | "removed"}`
  | "final"
  | "process-contents"
  | "nillable"
  | "value"
  | "fixed"
  | "default"
  | "id"
  | "assertion"
  | "identity-constraint"
  | "missing-component"
  | "work-limit";

/** Identifies an edit to the schema: a word for its kind, and then values that are compared by identity. */
export type Cause = readonly [string, ...unknown[]];

export interface Change {
  readonly code: Code;
  readonly message: string;
  readonly hint?: string | undefined;
  /** The attribute or child that it is about, as the last step of a path. */
  readonly step?: string | undefined;
  /** Its location in each schema. The default is that of the element's declaration. */
  readonly old?: SourceLocation | undefined;
  readonly new?: SourceLocation | undefined;
  /** Changes with the same code and locations are merged into one finding, unless this tells them apart. */
  readonly detail?: string | undefined;
  /** Changes that have a cause in common are merged too. */
  readonly causes?: readonly Cause[] | undefined;
  /** The edit itself, if the message tells only one of its effects. */
  readonly summary?: string | undefined;
  /** Its message tells the edit itself, and so is preferred to those of the edit's other effects. */
  readonly statesEdit?: boolean;
  /** It goes without saying once the edit is told. */
  readonly isImplied?: boolean;
  /** How to tell several changes with the same opening in one sentence. */
  readonly list?: { readonly opening: string; readonly item: string; readonly conjunction: "and" | "or" } | undefined;
  /** The child whose particle has gone, or has come. It may have moved from one parent to another. */
  readonly lost?: ElementDeclaration | undefined;
  readonly gained?: ElementDeclaration | undefined;
  /** Absent on a change that is proven compatible. */
  readonly risk?: Risk | undefined;
}

/** How a change might break documents. */
export interface Risk {
  /** Without any, no witness is sought, and the change is undecided. */
  readonly attempts?: readonly Attempt[];
  /** The new schema is certain to refuse the element. Only the rest of the document could prevent a witness. */
  readonly certain?: boolean;
  /** It breaks the schemas that use a component, and so is breaking even without a witness. */
  readonly breaksImporters?: boolean;
  /** Only an error with this code confirms an attempt, wherever in the document it is. */
  readonly expectedCode?: string;
  /** The local names that the change concerns. A key or an assertion that reads one may already forbid the content. */
  readonly names?: readonly string[];
  /** The value or the children that only the old schema accepts. */
  readonly value?: string;
  readonly children?: Run;
}

/** A smallest document that holds the element in question. */
export interface WitnessDraft {
  readonly builder: Builder;
  readonly element: Draft;
  /** From the root down to the parent. */
  readonly ancestors: readonly Draft[];
}

/** Edits the document so that the new schema may refuse it. */
export type Attempt = (witnessDraft: WitnessDraft) => void;

export const LEAVE_UNCHANGED: Attempt = () => undefined;

/** For a change that breaks every document with such an element. */
export const ALWAYS_BREAKS: Risk = { certain: true, attempts: [LEAVE_UNCHANGED] };

export const BREAKS_IMPORTERS: Risk = { breaksImporters: true };

export const UNDECIDED: Risk = {};
