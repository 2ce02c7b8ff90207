/**
 * When many parts of one large element have changed, a witness for each would repeat all the others, and take quadratic
 * time. So one document is made to show them all, and each finding gets its own error from it.
 */
import { cached, groupBy, LimitError, memoize, type Diagnostic } from "../support/index.js";
import { NoDocumentError, repair, writeDocument, type Draft } from "../sample/index.js";
import type { WitnessDraft } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import { elementsAlong, firstRoute, type ElementPair, type ParentLink } from "./graph.js";
import { buildAround, refusalsOf, seekWitness, type Outcome } from "./witness.js";

/** Below this, each change gets the smallest document that shows it alone. */
const LEAST_SHARED = 50;

/** Witnesses for those of the occurrences that can share one. */
export function shareWitnesses(comparison: Comparison, occurrences: readonly Occurrence[]): Map<Occurrence, Outcome> {
  const outcomes = new Map<Occurrence, Outcome>();
  const certain = occurrences.filter(({ change: { risk } }) => risk?.certain && !risk.expectedCode);
  if (certain.length < LEAST_SHARED) return outcomes;

  // One sequence of children may have many faults, of which the validator need only confirm one.
  for (const [children, alike] of groupBy(certain, ({ change }) => change.risk!.children)) {
    const parts = alike.filter(({ element }) => element === alike[0]!.element);
    if (children === undefined || parts.length < LEAST_SHARED) continue;
    const outcome = seekWitness(comparison, parts[0]!, parts[0]!.change.risk!);
    if (outcome.kind === "witness") for (const part of parts) outcomes.set(part, outcome);
  }

  for (const [host, parts] of groupByHost(certain.filter((each) => !outcomes.has(each)))) {
    if (host === undefined || elementsAlong(host, firstRoute(host))[0]!.standsFor?.needsImporter) continue;
    try {
      for (const [part, outcome] of showTogether(comparison, host, parts)) outcomes.set(part, outcome);
    } catch (error) {
      if (!(error instanceof NoDocumentError || error instanceof LimitError)) throw error;
    }
  }
  return outcomes;
}

function isAttribute({ change: { step, risk } }: Occurrence): boolean {
  return step?.startsWith("@") === true && risk?.value !== undefined;
}

/** A host is the innermost element around a change that holds many others too. */
function groupByHost(occurrences: readonly Occurrence[]): Map<ElementPair | undefined, Occurrence[]> {
  const holdersOf = memoize((occurrence: Occurrence) =>
    elementsAlong(occurrence.element, firstRoute(occurrence.element)).slice(
      0,
      isAttribute(occurrence) ? undefined : -1,
    ),
  );
  const counts = new Map<ElementPair, number>();
  for (const holder of occurrences.flatMap(holdersOf)) counts.set(holder, (counts.get(holder) ?? 0) + 1);
  return groupBy(occurrences, (each) => holdersOf(each).findLast((holder) => counts.get(holder)! >= LEAST_SHARED));
}

function* showTogether(
  comparison: Comparison,
  host: ElementPair,
  parts: readonly Occurrence[],
): Generator<[Occurrence, Outcome]> {
  const { analysis, translation } = comparison;
  const choice = linksDown(host, parts[0]!.element)[0]?.parent.choice ?? parts[0]!.choice;
  const around = buildAround(analysis, { element: host, choice }, firstRoute(host));
  const shown = applyAll(around, host, parts);
  if (shown.size < 2) return;
  const root = around.ancestors[0] ?? around.element;
  const { text: document, errors: obstacles } = repair(around.builder, root, () => false);
  if (obstacles.length > 0) return;
  const { text: mappedDocument, lines } = writeDocument(analysis, root, translation.renaming);
  const errors = groupBy(refusalsOf(comparison.newSchema, mappedDocument), placeOf);
  for (const [part, draft] of shown) {
    const { first: firstLine, last: lastLine } = lines.get(draft)!;
    const [error] = errors.get(`${firstLine}${isAttribute(part) ? part.change.step! : ""}`) ?? [];
    if (error === undefined) continue;
    const witness = { document, ...(mappedDocument !== document && { mappedDocument }), firstLine, lastLine, error };
    yield [part, { kind: "witness", witness, route: firstRoute(part.element) }];
  }
}

/** Makes each change's attempt on the element that it is about, if the host requires one and no other attempt is in the way. */
function applyAll(around: WitnessDraft, host: ElementPair, parts: readonly Occurrence[]): Map<Occurrence, Draft> {
  const childrenOf = memoize(({ children }: Draft) => new Map(children.map((child) => [child.governor, child])));
  const shown = new Map<Occurrence, Draft>();
  /** For each element, the attributes that have been set, and "" once its content has been. */
  const edited = new Map<Draft, Set<string>>();
  const placed = parts.map((part) => ({ part, links: linksDown(host, part.element) }));
  for (const { part, links } of placed.sort((a, b) => a.links.length - b.links.length)) {
    const ancestors = [...around.ancestors];
    let draft: Draft | undefined = around.element;
    for (const [i, link] of links.entries()) {
      if (draft?.type !== link.parent.choice.type || link.before || edited.get(draft)?.has("")) draft = undefined;
      if (draft === undefined) break;
      ancestors.push(draft);
      draft = childrenOf(draft).get((links[i + 1]?.parent.element ?? part.element).old);
    }
    if (draft === undefined || (part.choice && draft.type !== part.choice.type)) continue;
    const steps = cached(edited, draft, () => new Set<string>());
    const step = isAttribute(part) ? part.change.step! : "";
    if (steps.has(step) || steps.has("") || (step === "" && steps.size > 0)) continue;
    steps.add(step);
    part.change.risk!.attempts![0]!({ builder: around.builder, element: draft, ancestors });
    shown.set(part, draft);
  }
  return shown;
}

/** The links from the host down to an element within it. */
function linksDown(host: ElementPair, element: ElementPair): ParentLink[] {
  const links: ParentLink[] = [];
  for (let at = element; at !== host; at = at.link!.parent.element) links.push(at.link!);
  return links.reverse();
}

/** The line, and the local name of the attribute if the error is about one. */
function placeOf({ line, path = "" }: Diagnostic): string {
  const attribute = /\/@(?:[^/]*:)?([^/:]+)$/.exec(path)?.[1];
  return attribute === undefined ? `${line}` : `${line}@${attribute}`;
}
