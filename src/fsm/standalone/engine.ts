/**
 * A form made ready to run, on the automata that schemas and patterns run on. It is built on first use.
 *
 * Whatever can lead nowhere is cut out first. So a prefix can be completed exactly when its configuration is not empty,
 * and nothing has to search to find that out.
 */
import { DEFAULT_LIMITS, parseExpandedName } from "../../support/index.js";
import { ContentAutomaton } from "../content/automaton.js";
import type { ModelNode } from "../content/model.js";
import { Column, type Automaton, type Edge, type State } from "../core/automaton.js";
import { startOf, type Configuration, type EdgeSource } from "../core/configuration.js";
import type { Expression } from "../core/expression.js";
import { GraphAutomaton, trim } from "../core/graph-automaton.js";
import { NestedAutomaton, type Part } from "../core/nested-automaton.js";
import { FEW_WILDCARDS, measurePartition } from "../names/alphabet.js";
import { isReadable, toNameSet, type Names } from "../names/labels.js";
import { NameIndex } from "../names/name-index.js";
import type { Form } from "./form.js";

export interface Reader {
  readonly names: Names;
}

/** A form's size has been held to the work limit already. */
export const LIMITS = { ...DEFAULT_LIMITS, groupExpansion: Infinity };

export class Engine {
  readonly start: Configuration;
  private columns: NameIndex<Column> | undefined;
  private wildcards: number | undefined;

  constructor(
    readonly machine: Automaton<Reader>,
    readonly isEmpty: boolean,
    /** For a content model. */
    readonly content?: ContentAutomaton<number>,
  ) {
    this.start = isEmpty ? [] : startOf(machine);
  }

  /** One index of names, or one alphabet, can serve all of its states. */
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

const engines = new WeakMap<Form, Engine>();

export function engineOf(form: Form): Engine {
  let engine = engines.get(form);
  if (engine === undefined) engines.set(form, (engine = build(form)));
  return engine;
}

/** The states that edges lead to from `start`, whatever the counters say, breadth first. */
export function reachableStates(start: State, source: EdgeSource): State[] {
  const states = new Set([start]);
  for (const state of states) for (const { target } of source.edgesFrom(state)) states.add(target);
  return [...states];
}

function build(form: Form): Engine {
  if (form.kind === "model") {
    const content = new ContentAutomaton({ ...form.model, root: withoutUnreadable(form.model.root) }, LIMITS);
    return new Engine(content.machine, !content.machine.particle.tree.root.passable, content);
  }
  if (form.kind === "states") {
    const graph = trim(
      form.graph.map(({ final, edges }) => ({ final, edges: edges.filter(({ on }) => isReadable(on)) })),
    );
    return new Engine(new GraphAutomaton(graph), !graph.some(({ final }) => final));
  }
  const nested = new NestedAutomaton(expressionOf(form));
  return new Engine(nested, !nested.outer.tree.root.passable);
}

function withoutUnreadable(node: ModelNode<number>): ModelNode<number> {
  if ("children" in node) return { ...node, children: node.children.map(withoutUnreadable) };
  return isReadable(node) ? node : { kind: "choice", children: [], min: node.min, max: node.max };
}

function expressionOf(form: Form): Expression<Part<Reader>> {
  if ("children" in form) return { ...form, children: form.children.map(expressionOf) };
  const { machine, isEmpty } = engineOf(form);
  if (isEmpty) return { kind: "choice", children: [], min: 1, max: 1 };
  return { automaton: machine, min: machine.start.final ? 0 : 1, max: 1 };
}
