/** Automata made legible, for every format that shows states and edges to people. */
export { countEdges, diagramOf, TooLargeError } from "./diagram.js";
export type { Arrow, Caption, Diagram, DiagramNode } from "./diagram.js";
