/** The constraints that compare components with each other, and so wait until all are built. */
import { LimitError } from "../../support/index.js";
import { missingPartOf, derivationNodeOf } from "../resolve/complex-types.js";
import type { BuildContext } from "../resolve/context.js";
import { groupDefinedBy } from "../resolve/particles.js";
import type { ComplexType, Particle } from "../components.js";
import { isAnyType } from "../derivation.js";
import { typeLabel } from "../labels.js";
import { at } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { checkAmbiguity } from "./ambiguity.js";
import { checkConsistency } from "./consistency.js";
import { checkElement, hasHeadsOrAlternatives } from "./elements.js";
import { checkLocalTypes } from "./local-types.js";
import { checkRedefinition, checkRestriction } from "./restriction.js";

export function checkSchema(context: BuildContext): void {
  const { definitions } = context;
  for (const node of context.elements.filter(hasHeadsOrAlternatives)) checkElement(node, node.component, context);
  for (const node of definitions.table("group").values()) {
    checkConsistency({ min: 1, max: 1, term: groupDefinedBy(node, context), location: at(node) }, undefined, context);
  }
  for (const node of context.complexTypes) {
    const type = node.component;
    withinLimits(node, context, () => checkContentModel(type, context));
    withinLimits(node, context, () => checkDerivation(derivationNodeOf(node), type, context));
  }
  for (const [node, original] of definitions.restrictions) {
    withinLimits(node, context, () => checkRedefinition(node, original, context));
  }
}

/** Runs a check. If it reaches a limit, that is reported as an error which `lenient` makes a warning. */
function withinLimits(node: SchemaNode, { problems }: BuildContext, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    problems.errorUnlessLenient(error.code, at(node), error.message, { hint: error.hint });
  }
}

function checkContentModel({ content, base, location }: ComplexType, context: BuildContext): void {
  if (content.kind !== "elements" || (base?.kind === "complex" && base.content === content)) return;
  if (content.openContent === undefined && hasDistinctNames(content.particle, new Set())) return;
  checkConsistency(content.particle, content.openContent, context);
  if (missingPartOf(content, context) === undefined) checkAmbiguity(content.particle, location!, context);
}

/**
 * Whether each name occurs once, with no wildcard or substitution group. That is true of nearly all models, and rules
 * out ambiguity and inconsistency.
 */
function hasDistinctNames({ term }: Particle, names: Set<string>): boolean {
  if (term.kind === "element") {
    return (
      term.substitutes.length + term.abstractSubstitutes.length === 0 && names.size < names.add(term.name.expanded).size
    );
  }
  return term.kind !== "wildcard" && allHaveDistinctNames(term.particles, names);
}

function allHaveDistinctNames(particles: readonly Particle[], names: Set<string>): boolean {
  return particles.every((particle) => hasDistinctNames(particle, names));
}

function checkDerivation(holder: SchemaNode, type: ComplexType, context: BuildContext): void {
  const { derivation, base = context.anyType } = type;
  if (isAnyType(base)) return;
  if (base.final.has(derivation)) {
    const code = derivation === "extension" ? "cos-ct-extends.1.1" : "derivation-ok-restriction.1";
    const message = `The type ${typeLabel(base)} is final for ${derivation}.`;
    context.problems[derivation === "extension" ? "error" : "errorUnlessLenient"](code, at(holder, "base"), message, {
      declaration: base.location,
    });
  }
  if (base.kind === "simple" || type.missing !== undefined) return;
  const sound = derivation === "extension" || checkRestriction(type, base, at(holder), context);
  if (sound && context.dialect.keepsLocalTypes) checkLocalTypes(type, context);
}
