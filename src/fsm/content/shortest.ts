/** Small accepted sequences, for samples and witnesses. */
import { shortestWord } from "../core/routes.js";
import { isReadable } from "../names/leaf-names.js";
import { memberOf } from "../names/made-up.js";
import type { ContentAutomaton } from "./automaton.js";
import type { Leaf } from "./model.js";

export interface ShortestOptions<L> {
  /** What one occurrence of a leaf costs, 1 by default. `Infinity` rules the leaf out. */
  readonly cost?: ((leaf: Leaf<L>) => number) | undefined;
  /** A leaf that the sequence must use. */
  readonly through?: Leaf<L> | undefined;
}

/** A `Run` that also gives the leaf that reads each name. An element leaf is shown by the first of its names. */
export type LeafRun<L> = readonly { readonly name: string; readonly count: number; readonly leaf: Leaf<L> }[];

/**
 * A cheapest accepted sequence, in time linear in the model and the result, whatever the bounds. Undefined if there is
 * none, or if it takes more than a million runs to write.
 *
 * Open content is used only when it is given as `through`. It then comes once, at the end, and needs a name that no
 * other leaf would read there.
 */
export function shortestSequence<L>(
  automaton: ContentAutomaton<L>,
  { cost = () => 1, through }: ShortestOptions<L> = {},
): LeafRun<L> | undefined {
  const { leaves, machine } = automaton;
  const costOf = (position: number) => (isReadable(leaves[position]!) ? cost(leaves[position]!) : Infinity);
  const open = through === machine.openLeaf ? through : undefined;
  const word = shortestWord(machine.particle, costOf, open === undefined ? through?.index : undefined);
  const run = word?.map(({ symbol, count }) => ({
    name: automaton.nameFor(leaves[symbol]!)!,
    count,
    leaf: leaves[symbol]!,
  }));
  if (run === undefined || open === undefined) return run;
  const name = costOf(open.index) < Infinity ? nameForOpenContent(automaton, run.at(-1)?.leaf) : undefined;
  return name === undefined ? undefined : [...run, { name, count: 1, leaf: open }];
}

function nameForOpenContent<L>(automaton: ContentAutomaton<L>, last: Leaf<L> | undefined): string | undefined {
  const { leaves, machine, model } = automaton;
  const { particle } = machine;
  const competingEdges = particle.edgesFrom(last === undefined ? particle.start : particle.stateAfter(last.index));
  let names = model.open!.names;
  for (const { position } of competingEdges) {
    const leaf = leaves[position]!;
    if (leaf.kind === "wildcard") names = names.minus(leaf.names);
  }
  const isListed = (name: string) => automaton.mentions(name);
  const name = memberOf(names, isListed);
  return name === undefined || isListed(name) ? undefined : name;
}
