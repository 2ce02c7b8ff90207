/** Indented paragraphs and aligned tables for a terminal. All text passes through here, and is made printable. */
import { widthOf, wrap, type Paint, type Style } from "../../../support/terminal.js";
import { logLine, printable } from "../../../support/printable.js";

export interface Screen {
  readonly width: number;
  readonly paint: Paint;
}

const INDENT = "  ";
const NARROWEST = 30;

/** A cell wider than this pushes its own row along, and not the whole column. */
const WIDEST_COLUMN = 48;

export class Typesetter {
  constructor(private readonly screen: Screen) {}

  heading(title: string, remark: string): string {
    return `${this.screen.paint("bold", safeLine(title))}  ${this.screen.paint("dim", printable(remark))}`;
  }

  /** Nothing, if there are no lines. */
  section(title: string, lines: readonly string[]): string[] {
    return lines.length === 0
      ? []
      : ["", INDENT + this.screen.paint("bold", title), ...lines.map((line) => INDENT + line)];
  }

  paragraph(text: string, style?: Style): string[] {
    return this.wrapped(printable(text), 0).map((line) => INDENT + this.styled(style, inert(line)));
  }

  /** The last cell of a row is wrapped. @param style That of the first column. */
  table(rows: readonly (readonly string[])[], style?: Style): string[] {
    const texts = rows.map((row) => row.slice(0, row.findLastIndex((cell) => cell !== "") + 1).map(printable));
    const widths: number[] = [];
    for (const row of texts) {
      row.slice(0, -1).forEach((cell, column) => {
        widths[column] = Math.max(widths[column] ?? 0, widthOf(cell) > WIDEST_COLUMN ? 1 : widthOf(cell));
      });
    }
    return texts.flatMap((row) => {
      const padded = row.slice(0, -1).map((cell, column) => {
        return widths[column] === 0 ? "" : cell + " ".repeat(Math.max(0, widths[column]! - widthOf(cell)) + 2);
      });
      const lead = padded.join("");
      const margin = widthOf(lead);
      const [first = "", ...rest] = this.wrapped(row.at(-1) ?? "", margin);
      const opening = style === undefined ? inert(lead + first) : this.styled(style, inert(lead)) + first;
      return [opening, ...rest.map((line) => " ".repeat(margin) + inert(line))].map((line) => INDENT + line);
    });
  }

  private wrapped(text: string, margin: number): string[] {
    return wrap(text, Math.max(NARROWEST, this.screen.width - margin - 2 * INDENT.length));
  }

  private styled(style: Style | undefined, text: string): string {
    return style === undefined ? text : this.screen.paint(style, text);
  }
}

/** Printable text that may begin a line. */
function inert(text: string): string {
  return logLine(text).slice(0, -1);
}

function safeLine(text: string): string {
  return inert(printable(text));
}
