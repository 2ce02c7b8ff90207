/** Searches two content models for the sequences that only one of them accepts. */
import { checkInclusion, NameSet } from "../../fsm/index.js";
import type { ComplexType } from "../../schema/index.js";
import type { ChildAutomaton, ContentLeaf, SchemaAnalysis } from "../../sample/index.js";
import type { Comparison } from "../comparison.js";
import { condensed } from "./condense.js";
import { onLeavesOf } from "./faults.js";
import { findFaults, type FaultExample, type FaultSearch } from "./find-faults.js";
import { isLarge, namesOf, narrowed } from "./models.js";
import { matchModels, type LeafPairs, type Verdict } from "./pairing.js";

export interface Difference {
  /** The models as they were compared, which may have fewer names than the types' own. */
  readonly old: ChildAutomaton;
  readonly new: ChildAutomaton;
  readonly task: FaultSearch;
  readonly verdict: Verdict;
  readonly pairs: LeafPairs;
  /** The faults that the new model finds in sequences of the old, and those that the old finds in the new. */
  readonly losses: readonly FaultExample[];
  readonly gains: readonly FaultExample[];
}

export function differenceOf(
  comparison: Comparison,
  type: ComplexType,
  whole: readonly [ChildAutomaton, ChildAutomaton],
): Difference {
  const { analysis, work } = comparison;
  const [old, now] = condensed(comparison, whole);
  // A sequence is no counterexample if one of its elements cannot be valid.
  const source = narrowed(
    old,
    (particle, name) => analysis.costs.ofElement(analysis.governors.ofChild(type, particle, name)) < Infinity,
  );
  const task = searchIn(analysis, type, whole[0], { source, target: now, work });
  const search = () => {
    const match = matchModels(old, now, work);
    const isDoubtful = match.verdict.kind === "counterexample" && source !== old;
    const { verdict, pairs } = isDoubtful ? matchModels(source, now, work) : match;
    const losses =
      verdict.kind === "included"
        ? []
        : findFaults(task, verdict.kind === "counterexample" ? verdict.sequence : undefined);
    return { verdict, pairs, losses, gains: verdict.kind === "undecided" ? [] : findGains(comparison, old, now) };
  };
  if (old === whole[0]) return { old, new: now, task, ...search() };
  // The members of a large substitution group often have models that are written alike.
  const { losses, gains, ...match } = comparison.once(["difference", ...[old, source, now].map(textOf)], search);
  const own = (examples: readonly FaultExample[], target: ChildAutomaton) =>
    examples.map(({ fault, run }) => ({ fault: onLeavesOf(target, fault), run }));
  return { old, new: now, task, ...match, losses: own(losses, now), gains: own(gains, old) };
}

/** Equal for automata that differ only in their labels. */
function textOf({ model }: ChildAutomaton): string {
  return JSON.stringify(model, (key, value: unknown) => {
    if (key === "label") return undefined;
    return value instanceof NameSet ? value.toString() : value;
  });
}

/** @param whole The old type's own automaton, of which the source may be a narrowed copy. */
function searchIn(
  analysis: SchemaAnalysis,
  type: ComplexType,
  whole: ChildAutomaton,
  task: Pick<FaultSearch, "source" | "target" | "work">,
): FaultSearch {
  const originals = new Map(whole.leaves.map((leaf) => [leaf.label, leaf]));
  const nameOf = (leaf: ContentLeaf) => {
    const original = originals.get(leaf.label)!;
    const isCondensed = isLarge(namesOf(original)) && leaf.names !== original.names;
    return (isCondensed ? namesOf(leaf)[0] : undefined) ?? analysis.nameAt(type, whole, original);
  };
  return { ...task, cost: (leaf) => analysis.costs.ofTerm(leaf.label.term), nameOf };
}

function findGains(comparison: Comparison, target: ChildAutomaton, now: ChildAutomaton): FaultExample[] {
  const { work } = comparison;
  const isSynonym = (name: string) =>
    !target.mentions(name) && comparison.translation.elements.synonymsOf(name).some((other) => target.mentions(other));
  const source = comparison.translation.elements.isIdentity ? now : narrowed(now, (_, name) => !isSynonym(name));
  const result = checkInclusion(source, target, { work });
  if (result.kind !== "counterexample") return [];
  const nameOf = (leaf: ContentLeaf) => source.nameFor(leaf) ?? "";
  const run = result.sequence;
  const examples = findFaults({ source, target, cost: () => 1, nameOf, work }, run);
  return examples.length > 0
    ? examples
    : [{ fault: { kind: "misplaced", name: run[0]?.name ?? "", after: undefined }, run }];
}
