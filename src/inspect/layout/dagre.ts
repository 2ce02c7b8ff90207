/** The part of dagre that we use. Its own declarations do not resolve under Node's rules for modules. */
import * as dagre from "@dagrejs/dagre";
import type { Point, Size } from "./geometry.js";

interface EdgeKey {
  readonly v: string;
  readonly w: string;
  readonly name?: string;
}

/** Positions are there once the graph has been laid out. */
export interface RankedGraph {
  setGraph(options: { ranksep: number; nodesep: number; edgesep: number }): void;
  setNode(name: string, size: Size): void;
  setEdge(key: EdgeKey, label: Partial<Size> & { labelpos?: "c"; weight: number }): void;
  nodes(): string[];
  sources(): string[];
  sinks(): string[];
  node(name: string): Point & Size;
  edge(key: EdgeKey): Point & Size & { readonly points: readonly Point[] };
}

const { Graph, layout } = dagre as unknown as {
  Graph: new (options: { multigraph: boolean }) => RankedGraph;
  layout: (graph: RankedGraph, options: { useDynamic: boolean }) => void;
};

export function createGraph(): RankedGraph {
  return new Graph({ multigraph: true });
}

/** `useDynamic` is off because dagre would otherwise let one graph's layout affect that of the next. */
export function layOutGraph(graph: RankedGraph): void {
  layout(graph, { useDynamic: false });
}
