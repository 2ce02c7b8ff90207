/** Turns an automaton into a diagram, for every format that shows states and edges to people. */
export { countEdges, diagramOf, TooLargeError } from "./diagram.js";
export type { Arrow, Caption } from "./arrows.js";
export type { Diagram, DiagramNode } from "./diagram.js";
