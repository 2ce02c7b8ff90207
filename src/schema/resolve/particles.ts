/** Model groups and their particles (§3.7.2 to §3.9.2), with cos-all-limited. */
import type { MissingComponent, ModelGroup, Particle, Term } from "../components.js";
import { isGroup } from "../particles.js";
import { at } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import type { BuildContext } from "./context.js";
import { elementFor } from "./elements.js";
import { isUnfinished } from "./nesting.js";
import { locationOf, referenceIn, invalidPart } from "./references.js";
import { wildcardOf } from "./wildcards.js";

export function groupDefinedBy(definition: SchemaNode, context: BuildContext): ModelGroup {
  return context.nesting.buildOnce(definition, buildDefinition, context);
}

function buildDefinition(definition: SchemaNode, context: BuildContext): ModelGroup {
  const body = definition.children[0];
  const group = body === undefined ? unknownGroup(invalidPart(definition), context) : buildGroup(body, context);
  context.expansion.spend(context.expansion.sizeOf(group));
  return group;
}

/** The particle at the top of a content model. Nothing where maxOccurs is 0. */
export function topParticleOf(node: SchemaNode, context: BuildContext): Particle | undefined {
  const particle = particleOf(node, context);
  if (particle.term.kind === "all" && particle.max > 1) {
    context.problems.error("cos-all-limited", at(node, "maxOccurs"), "An all group cannot repeat.");
  }
  return particle.max === 0 ? undefined : particle;
}

/** The one place where groups are made, so that each one's size and completeness are known. */
export function modelGroup(
  kind: ModelGroup["kind"],
  particles: readonly Particle[],
  context: BuildContext,
  missingPart?: MissingComponent,
): ModelGroup {
  const { expansion, incompleteGroups } = context;
  const group = { kind, particles };
  expansion.addGroup(group);
  if (incompleteGroups.size > 0)
    for (const { term } of particles) if (isGroup(term)) missingPart ??= incompleteGroups.get(term);
  if (missingPart !== undefined) incompleteGroups.set(group, missingPart);
  return group;
}

/** A choice of nothing, which no children match. */
function unknownGroup(missing: MissingComponent, context: BuildContext): ModelGroup {
  return modelGroup("choice", [], context, missing);
}

function buildGroup(node: SchemaNode, context: BuildContext): ModelGroup {
  const kind = node.tag as ModelGroup["kind"];
  const particles: Particle[] = [];
  let missingPart = node.hasErrors ? invalidPart(node) : undefined;
  for (const child of node.children) {
    const particle = particleOf(child, context);
    const { term, max } = particle;
    if (child.hasErrors) missingPart ??= invalidPart(child);
    if (isGroup(term) && !fitsIn(kind, particle, term, context)) missingPart ??= invalidPart(child);
    else if (kind === "all" && term.kind === "all") {
      missingPart ??= context.incompleteGroups.get(term);
      for (const member of term.particles) particles.push(member);
    } else if (max > 0) particles.push(particle);
  }
  return modelGroup(kind, particles, context, missingPart);
}

function fitsIn(
  kind: ModelGroup["kind"],
  { min, max, location }: Particle,
  term: ModelGroup,
  context: BuildContext,
): boolean {
  const refuse = (message: string): false => {
    context.problems.error("cos-all-limited", location!, message);
    return false;
  };
  if (kind !== "all") return term.kind !== "all" || max === 0 || refuse(`An all group cannot be part of a ${kind}.`);
  if (term.kind !== "all") {
    return !context.incompleteGroups.has(term) && refuse(`A ${term.kind} cannot be part of an all group.`);
  }
  return (min === 1 && max === 1) || refuse("Within an all group, another must occur exactly once.");
}

function particleOf(node: SchemaNode, context: BuildContext): Particle {
  const min = countOf(node.attributes.minOccurs);
  const max = countOf(node.attributes.maxOccurs);
  return {
    min: Math.min(min, max),
    max,
    term: termOf(node, context),
    location: at(node),
    documentation: node.documentation,
  };
}

/** The value of minOccurs or maxOccurs, capped at the largest safe integer, which no document can reach. */
function countOf(text = "1"): number {
  if (text === "0" || text === "1") return text === "0" ? 0 : 1;
  return text === "unbounded" ? Infinity : Math.min(Math.abs(Number(text)), Number.MAX_SAFE_INTEGER);
}

function termOf(node: SchemaNode, context: BuildContext): Term {
  if (node.tag === "element") return elementFor(node, context);
  if (node.tag === "any") return wildcardOf(node, context);
  if (node.tag === "group") return referredGroup(node, context);
  context.nesting.enter(node);
  const group = buildGroup(node, context);
  context.nesting.leave();
  return group;
}

function referredGroup(node: SchemaNode, context: BuildContext): ModelGroup {
  const reference = referenceIn(node, "ref");
  const definition = context.references.find(reference, "group");
  if (definition === undefined) return unknownGroup(context.references.unresolved(reference, "group"), context);
  if (!isUnfinished(definition)) return groupDefinedBy(definition, context);
  context.problems.error(
    "mg-props-correct.2",
    locationOf(reference),
    `The group ${reference.name.local} contains itself.`,
    {
      hint: "A content model can recur only by way of an element.",
      declaration: at(definition),
    },
  );
  return unknownGroup(invalidPart(node), context);
}
