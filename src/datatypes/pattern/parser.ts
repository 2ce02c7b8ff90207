/** Parses the regular expressions of XML Schema (Datatypes §G), by recursive descent. */
import { cached, likelyMeant, LimitError, type Limits, quote, type XsdVersion } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import { CharSet, type CodePointRange } from "./char-set.js";
import { PatternError, type PatternNode, type XPathPatternNode } from "./syntax.js";
import { blockNamed, categoryNamed, multiCharEscape, unicodeBlocks, withCaseVariants } from "./unicode.js";

export interface PatternOptions {
  readonly version: XsdVersion;
  readonly limits: Readonly<Limits>;
  /**
   * Called for syntax that XML Schema lacks but that has one plain meaning in other regular expression languages, such
   * as `\$`. The pattern is then given that meaning. Without this callback such a fault is thrown like any other.
   */
  readonly onForeignSyntax?: (fault: PatternError) => void;
}

const CONTROL_ESCAPES = new Map([
  ["n", 0x0a],
  ["r", 0x0d],
  ["t", 0x09],
]);
const ESCAPED_AS_ITSELF = "\\|.?*+(){}-[]^";
const HYPHEN = 0x2d;
const HYPHEN_HINT = "Write \\- for a hyphen.";

/** How many hexadecimal digits follow `\x` and `\u` in other languages. */
const HEX_DIGITS = new Map([
  ["x", 2],
  ["u", 4],
]);

function hintForEscape(letter: string): string | undefined {
  if (HEX_DIGITS.has(letter)) return "Write the character itself, or an XML reference such as &#x20AC;.";
  if ("AZzbB".includes(letter)) return "A pattern always matches the whole value, and has no anchors.";
  if (/\d/.test(letter)) return "A pattern has no back-references.";
  return /\p{L}/u.test(letter) ? undefined : `Write ${letter} without the backslash.`;
}

/**
 * The base class of the pattern parser. It keeps the position in the text, and reads escapes and character classes
 * (Datatypes §G.4).
 */
class ClassParser {
  protected readonly characters: readonly string[];
  protected position = 0;
  protected ignoreCase = false;
  private depth = 0;

  constructor(
    source: string,
    private readonly options: PatternOptions,
  ) {
    const { patternSize } = options.limits;
    if (source.length > patternSize) throw new LimitError("patternSize", patternSize, "A pattern is too long");
    this.characters = Array.from(source);
  }

  protected peek(ahead = 0): string | undefined {
    return this.characters[this.position + ahead];
  }

  protected take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  protected takeWhile(allowed: RegExp): string {
    const start = this.position;
    while (allowed.test(this.peek() ?? "")) this.position++;
    return this.textFrom(start);
  }

  protected textFrom(start: number): string {
    return this.characters.slice(start, this.position).join("");
  }

  protected foreignSyntax(fault: PatternError): void {
    const { onForeignSyntax } = this.options;
    if (onForeignSyntax === undefined) throw fault;
    onForeignSyntax(fault);
  }

  protected nested<T>(parse: () => T): T {
    const { schemaNesting } = this.options.limits;
    if (++this.depth > schemaNesting) {
      throw new LimitError("schemaNesting", schemaNesting, "A pattern is nested too deeply");
    }
    const result = parse();
    this.depth--;
    return result;
  }

  /**
   * Applies `ignoreCase` to characters that the pattern spells out. It does not apply to named classes such as
   * `\p{Lu}`.
   */
  protected literal(set: CharSet): CharSet {
    return this.ignoreCase ? withCaseVariants(set) : set;
  }

  protected escapesAsItself(character: string): boolean {
    return ESCAPED_AS_ITSELF.includes(character);
  }

  /** One character as a code point, or an escape that names a class. */
  protected characterOrEscape(): number | CharSet {
    const start = this.position;
    const character = this.characters[this.position++]!;
    if (character !== "\\") return character.codePointAt(0)!;
    const letter = this.characters[this.position++];
    if (letter === undefined) throw new PatternError("a backslash ends it", start, "Write \\\\ for a backslash.");
    if (this.escapesAsItself(letter)) return letter.charCodeAt(0);
    if (letter === "p" || letter === "P") return this.property(start, letter === "P");
    const meaning = CONTROL_ESCAPES.get(letter) ?? multiCharEscape(letter);
    if (meaning !== undefined) return meaning;
    const fault = new PatternError(`there is no escape ${quote(`\\${letter}`)}`, start, hintForEscape(letter));
    const codePoint = /[\p{L}\d]/u.test(letter) ? this.hexEscape(letter) : letter.codePointAt(0)!;
    if (codePoint === undefined) throw fault;
    this.foreignSyntax(fault);
    return codePoint;
  }

