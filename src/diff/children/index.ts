/** Two content models, compared as languages: how they are written, grouped and named is of no account. */
import { checkInclusion, type Run } from "../../fsm/index.js";
import type { ComplexType } from "../../schema/index.js";
import { automatonOf, type Children, type ContentLeaf, type Guide } from "../../sample/index.js";
import { UNDECIDED, type Risk } from "../change.js";
import type { Comparison } from "../comparison.js";
import type { Place } from "../graph.js";
import { localOf, subjectOf } from "../wording.js";
import { faultsIn } from "./faults.js";
import { inOldNames, namesOf, narrowed, NO_CHILDREN, usableLeaves } from "./models.js";
import { matchModels, meetChildren, type Heirs } from "./pairing.js";
import { survey } from "./survey.js";
import { describeGain, describeLoss, describeSequence, type Described, type Models } from "./wording.js";

const LAXITY = ["strict", "lax", "skip"];

/** For an element that the new schema refuses when it has these children. */
function holding(children: Run, names = children.map(({ name }) => localOf(name))): Risk {
  return { certain: true, children, names, attempts: [({ builder, element }) => builder.fill(element, children)] };
}

/** For an element that the new schema refuses when it has a child. Undefined if it never could have one. */
export function withAnyChild(guide: Guide, type: ComplexType): Risk | undefined {
  const automaton = automatonOf(type)!;
  const [leaf] = usableLeaves(guide, automaton);
  if (leaf === undefined) return undefined;
  const run = guide.sequenceThrough(type, automaton, { leaf, name: guide.nameAt(type, automaton, leaf) });
  return run === undefined ? UNDECIDED : holding(run);
}

/** The names that could be the first of the children that a model requires. */
export function firstRequired(automaton: Children): string[] {
  const [fault] = faultsIn([], NO_CHILDREN, automaton);
  return fault?.kind === "missing" ? fault.leaves.flatMap(namesOf) : [];
}

/** @param hadModel False if the old element could have no children. */
export function compareChildren(comparison: Comparison, place: Place, hadModel: boolean): void {
  const { guide, translation, work } = comparison;
  const type = place.form.type as ComplexType;
  const old = hadModel ? automatonOf(type)! : NO_CHILDREN;
  const now = inOldNames(automatonOf(place.newType)!, translation.elements);
  const models = { comparison, subject: subjectOf(place.element), old, new: now };

  let source = old;
  let match = matchModels(old, now, work);
  if (match.verdict.kind === "counterexample") {
    // A sequence is no counterexample if one of its elements cannot be valid.
    source = narrowed(
      old,
      (particle, name) => guide.costs.ofElement(guide.governors.ofChild(type, particle, name)) < Infinity,
    );
    if (source !== old) match = matchModels(source, now, work);
  }
  const { verdict, heirs } = match;
  meetChildren(comparison, place, old, now, heirs);

  const cost = (leaf: ContentLeaf) => guide.costs.ofTerm(leaf.label.term);
  const nameOf = (leaf: ContentLeaf) => guide.nameAt(type, old, old.leaves[leaf.index]!);
  const counterexample = verdict.kind === "counterexample" ? verdict.sequence : undefined;
  const shown = verdict.kind === "included" ? [] : survey({ source, target: now, cost, nameOf, work }, counterexample);
  const losses = shown.map(({ fault, run }) => ({ change: describeLoss(fault, run, models), run }));
  if (counterexample && losses.length === 0)
    losses.push({ change: describeSequence(counterexample, models), run: counterexample });
  for (const { change, run } of losses)
    comparison.reportType(place, { ...change, risk: holding(run, [...change.names]) });
  if (verdict.kind === "undecided") {
    const message = `The content model of ${place.element.name.local} could not be compared: the limit "inclusionWork" is ${work}.`;
    const hint = "Raise it with the option limits: { inclusionWork: N } or --limit inclusionWork=N.";
    comparison.reportType(place, { code: "work-limit", message, hint, risk: UNDECIDED });
    return;
  }

  // An element that has been renamed, moved or made compulsory is no new freedom.
  const heirNames = shown.flatMap(({ fault }) =>
    fault.kind === "unknown" && fault.heir ? namesOf(fault.heir).map(localOf) : [],
  );
  const told = new Set([
    ...heirNames,
    ...losses.flatMap(({ change }) => (change.code === "element-count" ? [] : change.names)),
  ]);
  for (const change of gains(models, work))
    if (!change.names.some((name) => told.has(name))) comparison.reportType(place, change);
  reportLaxerWildcards(comparison, place, models, heirs);
}

function gains(models: Models, work: number): Described[] {
  const { old: target, comparison } = models;
  const isSynonym = (name: string) =>
    !target.mentions(name) && comparison.translation.elements.synonymsOf(name).some((other) => target.mentions(other));
  const source = narrowed(models.new, (_, name) => !isSynonym(name));
  const result = checkInclusion(source, target, { work });
  if (result.kind !== "counterexample") return [];
  const nameOf = (leaf: ContentLeaf) => source.nameFor(leaf) ?? "";
  const shown = survey({ source, target, cost: () => 1, nameOf, work }, result.sequence);
  if (shown.length > 0) return shown.map(({ fault, run }) => describeGain(fault, run, models));
  return [
    describeGain(
      { kind: "misplaced", name: result.sequence[0]?.name ?? "", after: undefined },
      result.sequence,
      models,
    ),
  ];
}

/** One that is stricter shows in the elements that it takes. */
function reportLaxerWildcards(comparison: Comparison, place: Place, models: Models, heirs: Heirs): void {
  const particleAt = ({ leaves }: Children, index: number) => leaves[index]!.label;
  for (const [from, known] of heirs) {
    for (const to of known.keys()) {
      const [{ term: was }, { term: is }] = [particleAt(models.old, from), particleAt(models.new, to)];
      if (
        was.kind !== "wildcard" ||
        is.kind !== "wildcard" ||
        LAXITY.indexOf(is.process) <= LAXITY.indexOf(was.process)
      )
        continue;
      const message = `The wildcard in ${place.element.name.local} is now ${is.process}; it was ${was.process}.`;
      comparison.reportType(place, { code: "process-contents", message, old: was.location, new: is.location });
    }
  }
}
