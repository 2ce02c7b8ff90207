/** The syntax tree of a regular expression. */
import type { CharSet } from "./char-set.js";

export type PatternNode =
  | { readonly kind: "chars"; readonly set: CharSet }
  /** An empty sequence matches the empty string. */
  | { readonly kind: "sequence"; readonly children: readonly PatternNode[] }
  | { readonly kind: "choice"; readonly children: readonly PatternNode[] }
  | {
      readonly kind: "repeat";
      readonly body: PatternNode;
      readonly min: number;
      /** May be Infinity. */
      readonly max: number;
      readonly greedy: boolean;
    };

/** XPath adds captures, back-references and anchors (Functions and Operators §7.6.1). */
export type XPathPatternNode =
  | Extract<PatternNode, { kind: "chars" }>
  | { readonly kind: "sequence" | "choice"; readonly children: readonly XPathPatternNode[] }
  | (Omit<Extract<PatternNode, { kind: "repeat" }>, "body"> & { readonly body: XPathPatternNode })
  /** Groups count from 1, by their opening parenthesis. */
  | { readonly kind: "group"; readonly index: number; readonly body: XPathPatternNode }
  | { readonly kind: "backReference"; readonly index: number }
  | { readonly kind: "anchor"; readonly edge: "start" | "end" };

export class PatternError extends Error {
  override readonly name = "PatternError";

  /**
   * @param message A clause, such as `"(" is never closed`.
   * @param offset From 0, in code points.
   */
  constructor(
    message: string,
    readonly offset: number,
    readonly hint?: string,
  ) {
    super(message);
  }
}
