import type { Diagram } from "../../../inspect/diagram/index.js";

/** Explains those marks of a diagram that are not the usual ones for an automaton. */
export function legendOf({ nodes, arrows, anywhere }: Diagram): string[] {
  const captions = arrows.flatMap((arrow) => arrow.captions);
  const notes = [
    captions.some(({ optional }) => optional) && "name? may be skipped: go on from where it leads.",
    arrows.some(({ kind }) => kind === "skip") && "skip reads nothing: go on from where it leads.",
    captions.some(({ particle }) => particle?.kind === "element" && particle.element.substitutes.length > 0) &&
      "name +n also takes n substitutes.",
    nodes.some(({ states }) => states.length > 1) && "States that behave alike are shown as one.",
    captions.some(({ ambiguous }) => ambiguous) && "Edges marked as a clash compete for the same name.",
    anywhere !== undefined && `Open content: every state also takes ${anywhere.label}, and stays where it is.`,
  ];
  return notes.filter((note) => note !== false);
}
