/** A pattern facet's expression. It is parsed at once, for its errors, and compiled when it is first used. */
import { countCodePoints } from "../lexical/characters.js";
import { parsePattern, type PatternOptions } from "./parser.js";
import { Machine } from "./machine.js";
import { Matcher } from "./matcher.js";
import type { PatternNode } from "./syntax.js";

export class Pattern {
  readonly root: PatternNode;
  readonly limits: PatternOptions["limits"];
  private matcher: Pick<Matcher, "matches"> | undefined;

  /** Throws PatternError for bad syntax, and LimitError. */
  constructor(
    readonly source: string,
    options: PatternOptions,
  ) {
    this.root = parsePattern(source, options);
    this.limits = options.limits;
  }

  /** Whether the whole text matches, in time linear in its length. May throw LimitError. */
  matches(text: string): boolean {
    return (this.matcher ??= this.compile()).matches(text);
  }

  private compile(): Pick<Matcher, "matches"> {
    const { root, limits } = this;
    if (root.kind !== "repeat" || root.body.kind !== "chars") return new Matcher(new Machine(root, limits));
    // The common `[…]{1,2000}` is a set and a length, and needs no state for each count.
    const uncounted = new Matcher(new Machine({ ...root, min: 0, max: Infinity }, limits));
    return {
      matches(text) {
        const length = text.length <= root.max && text.length >= 2 * root.min - 1 ? text.length : countCodePoints(text);
        return length >= root.min && length <= root.max && uncounted.matches(text);
      },
    };
  }
}