  /** The character that `\x41` or `\u0041` stands for. Half of a surrogate pair is no character. */
  private hexEscape(letter: string): number | undefined {
    const length = HEX_DIGITS.get(letter);
    const digits = this.characters.slice(this.position, this.position + (length ?? 0)).join("");
    if (digits.length !== length || /[^\da-f]|^d[89a-f]../i.test(digits)) return undefined;
    this.position += length;
    return parseInt(digits, 16);
  }

  protected charClassExpr(): CharSet {
    const start = this.position++;
    const negated = this.take("^");
    const members = this.posCharGroup();
    let set = negated ? members.complement() : members;
    if (this.take("-")) set = set.minus(this.nested(() => this.charClassExpr()));
    if (this.take("]")) return set;
    if (this.peek() === undefined) throw new PatternError('"[" is never closed', start);
    throw new PatternError("a subtraction must be the last thing in its class", this.position);
  }

  private endsGroup(ahead: number): boolean {
    const character = this.peek(ahead);
    return character === undefined || character === "]" || (character === "-" && this.peek(ahead + 1) === "[");
  }

  private posCharGroup(): CharSet {
    const start = this.position;
    const ranges: CodePointRange[] = [];
    const classes: CharSet[] = [];
    while (!this.endsGroup(0)) {
      if (this.peek() === "-" && this.position > start && !this.endsGroup(1)) this.checkInnerHyphen();
      const part = this.charGroupPart();
      if (part instanceof CharSet) classes.push(part);
      else ranges.push(part);
    }
    if (this.position === start && this.peek() !== undefined) {
      throw new PatternError("a character class is empty", start, "Write \\] for a bracket in a class.");
    }
    return CharSet.unionOf([this.literal(CharSet.ofRanges(ranges)), ...classes]);
  }

  private checkInnerHyphen(): void {
    if (dialectOf(this.options.version).innerHyphens) return;
    const message = 'a "-" that makes no range must come first or last in its class';
    this.foreignSyntax(new PatternError(message, this.position, HYPHEN_HINT));
  }

  private charGroupPart(): CodePointRange | CharSet {
    const start = this.position;
    const first = this.groupMember();
    if (first instanceof CharSet) return first;
    if (this.peek() !== "-" || this.endsGroup(0) || this.endsGroup(1)) return [first, first];
    this.position++;
    const hasBareHyphen = this.characters[start] === "-" || this.peek() === "-";
    const bareHyphen = hasBareHyphen
      ? new PatternError('a range cannot start or end with a bare "-"', start, HYPHEN_HINT)
      : undefined;
    if (bareHyphen !== undefined) this.foreignSyntax(bareHyphen);
    const last = this.groupMember();
    if (typeof last === "number" && first <= last) return [first, last];
    const range = `the range ${quote(this.textFrom(start))}`;
    if (typeof last === "number") throw bareHyphen ?? new PatternError(`${range} runs backwards`, start, HYPHEN_HINT);
    this.foreignSyntax(new PatternError(`${range} does not end with a single character`, start, HYPHEN_HINT));
    return CharSet.unionOf([CharSet.of(first), CharSet.of(HYPHEN), last]);
  }

  private groupMember(): number | CharSet {
    if (this.peek() !== "[") return this.characterOrEscape();
    throw new PatternError('"[" cannot stand for itself in a class', this.position, "Write \\[ for a bracket.");
  }

  private property(start: number, negated: boolean): CharSet {
    const name = this.take("{") ? this.takeWhile(/[a-zA-Z0-9-]/) : "";
    if (name === "" || !this.take("}")) {
      throw new PatternError("\\p and \\P need a name in braces, such as \\p{Lu} or \\p{IsBasicLatin}", start);
    }
    const isBlock = /^Is./.test(name);
    const dialect = dialectOf(this.options.version);
    const set = isBlock ? blockNamed(name.slice(2), dialect) : categoryNamed(name);
    if (set !== undefined) return negated ? set.complement() : set;
    if (isBlock && dialect.unknownBlocks) return CharSet.ANY;
    const meant = likelyMeant(name.replace(/^I[sn]/, ""), unicodeBlocks().keys(), String);
    const otherwise = isBlock ? "XSD 1.1 would take an unknown block as any character." : undefined;
    const hint = meant === undefined ? otherwise : `Did you mean Is${meant}?`;
    throw new PatternError(`there is no Unicode ${isBlock ? "block" : "category"} ${quote(name)}`, start, hint);
  }
}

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

/** Reads branches, pieces and atoms (Datatypes §G.1 to §G.3). */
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
    return { kind: "chars", set: cached(this.literals, meaning, () => this.literal(CharSet.of(meaning))) };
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
      if (!this.take("?") || QUANTIFIERS.has(this.peek())) throw fault;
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
