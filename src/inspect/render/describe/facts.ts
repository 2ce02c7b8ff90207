/** The facts and tables that describe an element or a type, in both the text format and the HTML page. */
import { printBounds } from "../../../fsm/index.js";
import type { AutomatonModel, ElementModel, Entry, ParticleModel } from "../../model/index.js";
import type { FacetModel, OutlineNode, SchemaModel, Spelling, TypeModel } from "../../model/index.js";
import { countOf, type SourceLocation } from "../../../support/index.js";
import { joined, linkTo, presetWords, typeCell, valuesOf, type Fact, type Row, type Table } from "./cells.js";
import { childrenTable } from "./children.js";

const CONTENT = { empty: "empty", elements: "elements", mixed: "elements and text" };

export function sizeOf({ elements, types }: SchemaModel): string {
  return `${countOf(elements.length, "global element")} and ${countOf(types.length, "named type")}`;
}

export function kindOf(entry: Entry): string {
  const kind = entry.kind === "element" ? entry.kind : `${entry.kind} type`;
  if (entry.kind === "element") return entry.global ? kind : `local ${kind}`;
  return entry.builtIn ? "built-in type" : entry.name === undefined ? `anonymous ${kind}` : kind;
}

/** @param showFile How the file that defines it is named. */
export function factsOf(entry: Entry, spelling: Spelling, showFile = (file: string) => file): Fact[] {
  const { name, location } = entry;
  const facts: Fact[] = [
    ["namespace", name === undefined || name.namespace === "" ? [] : [name.namespace]],
    ...(entry.kind === "element" ? elementFacts(entry, spelling) : typeFacts(entry)),
    ["missing", entry.missing === undefined ? [] : [entry.missing]],
    ["defined at", location === undefined ? [] : [showLocation(location, showFile)]],
  ];
  return facts.filter(([, value]) => value.length > 0);
}

function showLocation({ file, line, column }: SourceLocation, showFile: (file: string) => string): string {
  return `${file ? showFile(file) : ""}:${line}:${column}`;
}

function elementFacts(element: ElementModel, spelling: Spelling): Fact[] {
  const links = (elements: readonly ElementModel[]) => joined(elements.map((each) => [linkTo(each)]));
  return [
    ["type", typeCell(element.type)],
    ...element.alternatives.map(({ test, type }): Fact => {
      return ["alternative", [...typeCell(type), test === undefined ? " otherwise" : ` if ${test}`]];
    }),
    ["abstract", element.abstract ? ["only a substitute may appear"] : []],
    ["nillable", element.nillable ? ["yes"] : []],
    [element.preset?.kind ?? "", element.preset ? [`"${element.preset.text}"`] : []],
    ["stands in for", links(element.heads)],
    ["substitutes", links(element.substitutes)],
    ...element.identityConstraints.map(({ kind, name, selector, fields, refer }): Fact => {
      const target = refer === undefined ? "" : `, referring to ${spelling.of(refer)}`;
      return [kind, [`${spelling.of(name)}: ${selector} by ${fields.join(", ")}${target}`]];
    }),
  ];
}

function typeFacts(type: TypeModel): Fact[] {
  const { kind, base, derivation, content, valueType } = type;
  const isDerived = base?.base !== undefined && (derivation === "extension" || derivation === "restriction");
  const holds = content === "simple" ? ["text: ", ...typeCell(nearestNamedBase(valueType!))] : [CONTENT[content]];
  return [
    [derivation === "extension" ? "extends" : "restricts", isDerived ? typeCell(base) : []],
    ["abstract", type.abstract ? ["a derived type must be chosen with xsi:type"] : []],
    ["content", kind === "complex" ? holds : []],
    ["list of", valueType?.itemType ? typeCell(valueType.itemType) : []],
    ["union of", joined(valueType?.memberTypes.map(typeCell) ?? [])],
    ...type.facets.map((facet): Fact => [facet.name, [valuesOf(facet)]]),
    ...type.assertions.map((test): Fact => ["assert", [test]]),
  ];
}

function nearestNamedBase(type: TypeModel): TypeModel {
  return type.name === undefined ? nearestNamedBase(type.base!) : type;
}

export function tablesOf(type: TypeModel, outline: readonly OutlineNode[]): Table[] {
  const attributes = type.attributes.map(({ label, type, required, preset, documentation }): Row => {
    const use = [required ? "required" : "optional", ...presetWords(preset)].join(", ");
    return { cells: [[label], typeCell(type), [use]], documentation };
  });
  const wildcard = type.attributeWildcard;
  if (wildcard) attributes.push({ cells: [[wildcard.label], [`any attribute, ${wildcard.process}`], ["optional"]] });
  const tables = [{ title: "Attributes", headings: ["Name", "Type", "Use"], rows: attributes }, childrenTable(outline)];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function enumerationOf(entry: Entry): FacetModel | undefined {
  return entry.kind === "element" ? undefined : entry.facets.find(({ name }) => name === "enumeration");
}

/** One sentence for each clash. */
export function clashesOf({ ambiguities }: AutomatonModel, spelling: Spelling): string[] {
  const withLocation = ({ label, location }: ParticleModel) =>
    location === undefined ? label : `${label} at ${location.line}:${location.column}`;
  return ambiguities.map(({ particles: [first, second], name, after }) => {
    const run = after?.map(({ name, count }) => spelling.of(name) + printBounds({ min: count, max: count }));
    const when = run === undefined ? "" : run.length === 0 ? "as the first child, " : `after ${run.join(" ")}, `;
    return `Ambiguous: ${when}${spelling.of(name)} could match ${withLocation(first)} or ${withLocation(second)}.`;
  });
}

/** One line for each counter: `c0 counts quantity: 1 to 3`. */
export function countersOf({ counters, particles }: AutomatonModel): string[] {
  return counters.map(({ number, min, max, particles: within }) => {
    const [first, last] = [particles[within[0]!]!.label, particles[within.at(-1)!]!.label];
    const subject = within.length === 1 ? first : `the group from ${first} to ${last}`;
    const range = max === Infinity ? `${min} or more` : min === max ? `exactly ${min}` : `${min} to ${max}`;
    return `c${number} counts ${subject}: ${range}`;
  });
}
