/** Compares two content models as languages, so it does not matter how they are written, grouped or named. */
import type { Run } from "../../fsm/index.js";
import type { ComplexType } from "../../schema/index.js";
import { automatonOf, type ChildAutomaton, type SchemaAnalysis } from "../../sample/index.js";
import { UNDECIDED, type Cause, type Risk } from "../change.js";
import type { Comparison } from "../comparison.js";
import type { TypedPair } from "../graph.js";
import { localOf, nameOf, subjectOf } from "../wording.js";
import { addChildPairs } from "./child-pairs.js";
import { differenceOf, type Difference } from "./difference.js";
import { elementAt } from "./edits.js";
import { Explainer } from "./explain.js";
import { faultsIn } from "./faults.js";
import type { FaultExample } from "./find-faults.js";
import { findHiddenFaults } from "./hidden-faults.js";
import { inOldNames, namesOf, NO_CHILDREN, usableLeaves } from "./models.js";
import type { LeafPairs } from "./pairing.js";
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
  const { translation } = comparison;
  const { element, choice, newType } = typed;
  const type = choice.type as ComplexType;
  const whole = [
    hadModel ? automatonOf(type)! : NO_CHILDREN,
    inOldNames(automatonOf(newType)!, translation.elements),
  ] as const;
  const difference = differenceOf(comparison, type, whole);
  const { old, new: now, verdict, pairs, gains } = difference;
  const models = { comparison, subject: subjectOf(element, choice), name: nameOf(element, choice), old, new: now };
  addChildPairs(comparison, typed, ...whole, pairs);
  if (verdict.kind !== "included" || gains.length > 0) {
    const explainer = new Explainer(models, typed);
    const losses = verdict.kind === "included" ? [] : reportLosses(typed, models, difference, explainer);
    reportGains(typed, models, gains, losses, explainer);
    addRenamedChildren(comparison, typed, whole, explainer);
  }
  reportLaxerWildcards(typed, models, pairs);
}

/** @returns The local names that a gain need not repeat, since they were replaced, moved or made required. */
function reportLosses(
  typed: TypedPair,
  models: Models,
  { task, verdict, losses: first }: Difference,
  explainer: Explainer,
): string[] {
  const { comparison, name } = models;
  const counterexample = verdict.kind === "counterexample" ? verdict.sequence : undefined;
  const hidden = findHiddenFaults(task, first, explainer);
  const examples = [...first, ...hidden.examples];
  const losses = examples.map(({ fault, run }) => ({
    change: { ...describeLoss(fault, run, models), ...explainer.explain(fault, "loss") },
    run,
  }));
  if (counterexample && losses.length === 0)
    losses.push({ change: describeSequence(counterexample, models), run: counterexample });
  for (const { change, run } of losses)
    comparison.reportType(typed, { ...change, risk: riskWithChildren(run, [...change.names]) });
  if (verdict.kind === "undecided") {
    const message = `The content model of ${name} could not be compared: the limit "inclusionWork" is ${task.work}.`;
    const hint = "Raise it with the option limits: { inclusionWork: N } or --limit inclusionWork=N.";
    comparison.reportType(typed, { code: "work-limit", message, hint, risk: UNDECIDED });
  } else if (!hidden.isComplete) {
    const message = `The content model of ${name} may have more breaking changes than could be listed.`;
    comparison.reportType(typed, { code: "work-limit", message, risk: UNDECIDED });
  }
  return [
    ...examples.flatMap(({ fault }) =>
      fault.kind === "unknown" && fault.replacement ? namesOf(fault.replacement).map(localOf) : [],
    ),
    ...losses.flatMap(({ change }) => (change.code === "element-count" ? [] : change.names)),
  ];
}

function reportGains(
  typed: TypedPair,
  models: Models,
  gains: readonly FaultExample[],
  namesInLosses: readonly string[],
  explainer: Explainer,
): void {
  const reported = new Set(namesInLosses);
  for (const { fault, run } of gains) {
    const change: ChangeWithNames = { ...describeGain(fault, run, models), ...explainer.explain(fault, "gain") };
    if (!change.names.some((name) => reported.has(name))) models.comparison.reportType(typed, change);
  }
}

/** A renamed child is compared with its successor, so that accepting the new name hides no change within it. */
function addRenamedChildren(
  comparison: Comparison,
  parent: TypedPair,
  automata: readonly [ChildAutomaton, ChildAutomaton],
  { edits }: Explainer,
): void {
  const renames = edits.all.filter(({ kind }) => kind === "rename");
  if (renames.length === 0) return;
  const leaves = [...usableLeaves(comparison.analysis, automata[0]), ...automata[1].leaves];
  const byParticle = new Map(leaves.map((leaf) => [leaf.label, leaf]));
  for (const edit of renames) {
    const [was, is] = [edit.old[0]!, edit.new[0]!];
    const [leaf, newLeaf] = [byParticle.get(was.particle), byParticle.get(is.particle)];
    const [old, now] = [elementAt(was), elementAt(is)];
    if (leaf && newLeaf && !now.abstract)
      comparison.addPair(old.name, old, now, { parent, leaf, newLeaf, before: undefined });
  }
}

/** Reports wildcards that have become less strict. A stricter one is reported with the elements that it matches. */
function reportLaxerWildcards(typed: TypedPair, models: Models, pairs: LeafPairs): void {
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
      const causes: Cause[] = [["particle", particleAt(models.old, from)]];
      const message = `The wildcard in ${models.name} is now ${is.process}; it was ${was.process}.`;
      models.comparison.reportType(typed, {
        code: "process-contents",
        message,
        old: was.location,
        new: is.location,
        causes,
      });
    }
  }
}
