/** Builds a witness for a risky change: a whole document that the old schema accepts and the new one refuses. */
import type { Run } from "../fsm/index.js";
import type { CompiledSchema, ComplexType } from "../schema/index.js";
import { LimitError, parseExpandedName, type Diagnostic } from "../support/index.js";
import {
  automatonOf,
  Builder,
  declarationOf,
  NoDocumentError,
  repair,
  DocumentTooLargeError,
  writeDocument,
} from "../sample/index.js";
import type { Draft, SchemaAnalysis, Siblings } from "../sample/index.js";
import { Validation } from "../validate/index.js";
import type { Attempt, Risk, WitnessDraft } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import { labelOf } from "./components.js";
import { assertionsOf, dependenciesOfConstraint, dependenciesOfTest } from "./constraints.js";
import type { DiffWitness } from "./finding.js";
import { elementsAlong, routesTo, type ParentLink, type Route } from "./graph.js";

export type Outcome =
  | { readonly kind: "witness"; readonly witness: DiffWitness; readonly route: Route }
  /** The change is certain to break the element, but no document could be built around it. `reason` is a clause. */
  | { readonly kind: "obstructed"; readonly reason: string }
  | { readonly kind: "unproven"; readonly reason?: string };

/**
 * The errors that better values could probably mend: failed assertions, duplicate keys and dangling keyrefs. A key with
 * a missing field is not among them, since it may be impossible to meet.
 */
const OBSTACLES = /^cvc-(assertion|identity-constraint\.4\.(1|2\.2|3))$/;
const MAX_ROUTES = 5;
const MAX_SIBLINGS = 100_000;

export function seekWitness(comparison: Comparison, occurrence: Occurrence, risk: Risk): Outcome {
  const outcome = search(comparison, occurrence, risk);
  const root = outcome.kind === "witness" ? elementsAlong(occurrence.element, outcome.route)[0] : undefined;
  const standIn = root ? root.standsFor : risk.breaksImporters && occurrence.element.standsFor;
  if (!standIn || (root && !standIn.needsImporter)) return outcome;
  return { kind: "obstructed", reason: `only a schema that uses ${labelOf(standIn.component)} can have one` };
}

function search(comparison: Comparison, occurrence: Occurrence, risk: Risk): Outcome {
  let best: Outcome = { kind: "unproven" };
  let left = risk.attempts === undefined ? 0 : MAX_ROUTES;
  for (const route of routesTo(occurrence.element)) {
    if (left-- === 0 || best.kind === "witness") break;
    for (const attempt of risk.attempts!) {
      const outcome = tryOut(comparison, occurrence, route, risk, attempt);
      if (outcome.kind === "witness" && isAtElement(outcome.witness, outcome.witness.error)) return outcome;
      best = betterOf(best, outcome);
    }
  }
  return best;
}

/** The more conclusive outcome, or the first if they are equal. */
export function betterOf(first: Outcome, second: Outcome): Outcome {
  const rank = (outcome: Outcome) =>
    outcome.kind === "witness" ? 3 : outcome.kind === "obstructed" ? 2 : outcome.reason ? 1 : 0;
  return rank(second) > rank(first) ? second : first;
}

function tryOut(comparison: Comparison, occurrence: Occurrence, route: Route, risk: Risk, attempt: Attempt): Outcome {
  try {
    const witnessDraft = buildAround(comparison.analysis, occurrence, route);
    attempt(witnessDraft);
    const root = witnessDraft.ancestors[0] ?? witnessDraft.element;

    const [obstacle] = repair(
      witnessDraft.builder,
      root,
      () => refusalOf(comparison, witnessDraft, risk, []) !== undefined,
    ).errors;
    if (obstacle !== undefined) return judgeObstacle(witnessDraft, risk, obstacle);
    const witness = refusalOf(comparison, witnessDraft, risk, risk.certain ? witnessDraft.ancestors : []);
    if (witness !== undefined) return { kind: "witness", witness, route };
    return { kind: "unproven", reason: "the new schema accepts the documents that were tried" };
  } catch (error) {
    if (error instanceof DocumentTooLargeError && risk.certain) return { kind: "obstructed", reason: error.message };
    if (error instanceof NoDocumentError || error instanceof LimitError)
      return { kind: "unproven", reason: error.message };
    throw error;
  }
}

