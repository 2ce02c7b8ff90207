/**
 * An engine is the runnable automaton for a form. It is built on first use, from the same classes that content models
 * and patterns run on.
 *
 * Dead states are removed first. So a prefix can be completed exactly when its configuration is not empty.
 */
import { DEFAULT_LIMITS, memoize, parseExpandedName } from "../../support/index.js";
import { ContentAutomaton } from "../content/automaton.js";
import type { ModelNode } from "../content/model.js";
import { Column, type Automaton, type Edge, type State } from "../core/automaton.js";
import { startOf, type Configuration, type EdgeSource } from "../core/configuration.js";
import type { Expression } from "../core/expression.js";
import { GraphAutomaton, trim } from "../core/graph-automaton.js";
import { NestedAutomaton, type Part } from "../core/nested-automaton.js";
import { FEW_WILDCARDS, measurePartition } from "../names/alphabet.js";
import { isReadable, toNameSet, type Names } from "../names/leaf-names.js";
import { NameIndex } from "../names/name-index.js";
import type { Form } from "./form.js";

export interface NamedLeaf {
  readonly names: Names;
}

/** `groupExpansion` is lifted, because a form's size has already been checked against the work limit. */
export const LIMITS = { ...DEFAULT_LIMITS, groupExpansion: Infinity };

export class Engine {
  readonly start: Configuration;
  private columns: NameIndex<Column> | undefined;
  private wildcards: number | undefined;

  constructor(
    readonly machine: Automaton<NamedLeaf>,
    readonly isEmpty: boolean,
    /** Present if the form is a content model. */
    readonly content?: ContentAutomaton<number>,
  ) {
    this.start = isEmpty ? [] : startOf(machine);
  }

  /** Whether the wildcards are few enough for one index of names, or one alphabet, to serve all states. */
  get hasFewWildcards(): boolean {
    return (this.wildcards ??= measurePartition(this.machine.leaves).wildcards) <= FEW_WILDCARDS;
  }

  columnOf(expanded: string): EdgeSource {
    const { machine } = this;
    const name = parseExpandedName(expanded);
    if (this.hasFewWildcards) {
      return (this.columns ??= new NameIndex(machine.leaves, (positions) => new Column(machine, positions))).get(name);
    }
    const reads = ({ position }: Edge) => toNameSet(machine.leaves[position]!.names).has(name);
    return { edgesFrom: (state) => machine.edgesFrom(state).filter(reads) };
  }
}

export const engineOf = memoize(build);

/** The states that edges lead to from `start`, whatever the counters say, breadth first. */
export function reachableStates(start: State, source: EdgeSource): State[] {
  const states = new Set([start]);
  for (const state of states) for (const { target } of source.edgesFrom(state)) states.add(target);
  return [...states];
}

function build(form: Form): Engine {
  if (form.kind === "model") {
    const content = new ContentAutomaton({ ...form.model, root: withoutUnreadable(form.model.root) }, LIMITS);
    return new Engine(content.machine, !content.machine.particle.tree.root.satisfiable, content);
  }
  if (form.kind === "states") {
    const graph = trim(
      form.graph.map(({ final, edges }) => ({ final, edges: edges.filter(({ on }) => isReadable(on)) })),
    );
    return new Engine(new GraphAutomaton(graph), !graph.some(({ final }) => final));
  }
  const nested = new NestedAutomaton(expressionOf(form));
  return new Engine(nested, !nested.outer.tree.root.satisfiable);
}

function withoutUnreadable(node: ModelNode<number>): ModelNode<number> {
  if ("children" in node) return { ...node, children: node.children.map(withoutUnreadable) };
  return isReadable(node) ? node : { kind: "choice", children: [], min: node.min, max: node.max };
}

function expressionOf(form: Form): Expression<Part<NamedLeaf>> {
  if ("children" in form) return { ...form, children: form.children.map(expressionOf) };
  const { machine, isEmpty } = engineOf(form);
  if (isEmpty) return { kind: "choice", children: [], min: 1, max: 1 };
  return { automaton: machine, min: machine.start.final ? 0 : 1, max: 1 };
}
