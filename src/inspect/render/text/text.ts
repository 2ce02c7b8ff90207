/** The text format. */
import { paragraphsOf } from "../../../schema/index.js";
import { diagramOf, TooLargeError, type Diagram } from "../../diagram/index.js";
import type { AutomatonModel, Entry, TypeModel } from "../../model/index.js";
import { plainText, typeCell, type Row } from "../describe/cells.js";
import { clashesOf, countersOf, enumerationOf, factsOf, kindOf, sizeOf, tablesOf } from "../describe/facts.js";
import { legendOf } from "../describe/legend.js";
import { hasChildren, isUserDefined, typesOf, type Request } from "../request.js";
import { trialText } from "./trial.js";
import { Typesetter, type Screen } from "./typesetter.js";

export function textOf(request: Request, screen: Screen): Iterable<string> {
  const typesetter = new Typesetter(screen);
  const { entries, trial, inspection } = request;
  if (trial !== undefined) return trialText(trial, inspection.spelling, typesetter);
  if (entries === undefined) return overview(request, typesetter);
  return describeAll(entries, request, typesetter);
}

function* describeAll(entries: readonly Entry[], request: Request, typesetter: Typesetter): Iterable<string> {
  const withTypes = entries.flatMap((entry) => [entry, ...typesOf(entry).filter(isUserDefined)]);
  for (const [index, entry] of [...new Set(withTypes)].entries()) {
    if (index > 0) yield "";
    yield* describe(entry, request, typesetter);
  }
}

function* overview({ file, inspection: { model } }: Request, typesetter: Typesetter): Iterable<string> {
  const namespaces = model.namespaces.map(({ prefix, namespace }) => [prefix || "(no prefix)", namespace]);
  const elements = model.elements.map(({ label, type }) => [label, plainText(typeCell(type))]);
  yield typesetter.heading(file, `XSD ${model.xsdVersion}, ${sizeOf(model)}`);
  yield* typesetter.section("Namespaces", typesetter.table(namespaces));
  yield* typesetter.section("Elements", typesetter.table(elements));
  yield* typesetter.section("Types", typesetter.table(model.types.map(typeRow)));
}

function typeRow({ label, kind, content, base, derivation }: TypeModel): string[] {
  const origin = base?.base === undefined ? "" : `${derivation} of ${plainText(typeCell(base))}`;
  const sort = kind === "simple" ? kind : `${kind}, ${content === "simple" ? "text" : content}`;
  return [label, sort, derivation === "list" || derivation === "union" ? derivation : origin];
}

function* describe(entry: Entry, { inspection, allEdges }: Request, typesetter: Typesetter): Iterable<string> {
  yield typesetter.heading(entry.label, kindOf(entry));
  for (const line of paragraphsOf(entry.documentation).flat()) yield* typesetter.paragraph(line);
  const values = documentedValues(entry);
  const facts = factsOf(entry, inspection.spelling).filter(([name]) => name !== "enumeration" || values.length === 0);
  yield* typesetter.table(
    facts.map(([name, value]) => [name, plainText(value)]),
    "dim",
  );
  yield* typesetter.section("Values", typesetter.table(values));
  if (entry.kind === "element") return;

  const automaton = inspection.automatonOf(entry);
  if (hasChildren(entry)) {
    const clashes = clashesOf(automaton, inspection.spelling).flatMap((clash) => typesetter.paragraph(clash, "error"));
    yield* typesetter.section("Model", [...typesetter.paragraph(automaton.notation), ...clashes]);
  }
  for (const { title, rows } of tablesOf(entry, inspection.outlineOf(entry, automaton))) {
    yield* typesetter.section(title, typesetter.table(rows.map(indentedRow)));
  }
  if (hasChildren(entry)) yield* countersAndStates(automaton, allEdges, typesetter);
}

/** A row for each line that documents a value. Without documentation, the values fit among the facts. */
function documentedValues(entry: Entry): string[][] {
  const { values, documentation } = enumerationOf(entry) ?? {};
  return (documentation ?? []).flatMap((text, index) => {
    const [first = "", ...rest] = paragraphsOf(text).flat();
    return [[`"${values![index]!}"`, first], ...rest.map((line) => ["", line])];
  });
}

function indentedRow({ cells, depth = 0 }: Row): string[] {
  return cells.map((cell, column) => (column === 0 ? "  ".repeat(depth) : "") + plainText(cell));
}

function countersAndStates(automaton: AutomatonModel, allEdges: boolean, typesetter: Typesetter): string[] {
  const counters = typesetter.section(
    "Counters",
    countersOf(automaton).flatMap((line) => typesetter.paragraph(line)),
  );
  try {
    const diagram = diagramOf(automaton, allEdges);
    const legend = legendOf(diagram).flatMap((note) => typesetter.paragraph(note, "dim"));
    const states = typesetter.section("States", [...typesetter.table(stateRows(diagram)), ...legend]);
    return diagram.isList ? states : [...counters, ...states];
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    const excuse = `${error.message} Its ${automaton.states.length} states are not listed; --try steps through them.`;
    return [...counters, ...typesetter.section("States", typesetter.paragraph(excuse))];
  }
}

function stateRows({ nodes, arrows }: Diagram): string[][] {
  const edgeRows = nodes.map((): string[][] => []);
  for (const { from, to, captions } of arrows) {
    for (const { text, counting, ambiguous } of captions) {
      edgeRows[from]!.push([
        text,
        `→ ${nodes[to]!.label}`,
        [counting, ambiguous ? "clash" : ""].filter(Boolean).join("  "),
      ]);
    }
  }
  const byNumber = [...nodes.entries()].sort(([, a], [, b]) => a.states[0]! - b.states[0]!);
  return byNumber.flatMap(([index, { label, states, final, finalIf }]) => {
    const roles = [index === 0 ? "start" : "", final === "yes" ? "final" : ""].filter(Boolean).join(", ");
    const rows = [...edgeRows[index]!];
    if (final === "conditional") rows.push([`final if ${finalIf.join(", ")}`]);
    if (label.endsWith("…")) rows.push([`stands for ${states.join(", ")}`]);
    const [first = [], ...rest] = rows;
    return [[label, roles, ...first], ...rest.map((row) => ["", "", ...row])];
  });
}
