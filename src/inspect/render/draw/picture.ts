/**
 * Draws one diagram as SVG elements, one to a line. Arrows are positioned relative to their section, so equal arrows
 * give equal lines, which the HTML page stores only once.
 */
import { escapeXml } from "../../../xml/index.js";
import type { Arrow, DiagramNode } from "../../diagram/index.js";
import { ENTRY_LENGTH, pointAt, surroundingsOf } from "../../layout/index.js";
import type { NodeShape, Layout, LayoutPlanner, Point, Route, Size } from "../../layout/index.js";
import type { Figure } from "../request.js";
import { labelBoxOf, SMALL_CHARACTER_WIDTH, type LabelBox, type TypeLinker } from "./label-box.js";
import { finalConditionLines, isReached } from "./labels.js";
import { rounded } from "./markup.js";

export interface Picture extends Size {
  /** The SVG elements. They stay between the point 0,0 and the size. */
  readonly lines: readonly string[];
}

const NODE_HEIGHT = 30;
const NOTE_LINE_HEIGHT = 14;
const HEAD = { length: 8, halfWidth: 3.6 };

/** @throws TooLargeError */
export function pictureOf(figure: Figure, planner: LayoutPlanner, linkTo?: TypeLinker): Picture {
  const { nodes, arrows } = figure.diagram;
  const labelled = arrows.map((arrow) => ({ ...arrow, labelBox: labelBoxOf(arrow, linkTo) }));
  const loops = new Map(labelled.filter(({ from, to }) => from === to).map((loop) => [loop.from, loop]));
  const links = labelled.filter(({ from, to }) => from !== to);
  const shapes = nodes.map((node, index) => shapeOf(node, loops.get(index)?.labelBox));
  const plan = planner.plan(
    shapes,
    links.map(({ from, to, labelBox: { width, height } }) => ({ from, to, width, height })),
  );
  const { flow, bounds, centres, routes, columnEnds } = plan;
  const at = ({ x, y }: Point, content: string) => [
    `<g transform="translate(${rounded(x)} ${rounded(y)})">`,
    `${content}</g>`,
  ];
  const body = [
    ...at(centres[0]!, entryArrow(flow, shapes[0]!, "entry")),
    ...links.flatMap(({ kind }, index) => at(routes[index]!.origin, lineOf(kind, routes[index]!.route.curve))),
    ...links.flatMap(({ labelBox }, index) => at(routes[index]!.origin, labelBox.draw(routes[index]!.route.label))),
    ...columnEnds.flatMap(({ node, centre }) => [
      ...at(
        centre,
        `<g class="state echo"><title>Continued in the next column</title>${pillOf(nodes[node]!, shapes[node]!)}</g>`,
      ),
      ...at(centres[node]!, entryArrow(flow, shapes[node]!, "skip")),
    ]),
    ...nodes.flatMap((node, index) => {
      const { loop: route, note } = surroundingsOf(flow, shapes[index]!);
      const loop = loops.get(index);
      const state = stateOf(node, shapes[index]!, isReached(node, figure)) + (note ? noteOf(node, note) : "");
      return [
        ...(loop && route ? at(centres[index]!, loopOf(loop.kind, loop.labelBox, route)) : []),
        ...at(centres[index]!, state),
      ];
    }),
  ];
  return {
    width: Math.ceil(bounds.right - bounds.left) + 4,
    height: Math.ceil(bounds.bottom - bounds.top) + 4,
    lines: [`<g transform="translate(${Math.ceil(2 - bounds.left)} ${Math.ceil(2 - bounds.top)})">`, ...body, "</g>"],
  };
}

function shapeOf(node: DiagramNode, loop: Size | undefined): NodeShape {
  const ending = finalConditionLines(node);
  const widest = ending.reduce((most, { length }) => Math.max(most, length), 0);
  return {
    width: Math.max(NODE_HEIGHT, Math.ceil(node.label.length * SMALL_CHARACTER_WIDTH) + 16),
    height: NODE_HEIGHT,
    loop: loop && { width: loop.width, height: loop.height },
    note:
      widest === 0 ? undefined : { width: widest * SMALL_CHARACTER_WIDTH, height: ending.length * NOTE_LINE_HEIGHT },
  };
}

function stateOf(node: DiagramNode, shape: Size, reached: boolean): string {
  const style = ["state", { yes: "final", conditional: "conditional", no: "" }[node.final], reached ? "reached" : ""];
  const title = node.label.endsWith("…") ? `<title>States ${node.states.join(", ")}</title>` : "";
  const ring =
    node.final === "no" ? "" : rectangle({ width: shape.width - 6, height: shape.height - 6 }, ' class="ring"');
  return `<g class="${style.filter(Boolean).join(" ")}">${title}${pillOf(node, shape)}${ring}</g>`;
}

function pillOf({ label }: DiagramNode, shape: Size): string {
  return `${rectangle(shape, "")}<text y="4">${label}</text>`;
}

function rectangle({ width, height }: Size, more: string): string {
  return `<rect${more} x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" rx="${height / 2}"/>`;
}

function noteOf(node: DiagramNode, { x, y }: Point): string {
  const lines = finalConditionLines(node);
  const baseline = (index: number) => rounded(y + (index - (lines.length - 1) / 2) * NOTE_LINE_HEIGHT + 4);
  return lines
    .map((line, index) => `<text class="count mid" x="${rounded(x)}" y="${baseline(index)}">${escapeXml(line)}</text>`)
    .join("");
}

function loopOf(kind: Arrow["kind"], labelBox: LabelBox, { curve, label }: Route): string {
  return lineOf(kind, curve) + labelBox.draw(label);
}

function entryArrow(flow: Layout["flow"], { width, height }: Size, kind: "entry" | "skip"): string {
  const rim = (flow === "down" ? height : width) / 2;
  const [from, to] = [pointAt(flow, -rim - ENTRY_LENGTH + 4, 0), pointAt(flow, -rim, 0)];
  const dot = kind === "entry" ? `<circle class="head" cx="${from.x}" cy="${from.y}" r="3.5"/>` : "";
  return dot + lineOf(kind === "entry" ? "element" : kind, [from, from, from, to]);
}

/**
 * An arrow. Its head is a path of its own, since an SVG marker would need an id and could not take the colour of its
 * line.
 */
function lineOf(kind: Arrow["kind"], curve: readonly Point[]): string {
  const [aim, tip] = [curve.at(-2)!, curve.at(-1)!];
  const distance = Math.hypot(tip.x - aim.x, tip.y - aim.y);
  const [dx, dy] = [(tip.x - aim.x) / distance, (tip.y - aim.y) / distance];
  const behind = (length: number, side: number) => ({
    x: tip.x - dx * length - dy * side,
    y: tip.y - dy * length + dx * side,
  });
  const spell = (points: readonly Point[]) => points.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(" ");
  const line = `M${spell(curve.slice(0, 1))}C${spell([...curve.slice(1, -1), behind(3, 0)])}`;
  const head = spell([behind(0.5, 0), behind(HEAD.length, HEAD.halfWidth), behind(HEAD.length, -HEAD.halfWidth)]);
  return `<path class="line ${kind}" d="${line}"/><path class="head ${kind}" d="M${head}z"/>`;
}