/** Builds a smallest document along the route, from the element up to the root. */
export function buildAround(
  analysis: SchemaAnalysis,
  { element, choice }: Pick<Occurrence, "element" | "choice">,
  route: Route,
): WitnessDraft {
  const builder = new Builder(analysis);
  const lineage = [builder.element(element.name, element.old, choice)];
  for (const link of route) {
    const { element: parent, choice: parentChoice } = link.parent;
    const draft = builder.open(parent.name, parent.old, parentChoice);
    const { before, after } = siblingsAt(analysis, link, lineage.at(-1)!.name.expanded);
    builder.surround(draft, before, lineage.at(-1)!, after);
    lineage.push(draft);
  }
  lineage.at(-1)!.xsiType ??= (route.at(-1)?.parent.element ?? element).standsFor?.xsiType;
  return { builder, element: lineage[0]!, ancestors: lineage.slice(1).reverse() };
}

function siblingsAt(analysis: SchemaAnalysis, { parent, leaf, before }: ParentLink, name: string): Siblings {
  const type = parent.choice.type as ComplexType;
  const automaton = automatonOf(type)!;
  if (before === undefined) {
    const siblings = analysis.siblingsOf(type, automaton, leaf);
    if (siblings === undefined) throw new NoDocumentError("no siblings were found for it");
    return siblings;
  }
  const cursor = automaton.start();
  const after: Run[number][] = [];
  for (const { name: read, count } of [...before, { name, count: 1 }]) {
    if (count > MAX_SIBLINGS) throw new NoDocumentError("it needs too many siblings");
    for (let i = 0; i < count; i++) cursor.step(parseExpandedName(read));
  }
  while (!cursor.canEnd()) {
    const next = cursor.pathToEnd()?.[0];
    if (!next || !cursor.stepLeaf(next) || after.length > MAX_SIBLINGS)
      throw new NoDocumentError("no siblings were found for it");
    after.push({ name: analysis.nameAt(type, automaton, next), count: 1 });
  }
  return { before, after };
}

/** Every error that the schema is the reason for. */
export function refusalsOf(schema: CompiledSchema, document: string): Diagnostic[] {
  const validation = new Validation(schema, { maxErrors: Infinity });
  validation.write(document);
  return validation.end().errors.filter(({ code }) => !/^(xml|limit)-/.test(code));
}

function isAtElement(
  { firstLine, lastLine }: Pick<DiffWitness, "firstLine" | "lastLine">,
  { line }: Diagnostic,
): boolean {
  return line >= firstLine && line <= lastLine;
}

/**
 * The document as a witness, if the new schema refuses it for the reason in question.
 * @param enclosing Ancestors whose errors count too, since those can stop the validator from looking inside them.
 */
function refusalOf(
  { analysis, newSchema, translation }: Comparison,
  { element, ancestors }: WitnessDraft,
  risk: Risk,
  enclosing: readonly Draft[],
): DiffWitness | undefined {
  const root = ancestors[0] ?? element;
  const { text: document } = writeDocument(analysis, root);
  const { text: mappedDocument, lines } = writeDocument(analysis, root, translation.renaming);
  const { first: firstLine, last: lastLine } = lines.get(element)!;
  const errors = refusalsOf(newSchema, mappedDocument);
  const near = errors.filter((error) => isAtElement({ firstLine, lastLine }, error));
  const enclosingLines = new Set(enclosing.map((draft) => lines.get(draft)!.first));
  const error = risk.expectedCode
    ? errors.find(({ code }) => code === risk.expectedCode)
    : (near.find(({ message }) => risk.names?.some((name) => message.includes(name))) ??
      near[0] ??
      errors.findLast(({ line }) => enclosingLines.has(line)));
  return error && { document, ...(mappedDocument !== document && { mappedDocument }), firstLine, lastLine, error };
}

/**
 * The outcome when the old schema refuses the document. If the key or assertion at fault reads what has changed, it may
 * always have forbidden that content, so nothing is proven.
 */
function judgeObstacle(
  { element, ancestors }: WitnessDraft,
  { certain, names = [] }: Risk,
  { code, message }: Diagnostic,
): Outcome {
  const reason = `the old schema refused the nearest attempt (${message.replace(/\.$/, "")})`;
  const dependencies = [...ancestors, element].flatMap(({ type, governor }) =>
    code === "cvc-assertion"
      ? assertionsOf(type).map(({ test }) => dependenciesOfTest(test.source))
      : (declarationOf(governor)?.identityConstraints ?? []).map(dependenciesOfConstraint),
  );
  const isRead = dependencies.some((dependsOn) =>
    names.some((name) => dependsOn({ kind: code === "cvc-assertion" ? "value" : "structure", name })),
  );
  return { kind: certain && OBSTACLES.test(code) && !isRead ? "obstructed" : "unproven", reason };
}
