/** Points, sizes and bounds, for a diagram that flows either downwards or to the right. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A node is a rectangle with round ends. Its loop's label is on one side of the flow, and its note on the other. */
export interface NodeShape extends Size {
  readonly loop: Size | undefined;
  readonly note: Size | undefined;
}

/** An arrow between two different nodes, given by their indexes, with the size of its label. */
export interface Link extends Size {
  readonly from: number;
  readonly to: number;
}

export interface Route {
  /** The start, and then two control points and an end for each cubic curve. */
  readonly curve: readonly Point[];
  /** The centre of the label. */
  readonly label: Point;
}

export type Flow = "down" | "right";

const LOOP_REACH = 30;
const NOTE_GAP = 8;

/** The point at these distances along and across the flow. Loops are on the side where `across` is positive. */
export function pointAt(flow: Flow, along: number, across: number): Point {
  return flow === "down" ? { x: across, y: along } : { x: along, y: -across };
}

export function extentOf(flow: Flow, { width, height }: Size): { along: number; across: number } {
  return flow === "down" ? { along: height, across: width } : { along: width, across: height };
}

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function boundsAround({ x, y }: Point, { width, height }: Size = { width: 0, height: 0 }): Bounds {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

export function shifted({ left, top, right, bottom }: Bounds, { x, y }: Point): Bounds {
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
}

export function union(all: readonly Bounds[]): Bounds {
  return all.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}

/** Where a line from inside a node to `towards` crosses the border of the node. */
export function borderPoint(centre: Point, { width, height }: Size, towards: Point): Point {
  const slack = (width - height) / 2;
  const x = Math.min(centre.x + slack, Math.max(centre.x - slack, towards.x));
  const scale = height / 2 / Math.hypot(towards.x - x, towards.y - centre.y);
  return { x: x + (towards.x - x) * scale, y: centre.y + (towards.y - centre.y) * scale };
}

/** A node's loop and the centre of its note, relative to its own centre, and the room that all three take. */
export function surroundingsOf(flow: Flow, node: NodeShape): { loop?: Route; note?: Point; bounds: Bounds } {
  const centre = { x: 0, y: 0 };
  const side = extentOf(flow, node).across / 2;
  const beyond = (gap: number, size: Size) => side + gap + extentOf(flow, size).across / 2;
  const [out, back] = [pointAt(flow, -24, side + LOOP_REACH + 3), pointAt(flow, 24, side + LOOP_REACH + 3)];
  const loop = node.loop && {
    curve: [borderPoint(centre, node, out), out, back, borderPoint(centre, node, back)],
    label: pointAt(flow, 0, beyond(LOOP_REACH - 4, node.loop)),
  };
  const note = node.note && pointAt(flow, 0, -beyond(NOTE_GAP, node.note));
  const bounds = [boundsAround(centre, node), boundsAround(loop?.label ?? centre, node.loop)];
  return { loop, note, bounds: union([...bounds, boundsAround(note ?? centre, node.note)]) };
}
