/** Writes the HTML article for each element and type, as lines that often recur in other articles. */
import { paragraphsOf } from "../../../schema/index.js";
import { TooLargeError } from "../../diagram/index.js";
import { LayoutPlanner } from "../../layout/index.js";
import type { AutomatonModel, Entry, TypeModel } from "../../model/index.js";
import { linkTo, type Cell, type Fact, type Table } from "../describe/cells.js";
import { clashesOf, countersOf, factsOf, kindOf, tablesOf } from "../describe/facts.js";
import { legendOf } from "../describe/legend.js";
import { markupText } from "../draw/markup.js";
import { pictureOf } from "../draw/picture.js";
import { figureOf, hasChildren, type Request } from "../request.js";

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
      ...paragraphsOf(entry.documentation).map((lines) => `<p class="doc">${lines.map(markupText).join("<br>")}</p>`),
      ...this.facts(factsOf(entry, inspection.spelling, portableName)),
    ];
    if (entry.kind === "element") return lines;
    const automaton = inspection.automatonOf(entry);
    const model = hasChildren(entry) ? this.model(entry, automaton) : [];
    return [...lines, ...model, ...tablesOf(entry, automaton).flatMap((table) => this.table(table))];
  }

  /** A row of links under a heading, or nothing. */
  related(title: string, entries: readonly Entry[] = []): string[] {
    if (entries.length === 0) return [];
    const links = entries.map((entry) => this.cell([linkTo(entry)]));
    return [`<h2>${title}</h2><p class="related">`, ...links, "</p>"];
  }

  private facts(facts: readonly Fact[]): string[] {
    return ["<dl>", ...facts.map(([name, value]) => `<dt>${name}</dt><dd>${this.cell(value)}</dd>`), "</dl>"];
  }

  private model(type: TypeModel, automaton: AutomatonModel): string[] {
    const clashes = clashesOf(automaton, this.request.inspection.spelling);
    return [
      `<h2>Model</h2><p class="notation" tabindex="0">${markupText(automaton.notation)}</p>`,
      ...clashes.map((clash) => `<p class="ambiguous">${markupText(clash)}</p>`),
      ...this.diagram(type, automaton),
    ];
  }

  private diagram(type: TypeModel, automaton: AutomatonModel): string[] {
    try {
      const figure = figureOf(type, this.request, automaton);
      const { width, height, lines } = pictureOf(figure, this.planner, (target) => this.addressOf(target));
      const notes = [...legendOf(figure.diagram), ...countersOf(automaton).map((counter) => `${counter}.`)];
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

  private table({ title, headings, rows }: Table): string[] {
    const isUsed = (column: number) => rows.some(({ cells }) => cells[column]!.length > 0);
    const columns = [...headings.keys()].filter(isUsed);
    const isDocumented = rows.some(({ documentation }) => paragraphsOf(documentation).length > 0);
    const heads = [...columns.map((column) => headings[column]!), ...(isDocumented ? ["Documentation"] : [])];
    const body = rows.map(({ cells, documentation }) => {
      const text = isDocumented
        ? `<td class="doc">${paragraphsOf(documentation).flat().map(markupText).join("<br>")}</td>`
        : "";
      return `<tr>${columns.map((column) => `<td>${this.cell(cells[column]!)}</td>`).join("")}${text}</tr>`;
    });
    const head = `<tr>${heads.map((heading) => `<th>${heading}</th>`).join("")}</tr>`;
    return [`<h2>${title}</h2><div class="table"><table>${head}`, ...body, "</table></div>"];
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
