/** What the formats are asked to show, and the diagrams that answer it. */
import { diagramOf, TooLargeError, type Diagram } from "../diagram/index.js";
import { typeOf, type AutomatonModel, type Entry, type Inspection, type TypeModel } from "../model/index.js";
import type { Trial } from "../trial.js";

/** What a format is asked to show. */
export interface Request {
  /** The schema's file, as it was named. */
  readonly file: string;
  /** The title of the HTML page. */
  readonly title: string;
  /** How the HTML page names a schema document. The page is passed on to others, so local folders are left out. */
  readonly portableName: (file: string) => string;
  readonly inspection: Inspection;
  /** What the name matched; absent if there was no name. */
  readonly entries: readonly Entry[] | undefined;
  readonly trial: Trial | undefined;
  readonly allEdges: boolean;
  /** How many levels the tree format shows; absent for all. */
  readonly depth: number | undefined;
}

/** One type's diagram, for a drawing format. */
export interface Figure {
  readonly title: string;
  readonly notation: string;
  readonly diagram: Diagram;
  /** The states in which `--try` ended. */
  readonly reached: ReadonlySet<number>;
}

export function hasChildren({ content }: TypeModel): boolean {
  return content === "elements" || content === "mixed";
}

/** Whether a schema document defines the type. Built-in types and placeholders for missing ones have no location. */
export function isUserDefined({ location }: TypeModel): boolean {
  return location !== undefined;
}

/** The types that an entry can have: its own, and those of an element's alternatives. */
export function typesOf(entry: Entry): TypeModel[] {
  const alternatives = entry.kind === "element" ? entry.alternatives.map(({ type }) => type) : [];
  return [...new Set([typeOf(entry), ...alternatives])];
}

/** The diagrams to draw. Without a name, those are of every type that has children or, if none has, of every type. */
export function figuresOf(request: Request): Figure[] {
  const { inspection, entries, trial } = request;
  const named = entries ?? inspection.complexTypes().filter(hasChildren);
  const shown = named.length > 0 ? named : [...inspection.model.elements, ...inspection.model.types];
  return (trial ? [trial.type] : [...new Set(shown.flatMap(typesOf))]).map((type) =>
    figureOf(type, request, inspection.automatonOf(type)),
  );
}

export function figureOf(type: TypeModel, { trial, allEdges }: Request, automaton: AutomatonModel): Figure {
  const withText = type.content === "mixed" ? `${automaton.notation}, mixed with text` : automaton.notation;
  return {
    title: type.label,
    notation: hasChildren(type) ? withText : type.content === "empty" ? "empty" : "text only",
    diagram: withTypeLabel(type.label, () => diagramOf(automaton, allEdges)),
    reached: new Set(trial?.steps.at(-1)!.positions.map(({ state }) => state)),
  };
}

/** Puts the type's label in front of the message of a TooLargeError, since a request may cover many types. */
export function withTypeLabel<T>(label: string, show: () => T): T {
  try {
    return show();
  } catch (error) {
    throw error instanceof TooLargeError ? new TooLargeError(`${label}: ${error.message}`) : error;
  }
}
