/** Branches, pieces and atoms (Datatypes §G.1 to §G.3), by recursive descent. */
import { quote } from "../../support/index.js";
import { CharSet } from "./char-set.js";
import { ClassParser, type PatternOptions } from "./class-parser.js";
import { PatternError, type PatternNode, type XPathPatternNode } from "./syntax.js";
import { multiCharEscape } from "./unicode.js";

type Bounds = readonly [min: number, max: number];

const QUANTIFIERS = new Map<string | undefined, Bounds>([
  ["?", [0, 1]],
  ["*", [0, Infinity]],
  ["+", [1, Infinity]],
]);

/** Throws PatternError for bad syntax, and LimitError. */
export function parsePattern(source: string, options: PatternOptions): PatternNode {
  // Only the subclass for XPath makes the other kinds of node.
  return new PatternParser(source, options).parse() as PatternNode;
}

export class PatternParser extends ClassParser {
  private readonly literals = new Map<number, CharSet>();

  parse(): XPathPatternNode {
    const root = this.regExp();
    if (this.peek() === undefined) return root;
    throw new PatternError('")" closes nothing', this.position, "Write \\) for a parenthesis.");
  }

  protected takeReluctance(): boolean {
    return false;
  }

  protected group(): XPathPatternNode {
    const start = this.position++;
    if (this.peek() === "?") {
      const hint = "There is no look-around, and there are no inline flags. For a group, write plain parentheses.";
      const fault = new PatternError('"(?" has no meaning in XML Schema', start, hint);
      if (this.peek(1) !== ":") throw fault;
      this.foreignSyntax(fault);
      this.position += 2;
    }
    const body = this.nested(() => this.regExp());
    if (this.take(")")) return body;
    throw new PatternError('"(" is never closed', start, "Write \\( for a parenthesis.");
  }

  protected atom(): XPathPatternNode {
    const character = this.peek()!;
    if (character === "(") return this.group();
    if (character === "[") return { kind: "chars", set: this.charClassExpr() };
    if (this.take(".")) return { kind: "chars", set: multiCharEscape(".")! };
    if ("?*+{}]".includes(character)) {
      const fault = "}]".includes(character) ? "closes nothing" : "has nothing to repeat";
      const hint = `Write \\${character} for the character itself.`;
      const error = new PatternError(`"${character}" ${fault}`, this.position, hint);
      if (QUANTIFIERS.has(character) || this.startsCount()) throw error;
      this.foreignSyntax(error);
    }
    const meaning = this.characterOrEscape();
    if (meaning instanceof CharSet) return { kind: "chars", set: meaning };
    if (!this.literals.has(meaning)) this.literals.set(meaning, this.literal(CharSet.of(meaning)));
    return { kind: "chars", set: this.literals.get(meaning)! };
  }

  private regExp(): XPathPatternNode {
    const children = [this.branch()];
    while (this.take("|")) children.push(this.branch());
    return children.length === 1 ? children[0]! : { kind: "choice", children };
  }

  private branch(): XPathPatternNode {
    const children: XPathPatternNode[] = [];
    while (!"|)".includes(this.peek() ?? ")")) children.push(this.piece());
    return children.length === 1 ? children[0]! : { kind: "sequence", children };
  }

  private piece(): XPathPatternNode {
    const body = this.atom();
    const bounds = this.quantifier();
    if (bounds === undefined) return body;
    const greedy = !this.takeReluctance();
    if (QUANTIFIERS.has(this.peek())) {
      const hint = "There are no lazy or possessive quantifiers: leave the second one out.";
      const fault = new PatternError("one quantifier follows another", this.position, hint);
      // A lazy quantifier matches the same whole values as a greedy one. A possessive one does not.
      if (!this.take("?")) throw fault;
      this.foreignSyntax(fault);
    }
    return { kind: "repeat", body, min: bounds[0], max: bounds[1], greedy };
  }

  /** Whether a brace here was meant to start a count, well formed or not, rather than to stand for itself. */
  private startsCount(): boolean {
    return this.peek() === "{" && /[\d, ]/.test(this.peek(1) ?? "");
  }

  private quantifier(): Bounds | undefined {
    const start = this.position;
    const simple = QUANTIFIERS.get(this.peek());
    if (simple !== undefined) this.position++;
    if (simple !== undefined || this.peek() !== "{") return simple;
    if (!this.startsCount()) {
      this.foreignSyntax(badCount(start));
      return undefined;
    }
    this.position++;
    const min = this.takeWhile(/\d/);
    const max = this.take(",") ? this.takeWhile(/\d/) : min;
    if (min === "" || !this.take("}")) throw badCount(start);
    if (max !== "" && BigInt(min) > BigInt(max)) {
      throw new PatternError(`the count ${quote(this.textFrom(start))} runs backwards`, start);
    }
    return [toCount(min), max === "" ? Infinity : toCount(max)];
  }
}

function badCount(offset: number): PatternError {
  return new PatternError("a count must be {n}, {n,} or {n,m}", offset, "Write \\{ for a brace.");
}

/** Counts are capped at the largest safe integer, which no text's length can reach. */
function toCount(digits: string): number {
  return Math.min(Number(digits), Number.MAX_SAFE_INTEGER);
}
