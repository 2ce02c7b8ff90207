import type { Diagram } from "../../diagram/index.js";

/** Explains those marks of a diagram that are not the usual ones for an automaton. */
export function legendOf({ nodes, arrows, interleaved, isList }: Diagram): string[] {
  const captions = arrows.flatMap((arrow) => arrow.captions);
  const notes = [
    nodes.every(({ final }) => final === "no") && "No state is final, so no content is valid.",
    isList && "The children come in any order, each once unless it is marked otherwise.",
    isList && nodes[0]!.final === "conditional" && "The content is complete when each has come as often as it must.",
    captions.some(({ optional }) => optional) && "An edge with ? may be skipped.",
    arrows.some(({ kind }) => kind === "skip") && "A skip reads nothing: it stands for the edges of its target.",
    captions.some(({ particle }) => particle?.kind === "element" && particle.element.substitutes.length > 0) &&
      "An edge with +n also takes n substitutes.",
    !isList && nodes.some(({ states }) => states.length > 1) && "States that behave alike are shown as one.",
    captions.some(({ ambiguous }) => ambiguous) && "Edges marked as a clash compete for the same name.",
    interleaved !== undefined && `Open content: every state also takes ${interleaved.label}, and stays where it is.`,
  ];
  return notes.filter((note) => note !== false);
}
