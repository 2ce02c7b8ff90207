/** Writes the HTML article for each element and type, as lines that often recur in other articles. */
import { paragraphsOf } from "../../../schema/index.js";
import { TooLargeError } from "../../diagram/index.js";
import { LayoutPlanner } from "../../layout/index.js";
import type { AutomatonModel, Entry, FacetModel, TypeModel } from "../../model/index.js";
import type { Cell, Fact, Row, Table } from "../describe/cells.js";
import { clashesOf, countersOf, enumerationOf, factsOf, kindOf, tablesOf } from "../describe/facts.js";
import { legendOf } from "../describe/legend.js";
import { markupText } from "../draw/markup.js";
import { pictureOf } from "../draw/picture.js";
import { figureOf, hasChildren, type Request } from "../request.js";

/** The stylesheet indents rows to this depth. */
export const MAX_INDENT = 8;

/** In a table, documentation of more lines than this shows its first, and opens to the rest. */
const LINES_IN_A_CELL = 3;

export class Articles {
  /** Every entry that a link has been made to, with its address. It grows as articles are written. */
  readonly addresses = new Map<Entry, string>();
  private readonly taken = new Map<string, number>();
  private readonly planner = new LayoutPlanner();

  constructor(private readonly request: Request) {}

  /** The fragment of the page's URL that shows an entry. It needs no escaping. */
  addressOf(entry: Entry): string {
    let address = this.addresses.get(entry);
    if (address === undefined) {
      const name = encodeURIComponent(entry.label).replace(/%2F|%3A|%40/g, decodeURIComponent);
      const stem = `#${entry.kind === "element" ? "element" : "type"}/${name}`;
      const duplicates = this.taken.get(stem) ?? 0;
      this.taken.set(stem, duplicates + 1);
      this.addresses.set(entry, (address = duplicates === 0 ? stem : `${stem}~${duplicates + 1}`));
    }
    return address;
  }

  linesOf(entry: Entry): string[] {
    const { inspection, portableName } = this.request;
    const lines = [
      `<header><h1>${markupText(entry.label)}</h1><span class="kind">${kindOf(entry)}</span></header>`,
      ...paragraphsOf(entry.documentation).flatMap((lines) => ['<p class="doc">', ...brokenLines(lines), "</p>"]),
      ...this.facts(factsOf(entry, inspection.spelling, portableName).filter(([name]) => name !== "enumeration")),
      ...this.values(enumerationOf(entry)),
    ];
    if (entry.kind === "element") return lines;
    const automaton = inspection.automatonOf(entry);
    const model = hasChildren(entry) ? this.model(entry, automaton) : [];
    const tables = tablesOf(entry, inspection.outlineOf(entry, automaton));
    return [...lines, ...tables.flatMap((table) => this.table(table)), ...model];
  }

  /** A row of links under a heading, or nothing. */
  related(title: string, links: readonly Cell[] = []): string[] {
    if (links.length === 0) return [];
    return [`<h2>${title}</h2><p class="related">`, ...links.map((link) => `<span>${this.cell(link)}</span> `), "</p>"];
  }

  private values(enumeration: FacetModel | undefined): string[] {
    if (enumeration === undefined) return [];
    const { values, documentation } = enumeration;
    const rows = values.map((value, index) => ({
      cells: [[value.trim() === value && value !== "" ? value : `"${value}"`]],
      documentation: documentation?.[index],
    }));
    return this.table({ title: "Values", headings: ["Value"], rows }, documentation ? "values" : "values bare");
  }

  private facts(facts: readonly Fact[]): string[] {
    return ["<dl>", ...facts.map(([name, value]) => `<dt>${name}</dt><dd>${this.cell(value)}</dd>`), "</dl>"];
  }

  private model(type: TypeModel, automaton: AutomatonModel): string[] {
    const clashes = clashesOf(automaton, this.request.inspection.spelling);
    return [
      `<h2>Model</h2><p class="notation">${markupText(automaton.notation)}</p>`,
      ...clashes.map((clash) => `<p class="ambiguous">${markupText(clash)}</p>`),
      ...this.diagram(type, automaton),
    ];
  }

  private diagram(type: TypeModel, automaton: AutomatonModel): string[] {
    try {
      const figure = figureOf(type, this.request, automaton);
      const { width, height, lines } = pictureOf(figure, this.planner, (target) => this.addressOf(target));
      const counters = figure.diagram.isList ? [] : countersOf(automaton);
      const notes = [...legendOf(figure.diagram), ...counters.map((counter) => `${counter}.`)];
      return [
        `<figure><div><svg class="xsdfa" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
        ...lines,
        "</svg></div><figcaption>The content may end in a state with a double ring.",
        ...notes.map((note) => ` ${markupText(note)}`),
        "</figcaption></figure>",
      ];
    } catch (error) {
      if (error instanceof TooLargeError) return [`<p class="doc">${markupText(error.message)}</p>`];
      throw error;
    }
  }

  private table({ title, headings, rows }: Table, style = "members"): string[] {
    const isUsed = (column: number) => rows.some(({ cells }) => cells[column]?.length);
    const columns = [...headings.keys()].filter(isUsed);
    const isDocumented = rows.some(({ documentation }) => documentation);
    const heads = [...columns.map((column) => headings[column]!), ...(isDocumented ? ["Documentation"] : [])];
    const rowOf = ({ cells, depth = 0, documentation }: Row): string[] => {
      const start = depth === 0 ? "<tr>" : `<tr data-depth="${Math.min(depth, MAX_INDENT)}">`;
      if (cells.length < headings.length)
        return [`${start}<th colspan="${heads.length}">${this.cell(cells[0]!)}</th></tr>`];
      const [name, ...others] = columns.map((column) => dataCell(headings[column]!, this.cell(cells[column]!)));
      return [start + name!, others.join(""), ...(isDocumented ? documentationCell(documentation) : []), "</tr>"];
    };
    const head = `<thead><tr>${heads.map((heading) => `<th>${heading}</th>`).join("")}</tr></thead>`;
    return [
      `<h2>${title}</h2><div class="table"><table class="${style}">${head}<tbody>`,
      ...rows.flatMap(rowOf),
      "</tbody></table></div>",
    ];
  }

  private cell(cell: Cell): string {
    const spans = cell.map((span) =>
      typeof span === "string"
        ? markupText(span)
        : `<a href="${this.addressOf(span.entry)}">${markupText(span.text)}</a>`,
    );
    return spans.join("");
  }
}

function dataCell(heading: string, content: string): string {
  const style = heading.toLowerCase() + (heading === "Use" && content.startsWith("required") ? " required" : "");
  return `<td class="${style}">${content && `<span>${content}</span>`}</td>`;
}

function documentationCell(documentation: string | undefined): string[] {
  const [first = "", ...rest] = paragraphsOf(documentation).flat();
  const content =
    rest.length < LINES_IN_A_CELL
      ? brokenLines([first, ...rest])
      : ["<details><summary>", markupText(first), "</summary> ", ...brokenLines(rest), "</details>"];
  return ['<td class="doc">', ...content, "</td>"];
}

/** Each line of documentation stands alone, since a child's row and its own article both show it. */
function brokenLines(lines: readonly string[]): string[] {
  return lines.flatMap((line, index) => (index === 0 ? [markupText(line)] : ["<br> ", markupText(line)]));
}
