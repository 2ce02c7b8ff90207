/**
 * Places a whole diagram. Content models are mostly long chains, so it is cut at every node that no arrow passes by.
 * The stretches between are small, they recur from type to type, and a chain of them can be wrapped into columns.
 */
import { TooLargeError } from "../diagram/index.js";
import { boundsAround, plus, pointAt, shifted, surroundingsOf, union } from "./geometry.js";
import type { Bounds, Flow, Link, NodeShape, Point, Route } from "./geometry.js";
import { layOutStretch, type StretchLayout } from "./stretch.js";

export interface Plan {
  readonly flow: Flow;
  readonly bounds: Bounds;
  /** By node. */
  readonly centres: readonly Point[];
  /** By link, each relative to an origin, so that like stretches have like routes. */
  readonly routes: readonly { readonly origin: Point; readonly route: Route }[];
  /** Where a column ends on the node that begins the next. */
  readonly echoes: readonly { readonly node: number; readonly centre: Point }[];
}

/** The nodes `first` to `last`, and the indexes of the links among them. */
interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly links: number[];
}

/** The room for the arrow that marks the start. */
export const ENTRY_LENGTH = 30;

const PAGE_WIDTH = 1080;
const COLUMN_HEIGHT = 820;
const COLUMN_GAP = 44;
const MOST_NODES_IN_A_ROW = 8;

/** Dagre's time grows faster than the ranks that its edges cross, and beyond this nobody could follow them anyway. */
const MOST_CROSSED_RANKS = 4000;
const MOST_LINKS = 600;

export class Planner {
  private readonly known = new Map<string, StretchLayout>();

  /**
   * From left to right if that fits a page, and otherwise downwards.
   * @throws TooLargeError
   */
  plan(nodes: readonly NodeShape[], links: readonly Link[]): Plan {
    const stretches = stretchesOf(nodes.length, links);
    const row =
      nodes.length <= MOST_NODES_IN_A_ROW ? this.chain("right", nodes, links, stretches, Infinity) : undefined;
    if (row !== undefined && widthOf(row.bounds) <= PAGE_WIDTH) return row;
    const column = this.chain("down", nodes, links, stretches, Infinity);
    const height = heightOf(column.bounds);
    for (let count = Math.min(4, Math.ceil(height / COLUMN_HEIGHT)); count > 1; count--) {
      const wrapped = this.chain("down", nodes, links, stretches, height / count);
      if (widthOf(wrapped.bounds) <= PAGE_WIDTH && heightOf(wrapped.bounds) < 0.75 * height) return wrapped;
    }
    return column;
  }

  private chain(
    flow: Flow,
    nodes: readonly NodeShape[],
    links: readonly Link[],
    stretches: readonly Stretch[],
    length: number,
  ): Plan {
    const centres: Point[] = [];
    const routes: Plan["routes"][number][] = [];
    const echoes: Plan["echoes"][number][] = [];
    const layoutOf = (stretch: Stretch) => this.layOut(flow, nodes, links, stretch);
    const surroundings = (node: number) => surroundingsOf(flow, nodes[node]!).bounds;
    let whole: Bounds | undefined;
    for (const column of columnsOf(stretches, layoutOf, length)) {
      const first = column[0]?.first ?? 0;
      const last = column.at(-1)?.last ?? 0;
      const local = [{ x: 0, y: 0 }];
      const parts = [surroundings(first), boundsAround(pointAt(flow, -ENTRY_LENGTH - nodes[0]!.width / 2, 0))];
      for (const stretch of column) {
        const [origin, laid] = [local.at(-1)!, layoutOf(stretch)];
        parts.push(shifted(laid.bounds, origin));
        for (const centre of laid.centres.slice(1)) {
          parts.push(shifted(surroundings(first + local.length), plus(origin, centre)));
          local.push(plus(origin, centre));
        }
      }
      const bounds = union(parts);
      const shift = { x: whole === undefined ? 0 : Math.round(whole.right + COLUMN_GAP - bounds.left), y: 0 };
      local.forEach((centre, index) => (centres[first + index] = plus(centre, shift)));
      if (last < nodes.length - 1) echoes.push({ node: last, centre: centres[last]! });
      for (const stretch of column) {
        const laid = layoutOf(stretch);
        stretch.links.forEach(
          (link, at) => (routes[link] = { origin: centres[stretch.first]!, route: laid.routes[at]! }),
        );
      }
      whole = union([whole ?? bounds, shifted(bounds, shift)]);
    }
    return { flow, bounds: whole!, centres, routes, echoes };
  }

  private layOut(flow: Flow, all: readonly NodeShape[], allLinks: readonly Link[], stretch: Stretch): StretchLayout {
    const { first, last } = stretch;
    const nodes = all.slice(first, last + 1);
    const links = stretch.links.map((index) => {
      const { from, to, width, height } = allLinks[index]!;
      return { from: from - first, to: to - first, width, height };
    });
    const closed = last < all.length - 1;
    const key = JSON.stringify([flow, nodes, links, closed]);
    let laid = this.known.get(key);
    if (laid === undefined) {
      if (links.length > MOST_LINKS || crossedRanks(nodes.length, links) > MOST_CROSSED_RANKS) {
        throw new TooLargeError("The automaton has too many edges that cross each other to be drawn.");
      }
      this.known.set(key, (laid = layOutStretch(flow, nodes, links, closed)));
    }
    return laid;
  }
}

function stretchesOf(nodeCount: number, links: readonly Link[]): Stretch[] {
  const starting = Array.from({ length: nodeCount }, (): number[] => []);
  links.forEach(({ from, to }, index) => starting[Math.min(from, to)]!.push(index));
  const stretches: Stretch[] = [];
  for (let first = 0; first < nodeCount - 1;) {
    const within: number[] = [];
    let last = first + 1;
    for (let node = first; node < last; node++) {
      for (const index of starting[node]!) {
        within.push(index);
        last = Math.max(last, links[index]!.from, links[index]!.to);
      }
    }
    stretches.push({ first, last, links: within });
    first = last;
  }
  return stretches;
}

function columnsOf(stretches: readonly Stretch[], layoutOf: (stretch: Stretch) => StretchLayout, length: number) {
  const columns: Stretch[][] = [[]];
  let reached = 0;
  for (const stretch of stretches) {
    const height = layoutOf(stretch).centres.at(-1)!.y;
    if (reached + height / 2 > length * columns.length && columns.at(-1)!.length > 0) columns.push([]);
    columns.at(-1)!.push(stretch);
    reached += height;
  }
  return columns;
}

/** An estimate, with each node ranked as early as it can be. */
function crossedRanks(nodeCount: number, links: readonly Link[]): number {
  const ranks = new Array<number>(nodeCount).fill(0);
  const ends = links.map(({ from, to }) => [Math.min(from, to), Math.max(from, to)] as const);
  for (const [early, late] of ends) ranks[late] = Math.max(ranks[late]!, ranks[early]! + 1);
  return ends.reduce((sum, [early, late]) => sum + ranks[late]! - ranks[early]!, 0);
}

function widthOf({ left, right }: Bounds): number {
  return right - left;
}

function heightOf({ top, bottom }: Bounds): number {
  return bottom - top;
}
