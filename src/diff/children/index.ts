/** Compares two content models as languages, so it does not matter how they are written, grouped or named. */
import { checkInclusion, type Run } from "../../fsm/index.js";
import type { ComplexType } from "../../schema/index.js";
import { automatonOf, type ChildAutomaton, type ContentLeaf, type SchemaAnalysis } from "../../sample/index.js";
import { UNDECIDED, type Risk } from "../change.js";
import type { Comparison } from "../comparison.js";
import type { TypedPair } from "../graph.js";
import { localOf, subjectOf } from "../wording.js";
import { faultsIn } from "./faults.js";
import { inOldNames, namesOf, narrowed, NO_CHILDREN, usableLeaves } from "./models.js";
import { matchModels, addChildPairs, type LeafPairs } from "./pairing.js";
import { findFaults } from "./find-faults.js";
import { describeGain, describeLoss, describeSequence, type ChangeWithNames, type Models } from "./wording.js";

const LAXITY = ["strict", "lax", "skip"];

/** The risk for an element that the new schema refuses when it has these children. */
function riskWithChildren(children: Run, names = children.map(({ name }) => localOf(name))): Risk {
  return { certain: true, children, names, attempts: [({ builder, element }) => builder.fill(element, children)] };
}

/** The risk for an element that may no longer have any child. Undefined if it never could have one. */
export function withAnyChild(analysis: SchemaAnalysis, type: ComplexType): Risk | undefined {
  const automaton = automatonOf(type)!;
  const [leaf] = usableLeaves(analysis, automaton);
  if (leaf === undefined) return undefined;
  const run = analysis.sequenceWith(type, automaton, { leaf, name: analysis.nameAt(type, automaton, leaf) });
  return run === undefined ? UNDECIDED : riskWithChildren(run);
}

/** The names that could be the first of the children that a model requires. */
export function firstRequired(automaton: ChildAutomaton): string[] {
  const [fault] = faultsIn([], NO_CHILDREN, automaton);
  return fault?.kind === "missing" ? fault.leaves.flatMap(namesOf) : [];
}

/** @param hadModel False if the old element could have no children. */
export function compareChildren(comparison: Comparison, typed: TypedPair, hadModel: boolean): void {
  const { analysis, translation, work } = comparison;
  const type = typed.choice.type as ComplexType;
  const old = hadModel ? automatonOf(type)! : NO_CHILDREN;
  const now = inOldNames(automatonOf(typed.newType)!, translation.elements);
  const models = { comparison, subject: subjectOf(typed.element), old, new: now };

  let source = old;
  let match = matchModels(old, now, work);
  if (match.verdict.kind === "counterexample") {
    // A sequence is no counterexample if one of its elements cannot be valid.
    source = narrowed(
      old,
      (particle, name) => analysis.costs.ofElement(analysis.governors.ofChild(type, particle, name)) < Infinity,
    );
    if (source !== old) match = matchModels(source, now, work);
  }
  const { verdict, pairs } = match;
  addChildPairs(comparison, typed, old, now, pairs);

  const cost = (leaf: ContentLeaf) => analysis.costs.ofTerm(leaf.label.term);
  const nameOf = (leaf: ContentLeaf) => analysis.nameAt(type, old, old.leaves[leaf.index]!);
  const counterexample = verdict.kind === "counterexample" ? verdict.sequence : undefined;
  const examples =
    verdict.kind === "included" ? [] : findFaults({ source, target: now, cost, nameOf, work }, counterexample);
  const losses = examples.map(({ fault, run }) => ({ change: describeLoss(fault, run, models), run }));
  if (counterexample && losses.length === 0)
    losses.push({ change: describeSequence(counterexample, models), run: counterexample });
  for (const { change, run } of losses)
    comparison.reportType(typed, { ...change, risk: riskWithChildren(run, [...change.names]) });
  if (verdict.kind === "undecided") {
    const message = `The content model of ${typed.element.name.local} could not be compared: the limit "inclusionWork" is ${work}.`;
    const hint = "Raise it with the option limits: { inclusionWork: N } or --limit inclusionWork=N.";
    comparison.reportType(typed, { code: "work-limit", message, hint, risk: UNDECIDED });
    return;
  }

  // An element that was renamed, moved or made required is not reported again as newly allowed.
  const replacementNames = examples.flatMap(({ fault }) =>
    fault.kind === "unknown" && fault.replacement ? namesOf(fault.replacement).map(localOf) : [],
  );
  const reported = new Set([
    ...replacementNames,
    ...losses.flatMap(({ change }) => (change.code === "element-count" ? [] : change.names)),
  ]);
  for (const change of newlyAllowed(models, work))
    if (!change.names.some((name) => reported.has(name))) comparison.reportType(typed, change);
  reportLaxerWildcards(comparison, typed, models, pairs);
}

function newlyAllowed(models: Models, work: number): ChangeWithNames[] {
  const { old: target, comparison } = models;
  const isSynonym = (name: string) =>
    !target.mentions(name) && comparison.translation.elements.synonymsOf(name).some((other) => target.mentions(other));
  const source = narrowed(models.new, (_, name) => !isSynonym(name));
  const result = checkInclusion(source, target, { work });
  if (result.kind !== "counterexample") return [];
  const nameOf = (leaf: ContentLeaf) => source.nameFor(leaf) ?? "";
  const examples = findFaults({ source, target, cost: () => 1, nameOf, work }, result.sequence);
  if (examples.length > 0) return examples.map(({ fault, run }) => describeGain(fault, run, models));
  return [
    describeGain(
      { kind: "misplaced", name: result.sequence[0]?.name ?? "", after: undefined },
      result.sequence,
      models,
    ),
  ];
}

/** Reports wildcards that have become less strict. A stricter one is reported with the elements that it matches. */
function reportLaxerWildcards(comparison: Comparison, typed: TypedPair, models: Models, pairs: LeafPairs): void {
  const particleAt = ({ leaves }: ChildAutomaton, index: number) => leaves[index]!.label;
  for (const [from, known] of pairs) {
    for (const to of known.keys()) {
      const [{ term: was }, { term: is }] = [particleAt(models.old, from), particleAt(models.new, to)];
      if (
        was.kind !== "wildcard" ||
        is.kind !== "wildcard" ||
        LAXITY.indexOf(is.process) <= LAXITY.indexOf(was.process)
      )
        continue;
      const message = `The wildcard in ${typed.element.name.local} is now ${is.process}; it was ${was.process}.`;
      comparison.reportType(typed, { code: "process-contents", message, old: was.location, new: is.location });
    }
  }
}
