/** From a suspicion to a whole document. The validator must accept it under one schema and refuse it under the other. */
import type { Run } from "../fsm/index.js";
import type { ComplexType } from "../schema/index.js";
import { LimitError, parseExpandedName, type Diagnostic } from "../support/index.js";
import {
  automatonOf,
  Builder,
  declarationOf,
  Defeat,
  errorsIn,
  finish,
  TooLarge,
  writeDocument,
} from "../sample/index.js";
import type { Draft, Guide, Siblings } from "../sample/index.js";
import type { Attempt, Risk, Scene } from "./change.js";
import type { Comparison, Sighting } from "./comparison.js";
import { assertionsOf, constraintReader, testReader } from "./constraints.js";
import type { DiffWitness } from "./finding.js";
import { routesTo, type Entry, type Route } from "./graph.js";

export type Outcome =
  | { readonly kind: "witness"; readonly witness: DiffWitness; readonly route: Route }
  /** The element breaks for certain, but no document could be written around it. `reason` is a clause. */
  | { readonly kind: "obstructed"; readonly reason: string }
  | { readonly kind: "unproven"; readonly reason?: string };

/** Assertions, and keys whose values are amiss. One that lacks a field may well be impossible to meet. */
const OBSTACLES = /^cvc-(assertion|identity-constraint\.4\.(1|2\.2|3))$/;
const MOST_ROUTES = 5;
const MOST_SIBLINGS = 100_000;

export function seekWitness(comparison: Comparison, sighting: Sighting, risk: Risk): Outcome {
  let best: Outcome = { kind: "unproven" };
  let left = risk.attempts === undefined ? 0 : MOST_ROUTES;
  for (const route of routesTo(sighting.element)) {
    if (left-- === 0 || best.kind === "witness") break;
    for (const attempt of risk.attempts!) {
      const outcome = tryOut(comparison, sighting, route, risk, attempt);
      if (outcome.kind === "witness" && isAtElement(outcome.witness, outcome.witness.error)) return outcome;
      best = betterOf(best, outcome);
    }
  }
  return best;
}

/** The first, unless the second shows more. */
export function betterOf(first: Outcome, second: Outcome): Outcome {
  const rank = (outcome: Outcome) =>
    outcome.kind === "witness" ? 3 : outcome.kind === "obstructed" ? 2 : outcome.reason ? 1 : 0;
  return rank(second) > rank(first) ? second : first;
}

function tryOut(comparison: Comparison, sighting: Sighting, route: Route, risk: Risk, attempt: Attempt): Outcome {
  try {
    const scene = stage(comparison.guide, sighting, route);
    attempt(scene);
    const root = scene.ancestors[0] ?? scene.element;

    const [obstacle] = finish(scene.builder, root, () => refusalOf(comparison, scene, risk, []) !== undefined).errors;
    if (obstacle !== undefined) return judgeObstacle(scene, risk, obstacle);
    const witness = refusalOf(comparison, scene, risk, risk.certain ? scene.ancestors : []);
    if (witness !== undefined) return { kind: "witness", witness, route };
    return { kind: "unproven", reason: "the new schema accepts the documents that were tried" };
  } catch (error) {
    if (error instanceof TooLarge && risk.certain) return { kind: "obstructed", reason: error.message };
    if (error instanceof Defeat || error instanceof LimitError) return { kind: "unproven", reason: error.message };
    throw error;
  }
}

/** Builds from the element up, so that each ancestor is given a child that is ready. */
function stage(guide: Guide, { element, form }: Sighting, route: Route): Scene {
  const builder = new Builder(guide);
  const line = [builder.element(element.name, element.old, form)];
  for (const entry of route) {
    const { element: parent, form: parentForm } = entry.parent;
    const draft = builder.open(parent.name, parent.old, parentForm);
    const { before, after } = siblingsAt(guide, entry, line.at(-1)!.name.expanded);
    builder.surround(draft, before, line.at(-1)!, after);
    line.push(draft);
  }
  return { builder, element: line[0]!, ancestors: line.slice(1).reverse() };
}

function siblingsAt(guide: Guide, { parent, leaf, before }: Entry, name: string): Siblings {
  const type = parent.form.type as ComplexType;
  const automaton = automatonOf(type)!;
  if (before === undefined) {
    const siblings = guide.siblingsOf(type, automaton, leaf);
    if (siblings === undefined) throw new Defeat("no siblings were found for it");
    return siblings;
  }
  const cursor = automaton.start();
  const after: Run[number][] = [];
  for (const { name: read, count } of [...before, { name, count: 1 }]) {
    if (count > MOST_SIBLINGS) throw new Defeat("it needs too many siblings");
    for (let i = 0; i < count; i++) cursor.step(parseExpandedName(read));
  }
  while (!cursor.canEnd()) {
    const next = cursor.pathToEnd()?.[0];
    if (!next || !cursor.stepLeaf(next) || after.length > MOST_SIBLINGS)
      throw new Defeat("no siblings were found for it");
    after.push({ name: guide.nameAt(type, automaton, next), count: 1 });
  }
  return { before, after };
}

function isAtElement(
  { firstLine, lastLine }: Pick<DiffWitness, "firstLine" | "lastLine">,
  { line }: Diagnostic,
): boolean {
  return line >= firstLine && line <= lastLine;
}

/**
 * The scene as a witness, if the new schema refuses it for the reason in question.
 * @param screens Elements whose refusal counts too, since it can stop the validator from looking within them.
 */
function refusalOf(
  { guide, newSchema, translation }: Comparison,
  { element, ancestors }: Scene,
  risk: Risk,
  screens: readonly Draft[],
): DiffWitness | undefined {
  const root = ancestors[0] ?? element;
  const { text: document } = writeDocument(guide, root);
  const { text: mappedDocument, lines } = writeDocument(guide, root, translation.renaming);
  const { first: firstLine, last: lastLine } = lines.get(element)!;
  const errors = errorsIn(newSchema, mappedDocument).filter(({ code }) => !/^(xml|limit)-/.test(code));
  const near = errors.filter((error) => isAtElement({ firstLine, lastLine }, error));
  const screenLines = new Set(screens.map((draft) => lines.get(draft)!.first));
  const error = risk.shownBy
    ? errors.find(({ code }) => code === risk.shownBy)
    : (near.find(({ message }) => risk.names?.some((name) => message.includes(name))) ??
      near[0] ??
      errors.findLast(({ line }) => screenLines.has(line)));
  return error && { document, ...(mappedDocument !== document && { mappedDocument }), firstLine, lastLine, error };
}

/** A key or an assertion that reads what has changed may be the very reason why no document has it. */
function judgeObstacle(
  { element, ancestors }: Scene,
  { certain, names = [] }: Risk,
  { code, message }: Diagnostic,
): Outcome {
  const reason = `the old schema refused the nearest attempt (${message.replace(/\.$/, "")})`;
  const readers = [...ancestors, element].flatMap(({ type, governor }) =>
    code === "cvc-assertion"
      ? assertionsOf(type).map(({ test }) => testReader(test.source))
      : (declarationOf(governor)?.identityConstraints ?? []).map(constraintReader),
  );
  const isRead = readers.some((reads) =>
    names.some((name) => reads({ kind: code === "cvc-assertion" ? "value" : "structure", name })),
  );
  return { kind: certain && OBSTACLES.test(code) && !isRead ? "obstructed" : "unproven", reason };
}
