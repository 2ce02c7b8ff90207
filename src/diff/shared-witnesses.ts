/**
 * When many parts of one large element have changed, a witness for each would repeat all the others, and take quadratic
 * time. So one document is made to show them all, and each finding gets its own error from it.
 */
import { groupBy, LimitError, type Diagnostic } from "../support/index.js";
import { NoDocumentError, repair, writeDocument, type Draft } from "../sample/index.js";
import { Validation } from "../validate/index.js";
import type { Comparison, Occurrence } from "./comparison.js";
import { elementsAlong, firstRoute } from "./graph.js";
import { buildAround, type Outcome } from "./witness.js";

/** Below this, each change gets the smallest document that shows it alone. */
const LEAST_SHARED = 50;

/** Witnesses for those of the occurrences that can share one. */
export function shareWitnesses(comparison: Comparison, occurrences: readonly Occurrence[]): Map<Occurrence, Outcome> {
  const outcomes = new Map<Occurrence, Outcome>();
  const certain = occurrences.filter(({ change: { risk } }) => risk?.certain && !risk.expectedCode);
  for (const [host, parts] of groupBy(certain, (occurrence) => hostOf(occurrence)?.element)) {
    if (host === undefined || parts.length < LEAST_SHARED) continue;
    if (elementsAlong(host, firstRoute(host))[0]!.standsFor?.needsImporter) continue;
    try {
      for (const [part, outcome] of showTogether(comparison, parts)) outcomes.set(part, outcome);
    } catch (error) {
      if (!(error instanceof NoDocumentError || error instanceof LimitError)) throw error;
    }
  }
  return outcomes;
}

function isAttribute({ change: { step, risk } }: Occurrence): boolean {
  return step?.startsWith("@") === true && risk?.value !== undefined;
}

/** The element of which the changed attribute or child is a part. */
function hostOf(occurrence: Occurrence): Pick<Occurrence, "element" | "choice"> | undefined {
  const { link } = occurrence.element;
  return isAttribute(occurrence) ? occurrence : link?.before === undefined ? link?.parent : undefined;
}

function* showTogether(comparison: Comparison, parts: readonly Occurrence[]): Generator<[Occurrence, Outcome]> {
  const { analysis, newSchema, translation } = comparison;
  const host = hostOf(parts[0]!)!;
  const around = buildAround(analysis, host, firstRoute(host.element));
  const { builder, element: parent, ancestors } = around;
  const places = new Map(parent.children.map(({ governor }, index) => [governor, index]));
  const shown = new Map<Occurrence, Draft>();
  const steps = new Set<string | undefined>();
  for (const part of parts.filter((each) => hostOf(each)!.choice?.type === host.choice?.type)) {
    const { element, choice, change } = part;
    const attempt = change.risk!.attempts![0]!;
    const index = places.get(element.old);
    if (isAttribute(part) && !steps.has(change.step)) {
      steps.add(change.step);
      attempt(around);
      shown.set(part, parent);
    } else if (!isAttribute(part) && index !== undefined) {
      places.delete(element.old);
      const child = (parent.children[index] = builder.element(element.name, element.old, choice));
      attempt({ builder, element: child, ancestors: [...ancestors, parent] });
      shown.set(part, child);
    }
  }
  const root = ancestors[0] ?? parent;
  const { text: document, errors: obstacles } = repair(builder, root, () => false);
  if (obstacles.length > 0) return;
  const { text: mappedDocument, lines } = writeDocument(analysis, root, translation.renaming);
  const validation = new Validation(newSchema, { maxErrors: Infinity });
  validation.write(mappedDocument);
  const errors = groupBy(
    validation.end().errors.filter(({ code }) => !/^(xml|limit)-/.test(code)),
    placeOf,
  );
  for (const [part, draft] of shown) {
    const { first: firstLine, last: lastLine } = lines.get(draft)!;
    const { step = "" } = part.change;
    const [error] = errors.get(`${firstLine}${isAttribute(part) ? step : ""}`) ?? [];
    if (error === undefined) continue;
    const witness = { document, ...(mappedDocument !== document && { mappedDocument }), firstLine, lastLine, error };
    yield [part, { kind: "witness", witness, route: firstRoute(part.element) }];
  }
}

/** The line, and the local name of the attribute if the error is about one. */
function placeOf({ line, path = "" }: Diagnostic): string {
  const attribute = /\/@(?:[^/]*:)?([^/:]+)$/.exec(path)?.[1];
  return attribute === undefined ? `${line}` : `${line}@${attribute}`;
}
