/**
 * Lays out a whole diagram. Content models are mostly long chains, so the diagram is cut into sections at every node
 * that no arrow passes by. Sections are small and recur from type to type, so their layouts are cached, and a long
 * chain of them can be wrapped into columns.
 */
import { cached } from "../../support/index.js";
import { TooLargeError } from "../diagram/index.js";
import { boundsAround, plus, pointAt, shifted, surroundingsOf, union } from "./geometry.js";
import type { Bounds, Flow, Link, NodeShape, Point, Route } from "./geometry.js";
import { layOutSection, type SectionLayout } from "./section.js";

export interface Layout {
  readonly flow: Flow;
  readonly bounds: Bounds;
  /** Indexed by node. */
  readonly centres: readonly Point[];
  /** Indexed by link. Each is relative to an origin, so that equal sections have equal routes. */
  readonly routes: readonly { readonly origin: Point; readonly route: Route }[];
  /** The node that begins a column is drawn a second time, here, at the end of the column before it. */
  readonly columnEnds: readonly { readonly node: number; readonly centre: Point }[];
}

/** The nodes `first` to `last`, and the indexes of the links among them. */
interface Section {
  readonly first: number;
  readonly last: number;
  readonly links: number[];
}

/** The room for the arrow that marks the start. */
export const ENTRY_LENGTH = 30;

const PAGE_WIDTH = 1080;
const COLUMN_HEIGHT = 820;
const COLUMN_GAP = 44;
const MAX_NODES_IN_A_ROW = 8;

/** Dagre's time grows faster than the number of ranks that edges cross, and a larger picture would be unreadable. */
const MAX_CROSSED_RANKS = 4000;
const MAX_LINKS = 600;

export class LayoutPlanner {
  private readonly known = new Map<string, SectionLayout>();

  /**
   * Lays the diagram out from left to right if that fits a page, and otherwise downwards.
   * @throws TooLargeError
   */
  plan(nodes: readonly NodeShape[], links: readonly Link[]): Layout {
    const sections = sectionsOf(nodes.length, links);
    const row = nodes.length <= MAX_NODES_IN_A_ROW ? this.chain("right", nodes, links, sections, Infinity) : undefined;
    if (row !== undefined && widthOf(row.bounds) <= PAGE_WIDTH) return row;
    const column = this.chain("down", nodes, links, sections, Infinity);
    const height = heightOf(column.bounds);
    for (let count = Math.min(4, Math.ceil(height / COLUMN_HEIGHT)); count > 1; count--) {
      const wrapped = this.chain("down", nodes, links, sections, height / count);
      if (widthOf(wrapped.bounds) <= PAGE_WIDTH && heightOf(wrapped.bounds) < 0.75 * height) return wrapped;
    }
    return column;
  }

  /** Puts the sections end to end, in columns of about the given length. */
  private chain(
    flow: Flow,
    nodes: readonly NodeShape[],
    links: readonly Link[],
    sections: readonly Section[],
    length: number,
  ): Layout {
    const centres: Point[] = [];
    const routes: Layout["routes"][number][] = [];
    const columnEnds: Layout["columnEnds"][number][] = [];
    const layoutOf = (section: Section) => this.layOut(flow, nodes, links, section);
    const surroundings = (node: number) => surroundingsOf(flow, nodes[node]!).bounds;
    let whole: Bounds | undefined;
    for (const column of columnsOf(sections, layoutOf, length)) {
      const first = column[0]?.first ?? 0;
      const last = column.at(-1)?.last ?? 0;
      const local = [{ x: 0, y: 0 }];
      const parts = [surroundings(first), boundsAround(pointAt(flow, -ENTRY_LENGTH - nodes[0]!.width / 2, 0))];
      for (const section of column) {
        const [origin, layout] = [local.at(-1)!, layoutOf(section)];
        parts.push(shifted(layout.bounds, origin));
        for (const centre of layout.centres.slice(1)) {
          parts.push(shifted(surroundings(first + local.length), plus(origin, centre)));
          local.push(plus(origin, centre));
        }
      }
      const bounds = union(parts);
      const shift = { x: whole === undefined ? 0 : Math.round(whole.right + COLUMN_GAP - bounds.left), y: 0 };
      local.forEach((centre, index) => (centres[first + index] = plus(centre, shift)));
      if (last < nodes.length - 1) columnEnds.push({ node: last, centre: centres[last]! });
      for (const section of column) {
        const layout = layoutOf(section);
        section.links.forEach(
          (link, at) => (routes[link] = { origin: centres[section.first]!, route: layout.routes[at]! }),
        );
      }
      whole = union([whole ?? bounds, shifted(bounds, shift)]);
    }
    return { flow, bounds: whole!, centres, routes, columnEnds };
  }

  private layOut(flow: Flow, all: readonly NodeShape[], allLinks: readonly Link[], section: Section): SectionLayout {
    const { first, last } = section;
    const nodes = all.slice(first, last + 1);
    const links = section.links.map((index) => {
      const { from, to, width, height } = allLinks[index]!;
      return { from: from - first, to: to - first, width, height };
    });
    const hasNext = last < all.length - 1;
    const key = JSON.stringify([flow, nodes, links, hasNext]);
    return cached(this.known, key, () => {
      if (links.length > MAX_LINKS || crossedRanks(nodes.length, links) > MAX_CROSSED_RANKS) {
        throw new TooLargeError("The automaton has too many edges that cross each other to be drawn.");
      }
      return layOutSection(flow, nodes, links, hasNext);
    });
  }
}

function sectionsOf(nodeCount: number, links: readonly Link[]): Section[] {
  const starting = Array.from({ length: nodeCount }, (): number[] => []);
  links.forEach(({ from, to }, index) => starting[Math.min(from, to)]!.push(index));
  const sections: Section[] = [];
  for (let first = 0; first < nodeCount - 1;) {
    const within: number[] = [];
    let last = first + 1;
    for (let node = first; node < last; node++) {
      for (const index of starting[node]!) {
        within.push(index);
        last = Math.max(last, links[index]!.from, links[index]!.to);
      }
    }
    sections.push({ first, last, links: within });
    first = last;
  }
  return sections;
}

function columnsOf(sections: readonly Section[], layoutOf: (section: Section) => SectionLayout, length: number) {
  const columns: Section[][] = [[]];
  let reached = 0;
  for (const section of sections) {
    const height = layoutOf(section).centres.at(-1)!.y;
    if (reached + height / 2 > length * columns.length && columns.at(-1)!.length > 0) columns.push([]);
    columns.at(-1)!.push(section);
    reached += height;
  }
  return columns;
}

/** Estimates how many ranks the links cross in all, by giving each node the earliest rank that it can have. */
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
