/** From sightings to findings: one for each change to the schema, however many elements it affects. */
import { quote, type SourceLocation } from "../support/index.js";
import { cached, declarationOf } from "../sample/index.js";
import type { Risk } from "./change.js";
import type { Comparison, Sighting } from "./comparison.js";
import type { DiffFinding, DiffVerdict, SchemaDiff } from "./finding.js";
import { firstRoute, lineOf, linesTo, type ElementPair } from "./graph.js";
import { betterOf, seekWitness, type Outcome } from "./witness.js";
import { pathOf, showRun } from "./wording.js";

const VERDICTS: readonly DiffVerdict[] = ["breaking", "undecided", "compatible"];
const MOST_PATHS = 100;
/** A witness is sought at this many of the places where one change applies. */
const MOST_PLACES = 4;

export function conclude(comparison: Comparison): SchemaDiff {
  const groups = new Map<string, Sighting[]>();
  for (const sighting of comparison.sightings) {
    const { code, detail, grouped, risk } = sighting.change;
    // All that an element loses with its declaration is one change, and is reported where that happened.
    if (risk === undefined && sighting.element.new.kind !== "element" && sighting.element.old.kind === "element")
      continue;
    const key = JSON.stringify([
      code,
      detail,
      risk === undefined,
      positionOf(sighting, "old"),
      grouped === true || positionOf(sighting, "new"),
    ]);
    cached(groups, key, () => []).push(sighting);
  }
  const all = Array.from(groups.values(), (sightings) => findingOf(comparison, sightings));
  const findings = VERDICTS.flatMap((verdict) => all.filter((finding) => finding.verdict === verdict));
  return { verdict: findings[0]?.verdict ?? "compatible", findings };
}

/** Built-in components have no position, so the nearest declaration above stands in. */
function positionOf({ change, element }: Sighting, side: "old" | "new"): SourceLocation | undefined {
  let found = change[side];
  for (let at: ElementPair | undefined = element; at && !found; at = at.entry?.parent.element) {
    found = declarationOf(at[side])?.location ?? at.entry?.[side === "old" ? "leaf" : "newLeaf"].label.location;
  }
  return found && { ...found };
}

function findingOf(comparison: Comparison, sightings: readonly Sighting[]): DiffFinding {
  const { sighting, outcome } = bestOf(comparison, sightings);
  const { code, message, risk, step } = sighting.change;
  const route = outcome?.kind === "witness" ? outcome.route : firstRoute(sighting.element);
  const path = pathOf(comparison.guide, lineOf(sighting.element, route), step);
  const hints = [sighting.change.hint, risk && outcome && explain(outcome, risk)].filter((hint) => hint !== undefined);
  const optional = {
    hint: hints.length > 0 ? hints.join(" ") : undefined,
    old: positionOf(sighting, "old"),
    new: positionOf(sighting, "new"),
    value: risk?.value,
    children: risk?.children?.map(({ name, count }) => ({ name, count })),
    witness: outcome?.kind === "witness" ? outcome.witness : undefined,
  };
  return {
    verdict: outcome === undefined ? "compatible" : outcome.kind === "unproven" ? "undecided" : "breaking",
    code,
    message,
    path,
    otherPaths: pathsOf(comparison, sightings)
      .filter((other) => other !== path)
      .slice(0, MOST_PATHS),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  };
}

function bestOf(comparison: Comparison, sightings: readonly Sighting[]): { sighting: Sighting; outcome?: Outcome } {
  let best: { sighting: Sighting; outcome: Outcome } | undefined;
  for (const sighting of sightings.slice(0, MOST_PLACES)) {
    const { risk } = sighting.change;
    if (risk === undefined) return { sighting };
    const outcome = seekWitness(comparison, sighting, risk);
    if (outcome.kind === "witness") return { sighting, outcome };
    if (best === undefined || betterOf(best.outcome, outcome) === outcome) best = { sighting, outcome };
  }
  return best!;
}

function pathsOf({ guide }: Comparison, sightings: readonly Sighting[]): string[] {
  const paths = new Set<string>();
  for (const { owner, change } of sightings.slice(0, MOST_PATHS)) {
    if (paths.size > MOST_PATHS) break;
    for (const line of linesTo(owner, MOST_PATHS + 1)) paths.add(pathOf(guide, line, change.step));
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
