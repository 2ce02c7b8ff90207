/**
 * Reads the markup that starts with "<!" or "<?": comments, CDATA sections, instructions, and the usual forms of the XML
 * declaration and the DOCTYPE. Like the lexer's, these methods return the index reached, or `stuckAt` one.
 */
import type { Span } from "../../support/index.js";
import type { Elements } from "../elements.js";
import type { ReaderOptions } from "../events.js";
import { CDATA_OPENING } from "../positions.js";
import { GREATER_THAN, HYPHEN, matchedLength, OPENING_BRACKET, QUESTION_MARK } from "./bytes.js";
import { stuckAt, type Lexer, type SectionEnding } from "./lexer.js";
import { hasLegalTarget, isPlainDeclaration, nameInPlainDoctype, partsOfInstruction } from "./prolog.js";
import type { TextReader } from "./text.js";
import { bytes, type Window } from "./window.js";

export class SectionReader {
  /** The XML declaration and the DOCTYPE, as written. */
  prolog = "";
  doctypeName: string | undefined = undefined;

  constructor(
    private readonly window: Window,
    private readonly lexer: Lexer,
    private readonly text: TextReader,
    private readonly elements: Elements,
    private readonly options: ReaderOptions,
  ) {}

  read(start: number): number {
    if (bytes[start + 1] === QUESTION_MARK) return this.instruction(start);
    if (bytes[start + 2] === HYPHEN) return this.comment(start);
    return bytes[start + 2] === OPENING_BRACKET ? this.cdata(start) : this.doctype(start);
  }

  private cdata(start: number): number {
    if (this.elements.depth === 0) return stuckAt(start);
    const end = this.section(start, CDATA_OPENING, "]]>");
    if (end < 0) return end;
    const text = this.lexer.sectionText(start + CDATA_OPENING.length, end - "]]>".length);
    if (text !== "") this.text.report(text, end);
    return end;
  }

  private comment(start: number): number {
    const end = this.section(start, "<!--", "--");
    if (end < 0) return end;
    if (bytes[end] !== GREATER_THAN) return stuckAt(end);
    this.elements.handler.comment?.(
      this.lexer.sectionText(start + "<!--".length, end - "--".length),
      this.spanTo(end + 1),
    );
    return end + 1;
  }

  private instruction(start: number): number {
    const end = this.section(start, "<?", "?>");
    if (end < 0) return end;
    const written = this.window.text(start, end);
    if (this.window.offset + start === 0 && isPlainDeclaration(written)) this.prolog = written;
    else if (!hasLegalTarget(written)) return stuckAt(start);
    else
      this.elements.handler.instruction?.(...partsOfInstruction(this.lexer.sectionText(start, end)), this.spanTo(end));
    return end;
  }

  private spanTo(end: number): Span {
    const { lexer } = this;
    return { ...lexer.markedPosition(), endLine: lexer.line, endColumn: lexer.columnAt(end) };
  }

  private doctype(start: number): number {
    const { forbidDoctype, limits, origin } = this.options;
    const end = this.section(start, "<!DOCTYPE", ">");
    if (end < 0) return end;
    const isMisplaced = this.doctypeName !== undefined || this.elements.root !== undefined;
    const isIgnorable = forbidDoctype !== true && origin?.files.readsEntities !== true;
    if (isMisplaced || !isIgnorable || end - start > limits.nameLength) return stuckAt(start);
    const written = this.window.text(start, end);
    this.doctypeName = nameInPlainDoctype(written);
    if (this.doctypeName === undefined) return stuckAt(start);
    this.prolog += written;
    return end;
  }

  /** To just after the ending. */
  private section(start: number, opening: string, ending: SectionEnding): number {
    const matched = matchedLength(start, opening);
    if (matched < opening.length) return stuckAt(start + matched);
    this.lexer.startValue();
    const end = this.lexer.skipSection(start + matched, ending);
    if (end < 0) return end;
    const after = end + ending.length;
    return after - start > this.options.limits.valueLength ? stuckAt(start) : after;
  }
}
