/** Lays out one section of a diagram with dagre, and turns its points into curves that keep clear of the labels. */
import { createGraph, layOutGraph, type RankedGraph } from "./dagre.js";
import { boundsAround, extentOf, plus, pointAt, borderPoint, surroundingsOf, union } from "./geometry.js";
import type { Bounds, Flow, Link, NodeShape, Point, Route } from "./geometry.js";

/** All coordinates are relative to the centre of the first node. */
export interface SectionLayout {
  readonly centres: readonly Point[];
  readonly routes: readonly Route[];
  readonly bounds: Bounds;
}

/**
 * Distances along the flow from a node's centre: to its border, to the far edge of its loop and note, and to the
 * nearest point that an arrow's label may take.
 */
type NodeExtent = Record<"border" | "reach" | "clear", number>;

const LABEL_GAP = { down: 14, right: 26 };
const LABEL_CLEARANCE = 6;

/** @param hasNext Whether another section follows, so that the last node must come after all the others. */
export function layOutSection(
  flow: Flow,
  nodes: readonly NodeShape[],
  links: readonly Link[],
  hasNext: boolean,
): SectionLayout {
  if (nodes.length === 2 && links.length === 1 && links[0]!.from === 0)
    return layOutSingleArrow(flow, nodes, links[0]!);
  const graph = rank(flow, nodes, links, hasNext);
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
    const waypoints = edge.points.slice(1, -1).flatMap((point) => {
      const depth = depths.get(point.y) ?? 0;
      return [place(point, -depth), place(point, depth)];
    });
    const [first, last] = from < to ? [from, to] : [to, from];
    const start = departure(flow, centres[first]!, nodes[first]!, waypoints[0]!);
    const end = departure(flow, centres[last]!, nodes[last]!, waypoints.at(-1)!);
    const curve = [...start, ...curveThrough(flow, waypoints), ...end.reverse()];
    return { curve: from < to ? curve : curve.reverse(), label: place(edge) };
  });
  const around = routes.flatMap(({ curve, label }, index) => [
    boundsAround(label, links[index]),
    ...curve.map((point) => boundsAround(point)),
  ]);
  return { centres, routes, bounds: union([boundsAround(centres[0]!), ...around]) };
}

/** Most sections are a single arrow. Only its length has to be chosen, so dagre is not needed. */
function layOutSingleArrow(flow: Flow, nodes: readonly NodeShape[], link: Link): SectionLayout {
  const label = extentOf(flow, link);
  const [before, after] = nodes.map((node) => {
    const { along, across } = extentOf(flow, node);
    const { right, bottom } = surroundingsOf(flow, node).bounds;
    const [border, reach] = [along / 2, flow === "down" ? bottom : right];
    return { border, reach, clear: label.across > across + 2 * LABEL_CLEARANCE ? reach : border };
  }) as [NodeExtent, NodeExtent];
  const gap = LABEL_GAP[flow];
  const length = Math.max(before.clear + label.along + after.clear + 2 * gap, before.reach + after.reach + gap);
  const middle = pointAt(flow, (before.clear + length - after.clear - 4) / 2, 0);
  const [start, end] = [pointAt(flow, before.border, 0), pointAt(flow, length - after.border, 0)];
  return {
    centres: [pointAt(flow, 0, 0), pointAt(flow, length, 0)],
    routes: [{ curve: [start, middle, middle, end], label: middle }],
    bounds: boundsAround(middle, link),
  };
}

/**
 * Runs dagre. It is always given a downward flow and forward edges only, which keeps the nodes in the order of the
 * model.
 */
function rank(flow: Flow, nodes: readonly NodeShape[], links: readonly Link[], hasNext: boolean): RankedGraph {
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
  for (const name of hasNext ? graph.sinks() : [])
    if (name !== last) graph.setEdge({ v: name, w: last }, { weight: 1 });
  layOutGraph(graph);
  return graph;
}

function endsOf({ from, to }: Link): { v: string; w: string } {
  return { v: String(Math.min(from, to)), w: String(Math.max(from, to)) };
}

/** The point on a node's border and the two control points of the curve from there to the nearest waypoint. */
function departure(flow: Flow, centre: Point, node: NodeShape, waypoint: Point): Point[] {
  const { along, across } = offsetOf(flow, centre, waypoint);
  // A loop or a note is in the way of a steep arrow.
  const steepest = Math.abs(along) * ((across > 0 ? node.loop : node.note) ? 0.4 : 2.5);
  const aim = plus(centre, pointAt(flow, along * 0.6, Math.sign(across) * Math.min(Math.abs(across) * 0.7, steepest)));
  const border = borderPoint(centre, node, aim);
  const control = { x: (border.x + 2 * aim.x) / 3, y: (border.y + 2 * aim.y) / 3 };
  return [border, control, plus(waypoint, pointAt(flow, -along * 0.4, 0))];
}

/** A curve through the waypoints that is parallel to the flow at each of them. */
function curveThrough(flow: Flow, waypoints: readonly Point[]): Point[] {
  return waypoints.flatMap((to, index) => {
    const from = waypoints[index - 1];
    if (from === undefined) return to;
    const half = offsetOf(flow, from, to).along / 2;
    return [plus(from, pointAt(flow, half, 0)), plus(to, pointAt(flow, -half, 0)), to];
  });
}

function offsetOf(flow: Flow, from: Point, to: Point): { along: number; across: number } {
  const [x, y] = [to.x - from.x, to.y - from.y];
  return flow === "down" ? { along: y, across: x } : { along: x, across: -y };
}
