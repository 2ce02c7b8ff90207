/** What XPath adds to the syntax of patterns (Functions and Operators §7.6.1). */
import type { Limits } from "../../support/index.js";
import { CharSet } from "./char-set.js";
import { PatternParser } from "./parser.js";
import { PatternError, type XPathPatternNode } from "./syntax.js";

export interface XPathPatternOptions {
  readonly limits: Readonly<Limits>;
  /** The flag `s`. */
  readonly dotAll: boolean;
  /**
   * The flag `i`. The parsed character sets then hold both cases, so the matcher need ignore case only in
   * back-references.
   */
  readonly ignoreCase: boolean;
  /** The flag `x`. */
  readonly ignoreSpace: boolean;
  /** Allows the `(?:…)` of XPath 3.0. */
  readonly hasPlainGroups?: boolean;
}

/** Throws PatternError for bad syntax, and LimitError. */
export function parseXPathPattern(
  source: string,
  options: XPathPatternOptions,
): { root: XPathPatternNode; groupCount: number } {
  const parser = new XPathPatternParser(options.ignoreSpace ? withoutSpace(source) : source, options);
  return { root: parser.parse(), groupCount: parser.groupCount };
}

/** White space counts only inside a character class. */
function withoutSpace(source: string): string {
  let kept = "";
  let depth = 0;
  let escaped = false;
  for (const character of source) {
    if (depth === 0 && " \t\n\r".includes(character)) continue;
    if (!escaped) depth += Number(character === "[") - Number(character === "]");
    escaped = !escaped && character === "\\";
    kept += character;
  }
  return kept;
}

class XPathPatternParser extends PatternParser {
  groupCount = 0;
  private readonly closedGroups = new Set<number>();
  private readonly dotAll: boolean;
  private readonly hasPlainGroups: boolean;

  constructor(source: string, { limits, dotAll, ignoreCase, hasPlainGroups = false }: XPathPatternOptions) {
    super(source, { version: "1.1", limits });
    this.dotAll = dotAll;
    this.hasPlainGroups = hasPlainGroups;
    this.ignoreCase = ignoreCase;
  }

  protected override escapesAsItself(character: string): boolean {
    return character === "$" || super.escapesAsItself(character);
  }

  protected override takeReluctance(): boolean {
    return this.take("?");
  }

  protected override group(): XPathPatternNode {
    if (this.hasPlainGroups && this.peek(1) === "?" && this.peek(2) === ":") {
      // The colon takes the place of the opening parenthesis.
      this.position += 2;
      return super.group();
    }
    const index = ++this.groupCount;
    const body = super.group();
    this.closedGroups.add(index);
    return { kind: "group", index, body };
  }

  protected override atom(): XPathPatternNode {
    if (this.take("^")) return { kind: "anchor", edge: "start" };
    if (this.take("$")) return { kind: "anchor", edge: "end" };
    if (this.dotAll && this.take(".")) return { kind: "chars", set: CharSet.ANY };
    return this.peek() === "\\" && /[1-9]/.test(this.peek(1) ?? "") ? this.backReference() : super.atom();
  }

  /** A back-reference takes as many digits as still name a group that has been opened. */
  private backReference(): XPathPatternNode {
    const start = this.position++;
    let index = 0;
    do index = index * 10 + Number(this.characters[this.position++]);
    while (/\d/.test(this.peek() ?? "") && index * 10 + Number(this.peek()) <= this.groupCount);
    if (this.closedGroups.has(index)) return { kind: "backReference", index };
    throw new PatternError(`\\${index} refers to no group that ends before it`, start);
  }
}
