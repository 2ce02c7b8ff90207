/** Indented paragraphs and aligned tables for a terminal. All text passes through here, and is made printable. */
import { widthOf, wrap, type Paint, type Style } from "../../../support/terminal.js";
import { logLine, printable } from "../../../support/printable.js";

export interface Screen {
  readonly width: number;
  readonly paint: Paint;
}

const INDENT = "  ";
const MIN_WIDTH = 30;

/** A cell that is wider than this does not widen its column. It only shifts the rest of its own row. */
const MAX_COLUMN_WIDTH = 48;

export class Typesetter {
  constructor(private readonly screen: Screen) {}

  heading(title: string, remark: string): string {
    return `${this.screen.paint("bold", safeAtLineStart(printable(title)))}  ${this.screen.paint("dim", printable(remark))}`;
  }

  /** A title above indented lines. It is left out if there are no lines. */
  section(title: string, lines: readonly string[]): string[] {
    return lines.length === 0
      ? []
      : ["", INDENT + this.screen.paint("bold", title), ...lines.map((line) => INDENT + line)];
  }

  paragraph(text: string, style?: Style): string[] {
    return this.wrapped(printable(text), 0).map((line) => INDENT + this.styled(style, safeAtLineStart(line)));
  }

  /**
   * Aligns the rows in columns, and wraps the last cell of each.
   * @param style The style of every cell but the last.
   */
  table(rows: readonly (readonly string[])[], style?: Style): string[] {
    const texts = rows.map((row) => row.slice(0, row.findLastIndex((cell) => cell !== "") + 1).map(printable));
    const widths: number[] = [];
    for (const row of texts) {
      row.slice(0, -1).forEach((cell, column) => {
        widths[column] = Math.max(widths[column] ?? 0, widthOf(cell) > MAX_COLUMN_WIDTH ? 1 : widthOf(cell));
      });
    }
    return texts.flatMap((row) => {
      const padded = row.slice(0, -1).map((cell, column) => {
        return widths[column] === 0 ? "" : cell + " ".repeat(Math.max(0, widths[column]! - widthOf(cell)) + 2);
      });
      const lead = padded.join("");
      const margin = widthOf(lead);
      const [first = "", ...rest] = this.wrapped(row.at(-1) ?? "", margin);
      const opening =
        style === undefined ? safeAtLineStart(lead + first) : this.styled(style, safeAtLineStart(lead)) + first;
      return [opening, ...rest.map((line) => " ".repeat(margin) + safeAtLineStart(line))].map((line) => INDENT + line);
    });
  }

  private wrapped(text: string, margin: number): string[] {
    return wrap(text, Math.max(MIN_WIDTH, this.screen.width - margin - 2 * INDENT.length));
  }

  private styled(style: Style | undefined, text: string): string {
    return style === undefined ? text : this.screen.paint(style, text);
  }
}

/** Escapes what a CI runner would take for a command at the start of a line. */
function safeAtLineStart(text: string): string {
  return logLine(text).slice(0, -1);
}
