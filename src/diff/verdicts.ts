/**
 * Turns occurrences into findings with verdicts: one for each change to the schema, however many elements it affects.
 */
import { cached, quote, type SourceLocation } from "../support/index.js";
import { declarationOf } from "../sample/index.js";
import type { Risk } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import type { DiffFinding, DiffVerdict, SchemaDiff } from "./finding.js";
import { firstRoute, elementsAlong, pathsTo, type ElementPair } from "./graph.js";
import { betterOf, seekWitness, type Outcome } from "./witness.js";
import { pathOf, showRun } from "./wording.js";

const VERDICTS: readonly DiffVerdict[] = ["breaking", "undecided", "compatible"];
const MAX_PATHS = 100;
/** A witness is sought at this many occurrences of one change. */
const MAX_OCCURRENCES_TRIED = 4;

export function toFindings(comparison: Comparison): SchemaDiff {
  const groups = new Map<string, Occurrence[]>();
  for (const occurrence of comparison.occurrences) {
    const { code, detail, grouped, risk } = occurrence.change;
    // An element that lost its declaration is reported once, where that happened, and not for each rule that it lost.
    if (risk === undefined && occurrence.element.new.kind !== "element" && occurrence.element.old.kind === "element")
      continue;
    const key = JSON.stringify([
      code,
      detail,
      risk === undefined,
      locationOf(occurrence, "old"),
      grouped === true || locationOf(occurrence, "new"),
    ]);
    cached(groups, key, () => []).push(occurrence);
  }
  const all = Array.from(groups.values(), (occurrences) => findingOf(comparison, occurrences));
  const findings = VERDICTS.flatMap((verdict) => all.filter((finding) => finding.verdict === verdict));
  return { verdict: findings[0]?.verdict ?? "compatible", findings };
}

/** Built-in components have no location, so that of the nearest enclosing declaration is used. */
function locationOf({ change, element }: Occurrence, side: "old" | "new"): SourceLocation | undefined {
  let found = change[side];
  for (let at: ElementPair | undefined = element; at && !found; at = at.link?.parent.element) {
    found = declarationOf(at[side])?.location ?? at.link?.[side === "old" ? "leaf" : "newLeaf"].label.location;
  }
  return found && { ...found };
}

function findingOf(comparison: Comparison, occurrences: readonly Occurrence[]): DiffFinding {
  const { occurrence, outcome } = bestOf(comparison, occurrences);
  const { code, message, risk, step } = occurrence.change;
  const route = outcome?.kind === "witness" ? outcome.route : firstRoute(occurrence.element);
  const path = pathOf(comparison.analysis, elementsAlong(occurrence.element, route), step);
  const hints = [occurrence.change.hint, risk && outcome && explain(outcome, risk)].filter(
    (hint) => hint !== undefined,
  );
  const optional = {
    hint: hints.length > 0 ? hints.join(" ") : undefined,
    old: locationOf(occurrence, "old"),
    new: locationOf(occurrence, "new"),
    value: risk?.value,
    children: risk?.children?.map(({ name, count }) => ({ name, count })),
    witness: outcome?.kind === "witness" ? outcome.witness : undefined,
  };
  return {
    verdict: outcome === undefined ? "compatible" : outcome.kind === "unproven" ? "undecided" : "breaking",
    code,
    message,
    path,
    otherPaths: pathsOf(comparison, occurrences)
      .filter((other) => other !== path)
      .slice(0, MAX_PATHS),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  };
}

function bestOf(
  comparison: Comparison,
  occurrences: readonly Occurrence[],
): { occurrence: Occurrence; outcome?: Outcome } {
  let best: { occurrence: Occurrence; outcome: Outcome } | undefined;
  for (const occurrence of occurrences.slice(0, MAX_OCCURRENCES_TRIED)) {
    const { risk } = occurrence.change;
    if (risk === undefined) return { occurrence };
    const outcome = seekWitness(comparison, occurrence, risk);
    if (outcome.kind === "witness") return { occurrence, outcome };
    if (best === undefined || betterOf(best.outcome, outcome) === outcome) best = { occurrence, outcome };
  }
  return best!;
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
