/**
 * The three internal forms of a public `Automaton`. A content model is kept as one for as long as possible, since its
 * tree answers most questions without search. A graph is a list of explicit states, such as the algebra produces. A
 * group is a sequence or choice of any other forms, for what the notation cannot express.
 */
import { DEFAULT_LIMITS } from "../../support/index.js";
import { isLarge } from "../content/inclusion/widened.js";
import type { ContentModel, ModelNode } from "../content/model.js";
import type { Bounds } from "../core/expression.js";
import type { Graph } from "../core/graph-automaton.js";
import { parseModel } from "../notation/parse.js";
import type { Label } from "./edge-labels.js";

/** Stored with each form. Forms can share parts, so measuring one afterwards could take exponential time. */
export interface Metrics {
  /** Particles, states and edges, with a shared part counted each time. */
  readonly size: number;
  /** How deeply groups are nested. */
  readonly depth: number;
  /** It has a large bound or a large `all` group, so short cuts are worth trying. */
  readonly isExpensiveToUnroll: boolean;
}

export interface ModelForm extends Metrics {
  readonly kind: "model";
  readonly model: ContentModel<number>;
}

export interface GraphForm extends Metrics {
  readonly kind: "states";
  readonly graph: Graph<Label>;
}

export interface GroupForm extends Metrics, Bounds {
  readonly kind: "sequence" | "choice";
  readonly children: readonly Form[];
}

export type Form = ModelForm | GraphForm | GroupForm;

const MAX_DEPTH = DEFAULT_LIMITS.schemaNesting;
const SMALL_ALL = 8;

export function parseForm(notation: string, targetNamespace = ""): ModelForm {
  const model = { ...parseModel(notation, targetNamespace), elementsFirst: false };
  return { kind: "model", model, ...measure(model.root) };
}

/** A form that accepts no sequence. */
export function nothing(): ModelForm {
  return parseForm("(|)");
}

export function graphForm(graph: Graph<Label>): GraphForm {
  const size = graph.reduce((sum, { edges }) => sum + 1 + edges.length, 0);
  return { kind: "states", graph, size, depth: 0, isExpensiveToUnroll: false };
}

/** The metrics of a new group that holds these parts. */
export function metricsOfGroup(parts: readonly Metrics[]): Metrics {
  return {
    size: parts.reduce((sum, { size }) => sum + size, 1),
    depth: parts.reduce((most, { depth }) => Math.max(most, depth + 1), 1),
    isExpensiveToUnroll: parts.some((part) => part.isExpensiveToUnroll),
  };
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new RangeError(`An automaton may have at most ${MAX_DEPTH} groups within one another.`);
}

function measure(node: ModelNode<number>): Metrics {
  // Beyond 2^53 different counts round to the same number, and answers would no longer be exact.
  if (!Number.isSafeInteger(node.min) || !(Number.isSafeInteger(node.max) || node.max === Infinity)) {
    throw new RangeError("A bound must be at most 2^53 - 1.");
  }
  const metrics =
    "children" in node ? metricsOfGroup(node.children.map(measure)) : { size: 1, depth: 0, isExpensiveToUnroll: false };
  checkDepth(metrics.depth);
  const isLargeAll = node.kind === "all" && node.children.length > SMALL_ALL;
  return { ...metrics, isExpensiveToUnroll: metrics.isExpensiveToUnroll || isLarge(node) || isLargeAll };
}
