/** What is computed once for a schema, and then used to make any number of its documents. */
import { memberOf, shortestSequence, type ContentAutomaton, type Leaf, type Run } from "../fsm/index.js";
import type { CompiledSchema, ComplexType, LeafParticle, TypeDefinition } from "../schema/index.js";
import { cached } from "../support/index.js";
import { Prefixes } from "../xml/index.js";
import { Costs } from "./costs.js";
import { Governors } from "./governor.js";
import { Values } from "./values.js";

export type ContentLeaf = Leaf<LeafParticle>;
export type ChildAutomaton = ContentAutomaton<LeafParticle>;

export function automatonOf(type: TypeDefinition): ChildAutomaton | undefined {
  return type.kind === "complex" && type.content.kind === "elements" ? type.content.automaton() : undefined;
}

/** A possible child: its expanded name, and the leaf of the content model that matches it. */
export interface ChildCandidate {
  readonly leaf: ContentLeaf;
  readonly name: string;
}

/** The children before and after a given one. */
export interface Siblings {
  readonly before: Run;
  readonly after: Run;
}

export class SchemaAnalysis {
  readonly prefixes: Prefixes;
  readonly values: Values;
  readonly governors: Governors;
  readonly costs: Costs;
  private readonly cheapestNames = new Map<ContentLeaf, string>();
  private readonly cheapestRuns = new Map<TypeDefinition, Run | undefined>();

  constructor(readonly schema: CompiledSchema) {
    this.prefixes = new Prefixes(schema.namespaces);
    this.values = new Values(this.prefixes);
    this.governors = new Governors(schema);
    this.costs = new Costs(schema, this.governors, this.values);
  }

  /** The children of the smallest element of a type. Undefined if there are too many to list. */
  cheapestChildren(type: TypeDefinition): Run | undefined {
    const automaton = automatonOf(type);
    if (type.kind === "simple" || automaton === undefined) return [];
    return cached(this.cheapestRuns, type, () =>
      shortestSequence(automaton, { cost: (leaf) => this.costs.ofTerm(leaf.label.term) })?.map(({ leaf, count }) => ({
        name: this.nameAt(type, automaton, leaf),
        count,
      })),
    );
  }

  /** The other children in a cheapest sequence that uses the leaf `through`. */
  siblingsOf(type: ComplexType, automaton: ChildAutomaton, through: ContentLeaf): Siblings | undefined {
    const cost = (leaf: ContentLeaf) => (leaf === through ? 1 : this.costs.ofTerm(leaf.label.term));
    const isOpen = through === automaton.machine.openLeaf;
    const run = shortestSequence(automaton, { cost, through: isOpen ? undefined : through });
    if (run === undefined) return undefined;
    const named = run.map(({ leaf, count }) => ({ name: this.nameAt(type, automaton, leaf), count }));
    if (isOpen) return { before: named, after: [] };
    const at = run.findIndex(({ leaf }) => leaf === through);
    const { name, count } = named[at]!;
    return {
      before: named.slice(0, at),
      after: [...(count > 1 ? [{ name, count: count - 1 }] : []), ...named.slice(at + 1)],
    };
  }

  /** A cheapest sequence that holds the given child. */
  sequenceWith(type: ComplexType, automaton: ChildAutomaton, { leaf, name }: ChildCandidate): Run | undefined {
    const siblings = this.siblingsOf(type, automaton, leaf);
    return siblings && [...siblings.before, { name, count: 1 }, ...siblings.after];
  }

  /** The name of the cheapest element that a leaf matches. */
  nameAt(type: ComplexType, automaton: ChildAutomaton, leaf: ContentLeaf): string {
    return cached(this.cheapestNames, leaf, () => this.choose(type, automaton, leaf));
  }

  private choose(type: ComplexType, automaton: ChildAutomaton, leaf: ContentLeaf): string {
    const { elements } = this.schema;
    const { term } = leaf.label;
    const cheapestOf = (names: readonly string[]) => {
      const costs = names.map((name) => this.costs.ofElement(this.governors.ofChild(type, leaf.label, name)));
      const best = costs.reduce((at, cost, i) => (cost < costs[at]! ? i : at), 0);
      return costs[best]! < Infinity ? names[best] : undefined;
    };
    if (leaf.kind === "element") return cheapestOf(leaf.names) ?? leaf.names[0]!;
    const isStrict = term.kind === "wildcard" && term.process === "strict";
    const declared = isStrict ? [...elements.keys()].filter((name) => leaf.names.has(name)) : [];
    const free = declared.filter((name) => !automaton.mentions(name));
    const cost = this.costs.ofTerm(term);
    const affordable = (name: string) => this.costs.ofElement(elements.get(name)!) < cost;
    return (
      cheapestOf(free.filter(affordable)) ??
      memberOf(leaf.names, (name) => automaton.mentions(name) || elements.has(name))!
    );
  }
}
