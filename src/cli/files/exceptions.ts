import path from "node:path";
import { statOf } from "./paths.js";

export interface ListedPattern {
  readonly text: string;
  /** The `!` patterns that apply to it, without their `!`. */
  readonly exceptions: readonly string[];
}

/**
 * Pairs each pattern of a list with the `!` patterns after it, so that a later pattern can bring a file back. Those at
 * the very start of the list apply to all. `!(a|b)` is glob syntax, and a name that exists in `folder` is literal.
 */
export function pairWithExceptions(texts: readonly string[], folder: string): ListedPattern[] {
  const isException = texts.map((text) => /^![^(]/.test(text) && !statOf(path.join(folder, text)));
  const first = isException.indexOf(false);
  const all = texts.flatMap((text, index) => (isException[index] ? [{ text: text.slice(1), index }] : []));
  return texts.flatMap((text, own) => {
    const exceptions = all.filter(({ index }) => index > own || index < first).map((exception) => exception.text);
    return isException[own] ? [] : [{ text, exceptions }];
  });
}
