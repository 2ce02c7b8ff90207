/**
 * Turns occurrences into findings with verdicts: one for each edit to the schema, however many elements it affects.
 */
import type { Run } from "../fsm/index.js";
import { memoize, quote } from "../support/index.js";
import type { Risk } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import type { DiffFinding, DiffVerdict } from "./finding.js";
import { firstRoute, elementsAlong, pathsTo } from "./graph.js";
import { describeEdit } from "./merge.js";
import { shareWitnesses } from "./shared-witnesses.js";
import { betterOf, seekWitness, type Outcome } from "./witness.js";
import { pathOf, showRun } from "./wording.js";

const VERDICTS: readonly DiffVerdict[] = ["breaking", "undecided", "compatible"];
const MAX_PATHS = 100;
/** A witness is sought at this many occurrences of one edit. */
const MAX_OCCURRENCES_TRIED = 8;

/** Breaking findings come first, then undecided ones, then compatible ones. */
export function toFindings(comparison: Comparison, groups: readonly (readonly Occurrence[])[]): DiffFinding[] {
  const shared = shareWitnesses(
    comparison,
    groups.map((group) => group[0]!),
  );
  const all = groups.map((group) => findingOf(comparison, group, shared));
  return VERDICTS.flatMap((verdict) => all.filter((finding) => finding.verdict === verdict));
}

/** Many findings may have the same long sequence. */
const plainRun = memoize((run: Run) => run.map(({ name, count }) => ({ name, count })));

type Outcomes = ReadonlyMap<Occurrence, Outcome>;

function findingOf(comparison: Comparison, occurrences: readonly Occurrence[], known: Outcomes): DiffFinding {
  const { occurrence, outcome } = bestOf(comparison, occurrences, known);
  const { code, risk, step } = occurrence.change;
  const route = outcome?.kind === "witness" ? outcome.route : firstRoute(occurrence.element);
  const path = pathOf(comparison.analysis, elementsAlong(occurrence.element, route), step);
  const { message, hints, effects, ...locations } = describeEdit(comparison, occurrence, occurrences);
  const hint = [...hints, risk && outcome && explain(outcome, risk)].filter(Boolean).join(" ");
  const optional = {
    hint: hint || undefined,
    effects: effects.length > 0 ? effects : undefined,
    ...locations,
    value: risk?.value,
    children: risk?.children && plainRun(risk.children),
    witness: outcome?.kind === "witness" ? outcome.witness : undefined,
  };
  return {
    verdict: outcome === undefined ? "compatible" : outcome.kind === "unproven" ? "undecided" : "breaking",
    code,
    message,
    path,
    otherPaths: pathsOf(
      comparison,
      occurrences.filter(({ change }) => !change.risk === !risk),
    )
      .filter((other) => other !== path)
      .slice(0, MAX_PATHS),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  };
}

function bestOf(
  comparison: Comparison,
  occurrences: readonly Occurrence[],
  known: Outcomes,
): { occurrence: Occurrence; outcome?: Outcome } {
  let best: { occurrence: Occurrence; outcome: Outcome } | undefined;
  for (const occurrence of occurrences.filter(({ change }) => change.risk).slice(0, MAX_OCCURRENCES_TRIED)) {
    const outcome = known.get(occurrence) ?? seekWitness(comparison, occurrence, occurrence.change.risk!);
    if (outcome.kind === "witness") return { occurrence, outcome };
    if (best === undefined || betterOf(best.outcome, outcome) === outcome) best = { occurrence, outcome };
  }
  return best ?? { occurrence: occurrences[0]! };
}

function pathsOf({ analysis }: Comparison, occurrences: readonly Occurrence[]): string[] {
  const paths = new Set<string>();
  for (const { owner, change } of occurrences.slice(0, MAX_PATHS)) {
    if (paths.size > MAX_PATHS) break;
    for (const elements of pathsTo(owner, MAX_PATHS + 1)) paths.add(pathOf(analysis, elements, change.step));
  }
  return [...paths].sort((a, b) => a.split("/").length - b.split("/").length);
}

function explain(outcome: Outcome, { value, children }: Risk): string | undefined {
  if (outcome.kind === "witness" || outcome.reason === undefined) return undefined;
  const part = value === undefined ? children && showRun(children) : `the value ${quote(value)}`;
  const opening =
    part === undefined ? "There is" : `The old type accepts ${part} and the new one does not, but there is`;
  return `${opening} no whole document to show it: ${outcome.reason.replace(/\.$/, "")}.`;
}
