/** Indented paragraphs and aligned tables for a terminal. All text passes through here, and is made printable. */
import { graphemes, widthOf, wrap, type Paint, type Style } from "../../../support/terminal.js";
import { logLine, printable } from "../../../support/printable.js";

export interface Screen {
  readonly width: number;
  readonly paint: Paint;
}

const INDENT = "  ";
const MIN_WIDTH = 30;
const MIN_REMARK_WIDTH = 40;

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
    const widths = this.widthsOf(texts);
    return texts.flatMap((row) => {
      const lead = aligned(row.slice(0, -1), widths);
      const margin = widthOf(lead);
      const [first = "", ...rest] = this.wrapped(row.at(-1) ?? "", margin);
      const opening =
        style === undefined ? safeAtLineStart(lead + first) : this.styled(style, safeAtLineStart(lead)) + first;
      return [opening, ...rest.map((line) => " ".repeat(margin) + safeAtLineStart(line))].map((line) => INDENT + line);
    });
  }

  /** The width of each column. The last cell of a row has no bearing on it. */
  widthsOf(rows: readonly (readonly string[])[]): number[] {
    const widths: number[] = [];
    for (const row of rows) {
      row.slice(0, -1).forEach((cell, column) => {
        widths[column] = Math.max(widths[column] ?? 0, widthOf(cell) > MAX_COLUMN_WIDTH ? 1 : widthOf(cell));
      });
    }
    return widths;
  }

  /** One line of a tree: its guides, its cells, and as much of a remark as fits. */
  branch(guides: string, cells: readonly string[], widths: readonly number[], remark: string): string {
    const texts = cells.map(printable);
    const columns = texts.length > widths.length ? widths : [];
    const rest = texts.slice(columns.length).filter(Boolean);
    const text = aligned(texts.slice(0, columns.length), columns) + rest.join("  ");
    const room = Math.max(MIN_REMARK_WIDTH, this.screen.width - guides.length - widthOf(text) - 3);
    const note = remark === "" ? "" : `  ${this.screen.paint("dim", fitted(printable(remark), room))}`;
    return this.screen.paint("dim", guides) + safeAtLineStart(text) + note;
  }

  private wrapped(text: string, margin: number): string[] {
    return wrap(text, Math.max(MIN_WIDTH, this.screen.width - margin - 2 * INDENT.length));
  }

  private styled(style: Style | undefined, text: string): string {
    return style === undefined ? text : this.screen.paint(style, text);
  }
}

function aligned(cells: readonly string[], widths: readonly number[]): string {
  const padded = cells.map((cell, column) => {
    return widths[column] === 0 ? "" : cell + " ".repeat(Math.max(0, widths[column]! - widthOf(cell)) + 2);
  });
  return padded.join("");
}

/** Text that is wider than `width` loses its end. */
function fitted(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let used = 0;
  return `${graphemes(text)
    .filter((grapheme) => (used += widthOf(grapheme)) <= width)
    .join("")
    .trimEnd()}…`;
}

/** Escapes what a CI runner would take for a command at the start of a line. */
function safeAtLineStart(text: string): string {
  return logLine(text).slice(0, -1);
}
