/** Tables whose cells may link to other components. The text format and the HTML page both render them. */
import type { Entry, FacetModel, PresetValue, TypeModel } from "../../model/index.js";

export type Span = string | { readonly text: string; readonly entry: Entry };
export type Cell = readonly Span[];

export interface Row {
  /** In a table of several columns, a row with one cell is the heading of the deeper rows after it. */
  readonly cells: readonly Cell[];
  readonly depth?: number;
  readonly documentation?: string | undefined;
}

export interface Table {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
}

export type Fact = readonly [name: string, value: Cell];

const MAX_VALUES_IN_SUMMARY = 6;

export function linkTo(entry: Entry, text = entry.label): Span {
  return { text, entry };
}

export function joined(cells: readonly Cell[], separator = ", "): Cell {
  return cells.flatMap((cell, index) => (index === 0 ? cell : [separator, ...cell]));
}

export function plainText(cell: Cell): string {
  return cell.map((span) => (typeof span === "string" ? span : span.text)).join("");
}

/** A named type by its name, and an anonymous one by what it is. */
export function typeCell(type: TypeModel): Cell {
  return [linkTo(type, summaryOf(type))];
}

function summaryOf(type: TypeModel): string {
  if (type.name !== undefined) return type.label;
  if (type.kind === "complex") return "(anonymous)";
  if (type.missing !== undefined) return `(missing ${type.missing})`;
  return definitionOf(type);
}

/** What a simple type is made from, and its facets. */
export function definitionOf(type: TypeModel): string {
  const facets = type.facets.map((facet) => `${facet.name} ${valuesOf(facet, MAX_VALUES_IN_SUMMARY)}`);
  return `${originOf(type)}${facets.length > 0 ? ` (${facets.join("; ")})` : ""}`;
}

function originOf(type: TypeModel): string {
  if (type.derivation === "list") return `list of ${summaryOf(type.itemType!)}`;
  if (type.derivation === "union") return `union of ${type.memberTypes.map(summaryOf).join(", ")}`;
  const { base = type } = type;
  return base.name === undefined ? originOf(base) : base.label;
}

export function valuesOf({ name, values }: FacetModel, most = Infinity): string {
  const shown = values.slice(0, most).map((value) => (name === "enumeration" ? `"${value}"` : value));
  return [...shown, ...(values.length > most ? ["…"] : [])].join(name === "pattern" ? " or " : ", ");
}

export function presetWords(preset: PresetValue | undefined): string[] {
  return preset === undefined ? [] : [`${preset.kind} "${preset.text}"`];
}
