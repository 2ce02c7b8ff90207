/** Lays out one stretch of a diagram with dagre, and turns its points into curves that keep clear of the labels. */
import { createGraph, layOutGraph, type RankedGraph } from "./dagre.js";
import { boundsAround, extentOf, plus, pointAt, rimOf, surroundingsOf, union } from "./geometry.js";
import type { Bounds, Flow, Link, NodeShape, Point, Route } from "./geometry.js";

/** Relative to the centre of the first node. */
export interface StretchLayout {
  readonly centres: readonly Point[];
  readonly routes: readonly Route[];
  readonly bounds: Bounds;
}

/** How far along the flow a node extends: itself, with its loop and note, and as far as a label must keep off. */
type StepEnd = Record<"rim" | "reach" | "clear", number>;

const STEP_GAP = { down: 14, right: 26 };
const STEP_CLEARANCE = 6;

/** @param closed Whether more follows, so that the last node must come after all the rest. */
export function layOutStretch(
  flow: Flow,
  nodes: readonly NodeShape[],
  links: readonly Link[],
  closed: boolean,
): StretchLayout {
  if (nodes.length === 2 && links.length === 1 && links[0]!.from === 0) return layOutStep(flow, nodes, links[0]!);
  const graph = rank(flow, nodes, links, closed);
  const origin = graph.node("0");
  const place = ({ x, y }: Point, shift = 0) => pointAt(flow, y + shift - origin.y, x - origin.x);
  const centres = nodes.map((_, index) => place(graph.node(String(index))));
  const edges = links.map((link, index) => graph.edge({ ...endsOf(link), name: String(index) }));

  // Curves bend only between the ranks, where there is nothing to run into.
  const depths = new Map<number, number>();
  for (const { y, height } of [...graph.nodes().map((name) => graph.node(name)), ...edges]) {
    depths.set(y, Math.max(depths.get(y) ?? 0, height / 2));
  }
  const routes = links.map(({ from, to }, index): Route => {
    const edge = edges[index]!;
    const passes = edge.points.slice(1, -1).flatMap((point) => {
      const depth = depths.get(point.y) ?? 0;
      return [place(point, -depth), place(point, depth)];
    });
    const [first, last] = from < to ? [from, to] : [to, from];
    const start = departure(flow, centres[first]!, nodes[first]!, passes[0]!);
    const end = departure(flow, centres[last]!, nodes[last]!, passes.at(-1)!);
    const curve = [...start, ...curveThrough(flow, passes), ...end.reverse()];
    return { curve: from < to ? curve : curve.reverse(), label: place(edge) };
  });
  const around = routes.flatMap(({ curve, label }, index) => [
    boundsAround(label, links[index]),
    ...curve.map((point) => boundsAround(point)),
  ]);
  return { centres, routes, bounds: union([boundsAround(centres[0]!), ...around]) };
}

/** Most stretches are a single arrow, and there is nothing to arrange but its length. */
function layOutStep(flow: Flow, nodes: readonly NodeShape[], link: Link): StretchLayout {
  const label = extentOf(flow, link);
  const [before, after] = nodes.map((node) => {
    const { along, across } = extentOf(flow, node);
    const { right, bottom } = surroundingsOf(flow, node).bounds;
    const [rim, reach] = [along / 2, flow === "down" ? bottom : right];
    return { rim, reach, clear: label.across > across + 2 * STEP_CLEARANCE ? reach : rim };
  }) as [StepEnd, StepEnd];
  const gap = STEP_GAP[flow];
  const length = Math.max(before.clear + label.along + after.clear + 2 * gap, before.reach + after.reach + gap);
  const middle = pointAt(flow, (before.clear + length - after.clear - 4) / 2, 0);
  const [start, end] = [pointAt(flow, before.rim, 0), pointAt(flow, length - after.rim, 0)];
  return {
    centres: [pointAt(flow, 0, 0), pointAt(flow, length, 0)],
    routes: [{ curve: [start, middle, middle, end], label: middle }],
    bounds: boundsAround(middle, link),
  };
}

/** Dagre always works downwards here, and on forward edges only, which keeps the nodes in the model's order. */
function rank(flow: Flow, nodes: readonly NodeShape[], links: readonly Link[], closed: boolean): RankedGraph {
  const graph = createGraph();
  graph.setGraph({ ranksep: Math.min(110, 52 + 2 * links.length), nodesep: 28, edgesep: 14 });
  nodes.forEach((node, index) => {
    const { left, top, right, bottom } = surroundingsOf(flow, node).bounds;
    const { along, across } = extentOf(flow, { width: 2 * Math.max(-left, right), height: 2 * Math.max(-top, bottom) });
    graph.setNode(String(index), { width: across, height: along });
  });
  links.forEach((link, index) => {
    const { along, across } = extentOf(flow, link);
    const weight = Math.abs(link.to - link.from) === 1 ? 4 : 1;
    graph.setEdge({ ...endsOf(link), name: String(index) }, { width: across, height: along, labelpos: "c", weight });
  });
  const last = String(nodes.length - 1);
  for (const name of graph.sources()) if (name !== "0") graph.setEdge({ v: "0", w: name }, { weight: 1 });
  for (const name of closed ? graph.sinks() : []) if (name !== last) graph.setEdge({ v: name, w: last }, { weight: 1 });
  layOutGraph(graph);
  return graph;
}

function endsOf({ from, to }: Link): { v: string; w: string } {
  return { v: String(Math.min(from, to)), w: String(Math.max(from, to)) };
}

/** The point on a node's rim and the two control points of the curve from there to the nearest pass. */
function departure(flow: Flow, centre: Point, node: NodeShape, pass: Point): Point[] {
  const { along, across } = offsetOf(flow, centre, pass);
  // A loop or a note is in the way of a steep arrow.
  const steepest = Math.abs(along) * ((across > 0 ? node.loop : node.note) ? 0.4 : 2.5);
  const aim = plus(centre, pointAt(flow, along * 0.6, Math.sign(across) * Math.min(Math.abs(across) * 0.7, steepest)));
  const rim = rimOf(centre, node, aim);
  const control = { x: (rim.x + 2 * aim.x) / 3, y: (rim.y + 2 * aim.y) / 3 };
  return [rim, control, plus(pass, pointAt(flow, -along * 0.4, 0))];
}

/** From the first pass to the last, running along the flow at each. */
function curveThrough(flow: Flow, passes: readonly Point[]): Point[] {
  return passes.flatMap((to, index) => {
    const from = passes[index - 1];
    if (from === undefined) return to;
    const half = offsetOf(flow, from, to).along / 2;
    return [plus(from, pointAt(flow, half, 0)), plus(to, pointAt(flow, -half, 0)), to];
  });
}

function offsetOf(flow: Flow, from: Point, to: Point): { along: number; across: number } {
  const [x, y] = [to.x - from.x, to.y - from.y];
  return flow === "down" ? { along: y, across: x } : { along: x, across: -y };
}
