/**
 * What a public automaton is made of. A content model stays one for as long as it can, since its tree answers most
 * questions without search. The algebra gives graphs. A group joins whatever the notation cannot, and unrolls nothing.
 */
import { DEFAULT_LIMITS } from "../../support/index.js";
import { isLarge } from "../content/inclusion/loosened.js";
import type { ContentModel, ModelNode } from "../content/model.js";
import type { Bounds } from "../core/expression.js";
import type { Graph } from "../core/graph-automaton.js";
import { parseModel } from "../notation/parse.js";
import type { Label } from "./graphs.js";

/** Parts may be shared, so these are kept as a form grows: measuring could take exponential time. */
export interface Extent {
  /** Particles, states and edges, with a shared part counted each time. */
  readonly size: number;
  /** Of groups within groups. */
  readonly depth: number;
  /** It has a large bound or a large `all` group, so short cuts are worth trying. */
  readonly dearToUnroll: boolean;
}

export interface ModelForm extends Extent {
  readonly kind: "model";
  readonly model: ContentModel<number>;
}

export interface GraphForm extends Extent {
  readonly kind: "states";
  readonly graph: Graph<Label>;
}

export interface GroupForm extends Extent, Bounds {
  readonly kind: "sequence" | "choice";
  readonly children: readonly Form[];
}

export type Form = ModelForm | GraphForm | GroupForm;

const DEEPEST = DEFAULT_LIMITS.schemaNesting;
const SMALL_ALL = 8;

export function parseForm(notation: string, targetNamespace = ""): ModelForm {
  const model = { ...parseModel(notation, targetNamespace), elementsFirst: false };
  return { kind: "model", model, ...measure(model.root) };
}

/** It accepts no sequence. */
export function nothing(): ModelForm {
  return parseForm("(|)");
}

export function graphForm(graph: Graph<Label>): GraphForm {
  const size = graph.reduce((sum, { edges }) => sum + 1 + edges.length, 0);
  return { kind: "states", graph, size, depth: 0, dearToUnroll: false };
}

/** Of a new group around the parts. */
export function extentAround(parts: readonly Extent[]): Extent {
  return {
    size: parts.reduce((sum, { size }) => sum + size, 1),
    depth: parts.reduce((most, { depth }) => Math.max(most, depth + 1), 1),
    dearToUnroll: parts.some((part) => part.dearToUnroll),
  };
}

export function checkDepth(depth: number): void {
  if (depth > DEEPEST) throw new RangeError(`An automaton may have at most ${DEEPEST} groups within one another.`);
}

function measure(node: ModelNode<number>): Extent {
  // Beyond that, two counts can be the same number, and answers would no longer be exact.
  if (!Number.isSafeInteger(node.min) || !(Number.isSafeInteger(node.max) || node.max === Infinity)) {
    throw new RangeError("A bound must be at most 2^53 - 1.");
  }
  const extent =
    "children" in node ? extentAround(node.children.map(measure)) : { size: 1, depth: 0, dearToUnroll: false };
  checkDepth(extent.depth);
  const isLargeAll = node.kind === "all" && node.children.length > SMALL_ALL;
  return { ...extent, dearToUnroll: extent.dearToUnroll || isLarge(node) || isLargeAll };
}
