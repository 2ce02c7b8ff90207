/** Tables whose cells may link to other components. The text format and the HTML page both render them. */
import type { Entry, FacetModel, TypeModel } from "../../model/index.js";

export type Span = string | { readonly text: string; readonly entry: Entry };
export type Cell = readonly Span[];

export interface Row {
  readonly cells: readonly Cell[];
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
  const facets = type.facets.map((facet) => `${facet.name} ${valuesOf(facet, MAX_VALUES_IN_SUMMARY)}`);
  return `${originOf(type)}${facets.length > 0 ? ` (${facets.join("; ")})` : ""}`;
}

function originOf(type: TypeModel): string {
  if (type.name !== undefined) return type.label;
  if (type.derivation === "list") return `list of ${summaryOf(type.itemType!)}`;
  return type.derivation === "union" ? `union of ${type.memberTypes.map(summaryOf).join(", ")}` : originOf(type.base!);
}

export function valuesOf({ name, values }: FacetModel, most = Infinity): string {
  const shown = values.slice(0, most).map((value) => (name === "enumeration" ? `"${value}"` : value));
  return [...shown, ...(values.length > most ? ["…"] : [])].join(name === "pattern" ? " or " : ", ");
}
