/**
 * Finds as many faults as it can between two content models. The test of inclusion stops at one counterexample, but
 * users want them all, so short sequences through each particle are tried as well.
 */
import { checkInclusion, shortestSequence, type Run } from "../../fsm/index.js";
import { parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton, ContentLeaf } from "../../sample/index.js";
import { acceptsRun, faultsIn, isSteppable, type Fault } from "./faults.js";
import { namesOf, narrowed } from "./models.js";

export interface FaultSearch {
  readonly source: ChildAutomaton;
  readonly target: ChildAutomaton;
  /** `Infinity` for a leaf of the source that no document can use. */
  readonly cost: (leaf: ContentLeaf) => number;
  /** The name to write for a leaf of the source. */
  readonly nameOf: (leaf: ContentLeaf) => string;
  readonly work: number;
}

export interface FaultExample {
  readonly fault: Fault;
  /** A sequence that shows the fault, and that the source accepts. */
  readonly run: Run;
}

/** Each sequence takes time linear in the model, so a large model is not tried leaf by leaf. */
const MAX_LEAVES = 500;
/** Makes sequences avoid elements that the target lacks, so that each shows only the fault that it is made for. */
const REMOVED_ELEMENT_COST = 1000;

export function findFaults(task: FaultSearch, counterexample: Run | undefined): FaultExample[] {
  const { source, target, work } = task;
  const found = new Map<string, FaultExample>();
  const examined = new Set<string>();
  const examine = (run: Run | undefined) => {
    const text = JSON.stringify(run);
    if (run === undefined || examined.has(text)) return;
    examined.add(text);
    if (!isSteppable(run) || !acceptsRun(source, run)) return;
    for (const fault of faultsIn(run, source, target))
      if (!found.has(keyOf(fault))) found.set(keyOf(fault), { fault, run });
  };
  const isKnown = (name: string) => target.leavesFor(parseExpandedName(name)).length > 0;
  const through = sequenceMaker(task, isKnown);

  examine(through());
  const isSmall = source.leaves.length <= MAX_LEAVES;
  for (const leaf of source.leaves.filter((leaf) => task.cost(leaf) < Infinity)) {
    for (const name of namesOf(leaf).filter((name) => !isKnown(name)))
      if (found.size < MAX_LEAVES && !found.has(keyOf({ kind: "unknown", name }))) examine(through(leaf, name));
    if (!isSmall) continue;
    const name = namesOf(leaf).find(isKnown) ?? task.nameOf(leaf);
    const limits = target.leavesFor(parseExpandedName(name)).map(({ max }) => max + 1);
    for (const count of new Set([1, 2, ...limits])) if (count < Infinity) examine(through(leaf, name, count));
  }
  if (found.size === 0) examine(counterexample);
  const rest = narrowed(source, (_, name) => isKnown(name));
  const result = rest === source ? undefined : checkInclusion(rest, target, { work });
  const remaining =
    result === undefined ? counterexample : result.kind === "counterexample" ? result.sequence : undefined;
  if ([...found.values()].every(({ fault }) => fault.kind === "unknown")) examine(remaining);
  return [...found.values()];
}

/** Makes cheap sequences that hold a leaf `count` times in a row, which the source may or may not allow. */
function sequenceMaker({ source, cost, nameOf }: FaultSearch, isKnown: (name: string) => boolean) {
  const penaltyOf = (leaf: ContentLeaf) =>
    leaf.kind === "wildcard" || isKnown(nameOf(leaf)) ? 0 : REMOVED_ELEMENT_COST;
  const costs = source.leaves.map((leaf) => (cost(leaf) === Infinity ? Infinity : cost(leaf) + penaltyOf(leaf)));
  return (through?: ContentLeaf, name?: string, count = 1): Run | undefined => {
    const run = shortestSequence(source, { cost: ({ index }) => costs[index]!, through });
    const at = run?.findIndex(({ leaf }) => leaf === through);
    return run?.map((item, i) =>
      i === at ? { name: name!, count: Math.max(count, item.count) } : { name: nameOf(item.leaf), count: item.count },
    );
  };
}

function keyOf(fault: Fault): string {
  if (fault.kind === "missing") return `missing ${Math.min(...fault.leaves.map(({ index }) => index))}`;
  if (fault.kind === "excess") return `excess ${fault.leaf.index}`;
  return `${fault.kind} ${fault.name}`;
}
