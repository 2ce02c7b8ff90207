import { quote } from "../../support/index.js";
import { NAME, NAME_CHARACTER, skipWhiteSpace } from "../characters.js";
import { CONFLICT_MARKER, mergeConflict, XmlFault, type FaultCode } from "../fault.js";
import { checkNoColon } from "../namespaces.js";

const NAME_HERE = new RegExp(NAME, "y");
const NMTOKEN_HERE = new RegExp(`${NAME_CHARACTER}+`, "y");

/** What a fault is shown to cover: a reference or a word, or else one character. */
const TOKEN = /%?[^\s<>"'()[\]|,;%]{1,80};?|[^]/uy;

/** A cursor over markup that is held whole in one string: the DOCTYPE, a DTD, or an entity's text. */
export class Cursor {
  index = 0;

  /** @param subject Names the text in messages: "The DOCTYPE". */
  constructor(
    readonly text: string,
    private readonly code: FaultCode,
    private readonly subject: string,
    /** The text is part of an external DTD, where parameter entities may be referred to within declarations. */
    readonly isExternal = false,
  ) {}

  /** A cursor over a text that stands for a part of this one. */
  over(text: string): Cursor {
    return new Cursor(text, this.code, this.subject, this.isExternal);
  }

  /** The indexes between which to show a fault that was found here. */
  faultRange(): [from: number, to: number] {
    const from = this.index;
    return [from, from + (this.match(TOKEN)?.length ?? 0)];
  }

  get atEnd(): boolean {
    return this.index >= this.text.length;
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.index);
  }

  take(token: string): boolean {
    const seen = this.sees(token);
    if (seen) this.index += token.length;
    return seen;
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.expected(`"${token}"`);
  }

  takeSpace(): boolean {
    const start = this.index;
    this.index = skipWhiteSpace(this.text, start);
    return this.index > start;
  }

  expectSpace(): void {
    if (!this.takeSpace()) throw this.expected("white space");
  }

  /** @param pattern Must be sticky. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text)?.[0];
    this.index += found?.length ?? 0;
    return found;
  }

  name(): string {
    return this.required(NAME_HERE, "a name");
  }

  nmtoken(): string {
    return this.required(NMTOKEN_HERE, "a name token");
  }

  get seesLiteral(): boolean {
    return this.sees('"') || this.sees("'");
  }

  literal(): string {
    if (!this.seesLiteral) throw this.expected("a value in quotation marks");
    return this.until(this.text.charAt(this.index++));
  }

  /** Returns the text before `closing`, and moves past both. */
  until(closing: string): string {
    const end = this.text.indexOf(closing, this.index);
    if (end < 0) throw this.malformed(`the closing ${closing} is missing`);
    const text = this.text.slice(this.index, end);
    this.index = end + closing.length;
    return text;
  }

  /** §2.5, §2.6. */
  takeCommentOrInstruction(): boolean {
    if (this.take("<!--")) {
      this.until("--");
      this.expect(">");
      return true;
    }
    if (!this.take("<?")) return false;
    const target = this.name();
    if (target.toLowerCase() === "xml") throw this.malformed("an XML declaration is not allowed in it");
    checkNoColon(target, "processing instruction's target");
    if (!this.sees("?>")) this.expectSpace();
    this.until("?>");
    return true;
  }

  expected(what: string): XmlFault {
    if (this.sees(CONFLICT_MARKER) && this.text[this.index - 1] === "\n") return mergeConflict(this.code);
    const found = this.atEnd ? "it ends" : `found ${quote(this.text.slice(this.index, this.index + 21), 20)}`;
    return this.malformed(
      `expected ${what}, but ${found}`,
      this.sees("%") && !this.isExternal ? PARAMETER_HINT : undefined,
    );
  }

  malformed(clause: string, hint?: string): XmlFault {
    return new XmlFault(this.code, `${this.subject} is malformed: ${clause}.`, { hint });
  }

  private required(pattern: RegExp, what: string): string {
    const found = this.match(pattern);
    if (found === undefined) throw this.expected(what);
    return found;
  }
}

/** §2.8, PEs in Internal Subset. */
export const PARAMETER_HINT =
  "In the internal subset, a parameter entity may be referred to only between declarations.";
