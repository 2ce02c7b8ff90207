/** What the rules report. A rule never says "breaking": it says how to try, and the validator has the last word. */
import type { Run } from "../fsm/index.js";
import type { SourceLocation } from "../support/index.js";
import type { Builder, Draft } from "../sample/index.js";

export type Code =
  | `root-${"added" | "removed"}`
  | `element-${"added" | "removed" | "required" | "optional" | "count" | "order" | "declared"}`
  | `attribute-${"added" | "removed" | "required" | "optional" | "wildcard"}`
  | `content-${"model" | "kind"}`
  | `type-${"added" | "removed" | "abstract" | "alternative"}`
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

export interface Change {
  readonly code: Code;
  readonly message: string;
  readonly hint?: string | undefined;
  /** The attribute or child that it is about, as the last step of a path. */
  readonly step?: string | undefined;
  /** Left out, the position is that of the element's declaration. */
  readonly old?: SourceLocation | undefined;
  readonly new?: SourceLocation | undefined;
  /** Changes with one code and the same positions are one finding, unless this tells them apart. */
  readonly detail?: string | undefined;
  /** It is one finding with all others that have its code and its old position. */
  readonly grouped?: boolean;
  /** Absent on a change that is proven compatible. */
  readonly risk?: Risk | undefined;
}

export interface Risk {
  readonly attempts?: readonly Attempt[];
  /** The element alone is certain to be refused, so that only its surroundings could prevent a witness. */
  readonly certain?: boolean;
  /** Only an error with this code confirms an attempt, wherever in the document it is. */
  readonly shownBy?: string;
  /** The local names that the change turns on. A key or an assertion that reads one might rule the change out. */
  readonly names?: readonly string[];
  readonly value?: string;
  readonly children?: Run;
}

/** A smallest document that holds the element in question. */
export interface Scene {
  readonly builder: Builder;
  readonly element: Draft;
  /** The root first. */
  readonly ancestors: readonly Draft[];
}

/** Changes the scene so that the new schema may refuse it. */
export type Attempt = (scene: Scene) => void;

export const AS_IT_IS: Attempt = () => undefined;

/** For a change that any such element shows. */
export const ALWAYS: Risk = { certain: true, attempts: [AS_IT_IS] };

export const UNDECIDED: Risk = {};
