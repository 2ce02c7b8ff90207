/** A pattern facet's expression. It is parsed at once, for its errors, and compiled when it is first used. */
import { LimitError } from "../../support/index.js";
import { countCodePoints, hasLengthWithin } from "../lexical/characters.js";
import { parsePattern, type PatternOptions } from "./parser.js";
import { Machine } from "./machine.js";
import { Matcher } from "./matcher.js";
import type { PatternNode } from "./syntax.js";

export class Pattern {
  readonly root: PatternNode;
  readonly limits: PatternOptions["limits"];
  private matcher: Matcher | undefined;
  /** The lengths that are allowed, where the matcher leaves the counting to this class. */
  private min = 0;
  private max = Infinity;
  private isOnlyLength = false;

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
    const { matcher = this.compile(), min, max } = this;
    const length = text.length <= max && text.length >= 2 * min - 1 ? text.length : countCodePoints(text);
    return length >= min && length <= max && matcher.matches(text);
  }

  /** True only if the well-formed UTF-8 matches, and nearly always then. */
  matchesBytes(bytes: Uint8Array, start: number, end: number): boolean {
    try {
      const { matcher = this.compile(), min, max } = this;
      return (
        hasLengthWithin(bytes, start, end, min, max) && (this.isOnlyLength || matcher.matchesBytes(bytes, start, end))
      );
    } catch (error) {
      // The full check meets the same limit, and reports it at the right place.
      if (error instanceof LimitError) return false;
      throw error;
    }
  }

  private compile(): Matcher {
    let { root } = this;
    if (root.kind === "repeat" && root.body.kind === "chars") {
      // The common `[…]{1,2000}` is a set and a length, and needs no state for each count.
      ({ min: this.min, max: this.max } = root);
      this.isOnlyLength = root.body.set.isSurelyAll;
      root = { ...root, min: 0, max: Infinity };
    }
    return (this.matcher = new Matcher(new Machine(root, this.limits)));
  }
}
