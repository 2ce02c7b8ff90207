/** The syntax tree of a regular expression. */
import type { CharSet } from "./char-set.js";

interface Chars {
  readonly kind: "chars";
  readonly set: CharSet;
}

/** An empty sequence matches the empty string. A choice has at least two children. */
interface Composite<Child> {
  readonly kind: "sequence" | "choice";
  readonly children: readonly Child[];
}

interface Repeat<Child> {
  readonly kind: "repeat";
  readonly body: Child;
  readonly min: number;
  /** May be Infinity. */
  readonly max: number;
  /** Only XPath has reluctant quantifiers. */
  readonly greedy: boolean;
}

export type PatternNode = Chars | Composite<PatternNode> | Repeat<PatternNode>;

/** XPath adds captures, back-references and anchors (Functions and Operators §7.6.1). */
export type XPathPatternNode =
  | Chars
  | Composite<XPathPatternNode>
  | Repeat<XPathPatternNode>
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
