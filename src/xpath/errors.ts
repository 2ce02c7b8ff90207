import { likelyMeant } from "../support/index.js";

/** A static, type or dynamic error, with its code from XPath 2.0 §F or Functions and Operators §C. */
export class XPathError extends Error {
  override readonly name = "XPathError";

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A general comparison set a number against untyped text that is no number (XPath 2.0 §3.5.2). */
export class NotANumberError extends XPathError {}

/** A position in the text of an expression. */
export interface SourcePosition {
  readonly source: string;
  /** From 0, in UTF-16 units. */
  readonly offset: number;
}

/**
 * @param problem A clause such as "There is no function cuont()".
 * @param advice A sentence, or nothing.
 */
export function staticError(code: string, position: SourcePosition, problem: string, advice = ""): XPathError {
  const { source, offset } = position;
  const where = offset < source.length ? `character ${Array.from(source.slice(0, offset)).length + 1}` : "the end";
  return new XPathError(code, `${problem} (at ${where} of the expression).${advice && ` ${advice}`}`);
}

/** "Did you mean count()?", or nothing when no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>, show = (meant: string) => meant): string {
  const meant = likelyMeant(word, candidates, (candidate) => candidate);
  return meant === undefined ? "" : `Did you mean ${show(meant)}?`;
}
